/** Examples for the codes of script-wide variables. */
import type { Examples } from "./example.js";

export const GLOBALS: Examples = {
  "lost-change": {
    wrong: `
      let done = 0
      func finish() { set done += 1 }
      func main() {
          subshell { finish() }
          print(done)
      }`,
    right: `
      let done = 0
      func finish() { set done += 1 }
      func main() {
          finish()
          print(done)
      }`,
  },
  "return-outside-function": {
    wrong: `
      let token = env.TOKEN ?? return
      func main() { print(token) }`,
    right: `
      let token = env.TOKEN ?? fail("TOKEN is not set")
      func main() { print(token) }`,
  },
  "used-before-initialisation": {
    wrong: `
      let log = folder & "/app.log"
      let folder = pwd()
      func main() { print(log) }`,
    right: `
      let folder = pwd()
      let log = folder & "/app.log"
      func main() { print(log) }`,
  },
};
