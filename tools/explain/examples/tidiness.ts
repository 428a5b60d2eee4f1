/** Examples for the notes, and for the comments that silence a diagnostic. */
import type { Examples } from "./example.js";

export const TIDINESS: Examples = {
  "bad-allow": {
    wrong: `
      # sh2: allow ignore-status
      print("done")`,
    right: `
      # sh2: allow ignored-status
      sh("rm -f /tmp/app.*")`,
  },
  "unreachable-code": {
    wrong: `
      fail("no space left")
      print("cleaning up")`,
    right: `
      print("cleaning up")
      fail("no space left")`,
  },
  "unused-function": {
    wrong: `
      func greet() { print("Hello") }
      func main() {}`,
    right: `
      func greet() { print("Hello") }
      func main() { greet() }`,
  },
  "unused-import": {
    files: { "greetings.sh2": 'func greet() { print("Hello") }' },
    wrong: `
      import "greetings"

      func main() { print("Hello") }`,
    right: `
      import "greetings"

      func main() { greet() }`,
  },
  "unused-variable": {
    wrong: `
      let started = time.now()
      print("started")`,
    right: `
      let started = time.now()
      print($"started at {started}")`,
  },
};
