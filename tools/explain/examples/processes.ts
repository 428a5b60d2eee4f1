/** Examples for the codes of signals, the umask and detached commands. */
import type { Examples } from "./example.js";

export const PROCESSES: Examples = {
  "bad-detach": {
    wrong: 'func main() { spawn(run("indexer", timeout=600), detach=true) }',
    right: 'func main() { spawn(run("timeout", 600, "indexer"), detach=true) }',
  },
  "bad-signal": {
    wrong: `
      func main() {
          with signal("KILL", () => print("stopping")) { time.sleep(60) }
      }`,
    right: `
      func main() {
          with signal("TERM", () => print("stopping")) { time.sleep(60) }
      }`,
  },
  "bad-umask": {
    wrong: `
      func main() {
          with umask("go-rwx") { write_file("token", "secret") }
      }`,
    right: `
      func main() {
          with umask("077") { write_file("token", "secret") }
      }`,
  },
};
