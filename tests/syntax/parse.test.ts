import { describe, expect, test } from "vitest";
import { textOf } from "../../compiler/source.js";
import { outline, parseText, places } from "./support.js";

function declarations(text, options) {
  const { program, diagnostics } = parseText(text, options);
  expect(places(diagnostics)).toEqual([]);
  return program.declarations;
}

const statements = (text) => declarations(`func main() {\n${text}\n}`)[0].body.statements;
const value = (text) => statements(`let v = ${text}`)[0].value;

describe("expressions", () => {
  test.each([
    ["1 + 2 * 3 - 4", "(binary - (binary + 1 (binary * 2 3)) 4)"],
    ["a or b || c && d", "(binary or a (binary || b (binary && c d)))"],
    ["xs |> len() > 0", "(binary > (binary |> xs (call len [])) 0)"],
    ['env.MODE ?? "dev" == "prod"', '(binary == (binary ?? (env MODE) "dev") "prod")'],
    ["a ?? b |> f() & c + d", "(binary ?? a (binary |> b (binary & (call f []) (binary + c d))))"],
    ["!a in b", "(binary in (unary ! a) b)"],
    ["-a.b[0]?.if", "(unary - (field (index (field a b) 0) if optional))"],
    ["a&b", "(binary & a b)"],
    ["a\n- b\n.c", "(binary - a (field b c))"],
    ["007 + 1.50", "(binary + 7 (float 1.5))"],
    ["9223372036854775807", "9223372036854775807"],
    ["x == {}", "(binary == x (braces []))"],
    [
      '{ ...r, if: 1, "k": 2, $"{k}": 3, }',
      '(braces [(spread r) (field-entry if 1) (key-entry "k" 2) (key-entry $[k] 3)])',
    ],
    ["[...xs, y,]", "(list [(spread xs) y])"],
    ["f(a, with=1, in=2,)", "(call f [a {with 1} {in 2}])"],
    ['run("a" "b" allow_fail=true)', '(call run ["a" "b" {allow_fail true}])'],
    ["capture(a, b | c, x=1)", "(capture capture [[a b] [c {x 1}]])"],
    ["$(whoami)", "(capture $ [[whoami]])"],
    ['env("A")', '(call env ["A"])'],
    ["x => { a: x }", "(lambda [x] (braces [(field-entry a x)]))"],
    ["(a, b: int) => a + b", "(lambda [a {b (named int [])}] (binary + a b))"],
    ["() => 1", "(lambda [] 1)"],
    ["(a)", "(parenthesized a)"],
    ["func(x) -> int { return x }", "(lambda [x] (named int []) [(jump return x)])"],
    ["if a { 1 } else if b { 2 } elif c { 3 } else { 4 }", "(if-expression [{a 1} {b 2} {c 3}] 4)"],
    ["f() or return 1", "(binary or (call f []) (jump return 1))"],
    ["x ?? continue", "(binary ?? x (jump continue))"],
    ["a or (b)", "(binary or a (parenthesized b))"],
  ])("%s", (text, tree) => expect(outline(value(text))).toBe(tree));
});

describe("statements", () => {
  test.each([
    ["let a = 1 let b = 2;; c = 3", "[(let a 1) (let b 2) (assign c = 3)]"],
    ["let xs: list<int?>= []", "[(let xs (named list [(optional (named int []))]) (list []))]"],
    ["let [a, [b], ...c] = x", "[(let (list [a (list [b])] c) x)]"],
    ["let { a, b } = x", "[(let (record [a b]) x)]"],
    ["set a.b[0] &= 1", "[(assign hasKeyword (index (field a b) 0) &= 1)]"],
    ["a() && b() || return", "[(chain (call a []) [{&& (call b [])} {|| (jump return)}])]"],
    ["let x = a && b", "[(let x (binary && a b))]"],
    ["a() or b() && c()", "[(chain (binary or (call a []) (call b [])) [{&& (call c [])}])]"],
    ["a() | { b() } | each_line l {}", "[(pipeline [(call a []) [(call b [])] (each_line l [])])]"],
    ["pipe {} | a()", "[(pipeline hasKeyword [[] (call a [])])]"],
    ["{} | a()", "[(pipeline [[] (call a [])])]"],
    ["if x { a } else { b }", "[(if [{x [a]}] [b])]"],
    ['for (k, v) in { "a": 1 } {}', '[(for k v (braces [(key-entry "a" 1)]) [])]'],
    ["for i in 1..5 {}", "[(for i (range 1 5) [])]"],
    ["for i in (1..n) {}", "[(for i (range 1 n) [])]"],
    ["for i in (a + 1)..b {}", "[(for i (range (parenthesized (binary + a 1)) b) [])]"],
    ["for i in () {} for i in (a, b) {}", "[(for i (items []) []) (for i (items [a b]) [])]"],
    ["for i in (f(a, b)) {}", "[(for i (parenthesized (call f [a b])) [])]"],
    ["parallel h in hs workers=4 {}", "[(parallel h hs 4 [])]"],
    [
      'case x { "a" | glob("b*") => {}; [-1, ...r] => {} _ => {} }',
      '[(case x [{["a" (glob "b*")] []} {[(list [(unary - 1)] r)] []} {[_] []}])]',
    ],
    ["try {} catch e {} finally { f() }", "[(try [] e [] [(call f [])])]"],
    ["return\nf()", "[(jump return) (call f [])]"],
    ["return { a: 1 }", "[(jump return (braces [(field-entry a 1)]))]"],
    ["exit() exit(3)", "[(jump exit) (jump exit (parenthesized 3))]"],
    ["let a = b\n(c)\n[d]", "[(let a b) (parenthesized c) (list [d])]"],
    ["spawn a() && b()", "[(spawn (chain (call a []) [{&& (call b [])}]))]"],
    ["spawn {} spawn(a())", "[(spawn []) (call spawn [(call a [])])]"],
    ["spawn {} | a()", "[(spawn (pipeline [[] (call a [])]))]"],
    ['with cwd "d" {} with cwd(d, dynamic=true) {}', '[(with cwd ["d"] []) (with cwd [d {dynamic true}] [])]'],
    ['with env { A = "1" if: "2", } {}', '[(with-env [{A "1"} {if "2"}] [])]'],
    ["with redirect { stderr: stdout } {}", "[(with-redirect [{stderr stdout}] [])]"],
    ['sh { "a", "b", } sh("c")', '[(sh ["a" "b"]) (call sh ["c"])]'],
    ["let a = b\nor = 1\nor(2)", "[(let a b) (assign or = 1) (call or [2])]"],
  ])("%s", (text, tree) => expect(outline(statements(text))).toBe(tree));

  const contextual =
    "pipe group subshell spawn defer parallel task test type const finally needs or each_line sh glob workers native inline fails redirect _x";
  test.each(contextual.split(" "))("%s is an ordinary name", (name) => {
    expect(outline(statements(`let ${name} = ${name}\n${name} = 1\n${name}(${name})\nif ${name} {}`))).toBe(
      `[(let ${name} ${name}) (assign ${name} = 1) (call ${name} [${name}]) (if [{${name} []}])]`,
    );
    expect(declarations(`func ${name}(${name}) {}`)[0].name.text).toBe(name);
  });
});

describe("declarations", () => {
  test.each([
    ['import "a" as b; import "c"', '[(import "a" b) (import "c")]'],
    [
      "type F = func(a.B) -> { x: int }?",
      "[(type F (function [(named a B [])] (optional (record [{x (named int [])}]))))]",
    ],
    ["const A: int = 1", "[(const A (named int []) 1)]"],
    ["task a(b = 1) needs c, d {}", "[(task a [{b 1}] [c d] [])]"],
    ['test "t" {}', '[(test "t" [])]'],
  ])("%s", (text, tree) => expect(outline(declarations(text))).toBe(tree));

  test("the library has forms of its own", () => {
    const text = "native func exit(with, ...rest: T) -> T fails\ninline func env(with) { return with }";
    expect(outline(declarations(text, { library: true }))).toBe(
      "[(function native exit [with {rest (named T []) gathers}] (named T []) fails) (function inline env [with] [(jump return with)])]",
    );
  });

  test("documentation is the ## lines directly above", () => {
    const text = "## far\n\n## One.\n##\n##   two\nfunc f(\n  ## A.\n  a, ## beside\n  b,\n) {}\n####\nconst C = 1";
    const [f, c] = declarations(text);
    expect([f.doc, ...f.parameters.map(({ doc }) => doc), c.doc]).toEqual([
      "One.\n\n  two",
      "A.",
      undefined,
      undefined,
    ]);
  });

  test("comments are kept in order", () => {
    const { program } = parseText('#!/bin/x\nfunc f() { // a\n  g("# no") # b\n}');
    expect(program.comments.map(({ span }) => textOf(span))).toEqual(["#!/bin/x", "// a", "# b"]);
  });
});

describe("snippets", () => {
  const snippet = (text) => declarations(text, { snippet: true });

  test("statements gather in a main, with their own spans", () => {
    const found = snippet("print(1)\nfunc f() {}\nf()");
    expect(found.map(({ name }) => name.text)).toEqual(["f", "main"]);
    expect(found[1].body.statements.map(({ span }) => span.start)).toEqual([0, 21]);
  });

  test.each([
    ["", ["main"]],
    ["func main() {}", ["main"]],
    ["task t {}", ["t"]],
  ])("%j declares %j", (text, names) => expect(snippet(text).map(({ name }) => name.text)).toEqual(names));
});

describe("strings", () => {
  test.each([
    [String.raw`"a\n\t\r\\\"\'\e\u{1F600}"`, "a\n\t\r\\\"'\x1b😀"],
    [String.raw`"\d\{\u12"`, String.raw`\d\{\u12`],
    [String.raw`"\$a \\\$b"`, String.raw`$a \$b`],
    [String.raw`r"\$\n\""`, String.raw`\$\n\"`],
    ['r"""a"b\\"""', 'a"b\\'],
    ['"""\n  a"b\\""""', '\n  a"b"'],
    ['""', ""],
  ])("%s", (text, decoded) => expect(value(text).value).toBe(decoded));

  test("a doubled backslash before $ is dropped, with a warning", () => {
    const { program, diagnostics } = parseText(String.raw`const A = "x\\$"`);
    expect(program.declarations[0].value.value).toBe("x$");
    expect(places(diagnostics)).toEqual(["1:13 dropped-backslash"]);
  });

  test("a line of shell keeps its backslash before $", () => {
    expect(statements(String.raw`sh { "echo \$a \\$b" }`)[0].lines[0].value).toBe(String.raw`echo \$a \$b`);
  });

  test.each([
    ['$"a{x}b{y}{z}"', '$["a" x "b" y z]'],
    [String.raw`$"\{} \\$ \$ \d \u{41}"`, String.raw`$["{} \\$ $ \\d A"]`],
    ['$"{f("}", $"{x}")}"', '$[(call f ["}" $[x]])]'],
    [String.raw`$"{f(\"a\\\"b\\n\", r\"c\", $\"{d}\")}"`, String.raw`$[(call f ["a\"b\n" "c" $[d]])]`],
    ['$"{ { a: 1 }.a }"', "$[(field (braces [(field-entry a 1)]) a)]"],
    ['$ "{a}" & $r"{b}" & $""', "(binary & (binary & $[a] $[b]) $[])"],
    ['$"""\n    a "{x}"\n\n      b\\n  c\n  d\n    """', String.raw`$["a \"" x "\"\n\n  b\n  c\nd\n"]`],
    ['$"""a\n  b"""', String.raw`$["a\n  b"]`],
  ])("%s", (text, tree) => expect(outline(value(text))).toBe(tree));

  test("holes have true spans", () => {
    const template = value('$"""\n  é\\n{a.b} {f($"{c}")}\n  """');
    expect(textOf(template.parts[1].span)).toBe("a.b");
    expect(textOf(template.parts[3].arguments[0].value.parts[0].span)).toBe("c");
  });
});
