import { expect, test } from "vitest";
import { textOf } from "../../compiler/source.js";
import { analyzeInput } from "../../tools/host/embedded-compiler.js";
import { check } from "./support.js";

const FILES = {
  "lib.sh2": "type Host = { name: string }\nconst PORT = 80\nlet verbose = false\nfunc greet() { let idle = 1 }",
  "all.sh2": 'import "lib"',
  "hooks.sh2": "export func notify() {}",
  "jobs.sh2": "task build {}",
};

const notesOf = (source) => check(source, FILES).map(({ code, span }) => `${code} ${textOf(span)}`);

test.for([
  ["func main() { let a = 1; let [b, c] = args; set a = 2; print(c) }", ["unused-variable a", "unused-variable b"]],
  ["let a = 1\nlet b = 1\nfunc main() { set a = 2; let b = 2; print(b) }", ["unused-variable a", "unused-variable b"]],
  ["const A = 1\nfunc main() {}", ["unused-variable A"]],
  ["func a() { b() }\nfunc b() { a() }\nfunc main() {}", ["unused-function a", "unused-function b"]],
  ["func size() {}\nfunc main() { let size = 1; print(size) }", ["unused-function size"]],
  ['import "lib"\nfunc main() {}', ['unused-import import "lib"']],
  ['import "lib" as lib\nfunc main() {}', ['unused-import import "lib" as lib']],
  ["func main() { return; print(1); print(2) }", ["unreachable-code print(1); print(2)"]],
  ['func main() { if argc() > 0 { exit } else { fail("a") }\nprint(1) }', ["unreachable-code print(1)"]],
])("%j has notes", ([source, notes]) => expect(notesOf(source)).toEqual(notes));

test.for([
  "func f(unused) { for i in 1..3 { let _kept = 1 } }\nfunc _spare() {}\nfunc main() { f(1) }",
  'func main() { let a = 1; let b = 2; let c = 3; export("a"); sh { "echo $b" }; print(map(args, x => c)) }',
  'func a() {}\nfunc b() {}\nfunc c(x) {}\ntest "t" { a() }\ntask t { sh { "b" }; each(args, c) }',
  "const A = 1\nconst B = A\nfunc main() { case argc() { B => {} } }",
  'import "all"\nfunc main() { greet() }',
  'import "lib" as lib\nfunc show(host: lib.Host) {}\nfunc main() { show({ name: "a" }) }',
  'import "lib" as lib\nfunc main() { print(PORT) }',
  'import "jobs"',
  'import "hooks"\nexport func report() {}\nfunc main() { source("a.sh") }',
  'import "lib"\nlet level = 1\nfunc main() { set verbose = level > 0 }',
  "func main() { if argc() > 0 { return }\nprint(1) }",
  'func fail(text) {}\nfunc main() { fail("a"); print(1) }',
  "# sh2: allow unused-function\n## Kept for later.\nfunc spare() {}\nfunc main() {}",
])("%j has none", (source) => expect(notesOf(source)).toEqual([]));

test("what a file with no entry point defines is there for its importers", () => {
  const host = { readFile: (path) => FILES[path.slice(1)] };
  const codesOf = (path) =>
    analyzeInput({ path, host, mode: "module", withNotes: true }).diagnostics.map(({ code }) => code);
  expect([codesOf("/lib.sh2"), codesOf("/all.sh2")]).toEqual([["unused-variable"], []]);
});
