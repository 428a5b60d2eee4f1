/** Examples for the warnings about code that does something other than it seems to. */
import type { Examples } from "./example.js";

export const TRAPS: Examples = {
  "added-text": {
    wrong: `
      let greeting = "Hello, "
      let name = arg(1) ?? "world"
      print(greeting + name)`,
    right: `
      let greeting = "Hello, "
      let name = arg(1) ?? "world"
      print(greeting & name)`,
  },
  "captured-condition": {
    wrong: `
      let up = run("ping", "-c", 1, "db")
      if up { print("db is up") }`,
    right: `
      let up: bool = run("ping", "-c", 1, "db")
      if up { print("db is up") }`,
  },
  "division-comment": {
    wrong: `
      let half = argc() // 2
      print(half)`,
    right: `
      let half = argc() / 2
      print(half)`,
  },
  "dollar-before-hole": {
    wrong: `
      let name = "Ada"
      print($"Hello, \${name}")`,
    right: `
      let name = "Ada"
      print($"Hello, {name}")`,
  },
  "glob-class": {
    wrong: `
      case arg(1) {
          glob("[0-9]*") => { print("a number") }
      }`,
    right: `
      case arg(1) {
          regex("^[0-9]") => { print("a number") }
      }`,
  },
  "ignored-status": {
    wrong: `
      sh("make && make install")
      print("installed")`,
    right: `
      sh("make && make install")
      assert(status() == 0, "the build failed")
      print("installed")`,
  },
  "late-widening": {
    wrong: `
      let size = 7
      print(size / 2)
      set size = 0.5
      print(size)`,
    right: `
      let size = 7
      print(size / 2)
      let share = 0.5
      print(share)`,
  },
  "changed-copy": {
    wrong: `
      func add_port(ports) { set ports += [443] }

      func main() {
          let ports = [80]
          add_port(ports)
          print(ports)
      }`,
    right: `
      func add_port(ports) { return ports + [443] }

      func main() {
          let ports = [80]
          set ports = add_port(ports)
          print(ports)
      }`,
  },
  "missed-interpolation": {
    wrong: `
      let name = "Ada"
      print("Hello, $name")
      print(name)`,
    right: `
      let name = "Ada"
      print($"Hello, {name}")
      print(name)`,
  },
  "never-fails": {
    wrong: 'if arg(1) == "-h" or arg(1) == "--help" { print("usage") }',
    right: 'if arg(1) == "-h" || arg(1) == "--help" { print("usage") }',
  },
  "null-in-path": {
    wrong: 'fs.remove("/srv/sites/" & arg(1), recursive=true)',
    right: `
      let site = arg(1) ?? fail("which site?")
      fs.remove("/srv/sites/" & site, recursive=true)`,
  },
  "shell-word": {
    wrong: 'run("rm", "-f", "*.tmp")',
    right: 'run("rm", "-f", "--", glob("*.tmp"))',
  },
  "value-as-key": {
    wrong: `
      let ports = { "web": 80 }
      for name in ports { print(ports[name]) }`,
    right: `
      let ports = { "web": 80 }
      for (name, port) in ports { print($"{name}: {port}") }`,
  },
};
