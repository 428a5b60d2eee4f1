import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { workspace } from "../support/commands.js";

/** Starts the REPL on a terminal, which `script` provides. */
function terminal(project) {
  const command = "stty cols 80 rows 24; exec sh2 repl";
  const words =
    process.platform === "linux" ? ["-qec", command, "/dev/null"] : ["-q", "/dev/null", "sh", "-c", command];
  const child = spawn("script", words, { cwd: project.folder, env: { ...project.env, TERM: "xterm" } });
  onTestFinished(() => void child.kill());
  let screen = "";
  child.stdout.on("data", (chunk) => (screen += chunk));
  return {
    /** Presses the keys, and waits until what they bring up matches. */
    async press(keys, shown) {
      screen = "";
      child.stdin.write(keys);
      const plain = () => stripVTControlCharacters(screen).replaceAll("\r", "");
      await vi.waitFor(() => expect(plain()).toMatch(shown), { timeout: 30_000, interval: 10 });
    },
    async leave() {
      child.stdin.write("\x04");
      return (await once(child, "exit"))[0];
    },
  };
}

test("editing, completion, Ctrl-C, commands that read the terminal, and history", async () => {
  const project = workspace({ "sub/": "" });
  const { press, leave } = terminal(project);
  await press("", /sh2> $/);
  await press('let server = { port: 80 }; cd("sub"); set env.MODE = "on"\r', /\n.*sh2> $/);
  await press("serv", /serv$/);
  await press("\t", /er$/);
  await press(".", /\.$/);
  await press("\t", /port$/);
  await press(" + 1\r", /\n81\n.*sh2> $/);

  await press("if true {\r", /\.\.\.> $/);
  await press("\x03", /\^C\n.*sh2> $/);
  await press('run("sh", "-c", "test -t 0 && echo asking && read -r word && echo got $word")\r', /\nasking\n/);
  await press("typed\r", /got typed\n.*sh2> $/);
  await press('run("sh", "-c", "echo waiting; exec sleep 60"); print("skipped")\r', /\nwaiting\n/);
  await press("\x03", /^(?!.*skipped).*Interrupted\.\n.*sh2> $/s);
  await press('$"{server.port} {env.MODE} {pwd()}"\r', /\n80 on .*\/sub\n.*sh2> $/);
  await press("6 * 7\r", /\n42\n.*sh2> $/);
  expect(await leave()).toBe(0);

  const again = terminal(project);
  await again.press("", /sh2> $/);
  await again.press("\x1b[A\r", /\n42\n.*sh2> $/);
  expect(await again.leave()).toBe(0);
  expect(project.mode("../.local/state/sh2/history")).toBe(0o600);
  expect(project.list("../tmp")).toEqual([]);
});
