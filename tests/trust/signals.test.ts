/** A signal at any point ends the script by that signal, after its clean-up, and leaves no file and no process. */
import { describe, test } from "vitest";
import { AT_MOST_A_DEATH_NOTICE, checkRun } from "../prelude/processes/harness.js";
import { runProcess, runShell, isLongRun, scriptOf, shells, shellsForCase } from "../support/index.js";

const sh2 = String.raw;

/** Each is repeated until the signal comes, so that it arrives at any step of it. */
const WORK = {
  "a line loop": sh2`run("printf", "a\\nb\\n") | each_line line { }`,
  "a log": sh2`with log("/dev/null") { run("true") }`,
  "a pool": sh2`parallel n in [1, 2, 3] workers=2 { run("sleep", "0.01") }`,
  "a time-out": sh2`run("sleep", "0.01", timeout=60)`,
  "a pipeline": sh2`pipe { print("a") } | run("cat") | { let line = input() }`,
  "captures and awk": sh2`subshell { let text = upper(repeat(try_run("pwd").stdout, 100)) }`,
  jobs: sh2`spawn(run("sleep", "600")); spawn { run("sleep", "600"); print("wrong") }; run("sleep", "0.02")`,
  "a sleep": sh2`time.sleep(0.01)`,
  "a redirect": sh2`with redirect { stdout: file("out"), stderr: stdout } { run("true"); print("hidden") }`,
  "a temporary file": sh2`fs.write_atomic(fs.temp_file(), "text")`,
};

const WAYS = [
  { signal: "SIGTERM", to: "the script" },
  { signal: "SIGINT", to: "its group" },
  { signal: "SIGTERM", to: "its group" },
  { signal: "SIGINT", to: "the script" },
] as const;

/** The faults that docs/portability.md shows in plain shell. */
function isShellsOwnFault(shell: string, work: string, { signal, to }: (typeof WAYS)[number]): boolean {
  // A child of ksh93 that gets a signal just as it is forked can pause for ever.
  if (shell === "ksh" && to === "its group") return true;
  // ksh93 and Bash can lose a SIGINT that comes as a command substitution ends.
  const substitutes =
    ["captures and awk", "a temporary file"].includes(work) ||
    (work === "a pipeline" && !["bash", "bash32"].includes(shell));
  return substitutes && canLose(shell, signal);
}

function canLose(shell: string, signal: string): boolean {
  return signal === "SIGINT" && /^(ksh|bash)/.test(shell);
}

/** A shell may mention the call that a signal broke off, and Bash 3.2 a signal that reached a child as it forked. */
const OF_THE_SIGNAL = /.*(?:Interrupted system call|warning: run_pending_traps: .*)\n/gi;

const ROUNDS = isLongRun ? 12 : 2;

const programOf = (work: string, before: string) => sh2`
  func main() {
    defer { print("deferred") }
    ${before}
    print("started")
    while true { ${work} }
  }`;

describe.concurrent.each(Object.keys(WORK).map((name, at) => ({ name, at })))("during $name", ({ name, at }) => {
  const cases = shellsForCase(name).flatMap((shell, index) =>
    Array.from({ length: ROUNDS }, (_, round) => {
      const turn = at + index + round;
      const ways = WAYS.filter((way) => !isShellsOwnFault(shell.name, name, way));
      return { shell, ...ways[turn % ways.length]!, delay: (turn * 37 + round * 11) % 80 };
    }),
  );
  test.for(cases)("$shell.name, $signal to $to after $delay ms", async ({ shell, signal, to, delay }, { expect }) => {
    let pid = 0;
    const work = WORK[name as keyof typeof WORK];
    // The first round makes the script's temporary directory, in a command substitution.
    const before = canLose(shell.name, signal) ? `if true { ${work} }` : "";
    const script = scriptOf(programOf(work, before), { target: shell.target });
    const result = await runShell(script, {
      shell,
      timeoutMs: 30_000,
      onStart: (child) => {
        pid = child.pid!;
        child.stdout?.once("data", () =>
          setTimeout(() => process.kill(to === "its group" ? -pid : pid, signal), delay),
        );
      },
    });
    expect(result).toMatchObject({ stdout: "started\ndeferred\n", signal, leftInTmp: [] });
    expect(result.stderr.replace(OF_THE_SIGNAL, "")).toMatch(AT_MOST_A_DEATH_NOTICE);
    const survivors = async () => (await runProcess(["pgrep", "-a", "-g", String(pid), "-r", "R,S,D,T"])).stdout;
    await expect.poll(survivors, { timeout: 20_000 }).toBe("");
  });
});

describe.concurrent.each(shells)("jobs on $name", (shell) => {
  const compiled = (source: string) => scriptOf(source, { target: shell.target });

  test("end with a signalled script that has nothing else to clean up", ({ expect }) => {
    const source = sh2`
      func main() {
        spawn(run("sh", "-c", "sleep 600; echo wrong"))
        run("kill", self_pid())
        print("wrong")
      }`;
    return checkRun(expect, shell, compiled(source), { stdout: "", stderr: AT_MOST_A_DEATH_NOTICE, ends: "SIGTERM" });
  });

  test("end after the script's deferred blocks, and run their own", ({ expect }) => {
    const source = sh2`
      func serve() {
        defer { print("job") }
        write_file("serving", "")
        while true { run("sleep", "0.05") }
      }
      func main() {
        spawn { serve() }
        defer { run("kill", "-0", pid()); print("script") }
        while !exists("serving") { run("sleep", "0.05") }
        run("kill", self_pid())
      }`;
    const stdout = "script\njob\n";
    return checkRun(expect, shell, compiled(source), { stdout, stderr: AT_MOST_A_DEATH_NOTICE, ends: "SIGTERM" });
  });
});
