/** Examples for the codes of decoding, lexing and parsing. */
import type { Examples } from "./example.js";

export const SYNTAX: Examples = {
  "assignment-in-condition": {
    wrong: 'if arg(1) = "stop" { exit }',
    right: 'if arg(1) == "stop" { exit }',
  },
  "bare-block": {
    wrong: '{ print("Hello") }',
    right: 'group { print("Hello") }',
  },
  "bare-command": {
    wrong: "git status",
    right: 'run("git", "status")',
  },
  "binary-file": {
    wrong: 'print("a<<a NUL byte>>b")',
    right: 'run("printf", r"a\\000b")',
  },
  "cannot-format": {
    wrong: `
      let count = int(arg(1) ?? return
          - 1)
      print(count)`,
    right: `
      let count = int(arg(1) ?? return) - 1
      print(count)`,
  },
  "chained-comparison": {
    wrong: "print(0 < argc() < 3)",
    right: "print(0 < argc() && argc() < 3)",
  },
  "dollar-variable": {
    wrong: `
      let name = "Ada"
      print($name)`,
    right: `
      let name = "Ada"
      print(name)`,
  },
  "dropped-backslash": {
    wrong: 'print("5 US\\\\$")',
    right: 'print("5 US$")',
  },
  "empty-hole": {
    wrong: 'print($"{argc()} arguments, and an empty map: {}")',
    right: 'print($"{argc()} arguments, and an empty map: \\{\\}")',
  },
  "file-too-large": {
    wrong: 'print("<<17 MiB of text>>")',
    right: 'print(read_file("data.txt"))',
  },
  "foreign-keyword": {
    wrong: 'function main() { print("Hello") }',
    right: 'func main() { print("Hello") }',
  },
  "invalid-assignment-target": {
    wrong: 'set home() = "/srv"',
    right: 'set env.HOME = "/srv"',
  },
  "invalid-encoding": {
    wrong: 'print("caf<<the Latin-1 byte E9>>")',
    right: 'print("café")',
  },
  "invalid-escape": {
    wrong: 'print("\\u{tick}")',
    right: 'print("\\u{2713}")',
  },
  "invalid-number": {
    wrong: "time.sleep(5s)",
    right: "time.sleep(5)",
  },
  "invisible-character": {
    wrong: "print(1 +<<a no-break space>>2)",
    right: "print(1 + 2)",
  },
  "library-only": {
    wrong: `
      inline func twice(n) { return n * 2 }
      func main() { print(twice(4)) }`,
    right: `
      func twice(n) { return n * 2 }
      func main() { print(twice(4)) }`,
  },
  "misplaced-each-line": {
    wrong: 'run("ls") | each_line name { print(name) } | run("sort")',
    right: 'run("ls") | run("sort") | each_line name { print(name) }',
  },
  "misplaced-jump": {
    wrong: "print(arg(1) || exit 2)",
    right: "print(arg(1) ?? exit 2)",
  },
  "misplaced-rest": {
    wrong: "let [...sources, target] = args",
    right: `
      let sources = take(args, -1)
      let target = last(args)
      print($"{sources} to {target}")`,
  },
  "missing-set": {
    wrong: `
      let count = 0
      count += 1
      print(count)`,
    right: `
      let count = 0
      set count += 1
      print(count)`,
  },
  "nested-declaration": {
    wrong: `
      func main() {
          func greet() { print("Hello") }
          greet()
      }`,
    right: `
      func greet() { print("Hello") }
      func main() { greet() }`,
  },
  "nesting-too-deep": {
    wrong: "print(<<300 times (>>1<<300 times )>>)",
    right: "print(1)",
  },
  "number-too-large": {
    wrong: "print(123456789012345678901234567890)",
    right: 'print("123456789012345678901234567890")',
  },
  "reserved-word": {
    wrong: 'let case = "upper"',
    right: `
      let letter_case = "upper"
      print(letter_case)`,
  },
  "shell-script": {
    wrong: `
      #!/bin/bash
      for log in *.log; do gzip "$log"; done`,
    right: `
      func main() {
          for log in glob("*.log") { run("gzip", log) }
      }`,
  },
  "single-quotes": {
    wrong: "print('Hello')",
    right: 'print("Hello")',
  },
  "stray-character": {
    wrong: "print(`date`)",
    right: 'print(capture(run("date")))',
  },
  "top-level-statement": {
    wrong: `
      print("Hello")
      func main() {}`,
    right: 'func main() { print("Hello") }',
  },
  "typographic-quote": {
    wrong: "print(“Hello”)",
    right: 'print("Hello")',
  },
  "unclosed-bracket": {
    wrong: `
      print(upper("Hello")
      print("Goodbye")`,
    right: `
      print(upper("Hello"))
      print("Goodbye")`,
  },
  "unclosed-hole": {
    wrong: 'print($"{argc() arguments")',
    right: 'print($"{argc()} arguments")',
  },
  "unexpected-token": {
    wrong: 'print(argc() > 0 ? "some" : "none")',
    right: 'print(if argc() > 0 { "some" } else { "none" })',
  },
  "unterminated-string": {
    wrong: 'print("Hello)',
    right: 'print("Hello")',
  },
};
