/** What the comparison with the libraries cannot show: files, messages, exact numbers and limits. */
import { describe, test } from "vitest";
import { asSaved, awkSystems, table, type Row } from "./support.js";

const refusal = (content: string, line: number, cause: string): Row => [
  content,
  new RegExp(`^! FILE: invalid \\w+ at line ${line}: .*${cause}`),
];
const nested = (levels: number, open: string, inner: string, close: string): string =>
  open.repeat(levels) + inner + close.repeat(levels);
const stairs = (levels: number): string =>
  Array.from({ length: levels }, (_, level) => `${" ".repeat(level)}a: &n${level}\n`).join("");
const TOO_DEEP = "nested more than 100 levels";

const toml = table("print(toml.read(path))", [
  ...asSaved('[t]\nnote = """\né\n"""\n').map((content): Row => [content, '{"t":{"note":"é\\n"}}']),
  ["n = [0x7fff_ffff_ffff_ffff, -9223372036854775808, 1.50]", '{"n":[9223372036854775807,-9223372036854775808,1.50]}'],
  ['d = 2032-02-29 23:59:60.5Z\nz = "\\u0000"', '{"d":"2032-02-29 23:59:60.5Z","z":"\\u0000"}'],
  ["", "{}"],
  refusal("a = 1\nb = 0x8000000000000000", 2, "needs more than 64 bits"),
  refusal("a = 2100-02-29", 1, "is no date"),
  refusal("a = -inf", 1, "JSON has no number"),
  refusal("a = yes", 1, "put text in quotes"),
  refusal('a = "C:\\dir"', 1, "no escape of TOML"),
  refusal("[a]\nb = 1\n[a]\n", 3, '"a" is already defined'),
  refusal("a = { b = 1 }\na.c = 2", 2, '"a" is already defined'),
  refusal("a = { b = 1, }", 1, "no last comma"),
  refusal("a = [1,\n2\n", 1, "never closed"),
  refusal("a\u00a0= 1", 1, "no-break space"),
  [`a = ${nested(99, "{a=", "1", "}")}`, nested(100, '{"a":', "1", "}")],
  refusal(`a = ${"[".repeat(5000)}`, 1, TOO_DEEP),
  refusal(`[${"a.".repeat(100)}a]`, 1, TOO_DEEP),
]);

const LAUGHS = Array.from({ length: 30 }, (_, n) => `l${n + 1}: &l${n + 1} [*l${n}, *l${n}, *l${n}]\n`).join("");

const yaml = table("print(yaml.read(path))", [
  ...asSaved("t:\n  note: |\n    é\n").map((content): Row => [content, '{"t":{"note":"é\\n"}}']),
  ["[12345678901234567890, 1.10, 0755, 0o755, on, 1_0]", '[12345678901234567890,1.10,755,493,"on","1_0"]'],
  ['"\\ud83d\\ude00\\_"', "😀\u00a0"],
  ["# only a comment\n", ""],
  refusal("a: 1\nb: !Ref x", 2, 'tags, such as "!Ref"'),
  refusal("a: 1\n? b\n: 2", 2, "explicit keys"),
  refusal("[a]: 1", 1, "a key that is a list or map"),
  refusal("a: {{ name }}", 1, "a key that is a list or map"),
  refusal("%TAG ! x\n---\na", 1, 'directive "%TAG'),
  refusal("a: 1\n---\nb: 2", 2, "yaml.parse_all"),
  refusal("a: 1\nb: 2\na: 3", 3, '"a" is already in this map'),
  refusal("3.10: x", 1, "put it in quotes"),
  refusal("a: .inf", 1, "JSON has no number"),
  refusal("a:\n\tb: 1", 2, "a tab"),
  refusal("a:\n\u00a0\u00a0b: 1", 2, "no-break space"),
  refusal("a:\n    b: 1\n  c: 2", 3, "indented unlike"),
  refusal("a: b: c", 1, "in quotes"),
  refusal("a: 'open\nb: 2", 1, "never closed"),
  refusal('"a\\\n\n b"', 3, "parsers disagree"),
  refusal("a: *.txt", 1, "no anchor above"),
  refusal("a: &x [*x]", 1, "inside its own anchor"),
  refusal("<<: text", 1, "takes a map"),
  [stairs(100), nested(100, '{"a":', "null", "}")],
  [`${"- ".repeat(100)}1`, nested(100, "[", "1", "]")],
  [nested(100, "{a: &n ", "1", "}"), nested(100, '{"a":', "1", "}")],
  [nested(50, "[a: &n ", "1", "]"), nested(50, '[{"a":', "1", "}]")],
  refusal(stairs(101), 101, TOO_DEEP),
  refusal("[".repeat(5000), 1, TOO_DEEP),
  refusal(`- &deep ${nested(60, "[", "", "]")}\n- ${nested(60, "[", "*deep", "]")}`, 2, TOO_DEEP),
  refusal(`l0: &l0 ha\n${LAUGHS}`, 13, "aliases repeat more than the limit of 4 MB"),
]);

const json = table("print(json.read(path))", [
  ...asSaved('{\n  "note": "é"\n}\n').map((content): Row => [content, '{"note":"é"}']),
  ['{\r\n"a": 1,\r\n}', /^! FILE: invalid JSON at line 3, column 1: /],
]);

const jsonLines = table('for value in json.lines(path) { print($"{json.kind(value)} {json.stringify(value.a)}") }', [
  ...asSaved('{"a": ["é", {}]}\n \n[]\n').map((content): Row => [content, 'object ["é",{}]\narray null']),
  ['null\n true\n-1.5\n""', "null null\nbool null\nnumber null\nstring null"],
  ['{"a":1,"b":"\\"","a":"\\u00e9\\/\\\\"}\n{"a":{"a":2}}', 'object "é/\\\\"\nobject {"a":2}'],
  ['{"a":1}\n\n{"a":}\n{"a":3}\n', /^object 1\n! FILE: invalid JSON at line 3, column 6: expected a value/],
  ['{\n"a": 1\n}\n', /^! FILE: invalid JSON at line 1, /],
  ['{"a":"open\n"}', /^! FILE: invalid JSON at line 1, column 6: /],
  ["1 2\n", /^! FILE: invalid JSON at line 1, column 3: /],
]);

describe.concurrent.each(awkSystems)("documents on $name", (system) => {
  test("in TOML", () => toml(system));
  test("in YAML", () => yaml(system));
  test("in JSON", () => json(system));
  test("in JSON Lines", () => jsonLines(system));
});
