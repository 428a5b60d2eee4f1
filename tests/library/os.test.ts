import { symlinkSync } from "node:fs";
import * as os from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { makeFolder, removeFolder, runProcess, scriptOf, shellOf } from "../support/index.js";
import { checks, dash, onlyWith, PASSED, systems } from "./systems.js";

const run = checks([
  ["[os.name(), os.arch(), os.hostname()]", `${os.type().toLowerCase()} ${os.machine()} ${os.hostname()}`],
  ["os.cpus() >= 1", "true"],
  ["os.is_root()", String(os.userInfo().uid === 0)],
  ['set env.ADDED = "yes" unset("DROPPED") let all = os.environment()'],
  ['all["ODD"]', "a=b\nC=é\x1f\\n\n"],
  ['[all["ADDED"] ?? "", all["EMPTY"] ?? "none", all["DROPPED"] ?? "none"]', "yes  none"],
  ['all["LC_ALL"] == env.LC_ALL', "true"],
  ['keys(all) |> filter(name => starts_with(name, "AWK") || starts_with(name, "sh2"))', ""],
  ["keys(all) == sort(keys(all))", "true"],
]);

test.for(systems)("os on $name", async (system) => {
  expect(await run(system, { env: { ODD: "a=b\nC=é\x1f\\n\n", EMPTY: "", DROPPED: "x" } })).toEqual(PASSED);
});

test("the system's facts come from its utilities", async () => {
  const run = checks([["[os.name(), str(os.cpus()), str(os.is_root())]", "darwin 12 false"]]);
  expect(await run(dash, { commands: { uname: "echo Darwin", nproc: "echo 12", id: "echo 501" } })).toEqual(PASSED);
});

test.for(systems)("script_dir() is where the script is, however it was started, on $name", async (system) => {
  const { target, command } = shellOf(system.shell);
  const script = scriptOf('cd("/") print(os.script_dir())', { target, snippet: true });
  const folder = makeFolder({ "-real *\n/tool.sh": script, "links/": "", notes: "some file" });
  onTestFinished(() => removeFolder(folder));
  const real = join(folder, "-real *\n");
  symlinkSync("../-real *\n/tool.sh", join(folder, "links/first"));
  symlinkSync("first", join(folder, "links/second"));

  const { env } = system;
  for (const [cwd, name] of [
    [real, "tool.sh"],
    [folder, "./-real *\n/tool.sh"],
    [folder, "links/second"],
    ["/", join(real, "tool.sh")],
  ]) {
    expect(await runProcess([...command, name], { cwd, env })).toMatchObject({ stdout: `${real}\n`, stderr: "" });
  }
  const noFile = { status: 1, stderr: expect.stringContaining("not run from a file") };
  expect(await runProcess(command, { cwd: folder, env, stdin: script })).toMatchObject(noFile);
  for (const name of [[], ["notes"]]) {
    // With no SHLVL and a socket for stdin, Bash would read the user's .bashrc.
    expect(
      await runProcess([...command, "-c", script, ...name], { cwd: folder, env: { ...env, SHLVL: "1" } }),
    ).toMatchObject(noFile);
  }
});

const homes = checks([
  ["home()", os.userInfo().homedir],
  ['set env.HOME = ""'],
  ["home()", os.userInfo().homedir],
  ['set env.HOME = "/else where"'],
  ["home()", "/else where"],
]);

test.for(systems)("home() is known without HOME on $name", async (system) => {
  expect(await homes(system, { env: { HOME: undefined } })).toEqual(PASSED);
});

test.for(["echo no-such-user", "echo 'a;touch ran'", "echo 0; exit 1"])(
  "there is no home if id does: %s",
  async (id) => {
    const run = checks([['[home(), str(exists("ran"))]', " false"]]);
    expect(await run(dash, { env: { HOME: undefined }, commands: { id } })).toEqual(PASSED);
  },
);

test("a missing utility is named", async () => {
  const run = checks([["print(os.arch())", { fails: /^127: .*missing required command: uname$/ }]]);
  expect(await run(onlyWith())).toEqual(PASSED);
});
