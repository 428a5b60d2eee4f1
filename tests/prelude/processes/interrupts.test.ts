/** What Ctrl-C and SIGTERM do to a command that handles them, to a wait, and to clean-up. */
import { AT_MOST_A_DEATH_NOTICE, lines, programOnShells } from "./harness.js";

const sh2 = String.raw;

/** Presses Ctrl-C on its own process group, and then takes its time to end with a status. */
const CAREFUL = "trap 'sleep 0.7; echo tidied >>log; exit 1' INT; echo tried >>log; kill -s INT 0; sleep 60";

const HANDLED = {
  retry: `with retry(3, delay=0) { run("careful") }`,
  try: `try { run("careful") } catch { append_file("log", "caught") }`,
  allow_fail: `run("careful", allow_fail=true)`,
  "a retry in a subshell": `subshell { with retry(3, delay=0) { run("careful") } }`,
  "a time limit": `run("careful", timeout=600) or print("caught")`,
  "a time limit on a capture": `let _ = try_run("careful", timeout=600, stdin="")`,
  "a pipeline": `run("careful", allow_fail=true) | run("cat", allow_fail=true)`,
};

for (const [name, code] of Object.entries(HANDLED)) {
  programOnShells(`Ctrl-C lets a command tidy up, and ends the script despite ${name}`, {
    source: `func main() { ${code}\n append_file("log", "went on") }`,
    commands: { careful: CAREFUL },
    // zsh acts on a trap without waiting for a command substitution, which these run in.
    // ksh93 can hang or go on after Ctrl-C, in plain shell too: see docs/portability.md.
    skip: ["ksh", ...(/subshell|capture|pipeline/.test(name) ? ["zsh"] : [])],
    launch: `trap : INT; "$@"; echo "status $?"; cat log`,
    stdout: lines("status 130", "tried", "tidied"),
    stderr: /^\n?$/,
  });
}

const TERMINATE_SOON = `spawn(run("sh", "-c", "sleep 0.2; kill $0", self_pid()))`;

const WAITS = {
  "time.sleep": "time.sleep(600)",
  "time.every": "for tick in time.every(600) { }",
  "the delay of a retry": `with retry(2, delay=600) { fail("again") }`,
};

for (const [name, code] of Object.entries(WAITS)) {
  programOnShells(`SIGTERM ends ${name} at once`, {
    source: `func main() { defer { print("out"); print_err("err") }; ${TERMINATE_SOON}; ${code} }`,
    stdout: lines("out"),
    stderr: lines("err"),
    ends: "SIGTERM",
  });
}

programOnShells("a signal does not cut a deferred block's sleep or wait short", {
  source: sh2`
    func main() {
      defer {
        ${TERMINATE_SOON}
        wait(spawn(run("sh", "-c", "sleep 0.5; echo waited")))
        ${TERMINATE_SOON}
        time.sleep(0.5)
        print("slept")
      }
    }`,
  stdout: lines("waited", "slept"),
  ends: "SIGTERM",
});

programOnShells("on a signal, each deferred block has the streams of its own function", {
  source: sh2`
    func inner() {
      defer { print("inner") }
      with redirect { stdout: file("/dev/null"), stderr: stdout, stdin: heredoc("wrong") } {
        run("sh", "-c", "kill $0", self_pid())
      }
    }
    func main() {
      defer { print_err(input()); run("cat", "outer.log") }
      with redirect { stdout: file("outer.log") } { print("outer"); inner() }
    }`,
  stdin: "typed\n",
  stdout: lines("outer", "inner"),
  stderr: lines("typed"),
  ends: "SIGTERM",
});

programOnShells("a job that fails just as the script ends is reported once", {
  source: `func main() { for n in 1..8 { spawn { fail("lost") } } }`,
  stdout: "",
  stderr: /^(?:Error in main.sh2:1:\d+: lost\n){8}$/,
});

programOnShells("a temporary directory with closed folders is removed", {
  source: sh2`
    func main() {
      let top = fs.temp_dir()
      fs.mkdir(top & "/a/b")
      write_file(top & "/a/b/file", "")
      fs.chmod(top & "/a/b", "500")
      fs.chmod(top & "/a", "000")
    }`,
  // Root may write anywhere, so it gives up that right.
  launch: `[ "$EUID" != 0 ] || set -- /usr/bin/setpriv --bounding-set=-dac_override,-dac_read_search "$@"; exec "$@"`,
  stdout: "",
  stderr: AT_MOST_A_DEATH_NOTICE,
});
