import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { BROKEN, HELLO, workspace } from "../support/commands.js";

const SHOW_ARGUMENTS = 'func main() {\n    run("printf", "[%s]", args)\n}\n';

describe("source", () => {
  test.for([
    "a.sh2",
    "plain",
    `'print("hello")'`,
    "- <snippet",
    "a.sh2 --target posix",
    "--target=posix --shell bash a.sh2",
  ])("%s runs, and leaves nothing behind", async (words) => {
    const work = workspace({ "a.sh2": HELLO, plain: HELLO, snippet: 'print("hello")' });
    expect(await work.sh(`sh2do ${words}`)).toMatchObject({ stdout: "hello\n", stderr: "", status: 0 });
    expect(readdirSync(work.tmp)).toEqual([]);
    expect(work.list()).toEqual(["a.sh2", "plain", "snippet"]);
  });

  test("a snippet may import and define, and keeps its positions", async () => {
    const work = workspace({ "lib.sh2": 'func one() { return "1" }' });
    const snippet = 'import "lib.sh2"\nfunc two() { return one() & "2" }\nprint(two())\n  run("false")';
    const result = await work.run(["sh2do", snippet]);
    expect(result).toMatchObject({ stdout: "12\n", stderr: expect.stringContaining("<snippet>:4:3:"), status: 1 });
  });

  test("a snippet may be longer than any file name", async () => {
    const text = "x".repeat(5000);
    expect((await workspace().run(["sh2do", `print("${text}")`])).stdout).toBe(`${text}\n`);
  });

  test("with an error gives sh2c's message and exit 2", async () => {
    const work = workspace({ "a.sh2": BROKEN });
    expect(await work.sh("sh2do a.sh2")).toMatchObject({ stderr: (await work.sh("sh2c a.sh2")).stderr, status: 2 });
  });
});

describe("arguments", () => {
  test("all that follows -- is the script's", async () => {
    const result = await workspace({ "a.sh2": SHOW_ARGUMENTS }).sh(`sh2do a.sh2 -- --help -V '' 'a b' -- '$(x)'`);
    expect(result.stdout).toBe("[--help][-V][][a b][--][$(x)]");
  });

  test.for([
    ["./tool --help -o x -- y", "[--help][-o][x][--][y]"],
    ["./tool -- -x", "[--][-x]"],
    ["./posix --target a", "[--target][a]"],
    ["sh2do ./tool --target posix -- -x", "[-x]"],
    ["sh2do tool a -b", "[a][-b]"],
  ])("with a #! line, %s gives %s", async ([line, shown]) => {
    const work = workspace();
    const posix = `#!/usr/bin/env -S sh2do --target posix\n${SHOW_ARGUMENTS}`;
    work.write({ tool: `#!/usr/bin/env sh2do\n${SHOW_ARGUMENTS}`, posix }, 0o755);
    expect(await work.sh(line)).toMatchObject({ stdout: shown, stderr: "" });
  });

  test("may name an inherited descriptor", async () => {
    const work = workspace({ "a.sh2": 'func main() { run("cat", args) }', note: "two\n" });
    expect((await work.sh("sh2do a.sh2 -- <(echo one) /dev/fd/5 5<note")).stdout).toBe("one\ntwo\n");
  });
});

describe("the script has its own", () => {
  test("stdin and status", async () => {
    const result = await workspace().run(["sh2do", 'run("cat")\nexit(42)'], { stdin: "typed\n" });
    expect(result).toMatchObject({ stdout: "typed\n", status: 42 });
  });

  test("directory: its source's, and for a snippet none", async () => {
    const work = workspace({ "src/a.sh2": "func main() { print(os.script_dir()) }" });
    const { stdout, stderr } = await work.sh("sh2do src/a.sh2; sh2do 'print(os.script_dir())'");
    expect(stdout).toBe(`${work.folder}/src\n`);
    expect(stderr).toContain("not run from a file");
  });

  test("terminal", async () => {
    const work = workspace({ "a.sh2": 'func main() { run("test", "-t", "0", "-a", "-t", "1")\nprint("terminal") }' });
    expect((await work.sh("script -qec 'sh2do a.sh2' /dev/null")).stdout).toContain("terminal");
  });

  const waiter = `sh { "trap 'echo caught; exit 7' INT TERM HUP", "echo ready", "while :; do sleep 0.05; done" }`;

  test.for(["SIGINT", "SIGTERM", "SIGHUP"])("%s", async (signal) => {
    const work = workspace();
    const onStart = (child) => child.stdout.once("data", () => child.kill(signal));
    expect(await work.run(["sh2do", waiter], { onStart })).toMatchObject({ stdout: "ready\ncaught\n", status: 7 });
    expect(readdirSync(work.tmp)).toEqual([]);
  });

  test("death by a signal", async () => {
    const work = workspace();
    expect((await work.run(["sh2do", 'sh { "kill -TERM $$" }'])).signal).toBe("SIGTERM");
    expect(readdirSync(work.tmp)).toEqual([]);
  });
});

describe("keeping the script", () => {
  test.for([
    ["-e a.sh2", "a.sh"],
    ["a.sh2 -o kept", "kept"],
  ])("%s runs it and writes %s", async ([words, kept]) => {
    const work = workspace({ "a.sh2": HELLO });
    expect((await work.sh(`sh2do ${words} && ./${kept}`)).stdout).toBe("hello\nhello\n");
  });

  test.for(["--emit-sh", "--no-exec"])("%s only prints it", async (flag) => {
    const work = workspace({ "a.sh2": HELLO });
    expect((await work.sh(`sh2do ${flag} a.sh2 -o kept`)).stdout).toBe((await work.sh("sh2c a.sh2")).stdout);
    expect(work.has("kept")).toBe(false);
  });
});

describe("usage", () => {
  test("help and version", async () => {
    const work = workspace();
    expect(await work.sh("sh2do --help")).toMatchObject({ stdout: expect.stringMatching(/^Usage: sh2do/), status: 0 });
    expect((await work.sh("sh2do --version")).stdout).toBe(`sh2do ${version}\n`);
  });

  test.for([
    ["sh2do", "missing file or snippet"],
    ["sh2do nothing.sh2", "File not found: nothing.sh2"],
    ["sh2do .", "is a directory"],
    ["sh2do a.sh2 word", "after --"],
    ["sh2do a.sh2 --shell sh", "add --target posix"],
    ["sh2do -e 'print(1)'", "--emit needs a file"],
    ["sh2do a.sh2 -o a.sh2", "it is a source file"],
    ["mkdir x; cd x; rmdir ../x; sh2do 'print(1)'", "working directory no longer exists"],
    ["TMPDIR=/nonexistent sh2do a.sh2", "set TMPDIR"],
  ])("%s is one line and exit 1", async ([line, message]) => {
    const result = await workspace({ "a.sh2": HELLO }).sh(line);
    expect(result).toMatchObject({ stdout: "", stderr: expect.stringMatching(/^.*\n$/), status: 1 });
    expect(result.stderr).toContain(message);
  });

  test("a missing shell is named", async () => {
    const work = workspace({ "a.sh2": HELLO });
    const result = await work.run([process.execPath, `${work.bin}/sh2do`, "a.sh2"], { env: { PATH: work.bin } });
    expect(result).toMatchObject({ stderr: expect.stringContaining("Cannot start bash"), status: 127 });
  });
});
