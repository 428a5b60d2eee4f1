/** Examples for the codes of command lines, tasks and remote blocks. */
import type { Examples } from "./example.js";

export const AUTOMATION: Examples = {
  "bad-command-line": {
    wrong: "func main(limits: map<int>) { print(limits) }",
    right: "func main(limits: list<int>) { print(limits) }",
  },
  "main-with-tasks": {
    wrong: `
      task build { run("make") }
      func main() { print("ready") }`,
    right: `
      task build { run("make") }
      task ready { print("ready") }`,
  },
  "needs-arguments": {
    wrong: `
      task build(target: string) { run("make", target) }
      task ship needs build { print("shipped") }`,
    right: `
      task build(target: string = "all") { run("make", target) }
      task ship needs build { print("shipped") }`,
  },
  "remote-recursion": {
    wrong: `
      func main() {
          with ssh("web1") { main() }
      }`,
    right: `
      func report() { run("uptime") }

      func main() {
          with ssh("web1") { report() }
      }`,
  },
  "task-cycle": {
    wrong: `
      task build needs check { run("make") }
      task check needs build { run("make", "check") }`,
    right: `
      task build { run("make") }
      task check needs build { run("make", "check") }`,
  },
  "unknown-task": {
    wrong: `
      task build { run("make") }
      task ship needs compile { print("shipped") }`,
    right: `
      task build { run("make") }
      task ship needs build { print("shipped") }`,
  },
};
