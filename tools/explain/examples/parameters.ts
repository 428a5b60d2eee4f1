/** Examples for the codes of attributes, `...rest` and exported functions. */
import type { Examples } from "./example.js";

export const PARAMETERS: Examples = {
  "bad-attribute": {
    wrong: 'func main(@short("-n") count: int = 1) { print(count) }',
    right: 'func main(@short("n") count: int = 1) { print(count) }',
  },
  "bad-export": {
    wrong: `
      export func echo(text: string) { print_err(text) }
      func main() { source("hook.sh") }`,
    right: `
      export func say(text: string) { print_err(text) }
      func main() { source("hook.sh") }`,
  },
  "bad-rest-parameter": {
    wrong: 'func main(...files: list<string>, target: string) { run("cp", files, target) }',
    right: 'func main(target: string, ...files: list<string>) { run("cp", files, target) }',
  },
  "misplaced-attribute": {
    wrong: `
      func greet(@env("USER") name: string) { print(name) }
      func main() { greet("Ada") }`,
    right: `
      func greet(name: string) { print(name) }
      func main(@env("USER") name: string) { greet(name) }`,
  },
};
