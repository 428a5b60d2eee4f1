/** Examples for the codes of values of the wrong kind. */
import type { Examples } from "./example.js";

export const TYPES: Examples = {
  "always-fails": {
    wrong: 'print("-" * 20)',
    right: 'print(repeat("-", 20))',
  },
  "bad-pattern": {
    wrong: `
      case arg(1) {
          start => { print("starting") }
      }`,
    right: `
      case arg(1) {
          "start" => { print("starting") }
      }`,
  },
  "dropped-result": {
    wrong: `
      func greeting() { return "Hello" }
      func main() { greeting() }`,
    right: `
      func greeting() { return "Hello" }
      func main() { print(greeting()) }`,
  },
  "incomplete-case": {
    wrong: 'print(case os.name() { "linux" => "apt" })',
    right: 'print(case os.name() { "linux" => "apt", _ => "brew" })',
  },
  "mixed-keys": {
    wrong: 'print({ name: "web", "max-age": 60 })',
    right: 'print({ "name": "web", "max-age": 60 })',
  },
  "mixed-types": {
    wrong: 'print(["web", true])',
    right: 'print({ name: "web", enabled: true })',
  },
  "never-null": {
    wrong: 'print(read_file("name.txt") ?? "nobody")',
    right: 'print(read_file("name.txt") or "nobody")',
  },
  "no-effect": {
    wrong: `
      let name = " Ada "
      trim(name)
      print(name)`,
    right: `
      let name = " Ada "
      set name = trim(name)
      print(name)`,
  },
  "no-value": {
    wrong: 'if cd("build") { run("make") }',
    right: `
      if is_dir("build") {
          cd("build")
          run("make")
      }`,
  },
  "single-item-loop": {
    wrong: 'for branch in capture(run("git", "branch")) { print(branch) }',
    right: 'for branch in lines(capture(run("git", "branch"))) { print(branch) }',
  },
  "suspect-condition": {
    wrong: "if argc() { print(args) }",
    right: "if argc() > 0 { print(args) }",
  },
  "type-mismatch": {
    wrong: 'print("Hosts: " & ["web", "db"])',
    right: 'print("Hosts: " & join(["web", "db"], ", "))',
  },
  "type-too-large": {
    wrong: `
      let tree = []
      set tree = [tree]
      print(tree)`,
    right: `
      let tree: json = []
      set tree = [tree]
      print(tree)`,
  },
  "unchecked-environment": {
    wrong: 'run("rm", "-r", env.BUILD & "/cache")',
    right: `
      let build = env.BUILD ?? fail("BUILD is not set")
      run("rm", "-r", build & "/cache")`,
  },
  "unknown-field": {
    wrong: `
      let ports = { "web": 80 }
      print(ports.web)`,
    right: `
      let ports = { "web": 80 }
      print(ports["web"])`,
  },
};
