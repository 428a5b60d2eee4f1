/** Signal handlers, locks and detached commands, where a signal or another process comes at an awkward moment. */
import { AT_MOST_A_DEATH_NOTICE, lines, programOnShells } from "../prelude/processes/harness.js";

const sh2 = String.raw;

programOnShells("a sleep goes on after its handler, even if the whole group gets the signal", {
  source: sh2`
    func main() {
      let start = time.unix()
      with signal("HUP", () => print("handled")) {
        spawn(run("sh", "-c", "trap '' HUP; kill -s HUP 0"))
        time.sleep(1)
        print(time.unix() > start)
        wait()
      }
    }`,
  stdout: lines("handled", "true"),
});

programOnShells("a handler may wait for the job that the script is waiting for", {
  source: sh2`
    func stop(child: int) {
      run("kill", child)
      exit wait(child, allow_fail=true)
    }
    func main() {
      defer { print("deferred") }
      let child = spawn(run("sh", "-c", "trap 'exit 7' TERM; until [ -e go ]; do sleep 0.01; done; kill $0; while :; do sleep 0.01; done", self_pid()))
      with signal("TERM", () => stop(child)) {
        write_file("go", "")
        wait(child)
      }
    }`,
  stdout: lines("deferred"),
  ends: 7,
});

programOnShells("a signal that also ends the foreground command reaches its handler first", {
  source: sh2`
    func main() {
      with signal("TERM", func() { print("handled"); exit 0 }) {
        run("sh", "-c", "kill 0; sleep 600")
      }
    }`,
  stdout: lines("handled"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

programOnShells("a signal loses no part of a line, and no failure of a pipeline", {
  source: sh2`
    func main() {
      with signal("USR1", () => write_file("handled", "")) {
        run("sh", "-c", "printf 'one\\nt'; sleep 0.1; kill -s USR1 $0; sleep 0.1; printf 'wo\\nthree'", self_pid()) | each_line line {
          print(line)
        }
        print(exists("handled"))
        try {
          run("sh", "-c", "kill -s USR1 $0; exit 3", self_pid()) | run("cat")
        } catch error {
          print(error.status)
        }
      }
    }`,
  stdout: lines("one", "two", "three", "true", "3"),
});

programOnShells("a handler runs while the script waits for a line", {
  // These go on reading, and only then act on a trap.
  skip: ["mksh", "ksh", "yash", "zsh"],
  source: sh2`
    func main() {
      with signal("TERM", func() { print("handled"); exit 4 }) {
        run("sh", "-c", "echo ready; until [ -e seen ]; do sleep 0.01; done; sleep 0.1; kill $0; exec sleep 600", self_pid()) | each_line line {
          write_file("seen", "")
        }
      }
    }`,
  stdout: lines("handled"),
  ends: 4,
});

programOnShells("signals in the middle of helpers change no result", {
  // docs/portability.md shows what these three do by themselves in a storm of signals.
  skip: ["ksh", "bash-posix", "zsh"],
  source: sh2`
    func shout(text: string) -> string { return upper(join(split(text, ","), "+")) }
    func main() {
      with signal("USR1", () => write_file("handled", shout("x,y"))) {
        let sender = spawn(run("sh", "-c", "until [ -e done ]; do kill -s USR1 $0 || exit; sleep 0.005; done", self_pid()))
        let wrong = 0
        let rounds = 0
        while rounds < 100 || !exists("handled") {
          set rounds += 1
          if shout($"a,b,{rounds}") != $"A+B+{rounds}" { set wrong += 1 }
          if rounds % 25 == 0 && wait(spawn(run("sh", "-c", "exit 3")), allow_fail=true) != 3 { set wrong += 1 }
        }
        write_file("done", "")
        wait(sender)
        print($"{wrong} {read_file("handled")}")
      }
    }`,
  stdout: lines("0 X+Y"),
});

programOnShells("the signals that the runtime uses itself can be handled", {
  source: sh2`
    func main() {
      for name in ["URG", "INT", "PIPE", "ALRM"] {
        with signal(name, () => print(name)) {
          wait(spawn(run("true")))
          run("kill", "-s", name, self_pid())
        }
      }
    }`,
  stdout: lines("URG", "INT", "PIPE", "ALRM"),
});

programOnShells("a handler of SIGCHLD may run commands", {
  // It has no trap for this signal without job control.
  skip: ["bash32"],
  source: sh2`
    func main() {
      with signal("CHLD", () => run("touch", "reaped")) {
        run("sh", "-c", "kill -s CHLD $PPID")
        time.sleep(0.01)
      }
      print(exists("reaped"))
    }`,
  stdout: lines("true"),
});

programOnShells("the lock of a killed holder goes to one of its waiters at a time", {
  source: sh2`
    func main() {
      spawn { with lock("lock") { write_file("held", ""); exec("sleep", "600") } }
      let holder = pid()
      while !exists("held") { time.sleep(0.01) }
      parallel n in range(0, 5) workers=5 {
        if n == 4 { time.sleep(0.1); run("kill", "-KILL", holder) }
        with lock("lock") { run("mkdir", "inside"); run("rmdir", "inside") }
      }
      print(glob("*"))
    }`,
  stdout: lines("held"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});

programOnShells("a lock is let go on exit and on a signal, and a claim with a used id is no holder", {
  source: sh2`
    func leave() { with lock("a") { exit 0 } }
    func main() {
      subshell { leave() }
      fs.mkdir($"b.holder/{self_pid()}-1-old")
      defer { print(len(glob("*"))) }
      with lock("b", timeout=0) { with cwd("/") { run("kill", self_pid()) } }
    }`,
  stdout: lines("0"),
  ends: "SIGTERM",
});

programOnShells("a detached command outlives a signal to the script's group", {
  launch: 'trap : TERM; "$@"; : >ended; until [ -s survived ]; do sleep 0.01; done; cat survived',
  source: sh2`
    func main() {
      spawn(run("sleep", "600"))
      spawn(run("sh", "-c", "until [ -e ended ] || [ ! -d \"$PWD\" ]; do sleep 0.01; done; echo alive"), detach=true, stdout=file("survived"))
      run("kill", "0")
    }`,
  stdout: lines("alive"),
  stderr: AT_MOST_A_DEATH_NOTICE,
});
