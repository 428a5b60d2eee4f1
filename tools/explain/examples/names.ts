/** Examples for the codes of files, declarations and names. */
import type { Examples } from "./example.js";

export const NAMES: Examples = {
  "ambiguous-name": {
    files: { "web.sh2": 'func start() { print("web") }', "db.sh2": 'func start() { print("db") }' },
    wrong: `
      import "web" as web
      import "db" as db

      func main() { start() }`,
    right: `
      import "web" as web
      import "db" as db

      func main() {
          db.start()
          web.start()
      }`,
  },
  "duplicate-name": {
    wrong: "print({ port: 80, port: 443 })",
    right: "print({ port: 80, tls_port: 443 })",
  },
  "grows-too-large": {
    wrong: `
      func depth(n = depth()) { return 1 }
      func main() { print(depth()) }`,
    right: `
      func depth(n = 0) { return n + 1 }
      func main() { print(depth()) }`,
  },
  "import-cycle": {
    files: {
      "report.sh2": `
      import "main"

      func report() { print(title()) }`,
      "titles.sh2": 'func title() { return "Disks" }',
    },
    wrong: `
      import "report"

      func title() { return "Disks" }
      func main() { report() }`,
    right: `
      import "titles"

      func main() { print(title()) }`,
  },
  "imports-too-deep": {
    wrong: `
      import "step1"  # which imports step2, and so on to step300

      func main() { step1() }`,
    right: `
      import "step299"
      import "step300"

      func main() {
          step299()
          step300()
      }`,
  },
  "lost-variable": {
    wrong: `
      let count = 0
      subshell { set count += 1 }
      print(count)`,
    right: `
      let count = 0
      group { set count += 1 }
      print(count)`,
  },
  "maybe-undeclared": {
    wrong: `
      if argc() > 0 { let mode = "given" }
      print(mode)`,
    right: `
      let mode = "default"
      if argc() > 0 { set mode = "given" }
      print(mode)`,
  },
  "misplaced-defer": {
    wrong: `
      for dir in ["a", "b"] {
          fs.mkdir(dir)
          defer { fs.remove(dir) }
      }`,
    right: `
      func work_in(dir) {
          fs.mkdir(dir)
          defer { fs.remove(dir) }
      }

      func main() {
          for dir in ["a", "b"] { work_in(dir) }
      }`,
  },
  "missing-import": {
    files: { "lib/greetings.sh2": 'func greet() { print("Hello") }' },
    wrong: `
      import "greetings"

      func main() { greet() }`,
    right: `
      import "lib/greetings"

      func main() { greet() }`,
  },
  "missing-main": {
    wrong: 'func start() { print("Hello") }',
    right: 'func main() { print("Hello") }',
  },
  "not-assignable": {
    wrong: `
      let total = 0
      each([1, 2], func(n) { set total += n })
      print(total)`,
    right: `
      let total = 0
      for n in [1, 2] { set total += n }
      print(total)`,
  },
  "not-constant": {
    wrong: `
      const STARTED = time.now()

      func main() { print(STARTED) }`,
    right: `
      func main() {
          let started = time.now()
          print(started)
      }`,
  },
  "outside-loop": {
    wrong: `
      if argc() == 0 { break }
      print(args)`,
    right: `
      if argc() == 0 { return }
      print(args)`,
  },
  redeclared: {
    wrong: `
      let port = 80
      let port = 443
      print(port)`,
    right: `
      let port = 80
      set port = 443
      print(port)`,
  },
  "reserved-function": {
    wrong: `
      func spawn() { print("a new worker") }
      func main() {}`,
    right: `
      func spawn_worker() { print("a new worker") }
      func main() { spawn_worker() }`,
  },
  "self-definition": {
    wrong: `
      const LIMIT = LIMIT + 1

      func main() { print(LIMIT) }`,
    right: `
      const BASE = 10
      const LIMIT = BASE + 1

      func main() { print(LIMIT) }`,
  },
  "shared-assignment": {
    wrong: `
      let total = 0
      parallel file in args { set total += fs.size(file) }
      print(total)`,
    right: "print(sum(parallel_map(args, file => fs.size(file))))",
  },
  "shell-function": {
    wrong: `
      source("legacy.sh")
      rotate_logs("web")`,
    right: `
      source("legacy.sh")
      run("rotate_logs", "web")`,
  },
  "type-arguments": {
    wrong: `
      let ports: map<string, int> = { "web": 80 }
      print(ports)`,
    right: `
      let ports: map<int> = { "web": 80 }
      print(ports)`,
  },
  "undeclared-assignment": {
    wrong: "set retries = 3",
    right: `
      let retries = 3
      print(retries)`,
  },
  "unknown-function": {
    wrong: 'git("status")',
    right: 'run("git", "status")',
  },
  "unknown-member": {
    wrong: 'fs.delete("old.log")',
    right: 'fs.remove("old.log")',
  },
  "unknown-name": {
    wrong: "print(EDITOR)",
    right: "print(env.EDITOR)",
  },
  "unknown-type": {
    wrong: `
      let name: str = "Ada"
      print(name)`,
    right: `
      let name: string = "Ada"
      print(name)`,
  },
};
