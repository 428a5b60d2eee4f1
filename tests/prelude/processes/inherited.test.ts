/** What a script inherits, and how it is given to the shell, change nothing. */
import { lines, programOnShells } from "./harness.js";

const sh2 = String.raw;

const BUSY = {
  source: sh2`
    func main() {
      SETUP
      defer { print("deferred") }
      write_file(fs.temp_dir() & "/a", "")
      write_file("a.txt", "one"); write_file("a.txt", "two"); write_file(".b.txt", ""); write_file("C.TXT", "")
      print(glob("*.txt") + glob("*.none"))
      case trim("Yes") { "yes" => { print("wrong") } _ => { print("exact") } }
      print(try_run("sh", "-c", "echo $0 >&2; exit 3", "alone").stderr)
      print(capture(run("sh", "-c", "env | grep -c '_=.' || :", stdin=repeat("x", 99999))) in ["0", "1"])
      run("echo", "a\\tb") | each_line line { print(line) }
      print(parallel_map([1, 2], n => n + 1))
    }`,
  stdout: lines("a.txt", "exact", "alone", "true", "a\\tb", "2 3", "deferred"),
};
const plain = { ...BUSY, source: BUSY.source.replace("SETUP", "") };

programOnShells("options on the shell's command line", {
  ...plain,
  flags: ["-aCefux"],
  // Some shells trace the command that turns tracing off.
  stderr: /^(?:\+.*(?:set \+|dev\/null).*\n)*$/,
});

programOnShells("Bash's options in the environment", {
  ...plain,
  env: {
    SHELLOPTS: "allexport:errexit:noclobber:noglob:nounset:pipefail",
    BASHOPTS: "dotglob:failglob:nocaseglob:nocasematch:nullglob:xpg_echo",
  },
});

programOnShells("options that a sourced file leaves on", {
  ...BUSY,
  source: BUSY.source.replace("SETUP", `source("strict.sh")`),
  files: { "strict.sh": `set -aCefu\n[ -z "\${BASH-}" ] || { shopt -s nocasematch dotglob; set -o pipefail; }\n` },
  stderr: lines("Warning: strict.sh turns on set -e, which has no effect in this script"),
});

programOnShells("an option whose letter is E is not taken for -e", {
  source: `func main() { source("traced.sh") }`,
  files: { "traced.sh": `[ -z "\${BASH-}" ] || { shopt -s nocasematch; set -E; }\n` },
  stdout: "",
});

programOnShells("a script that is piped to the shell", {
  ...plain,
  launch: 'cat "${@: -1}" | "${@:1:$#-1}"',
});

programOnShells("TMOUT ends no wait for a line", {
  source: sh2`
    func main() {
      run("sh", "-c", "sleep 1.2; echo late") | each_line line { print(line) }
      parallel n in [1] { time.sleep(1.2); print("item") }
    }`,
  env: { TMOUT: "1" },
  stdout: lines("late", "item"),
});

programOnShells("with SIGPIPE ignored, an early reader is no failure, and a failure still is", {
  source: sh2`
    func main() {
      run("flood") | run("cat") | run("head", "-n", 1)
      pipe { while true { print("block") } } | run("head", "-n", 1)
      run("flood") | each_line line { print("loop"); break }
      try { run("sh", "-c", "echo a; exit 5") | run("grep", "a") } catch e { print(e.status) }
      try { run("sh", "-c", "exit 6") | each_line line { break } } catch e { print(e.status) }
    }`,
  launch: `trap '' PIPE; exec "$@" 2>/dev/null`,
  commands: { flood: "while echo y; do :; done; exit 1" },
  stdout: lines("y", "block", "loop", "a", "5", "6"),
});
