/** The process runtime as compiled programs use it. */
import { expect, test } from "vitest";
import { scriptOf, shellcheck } from "../../support/index.js";
import { AT_MOST_A_DEATH_NOTICE, lines, programOnShells, type Outcome } from "./harness.js";

const sh2 = String.raw;

const PROGRAMS: Record<string, Outcome & { source: string }> = {
  "commands need neither stdin nor TMPDIR": {
    source: sh2`
      func noisy() { print("out"); fail("inner", status=3) }
      func main() {
        sh { "exec <&-" }
        print(capture(run("tr", "a", "b", stdin="aa", timeout=30)))
        run("sleep", "60", timeout=0.1, allow_fail=true)
        print(status())
        let words = ["sh", "-c", "echo e >&2; exit 2"]
        let result = try_run(words)
        print($"{result.status} {result.stderr} {result.ok}")
        run("yes") | run("head", "-n", "1")
        try { print(capture(run(words) | run("cat"))) } catch e { print(e.status) }
        try { subshell { noisy() } } catch e { print(e.message & " " & e.location) }
        print(capture(noisy(), allow_fail=true).status)
      }`,
    env: { TMPDIR: "/no/such/directory" },
    stdout: lines("bb", "124", "2 e false", "y", "2", "out", "inner main.sh2:2:36", "3"),
    stderr: /^(?:Terminated.*\n)*e\n$/,
  },
  "an unusable TMPDIR is a failure where it is needed": {
    source: sh2`
      func main() {
        print("before")
        parallel n in [1] { print(n) }
      }`,
    env: { TMPDIR: "/no/such/directory" },
    stdout: lines("before"),
    stderr: /^Error in main.sh2:4:9: cannot create a temporary file in \/no\/such\/directory/,
    ends: 1,
  },
  "line loops, stages and logs nest and recurse": {
    source: sh2`
      func walk(depth: int) {
        with log($"{depth}.log") {
          run("yes", depth) | each_line line {
            print(line)
            if depth > 0 { walk(depth - 1) }
            return
          }
        }
      }
      func main() {
        walk(2)
        print(join(lines(read_file("1.log")), ","))
        pipe { while true { print("y") } } | run("head", "-n", "1") | { run("cat") }
        pipe { print("a"); fail("stage", status=4) } | each_line line { print(line) }
      }`,
    stdout: lines("2", "1", "0", "1,0", "y", "a"),
    stderr: lines("Error in main.sh2:15:28: stage"),
    ends: 4,
  },
  "a full disk fails a log, and deferred blocks run": {
    source: sh2`
      func main() {
        defer { print("deferred") }
        with log("/dev/full") { print("text") }
        print("wrong")
      }`,
    stdout: lines("text", "deferred"),
    stderr: /^tee: .*\nError in main.sh2:4:9: cannot write to \/dev\/full\n$/,
    ends: 1,
  },
  "jobs are waited for, ended or reported": {
    source: sh2`
      func main() {
        let name = trim(" sleep")
        let sleeper = spawn(run(name, "60"))
        run("kill", sleeper)
        print(wait(sleeper, allow_fail=true))
        spawn { fail("heard", status=3) }
        try { wait() } catch e { print(e.message) }
        spawn { fail("unheard") }
      }`,
    stdout: lines("143", "heard"),
    stderr: /^(?:.*Terminated.*\n)*Error in main.sh2:9:17: unheard\n$/,
  },
  "deferred blocks keep their variables and their failures on a signal": {
    source: sh2`
      func step() { run("false"); print("wrong") }
      func down(n: int) {
        let name = $"level {n}"
        defer {
          try { step() } catch { print(name) }
        }
        with cwd("/") {
          if n > 0 { down(n - 1) } else { run("kill", self_pid()) }
        }
        print("wrong")
      }
      func main() { down(2) }`,
    stdout: lines("level 0", "level 1", "level 2"),
    ends: "SIGTERM",
  },
  "Ctrl-C ends a pool after its items' clean-up": {
    source: sh2`
      func hold(n: int) {
        defer { run("touch", $"cleaned{n}") }
        run("sh", "-c", "touch held$0; until [ -e held1 ]; do sleep 0.01; done; [ $0 = 1 ] || kill -s INT 0; sleep 60", n)
      }
      func main() {
        defer { print(glob("cleaned*")) }
        parallel n in [1, 2, 3] workers=2 { hold(n) }
      }`,
    stdout: lines("cleaned1 cleaned2"),
    stderr: AT_MOST_A_DEATH_NOTICE,
    ends: "SIGINT",
  },
  "a parallel map gives nested values in order": {
    source: sh2`
      func row(n: int) { return { n: n, cells: parallel_map(["a\n", ""], cell => cell & n) } }
      func main() {
        for each in parallel_map([2, 1], row, workers=2) { print($"{each.n}:" & join(each.cells, ",")) }
      }`,
    stdout: lines("2:a", "2,2", "1:a", "1,1"),
  },
  "raw shell's EXIT trap runs, and scratch is still removed": {
    source: sh2`
      func main() {
        sh { "trap 'echo trapped' EXIT" }
        run("echo", "a") | each_line line { print(line) }
        exit 3
      }`,
    stdout: lines("a", "trapped"),
    ends: 3,
  },
};

for (const [title, program] of Object.entries(PROGRAMS)) programOnShells(title, program);

test("ShellCheck finds nothing in these programs", { timeout: 120_000 }, async () => {
  const scripts = Object.values(PROGRAMS).flatMap(({ source }, index) =>
    (["bash", "posix"] as const).map((target) => [`${index}-${target}.sh`, scriptOf(source, { target })]),
  );
  expect(await shellcheck(Object.fromEntries(scripts))).toEqual([]);
});
