/** A command gets the script's descriptors and none of the runtime's, and a child that it leaves holds nothing up. */
import { AT_MOST_A_DEATH_NOTICE, lines, programOnShells } from "./harness.js";

const sh2 = String.raw;

/** Appends its argument and the descriptors above 2 that it has inherited to the file `seen`. */
const PROBE = `#!/usr/bin/env bash
for ((fd = 3; fd < 99; fd++)); do [ -e "/dev/fd/$fd" ] && open+=" $fd"; done
echo "$1$open" >>seen`;

const PLACES: Record<string, string> = {
  alone: "PROBE",
  first: `PROBE | run("cat")`,
  last: `run("true") | PROBE`,
  captured: "let _ = capture(PROBE)",
  tried: "let _ = capture(PROBE, allow_fail=true)",
  fed: `run("probe", "fed", stdin="")`,
  timed: `let _ = try_run("probe", "timed", timeout=60)`,
  subshell: "subshell { PROBE }",
  stage: `pipe { PROBE } | run("cat")`,
  job: "wait(spawn(PROBE))",
  block: "spawn { PROBE }; wait()",
  item: "parallel n in [1] { PROBE }",
  producer: "PROBE | each_line line { }",
  looped: `run("echo") | each_line a { run("echo") | each_line b { PROBE } }`,
  called: `run("echo") | each_line c { look("called") }`,
  text: `for e in lines(trim(" a")) { PROBE }`,
  logged: `with log("log") { PROBE }`,
  redirected: `with redirect { stdout: file(trim("out")), stderr: stdout } { look("redirected") }`,
};

const EVERYWHERE = sh2`
  func look(place: string) { run("probe", place) }
  func main() {
    defer { run("cat", "seen") }
    ${Object.entries(PLACES)
      .map(([place, code]) => code.replace("PROBE", `run("probe", "${place}")`))
      .join("\n")}
  }`;

for (const own of [[], [7, 8, 9], [3, 5]]) {
  programOnShells(`commands have the descriptors [${own}] everywhere`, {
    source: EVERYWHERE,
    launch: `exec "$@" ${own.map((fd) => `${fd}>/dev/null`).join(" ")}`,
    commands: { probe: PROBE },
    stdout: lines(...Object.keys(PLACES).map((place) => [place, ...own].join(" "))),
  });
}

programOnShells("raw shell in a line loop has none of the runtime's descriptors", {
  source: `func main() { run("echo") | each_line line { sh { "probe raw; cat seen" } } }`,
  commands: { probe: PROBE },
  // Bash 3.2 hands commands its own copy of a descriptor that a group closes: exec 5</dev/null; { ls /dev/fd; } 5<&-
  skip: ["bash32"],
  stdout: lines("raw"),
});

programOnShells("a recursion through a line loop does not run out of descriptors", {
  source: sh2`
    func down(n: int) {
      run("echo", n) | each_line line { if n > 0 { down(n - 1) } else { run("echo", "bottom") } }
    }
    func main() { down(12) }`,
  stdout: lines("bottom"),
});

programOnShells("a chain of line loops does not run out of descriptors, and can be left early", {
  source: [
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((n) => `func f${n}() { run("yes") | each_line line { f${n + 1}(); return } }`),
    `func f9() { for line in lines(trim(" bottom")) { run("echo", line) }; fail("deep", status=4) }`,
    `func main() { try { f1() } catch e { print(e.status) } }`,
  ].join("\n"),
  stdout: lines("bottom", "4"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

/** Its child keeps every stream open until the file `go` is there. */
const DAEMON = "echo started; (until [ -e go ]; do sleep 0.05; done) &";

programOnShells("a leftover child holds up no block and no time limit", {
  source: sh2`
    func main() {
      defer { write_file("go", ""); time.sleep(0.2) }
      subshell { run("daemon") }
      with log("log") { run("daemon") }
      print(trim(read_file("log")) & " and logged")
      parallel n in [1] { run("daemon") }
      let tried = try_run("daemon", timeout=1)
      print($"{tried.status} {tried.stdout}")
      print(capture(run("daemon", timeout=0.1)) or "timed out")
      run("daemon", timeout=60)
    }`,
  commands: { daemon: DAEMON },
  stdout: lines("started", "started", "started and logged", "started", "124 started", "timed out", "started"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

programOnShells("the name of a stream means the open stream", {
  source: sh2`
    func report(path: string) {
      with redirect { stdout: file(path) } { print("computed") }
      with redirect { stderr: file("/dev/stdout") } { print_err("literal") }
      with redirect { stdout: [file(path), file("copy")] } { print("copied") }
      parallel n in [1] { print("item"); run("sh", "-c", "echo reopened >/dev/stdout") }
    }
    func main() {
      report("/dev/stdout")
      with redirect { stdout: file("kept.log") } { print("first"); report("/dev/fd/1") }
      print(join(lines(read_file("kept.log")), ","))
      with redirect { stdin: file(trim("/dev/stdin")) } { run("cat") }
    }`,
  stdin: "input\n",
  stdout: lines(
    ...["computed", "literal", "copied", "item", "reopened"],
    ...["first,computed,literal,copied,item,reopened", "input"],
  ),
});

programOnShells("a job's id is its command's, and a kill at once arrives", {
  source: sh2`
    func main() {
      let words = ["-c", "echo $$ >>ids"]
      let ids = [spawn(run("sh", words)), spawn(run("sh", words, allow_fail=true))]
      wait()
      print(sort(ids) == sort(map(lines(read_file("ids")), id => int(id))))
      for round in 1..10 {
        for job in [spawn(run("sleep", 60))] {
          run("kill", job)
          assert(wait(job, allow_fail=true) == 143, "the job lived on")
        }
      }
      let timed = spawn(run("sh", "-c", "touch up; sleep 60; :", timeout=600))
      while !exists("up") { time.sleep(0.01) }
      run("kill", timed)
      print(wait(timed, allow_fail=true))
    }`,
  stdout: lines("true", "143"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

programOnShells("an item gets the status of a job that ended before the next one started", {
  source: sh2`
    func main() {
      parallel n in [1] {
        let early = spawn(run("sh", "-c", "exit 3"))
        time.sleep(0.1)
        wait(spawn(run("sh", "-c", ":")))
        print(wait(early, allow_fail=true))
      }
    }`,
  stdout: lines("3"),
});

programOnShells("exec can use a temporary file, which goes after the command", {
  source: sh2`
    func main() {
      let settings = fs.temp_file()
      write_file(settings, "mode=fast\n")
      exec("cat", settings)
    }`,
  launch: `"$@" && while ls "$TMPDIR" | grep -q .; do sleep 0.05; done`,
  stdout: lines("mode=fast"),
});
