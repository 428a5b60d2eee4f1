import { describe, expect, test } from "vitest";
import * as catalogue from "../../compiler/diagnostics/catalogue/syntax.js";
import { outline, parseText, places } from "./support.js";

const inMain = (body) => `func main() {\n${body}\n}`;

/** A body of `main`, which starts on line 2, and its one error. */
const IN_A_FUNCTION = [
  ["print(“hi”)", "2:7 typographic-quote"],
  ["print('hi')", "2:7 single-quotes"],
  ["let\u00a0x = 1", "2:4 invisible-character"],
  ["let x\u200b = 1", "2:6 invisible-character"],
  ["let café = 1", "2:8 stray-character"],
  ["let x = `ls`", "2:9 stray-character"],
  ["print(1) \\\nprint(2)", "2:10 stray-character"],
  ['print("a)', "2:7 unterminated-string"],
  ['print("a)\nprint("b")\nprint("c")', "2:7 unterminated-string"],
  ['let a = """x\nprint(1)', "2:9 unterminated-string"],
  ['print($"{}")', "2:9 empty-hole"],
  ['print($"{x")\nprint("y")', "2:9 unclosed-hole"],
  ['print($"{")\nprint("y")', "2:9 unclosed-hole"],
  ['print($"{a b}")', "2:12 unexpected-token"],
  ["let x = 9223372036854775808", "2:9 number-too-large"],
  [`let x = ${"9".repeat(400)}.0`, "2:9 number-too-large"],
  ["let x = 0x10", "2:9 invalid-number"],
  ['let x = "\\u{0}"', "2:10 invalid-escape"],
  ['let x = $"\\u{d800}"', "2:11 invalid-escape"],
  ['let x = "\\\\$"', "2:10 dropped-backslash"],
  ['import "a"', "2:1 nested-declaration"],
  ["func g() {}", "2:1 nested-declaration"],
  ["const A = 1", "2:1 nested-declaration"],
  ["let if = 1", "2:5 reserved-word"],
  ["let env = 1", "2:5 reserved-word"],
  ["print(in)", "2:7 reserved-word"],
  ["exit = 1", "2:1 reserved-word"],
  ["set try = 1", "2:5 reserved-word"],
  ["if a < b < c {}", "2:10 chained-comparison"],
  ["if a = 1 {\n print(1)\n}", "2:6 assignment-in-condition"],
  ["x += 1", "2:1 missing-set"],
  ["a.b = 1", "2:1 missing-set"],
  ["set f() = 1", "2:5 invalid-assignment-target"],
  ["let x = return", "2:9 misplaced-jump"],
  ["print($x)", "2:7 dollar-variable"],
  ['echo "a" $b', "2:1 bare-command"],
  ["var x = 1", "2:1 foreign-keyword"],
  ["{ print(1) }", "2:1 bare-block"],
  ["a() | each_line l {} | b()", "2:7 misplaced-each-line"],
  ["let [...a, b] = x", "2:9 misplaced-rest"],
  ["print(1\nprint(2)", "2:6 unclosed-bracket"],
  ['run("a"\nlet x = 2', "2:4 unclosed-bracket"],
  ["let x = [1, 2\nprint(x)", "2:9 unclosed-bracket"],
  ["  if y {\n    print(1)", "2:8 unclosed-bracket"],
  ["print(1))\nprint(2)", "2:9 unexpected-token"],
  ["let x = }", "2:9 unexpected-token"],
  ["let x\nprint(x)", "2:5 unexpected-token"],
  ["let r = {\n a: 1\n b: 2\n}", "3:5 unexpected-token"],
  ["if {\n print(1)\n}", "2:4 unexpected-token"],
  ["let x = if a { 1 }\nprint(x)", "2:18 unexpected-token"],
  ["try {}\nprint(1)", "2:6 unexpected-token"],
  ["else { print(1) }", "2:1 unexpected-token"],
  ['case x {\n "a" -> {}\n "b" => {}\n}', "3:6 unexpected-token"],
  ['let a = case x {\n "a" => { 1 }\n _ => 2\n}', "3:9 unexpected-token"],
  ["if a() | each_line b { c() } { d() }", "2:10 unexpected-token"],
  ['pipe run("a")', "2:13 unexpected-token"],
  ['print("a" "b")', "2:11 unexpected-token"],
  ["let x = capture(a | )", "2:21 unexpected-token"],
  [`let x = ${"(".repeat(300)}`, "2:208 nesting-too-deep"],
];

const WHOLE_FILES = [
  ["print(1)\nprint(2)\nfunc main() {}", "1:1 top-level-statement"],
  ["func main() {\n  print(1)\n  }\n  print(2)\n}\nfunc g() {}", "4:3 top-level-statement"],
  ["func main() {\n  print(1)\n\nfunc g() {}", "1:13 unclosed-bracket"],
  ["func main() {}\n}", "2:1 unexpected-token"],
  ["function f() {\n print(1)\n}", "1:1 foreign-keyword"],
  ['#!/bin/bash\ncd "$1"\nls', "1:1 shell-script"],
  ["if [ -f x ]; then\n  ls\nfi", "1:1 shell-script"],
  ["native func f()", "1:1 library-only"],
  ["func f(...a, b) {}", "1:8 bad-rest-parameter"],
  ['@version("1")', "1:13 unexpected-token"],
  ["func if() {}", "1:6 reserved-word"],
  ["func () {}", "1:6 unexpected-token"],
  ["func main {\n print(1)\n}", "1:11 unexpected-token"],
  ["func main() {\n  if", "2:3 unexpected-token"],
];

describe("one mistake gives one diagnostic", () => {
  test.each(IN_A_FUNCTION)("%j", (body, place) => expect(places(parseText(inMain(body)).diagnostics)).toEqual([place]));
  test.each(WHOLE_FILES)("%j", (text, place) => expect(places(parseText(text).diagnostics)).toEqual([place]));

  test("every entry of the catalogue has a case, here or with the decoder or formatter", () => {
    const covered = [...IN_A_FUNCTION, ...WHOLE_FILES].map(([, place]) => place.split(" ")[1]);
    const uncovered = Object.values(catalogue).filter(({ code }) => !covered.includes(code));
    expect(uncovered.map(({ code }) => code).sort()).toEqual([
      "binary-file",
      "cannot-format",
      "file-too-large",
      "invalid-encoding",
    ]);
  });
});

test("every error of a file is found in one run", () => {
  const text = "func a(x y) {\n  while x {\n    print(1 +)\n    let = 3\n  }\n}\nfunc b() {\n  f('x')\n  let z = ]\n}";
  expect(places(parseText(text).diagnostics)).toEqual([
    "1:10 unexpected-token",
    "3:14 unexpected-token",
    "4:9 unexpected-token",
    "8:5 single-quotes",
    "9:11 unexpected-token",
  ]);
});

test.each([
  ["x++", "set n += 1"],
  ["/* c */", "`#` or `//`"],
  ["let x = a ? b : c", "if condition { a } else { b }"],
  ["let x = a | b", "|>"],
  ["if a and b {}", "`&&`"],
  ["if not a {}", "`!`"],
  ["f(a: 1)", "name=value"],
  ["let f = x => { print(x) }", "func(x) { ... }"],
  ["try {} catch (e) {}", "catch e"],
  ['print($"{"a": 1}")', "\\{"],
])("%s gets the fix", (body, hint) => expect(parseText(inMain(body)).diagnostics[0].hint).toContain(hint));

test.each([
  ["print(“hi”)", 'print("hi")'],
  ["print('a\"\\b\\$')", 'print("a\\"\\\\b\\\\\\$")'],
  ["let\u00a0x = 1", "let x = 1"],
  ["if a = 1 {}", "if a == 1 {}"],
  ["a.b += 1", "set a.b += 1"],
  ["print($1)", "print(arg(1))"],
])("the replacement mends %s", (body, mended) => {
  const text = inMain(body);
  const [{ span, replacement }] = parseText(text).diagnostics;
  expect(text.slice(0, span.start) + replacement + text.slice(span.end)).toBe(inMain(mended));
  expect(parseText(inMain(mended)).diagnostics).toEqual([]);
});

describe("partial trees", () => {
  test.each([
    ["x.\nprint(1)", "[(field x ) (call print [1])]"],
    ["print(x.)", "[(call print [(field x )])]"],
    ["f(a, g(b,\nlet y = 1", "[(call f [a (call g [b (invalid)])]) (let y 1)]"],
    ["f(a, b=)", "[(call f [a {b (invalid)}])]"],
    ["let x =\nlet y = 1", "[(let x (invalid)) (let y 1)]"],
    ["if a. { b() }", "[(if [{(field a ) [(call b [])]}])]"],
    ['print($"{a.} {b}")', '[(call print [$[(field a ) " " b]])]'],
    ["  for x in xs {\n    f(x)", "[(for x xs [(call f [x])])]"],
  ])("%j", (body, tree) => {
    const { program } = parseText(`${inMain(body)}\nfunc after() {}`);
    expect(outline(program.declarations[0].body)).toBe(tree);
    expect(program.declarations[1].name.text).toBe("after");
  });
});

describe("unfinished input", () => {
  const unfinished = (text) => parseText(text, { snippet: true }).unfinished;
  test.each([
    "if x {",
    "func f() {\n  while x {\n",
    "print(1,",
    "let x =",
    "a &&",
    '"a\nb c',
    '$"""\n{x}',
    "try {}",
    "x.",
  ])("%j can be continued", (text) => expect(unfinished(text)).toBe(true));
  test.each(["", "print(1)", "print(1))", "let = 1\nif x {", "if x { f(,)", "}"])("%j cannot", (text) =>
    expect(unfinished(text)).toBe(false),
  );
});
