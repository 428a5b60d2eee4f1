/** A machine that lets the script down gets a clear message and a true status, and is left clean. */
import { symlinkSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { afterAll, describe, test } from "vitest";
import { locate } from "../library/systems.js";
import { checkRun } from "../prelude/processes/harness.js";
import { makeFolder, removeFolder, runScript, runShell, scriptOf, shells, type Shell } from "../support/index.js";

const sh2 = String.raw;
const compiled = (source: string, { target }: Shell) => scriptOf(source, { target });

/** Tries each statement, and prints how it ended. */
function attempts(statements: readonly string[]): string {
  const tries = statements.map((statement) => `try { ${statement}; print("ok") } catch e { print(e.message) }`);
  // After a failed write to stderr, zsh ends with status 1 unless it is told otherwise.
  return `func main() {\n${tries.join("\n")}\nexec("true")\n}`;
}

const linesOf = (stdout: string) => stdout.trimEnd().split("\n");

const NEEDS_SCRATCH = [
  'run("echo") | each_line line { }',
  'with log("/dev/null") { }',
  "parallel n in [1] { }",
  "spawn { }; wait()",
  'pipe { } | run("cat")',
  "let file = fs.temp_file()",
];

describe.concurrent.each(shells)("on $name", (shell) => {
  test("every way to write fails on a full disk", async ({ expect }) => {
    const toFullDisk = (statement: string, stream = "stdout") =>
      `with redirect { ${stream}: file("/dev/full") } { ${statement} }`;
    const statements = [
      'write_file("/dev/full", "a")',
      'append_file("/dev/full", "a")',
      'save_envfile("/dev/full", { "K": "v" })',
      'with redirect { stdout: [file("/dev/null"), file("/dev/full")] } { print("a") }',
      toFullDisk('print("a")'),
      toFullDisk("print([[argc()]])"),
      toFullDisk('run("echo", "a")'),
      toFullDisk('run("echo", "a") | run("cat")'),
      toFullDisk("parallel n in [1] { print(n) }"),
      toFullDisk('parallel n in [1] { print_err("a") }', "stderr"),
      toFullDisk('subshell { print("a") }'),
      toFullDisk('print_err("a")', "stderr"),
      toFullDisk('log_info("a")', "stderr"),
    ];
    const { stdout, status, leftInTmp } = await runScript(attempts(statements), { shell });
    const outcomes = linesOf(stdout);
    expect({ status, leftInTmp, count: outcomes.length }).toEqual({
      status: 0,
      leftInTmp: [],
      count: statements.length,
    });
    expect(statements.filter((_, at) => outcomes[at] === "ok")).toEqual([]);
    expect(outcomes[0]).toBe('cannot write "/dev/full": the disk is full, or refused the data');
  });

  // Root may write to any directory, but nobody can create a file in /proc.
  test("an unwritable TMPDIR fails what needs it", async ({ expect }) => {
    const hereDocuments = [
      'let n = 0; for line in lines(repeat("a line\\n", 10000)) { set n += 1 }; assert(n == 10000)',
      'with redirect { stdin: heredoc("a") } { assert(input() == "a") }',
    ];
    const source = attempts([...NEEDS_SCRATCH, ...hereDocuments]);
    const { stdout } = await runScript(source, { shell, env: { TMPDIR: "/proc" } });
    expect(linesOf(stdout)).toEqual([
      ...NEEDS_SCRATCH.map(() => "cannot create a temporary file in /proc; set TMPDIR to a writable directory"),
      // Some shells keep these in a file. The others use a pipe, or fall back on /tmp.
      ...hereDocuments.map(() => expect.stringMatching(/^(ok|cannot .*(temporary file|heredoc).*)$/)),
    ]);
  });

  test("temporary files are private, whatever the umask", ({ expect }) => {
    const source = sh2`
      func main() {
        parallel n in [1] { run("find", env.TMPDIR ?? "", "-mindepth", 1, "-maxdepth", 1, "-exec", "stat", "-c", "%a", "{}", "+") }
        run("stat", "-c", "%a", fs.temp_file(), fs.temp_dir())
      }`;
    return checkRun(expect, shell, `umask 0\n${compiled(source, shell)}`, { stdout: "700\n600\n700\n" });
  });

  test.for([
    'print("y")',
    'run("yes")',
    'run("yes") | each_line line { print(line) }',
    'parallel n in [1, 2] { print("y") }',
    'with log("/dev/null") { print("y") }',
  ])("a closed pipe ends %s, after the clean-up", async (statement, { expect }) => {
    const source = `func main() { defer { write_file("deferred", "yes") } while true { ${statement} } }`;
    const launcher = `{ ${shell.command.join(" ")} ./program; echo "$?" >status; } | head -n 1`;
    const result = await runShell(launcher, { shell: "dash", files: { program: compiled(source, shell) } });
    expect(result).toMatchObject({ stdout: "y\n", leftInTmp: [], files: { deferred: "yes", status: "141\n" } });
  });

  test("deferred blocks run when the shell itself exits", ({ expect }) => {
    const source = sh2`
      func leave() {
        defer { print("inner") }
        with cwd("/") { sh { "exit 3" } }
      }
      func main() {
        defer { print("outer") }
        try { subshell { leave() } } catch e { print(e.status) }
        leave()
      }`;
    return checkRun(expect, shell, compiled(source, shell), { stdout: "inner\n3\ninner\nouter\n", ends: 3 });
  });
});

const UTILITIES = ["awk", "cat", "mkdir", "mkfifo", "mktemp", "printf", "rm", "sed", "sleep", "sort", "tee", "tr"];

const NEEDS: [utility: string, statement: string][] = [
  ["awk", 'print(trim(repeat(" a", 1000 + argc())))'],
  ["awk", 'print(env(lower("PATH")))'],
  ["awk", "print(argc() / 3.0)"],
  ["awk", 'print(contains_line("file", "a"))'],
  ["cat", 'print(contains_line("file", "a"))'],
  ["tr", 'print(read_file("/dev/null"))'],
  ["cat", 'fs.copy("file", "/dev/stdout")'],
  ["cat", "parallel n in [1] { print(n) }"],
  ["mkdir", "parallel n in [1] { print(n) }"],
  ["mkfifo", 'run("echo") | each_line line { }'],
  ["mktemp", "parallel n in [1] { print(n) }"],
  ["awk", 'print(matches(read_file("file"), r"a\\B"))'],
  ["sleep", 'run("cat", timeout=1)'],
  ["tee", 'with log("/dev/null") { }'],
];

const bins = makeFolder(Object.fromEntries(UTILITIES.map((name) => [`no-${name}/`, ""])));
afterAll(() => removeFolder(bins));

/** BusyBox and ksh93 have utilities built in. */
const plainShells = shells.filter(({ name }) => !["busybox", "alpine", "ksh"].includes(name));
const shellPrograms = plainShells.map(({ command }) => command[0]).filter((program) => !isAbsolute(program));
for (const missing of UTILITIES) {
  const programs = new Set([...UTILITIES, ...shellPrograms]);
  programs.delete(missing);
  for (const name of programs) symlinkSync(locate(name), join(bins, `no-${missing}`, name));
}

describe.concurrent("a missing utility is named", () => {
  test.for(NEEDS.map(([utility, statement], at) => ({ utility, statement, at })))(
    "$utility, for $statement",
    async ({ utility, statement, at }, { expect, skip }) => {
      // Bash matches without sed.
      const needing = plainShells.filter(({ target }) => utility !== "sed" || target === "posix");
      skip(needing.length === 0, "no shell of this run needs it");
      const shell = needing[at % needing.length]!;
      const source = `func main() { defer { print("deferred") } ${statement}; print("wrong") }`;
      const env = { PATH: join(bins, `no-${utility}`), path: "set" };
      const result = await runScript(source, { shell, env, files: { file: "a\n" } });
      expect(result).toMatchObject({ stdout: "deferred\n", signal: null, leftInTmp: [] });
      expect(result.status).not.toBe(0);
      expect(result.stderr).toMatch(new RegExp(`\\b${utility}\\b`));
      expect(result.stderr).toMatch(/^Error/m);
    },
  );

  test.for(plainShells)("an awk that is killed ends the script on $name", (shell, { expect }) => {
    const source = `func main() { defer { print("deferred") } print(trim(repeat(" a", 1000 + argc()))) }`;
    return checkRun(expect, shell, compiled(source, shell), {
      commands: { awk: "kill -s KILL $$" },
      stdout: "deferred\n",
      stderr: /Error: this script needs awk, which exited with status 137\n$/,
      ends: 137,
    });
  });
});
