/** Examples for the codes of calls, commands and blocks. */
import type { Examples } from "./example.js";

export const CALLS: Examples = {
  "bad-environment-name": {
    wrong: 'export("LOG-LEVEL", "debug")',
    right: 'export("LOG_LEVEL", "debug")',
  },
  "bad-redirect": {
    wrong: 'with redirect { stdout: "build.log" } { run("make") }',
    right: 'with redirect { stdout: file("build.log") } { run("make") }',
  },
  "bad-regex": {
    wrong: 'print(regex.find("port 80", r"\\d+"))',
    right: 'print(regex.find("port 80", "[0-9]+"))',
  },
  "computed-directory": {
    wrong: 'with cwd(home()) { run("ls") }',
    right: 'with cwd(home(), dynamic=true) { run("ls") }',
  },
  "misplaced-iterable": {
    wrong: `
      let names = stdin_lines()
      print(names)`,
    right: "for name in stdin_lines() { print(name) }",
  },
  "missing-argument": {
    wrong: 'print(replace("a-b", "-"))',
    right: 'print(replace("a-b", "-", "_"))',
  },
  "not-a-command": {
    wrong: 'wait(spawn("make"))',
    right: 'wait(spawn(run("make")))',
  },
  "not-literal": {
    wrong: 'run("make", allow_fail=argc() > 0)',
    right: 'if argc() > 0 { run("make", allow_fail=true) } else { run("make") }',
  },
  "surplus-argument": {
    wrong: `
      func greet(name) { print($"Hello, {name}") }
      func main() { greet("Ada", "Grace") }`,
    right: `
      func greet(name) { print($"Hello, {name}") }
      func main() { each(["Ada", "Grace"], greet) }`,
  },
  "too-many-arguments": {
    wrong: 'print("files:", argc())',
    right: 'print($"files: {argc()}")',
  },
  "unknown-block": {
    wrong: 'with retries(3) { run("make") }',
    right: 'with retry(3) { run("make") }',
  },
  "unknown-option": {
    wrong: "print(sort([1, 2], descending=true))",
    right: "print(sort([1, 2], reverse=true))",
  },
};
