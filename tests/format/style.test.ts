import { describe, expect, test } from "vitest";
import { format } from "../../tools/format/index.js";
import { places, sourceOf } from "../syntax/support.js";

function expectFormat(text, wanted, options) {
  expect(format(sourceOf(text), options)).toEqual({ text: wanted, diagnostics: [] });
  expect(format(sourceOf(wanted), options).text).toBe(wanted);
}

const indented = (body) => body.replace(/^(?=.)/gm, "    ");
const inMain = (body) => `func main() {\n${body}\n}\n`;
const expectBody = (body, wanted = body) => expectFormat(inMain(body), inMain(indented(wanted)));

/** Two of these fit on a line, and three do not. */
const [A, B, C] = ["a", "b", "c"].map((letter) => letter.repeat(35));

describe("spacing", () => {
  test.each([
    ["let a=1+2*-b;set a&=x ?. y[ 0 ]", "let a = 1 + 2 * -b\nset a &= x?.y[0]"],
    ['run( "a" "b",allow_fail = true, )', 'run("a", "b", allow_fail=true)'],
    ["let r={a:1,...b}  let [x,...y]:list<int>=[ ]", "let r = { a: 1, ...b }\nlet [x, ...y]: list<int> = []"],
    ["if a{b()}else if c{}\nelse{d()}", "if a {\n    b()\n} elif c {} else {\n    d()\n}"],
    ["for i in (1 .. 3){} for x in (a,){}", "for i in 1..3 {}\nfor x in (a,) {}"],
    ['with cwd "d"{} with env{A="1" B="2"}{}', 'with cwd("d") {}\nwith env { A: "1", B: "2" } {}'],
    ["f((x)=>x,(a,b)=>(a),func(x){\nreturn x\n})", "f(x => x, (a, b) => (a), func(x) { return x })"],
    [
      'case x{"a"|"b"=>{\nf()\n};_=>{f() g()}}',
      'case x {\n    "a" | "b" => { f() }\n    _ => {\n        f()\n        g()\n    }\n}',
    ],
    ['f(case x{1=>"a",-2|3=>"b";_=>return})', 'f(case x {\n    1 => "a"\n    -2 | 3 => "b"\n    _ => return\n})'],
    ['case x{["a"|regex( "b" )]=>f()}', 'case x {\n    ["a" | regex("b")] => { f() }\n}'],
    ["for[a,b]in c{} for(k,{a})in c{}", "for [a, b] in c {}\nfor (k, { a }) in c {}"],
    ["if !a()|b()&&c{}", "if !a() | b() && c {}"],
    [
      "if pipe{a()}|b(){} if pipe{a()} parallel {a}in b{}",
      "if pipe { a() } | b() {}\nif pipe {\n    a()\n}\nparallel { a } in b {}",
    ],
    ["exit (1) exit( ) return(1)", "exit(1)\nexit()\nreturn (1)"],
    ["\n\na()\n\n\n\nb()\nc()\n\n", "a()\n\nb()\nc()"],
    ["a;-b;group;{}|c()", "a;\n-b\ngroup;\n{} | c()"],
  ])("%j", (body, wanted) => expectBody(body, wanted));

  test("declarations with a body stand apart", () => {
    expectFormat(
      'import "a";import "b" as b\nconst A=1\n## Doc.\nfunc f(a:int=1)->int?{}task t() needs a,b{}',
      'import "a"\nimport "b" as b\nconst A = 1\n\n## Doc.\nfunc f(a: int = 1) -> int? {}\n\ntask t needs a, b {}\n',
    );
  });

  test("attributes stay before what they describe, and comments among them", () => {
    expectFormat(
      'let a:int=1\n## Doc.\n@version( "1" ) func main(@short("a")\n@option b,...c){}export func f(){}',
      'let a: int = 1\n\n## Doc.\n@version("1")\nfunc main(@short("a") @option b, ...c) {}\n\nexport func f() {}\n',
    );
    const commented = '@version("1") # Why.\n## Doc.\ntask t(\n    @option\n    ## Doc.\n    a: int,\n) {}\n';
    expectFormat(commented, commented);
  });

  test("an empty file stays empty", () => expectFormat("\n \n", ""));

  test("library forms need the option", () => {
    const text = "native func run(...words: list<string>) fails\nnative func env(name: string) -> string?\n";
    expectFormat(text, text, { library: true });
    expect(format(sourceOf(text)).text).toBeUndefined();
  });
});

describe("long lines", () => {
  test("100 columns fit, and 101 do not", () => {
    expectBody(`f(${"x".repeat(93)})`);
    expectBody(`f(${"x".repeat(94)})`, `f(\n    ${"x".repeat(94)},\n)`);
  });

  test.each([
    `let x = ${A}\n    |> ${B}()\n    |> ${C}()`,
    `${A}()\n    && ${B}()\n    || ${C}()`,
    `if ${A}\n        && ${B} > 1\n        && ${C} {\n    f()\n}`,
    `${A}()\n    | ${B}()\n    | each_line ${C} {\n        f()\n    }`,
    `let x = capture(\n    run(${A})\n    | run(${B}, ${C})\n)`,
    `let x = if ${A} {\n    ${B}\n} else {\n    ${C}\n}`,
    `f(x, {\n    a: ${A},\n    b: ${B},\n    c: ${C},\n})`,
    `each(xs, func(x) {\n    a()\n    b()\n})`,
    `let x = [\n    ${"1234567, ".repeat(9)}1234567,\n    123, 4,\n]`,
  ])("%j", (wanted) => {
    expectBody(wanted.replace(/\n */g, " "), wanted);
  });
});

describe("comments", () => {
  test.each([
    "# above\na() # beside\n\n// below",
    "if a { # why\n    b()\n}\n# otherwise\nelse {\n    # nothing\n}",
    "f(\n    # first\n    a, # one\n\n    b,\n    # last\n)",
    "let x = a # one\n    # two\n    |> f()",
    "let x = # why\n    f(a)",
    'case x {\n    # first\n    "a" => {} # beside\n}',
    `f(a) # ${C} ${C} ${C}`,
  ])("%j stays put", (body) => expectBody(body));

  test("one with no place of its own moves to the nearest", () => {
    expectBody("while a # why\n{ b() }", "while a { # why\n    b()\n}");
  });

  test("a stray ## never becomes documentation", () => {
    expectFormat('import\n## stray\n"a"\nconst A = 1', 'import "a"\n## stray\n\nconst A = 1\n');
  });
});

describe("strings", () => {
  test("keep their spelling, and their lines", () => {
    const text = inMain('    print("a  \n\tb\\u{41}")\n    f(r"\\d", $"{ a+b }", 007, 1.50)');
    expectFormat(text, text);
  });

  test("a template's margin follows the code", () => {
    expectBody('print($"""\n\ta {x}\n\n\t  b\n\t""")', 'print($"""\n    a {x}\n\n      b\n    """)');
  });

  test("a template with trailing blanks or a short margin is left alone", () => {
    for (const lines of ["  a \n  ", " a\n  "]) {
      const text = inMain(`    let t = $"""\n${lines}"""`);
      expectFormat(text, text);
    }
  });
});

test.each([
  ["a syntax error", "let = 1", "2:5 unexpected-token"],
  ["code that depends on a line break", "let x = a ?? return\n- 1", "2:14 cannot-format"],
])("%s gives no text", (_, body, place) => {
  const { text, diagnostics } = format(sourceOf(inMain(body)));
  expect([text, places(diagnostics)]).toEqual([undefined, [place]]);
});
