import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BLOCK_OPTIONS, CALL_OPTIONS } from "../../tools/editing/vocabulary.js";
import { inMain, startEditor } from "./client.js";

const LIBRARY = `## A machine.
type Host = { name: string, port: int }

## Joins the name and the port.
func address(
    host: Host,
    ## The protocol.
    scheme: string = "https",
) {
    return $"{scheme}://{host.name}:{host.port}"
}
`;
const USER = `import "../lib/net" as net\nfunc show() { print("é😀" & net.address({ name: "a", port: 1 }, scheme="s")) }\n`;
const FILES = { "lib/net.sh2": LIBRARY, "tools/ünused file.sh2": USER, "other.sh2": "func address() { print(1) }\n" };
const IMPORT = 'import "lib/net.sh2" as net\n';
const HOST = 'let host = { name: "é😀", port: 1, tls: { on: true } }\n    ';

let editor;
const cleanUps = [];
beforeAll(async () => void (editor = await startEditor(FILES, (cleanUp) => cleanUps.unshift(cleanUp))));
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

test("starts without --stdio too, and exits 0 after a shutdown", async () => {
  const own = await startEditor({}, onTestFinished, []);
  expect(own.capabilities.renameProvider).toEqual({ prepareProvider: true });
  expect(await own.quit()).toBe(0);
});

describe("diagnostics", () => {
  test("fade what is unused", async () => {
    await editor.edit("main.sh2", "func spare() {}\nfunc main() {}\n");
    expect(await editor.diagnostics("main.sh2")).toMatchObject([{ code: "unused-function", severity: 4, tags: [1] }]);
  });

  test("follow the typing, in UTF-16 columns, with any line end", async () => {
    await editor.edit("main.sh2", 'func main() {\r\n  let name = "x"\r\n  print("😀é" & nmae)\r\n}\r\n');
    const [found, ...others] = await editor.diagnostics("main.sh2");
    expect(others).toEqual([]);
    expect(found).toMatchObject({ code: "unknown-name", severity: 1, range: { start: { line: 2, character: 16 } } });
    expect(found.message).toContain("Did you mean `name`?");
    await editor.change("main.sh2", [{ range: found.range, text: "name" }]);
    expect(await editor.diagnostics("main.sh2")).toEqual([]);
  });

  test("cover unfinished code, tests and buffers that are in no file", async () => {
    await editor.edit("untitled:Untitled-1", `${IMPORT}test "t" { net.nothing() }\nfunc f() { if 1 { print(1) } }`);
    expect((await editor.diagnostics("untitled:Untitled-1")).map(({ code, severity }) => [code, severity])).toEqual([
      ["unknown-member", 1],
      ["suspect-condition", 2],
    ]);
    await editor.edit("untitled:Untitled-1", "func f() {\n  print(");
    expect((await editor.diagnostics("untitled:Untitled-1")).map(({ code }) => code)).toContain("unclosed-bracket");
    await editor.close("untitled:Untitled-1");
    expect(await editor.diagnostics("untitled:Untitled-1")).toEqual([]);
  });

  test("read an import's unsaved text, and show its errors at the import", async () => {
    await editor.edit("main.sh2", IMPORT + inMain("print(1)"));
    await editor.edit("lib/net.sh2", "func f() { print(nobody) }");
    await editor.diagnostics("lib/net.sh2");
    const [found] = await editor.diagnostics("main.sh2");
    expect(editor.textAt("main.sh2", found.range)).toBe('"lib/net.sh2"');
    expect(editor.show(found.relatedInformation[0].location)).toBe("net.sh2:1 nobody");
    await editor.close("lib/net.sh2");
    expect(await editor.diagnostics("main.sh2")).toMatchObject([{ code: "unused-import" }]);
  });

  test("carry quick fixes", async () => {
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const [fix] = await editor.ask("codeAction", inMain('print("😀" & trimm(" a"))'), { range, context: {} });
    expect(fix.title).toBe("Change to `trim`");
    expect(editor.apply(fix.edit)).toEqual({ "main.sh2": inMain('print("😀" & trim(" a"))') });
  });
});

test.for([
  [inMain('print("😀"); let si‸zes = split("a", ",") |> map(x => len(x))'), "sizes: list<int>"],
  [inMain("print([1.5] |> map(x‸ => x))"), "x: float"],
  [inMain(`${HOST}print(host.tls.o‸n)`), "on: bool"],
  [inMain("print(env.HO‸ME)"), "env.HOME: string?"],
  [inMain('print(tr‸im("a"))'), "func trim(text: string) -> string"],
  [inMain("print(js‸on.stringify(1))"), "module json"],
  [
    `func s‸ame(x) { return x }\n${inMain('print(same(1)); print(same("a"))')}`,
    "func same(x: int | string) -> int | string",
  ],
  [`## Tries.\nconst N = 1 + 2\n${inMain("print(N‸)")}`, "const N: int = 1 + 2\n```\n\nTries."],
  [IMPORT + inMain("net.addr‸ess("), '(host: Host, scheme: string = "https") -> string\n```\n\nJoins the name'],
  [IMPORT + inMain('print(net.address({ name: "", port: 1 }, sch‸eme="x"))'), "The protocol."],
  ["func main() {\n  let n = 1\n  if n‸ >", "n: int"],
  [`## So far.\nlet seen = []\n${inMain("set se‸en += [1]")}`, "let seen: list<int>\n```\n\nSo far."],
  [inMain("for [a‸] in [[1.5]] { }"), "a: float"],
])("hover %#", async ([source, shown]) => {
  expect((await editor.ask("hover", source)).contents.value).toContain(shown);
});

describe("completion", () => {
  const labelsAt = async (source) => (await editor.ask("completion", source)).map(({ label }) => label);

  test.for([
    [inMain(`${HOST}host.‸`), ["name", "port", "tls"]],
    [inMain(`${HOST}host.‸\n    print(1)`), ["name", "port", "tls"]],
    [inMain(`${HOST}print($"😀 {host.tls.‸}")`), ["on"]],
    [`func main() {\n    ${HOST}print([host] |> map(h => h.p‸`, ["name", "port", "tls"]],
    [inMain('print(try_run("x").‸)'), ["status", "stdout", "stderr", "ok"]],
    [inMain("try { print(1) } catch e { print(e.‸) }"), ["status", "message", "location"]],
    [inMain("json.‸"), ["kind", "lines", "parse", "read", "stringify"]],
    [IMPORT + inMain("net.‸"), ["address"]],
    [`${IMPORT}func f(h: net.‸) { }`, ["Host"]],
    ['import "lib/‸"', ["net.sh2"]],
    ["task a { print(1) }\ntask b needs ‸", ["a"]],
    ["fu‸", ["func", "export", "import", "const", "let", "type", "task", "test"]],
    ["func main(@‸) { }", ["short", "env", "option"]],
    ["@ver‸", ["version"]],
    [`let site = { name: "a" }\n${inMain("site.‸")}`, ["name"]],
    [inMain('print("a.‸")'), []],
    [inMain("# a.‸"), []],
    [inMain("let ‸"), []],
  ])("offers exactly the right words %#", async ([source, labels]) => {
    expect(await labelsAt(source)).toEqual(labels);
  });

  test("puts the named arguments that are left first", async () => {
    expect((await labelsAt(IMPORT + inMain("net.address(1, ‸")))[0]).toBe("scheme=");
    expect((await labelsAt(inMain('run("a", timeout=1, ‸)'))).slice(0, 2)).toEqual(["allow_fail=", "stdin="]);
    expect((await labelsAt(inMain("with retry(3, ‸"))).slice(0, 2)).toEqual(["delay=", "backoff="]);
    expect(await labelsAt(inMain("[1] |> sort(‸)"))).toContain("reverse=");
  });

  test("offers the variables in scope, and types where one is wanted", async () => {
    const labels = await labelsAt(`func other(far) { print(far) }
      func main(given) {
        let early = [1] |> map(item => item)
        for each_one in early { let inside = 1 }
        while true { let near = 1
          let own = ‸
        }
        let late = 1
      }`);
    expect(labels.slice(0, 5)).toEqual(["given", "early", "near", "other", "main"]);
    expect(labels).toEqual(expect.arrayContaining(["trim", "json", "if"]));
    expect((await labelsAt("type T = int\nfunc f(a: ‸) { }")).slice(0, 2)).toEqual(["T", "string"]);
    expect(await labelsAt(inMain("let a: int = ‸"))).not.toContain("string");
  });

  test("lists the very options that the checker takes", async () => {
    const uses = [
      ...[...CALL_OPTIONS].map(([name, options]) => [`let _ = ${name}("x", zzzzzz=1)`, options]),
      ...[...BLOCK_OPTIONS].flatMap(([name, options]) =>
        options.length > 0 ? [[`with ${name}("1", zzzzzz=1) { }`, options]] : [],
      ),
    ];
    await editor.edit("main.sh2", uses.map(([code], at) => `test "${at}" { ${code} }`).join("\n"));
    const refusals = (await editor.diagnostics("main.sh2")).filter(({ code }) => code === "unknown-option");
    const listed = refusals.map(({ message }) =>
      message
        .split("\n")[1]
        .match(/(?<=`)\w+(?==?`)/g)
        .sort(),
    );
    expect(listed).toEqual(uses.map(([, options]) => options.toSorted()));
  });
});

test.for([
  [IMPORT + inMain("net.address(‸"), "host: Host"],
  [IMPORT + inMain('net.address({ name: "😀,", port: 1 }, ‸'), 'scheme: string = "https"'],
  [IMPORT + inMain("net.address(scheme=‸)"), 'scheme: string = "https"'],
  [inMain('"a" |> pad_start(len("b"), ‸)'), 'fill: string = " "'],
  [inMain('run("a", "b", "c‸")'), "...arguments: list<string>"],
  [inMain("let add = (a, b) => a + b\n    print(add(1, 2‸))"), "b: int"],
])("signature help %#", async ([source, parameter]) => {
  const { signatures, activeSignature, activeParameter } = await editor.ask("signatureHelp", source);
  const { label, parameters } = signatures[activeSignature];
  expect(label.slice(...parameters[activeParameter].label)).toBe(parameter);
});

test.for([
  [IMPORT + inMain("net.a‸ddress(1)"), ["net.sh2:5 address"]],
  [`${IMPORT}func f(h: net.H‸ost) { print(h.name) }`, ["net.sh2:2 Host"]],
  [IMPORT + inMain("n‸et.address(1)"), ["main.sh2:1 net"]],
  ['import "lib/n‸et"', ["net.sh2:1 "]],
  [inMain("let n = 1\nlet m = 2\nlet f = func() { return () => m + n‸ }\nprint(f()())"), ["main.sh2:2 n"]],
  [inMain("if argc() > 0 { let n = 1 }\nelse { let n = 2 }\nprint(n‸)"), ["main.sh2:2 n", "main.sh2:3 n"]],
  ["task a { print(1) }\ntask b needs a‸ { print(2) }", ["main.sh2:1 a"]],
  [inMain("pr‸int(1)"), []],
  [inMain("print(sort([1], rev‸erse=true))"), []],
])("definition %#", async ([source, places]) => {
  expect((await editor.ask("definition", source)).map(editor.show)).toEqual(places);
});

describe("references and rename", () => {
  const CALLER = IMPORT + inMain('print(net.add‸ress({ name: "a", port: 1 }))');

  test("reach importers that are not open, and no namesake", async () => {
    const found = await editor.ask("references", CALLER, { context: { includeDeclaration: true } });
    expect(found.map(editor.show)).toEqual(["net.sh2:5 address", "main.sh2:3 address", "ünused file.sh2:2 address"]);
    expect(await editor.ask("references", CALLER, { context: { includeDeclaration: false } })).toHaveLength(2);
    expect(editor.apply(await editor.ask("rename", CALLER, { newName: "url" }))).toEqual({
      "lib/net.sh2": LIBRARY.replace("address", "url"),
      "main.sh2": CALLER.replace("add‸ress", "url"),
      "tools/ünused file.sh2": USER.replace("address", "url"),
    });
  });

  test("a parameter is renamed where calls name it", async () => {
    const edit = await editor.ask("rename", LIBRARY.replace("scheme", "sch‸eme"), { newName: "kind" }, "lib/net.sh2");
    expect(editor.apply(edit)).toEqual({
      "lib/net.sh2": LIBRARY.replaceAll("scheme", "kind"),
      "tools/ünused file.sh2": USER.replace("scheme", "kind"),
    });
    await editor.close("lib/net.sh2");
  });

  test.for([
    inMain('let OLD‸ = 1\nset OLD += 1\nlet f = func() { return () => $"😀{OLD}" }\nprint(f()())') + "func g(old) { }",
    inMain("if argc() > 0 { let OLD‸ = 1 } else { let OLD = 2 }\nprint([1] |> map(x => x + OLD))"),
    inMain("let OLD‸ = [[1]]\nset OLD[0][0] = 2\nprint([1] |> map(old => old))\nprint(OLD)"),
    'import "lib/net" as OLD‸\nfunc f(h: OLD.Host) { print(OLD.address(h)) }',
    'func OLD‸() { print(1) }\ntask t { print(capture(OLD())); each([1], _ => OLD()) }\ntest "t" { OLD() }',
    "task OLD‸ { print(1) }\ntask b needs OLD { print(2) }",
    "type OLD‸ = int\ntype U = list<OLD>\nconst C: OLD = 1\nfunc f(a: OLD) -> OLD { return a }",
    "const OLD‸ = 1\nconst B = OLD + 1\nfunc f(a = OLD) { print(a) }",
    "let OLD = [1]\nfunc f() { set OLD‸[0] = len(OLD) }\nfunc g() { each(OLD, _ => print(OLD)) }",
    inMain("print(case args { [OLD‸] => OLD, _ => 0 })\nfor [other] in [[1]] { print(other) }"),
  ])("finds every use %#", async (template) => {
    const edit = await editor.ask("rename", template.replaceAll("OLD", "old"), { newName: "fresh" });
    expect(editor.apply(edit)["main.sh2"]).toBe(template.replace("‸", "").replaceAll("OLD", "fresh"));
  });

  test.for([
    [inMain("let a‸ = 1"), "2x", "is not a name"],
    [inMain("let a‸ = 1"), "while", "reserved word"],
    [inMain("let a‸ = 1\nlet b = 2"), "b", "would cause an error at main.sh2:3"],
    [inMain("let a‸ = 1\nprint([1] |> map(x => x + a))"), "x", "already means something else"],
    [`func f‸(s) { return s }\n${inMain('print(trim(f("a")))')}`, "trim", "already means something else"],
    [inMain('let a‸ = 1\nsh { "echo $a" }'), "b", "At main.sh2:3, the shell sees `a`"],
    [inMain('let a‸ = 1\nexport("a")'), "b", "the shell sees `a`"],
    [inMain("let { a‸ } = { a: 1 }"), "b", "also the name of a field"],
    [inMain("for { a‸ } in [{ a: 1 }] { }"), "b", "also the name of a field"],
    [`let a‸ = 1\n${inMain("let b = 2\nprint(a + b)")}`, "b", "already means something else"],
    ["export func f‸() { }", "g", "Shell code may call"],
    [inMain("let a‸ = 1\nlet = a"), "b", "Fix the syntax error at main.sh2:3"],
    [inMain("pri‸nt(1)"), "b", "Only your own"],
    ["func ma‸in() { print(1) }", "b", "keeps its name"],
  ])("is refused where it would change the meaning %#", async ([source, newName, reason]) => {
    await expect(editor.ask("rename", source, { newName })).rejects.toThrow(reason);
  });

  test("highlights the uses in the file", async () => {
    const found = await editor.ask("documentHighlight", inMain("let a = 1\nprint(a‸)"));
    expect(found.map(({ range }) => range.start.line)).toEqual([1, 2]);
  });
});

test("symbols of a file and of the workspace", async () => {
  const symbols = await editor.ask(
    "documentSymbol",
    'const A = 1\nlet v = 2\ntask b { }\ntest "ç d" { }\nfunc e( {\nfunc ',
  );
  expect(symbols.map(({ name }) => name)).toEqual(["A", "v", "b", "ç d", "e"]);
  const found = await editor.connection.sendRequest("workspace/symbol", { query: "adrs" });
  expect(found.map(({ location }) => editor.show(location))).toEqual(["net.sh2:5 address", "other.sh2:1 address"]);
});

test("formatting, which leaves a file with a syntax error alone", async () => {
  const edits = await editor.ask("formatting", 'func main(){print( "😀" )}\r\n', { options: {} });
  expect(editor.apply({ changes: { [editor.uriOf("main.sh2")]: edits } })["main.sh2"]).toBe(inMain('print("😀")'));
  expect(await editor.ask("formatting", "func main(){print( ", { options: {} })).toEqual([]);
});

test("answers at the end of every beginning of a program", async () => {
  const program = `${IMPORT}func f(a: list<int>, b = 1) { for (i, x) in a { print($"é{net.address(x, scheme=b).c}") } }`;
  for (let end = 0; end <= program.length; end += 2) {
    const at = await editor.edit("main.sh2", `${program.slice(0, end)}‸`);
    const methods = ["hover", "completion", "signatureHelp", "definition", "documentHighlight", "documentSymbol"];
    const answers = Promise.all(methods.map((method) => editor.connection.sendRequest(`textDocument/${method}`, at)));
    await expect(answers, program.slice(0, end)).resolves.toHaveLength(methods.length);
  }
});
