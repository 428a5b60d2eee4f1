/** A script that has no file, as in `curl | sh`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { makeFolder, pathFor, removeFolder, runProcess, scriptOf, shellsForCase } from "../support/index.js";

/** Pipes the script to the shell on a terminal, and types each answer after its prompt. */
async function pipedOnTerminal(shell, source, answers, files = {}) {
  const cwd = makeFolder({ "script.sh": scriptOf(source, { target: shell.target }), "tmp/": "", ...files });
  onTestFinished(() => removeFolder(cwd));
  const line = `PATH=$UTILITIES; before=$(stty -g); cat script.sh | ${shell.command.join(" ")}; echo "status $?"
    [ "$before" = "$(stty -g)" ] || echo CHANGED`;
  const env = {
    PATH: process.env.PATH,
    UTILITIES: pathFor(shell),
    TERM: "xterm",
    TMPDIR: join(cwd, "tmp"),
    LANG: "C.UTF-8",
  };
  const child = spawn("script", ["-qec", line, "/dev/null"], { cwd, env: { ...env, SHELL: "/bin/sh" } });
  onTestFinished(() => void child.kill());
  const waiting = [...answers];
  let shown = "";
  child.stdout.on("data", (chunk) => {
    shown += chunk;
    if (waiting.length > 0 && shown.endsWith(waiting[0][0])) child.stdin.write(waiting.shift()[1]);
  });
  await once(child, "close");
  return { shown: shown.replaceAll("\r\n", "\n"), cwd };
}

const INSTALLER = `
  func main() {
    let release = json.parse(read_file("release.json"))
    let staging = fs.temp_dir()
    defer { print("tidied") }
    for tool in release.tools { write_file(path.join(staging, str(tool.name)), str(tool.text)) }
    if confirm($"Install {release.version}?") {
      fs.mkdir("bin")
      run("ls", staging) | each_line name { fs.copy(path.join(staging, name), "bin") print($"installed {name}") }
    }
  }`;
const RELEASE = {
  version: "2.1",
  tools: [
    { name: "one", text: "1\n" },
    { name: "two", text: "é" },
  ],
};

test.for(shellsForCase("installer"))("an installer that is piped to $name does its job", async (shell) => {
  const files = { "release.json": JSON.stringify(RELEASE) };
  const { shown, cwd } = await pipedOnTerminal(shell, INSTALLER, [["[y/N] ", "y\n"]], files);
  expect(shown).toBe("Install 2.1? [y/N] y\ninstalled one\ninstalled two\ntidied\nstatus 0\n");
  expect(["one", "two"].map((name) => readFileSync(join(cwd, "bin", name), "utf8"))).toEqual(["1\n", "é"]);
  expect(readdirSync(join(cwd, "tmp"))).toEqual([]);
});

test.for(shellsForCase("one question"))("a script that only asks uses the terminal on $name", async (shell) => {
  const { shown } = await pipedOnTerminal(shell, 'func main() { print(confirm("Go?")) }', [["[y/N] ", "yes\n"]]);
  expect(shown).toBe("Go? [y/N] yes\ntrue\nstatus 0\n");
});

const QUESTIONS = `
  func main() {
    with redirect { stdin: file("answers") } { print([input() ?? "null", input() ?? "null"]) }
    print(input("Name: "))
    print(len(term.secret("Key: ") ?? ""))
    print(term.choose("Stage?", ["dev", "prod"]) or "nobody")
    print(confirm("Sure?", default=true))
  }`;

test.for(shellsForCase("piped questions"))("every question goes to the terminal on $name", async (shell) => {
  const answers = [
    ["Name: ", "Ann\n"],
    ["Key: ", "four\n"],
    ["1-2: ", "2\n"],
    ["[Y/n] ", "n\n"],
  ];
  const { shown } = await pipedOnTerminal(shell, QUESTIONS, answers, { answers: "filed\n" });
  expect(shown).toBe(
    "filed null\nName: Ann\nAnn\nKey: \n4\nStage?\n  1) dev\n  2) prod\nChoose 1-2: 2\nprod\nSure? [Y/n] n\nfalse\nstatus 0\n",
  );
});

test.for(shellsForCase("piped, no terminal"))(
  "with no terminal, no script text is an answer on $name",
  async (shell) => {
    const cwd = makeFolder({ answers: "filed\n" });
    onTestFinished(() => removeFolder(cwd));
    const script = scriptOf(QUESTIONS, { target: shell.target });
    // With no SHLVL and a socket for stdin, Bash would read the user's .bashrc.
    const options = { cwd, env: { PATH: pathFor(shell), SHLVL: "1" } };
    const piped = await runProcess(shell.command, { ...options, stdin: `${script}${"# more text\n".repeat(1000)}` });
    expect(piped).toMatchObject({ stdout: "filed null\n\n0\nnobody\ntrue\n", status: 0 });
    // After -c, stdin is free for answers.
    const given = await runProcess([...shell.command, "-c", script], { ...options, stdin: "Ann\nfour\n1\n" });
    expect(given).toMatchObject({ stdout: "filed null\nAnn\n4\ndev\ntrue\n", status: 0 });
  },
);
