import { describe, expect, test } from "vitest";
import { runScript, scriptOf } from "../../support/index.js";
import { SETUPS, outputs } from "./json-support.js";
import { checks, mainSystems, PASSED } from "../systems.js";

const TYPE = "{ n: int?, x: float?, on: bool?, at: { s: string }?, tags: list<string?>?, env: map<int>? }";
const EMPTY = { n: null, x: null, on: null, at: null, tags: null, env: null };
const gives = (fields: object) => JSON.stringify({ ...EMPTY, ...fields });
const wants = (wanted: string, path: string, found: string) =>
  `! expected ${wanted} at ${path}, but the JSON has ${found}`;
const LEAST = "-9223372036854775808";

const CASES = [
  ['{"n":-12e1,"x":2.50,"on":false}', gives({ n: -120, x: 2.5, on: false })],
  ['{"n":-0.0,"x":-0,"tags":[],"env":{}}', gives({ n: 0, x: 0, tags: [], env: {} })],
  [`{"n":${LEAST}}`, gives({ n: 1 }).replace("1", LEAST)],
  ['{"at":{"s":"\\\\!\\b&\\ud800"},"tags":["",null]}', gives({ at: { s: "\\!\b&\ufffd" }, tags: ["", null] })],
  ['{"env":{"\\":":1,"\\\\":2}}', gives({ env: { '":': 1, "\\": 2 } })],
  ['{"n":9223372036854775808}', wants("an integer of at most 64 bits", ".n", "9223372036854775808")],
  ['{"n":15e-1}', `${wants("an integer", ".n", "15e-1")}; read a fraction with float(...)`],
  ['{"x":1e999}', wants("a number that fits a float", ".x", "1e999")],
  ['{"x":"1"}', wants("a number", ".x", '"1"')],
  ['{"on":0}', wants("true or false", ".on", "0")],
  ['{"at":{}}', wants("a string", ".at.s", "null")],
  ['{"at":[]}', wants("an object", ".at", "an array")],
  ['{"tags":{}}', wants("an array", ".tags", "an object")],
  ['{"tags":["a",true]}', wants("a string", ".tags[1]", "true")],
  ['{"env":{"ok":1,"HOME":"/"}}', wants("an integer", ".env.HOME", '"/"')],
  ['{"env":{"1 b":null}}', wants("an integer", '.env["1 b"]', "null")],
] as const;

describe.each(SETUPS)("typed JSON on $name", (setup) => {
  const texts = CASES.map(([text]) => text);

  test("the shell converts a record", async () => {
    const body = `let typed: ${TYPE} = json.parse(text)\nprint(typed)`;
    expect(await outputs(setup, body, texts)).toEqual(CASES.map(([, result]) => result));
  });

  test("awk converts a list of records in the same way", async () => {
    const body = `let whole: json = [json.parse(text)]\nlet typed: list<${TYPE}> = whole\nprint(typed)`;
    const expected = CASES.map(([, result]) =>
      result.startsWith("!") ? result.replace(" at .", " at [0].") : `[${result}]`,
    );
    expect(await outputs(setup, body, texts)).toEqual(expected);
  });

  test("a long value that the script built is read, even if it is not UTF-8", async () => {
    const body = `let value: json = { pad: repeat("x", 400), text: text, more: json.parse("[[7]]") }
      print([value.text == text, value.more[0][0] == 7])`;
    expect(await outputs(setup, body, [Buffer.from('caf\xe9"', "latin1")])).toEqual(["true true"]);
  });
});

const withoutParser = checks([
  ['let long: json = { pad: repeat("[", 400), rows: [{ id: argc() }] }'],
  ["let rows: list<{ id: int }> = long.rows"],
  ["[long.rows[0].id, rows]", '[0,[{"id":0}]]'],
  ['let ports = { "a": argc(), "b": 2 }\nlet names: map<string?> = { "a": null }'],
  ['[ports == { "b": 2, "a": 0 }, ports == { "a": 0, "c": 2 }, ports == { "a": 0 }]', "true false false"],
  ['[names == { "a": null }, names == { "a": "" }, names == { "b": null }]', "true false false"],
  ['[{ at: [ports][0] } == { at: { "b": 2, "a": 0 } }, { at: [ports][1] } == { at: ports }]', "true false"],
  ['{ "a": str(argc()), "b": [1], $"a": "y" }', '{"a":"y","b":[1]}'],
  [
    'term.table([{ n: 1.5, list: [1, 2], none: names["a"], v: long.rows }])',
    '  n  list   none  v\n1.5  [1,2]        [{"id":0}]',
  ],
]);

test.for(mainSystems)("typed values convert and compare without the parser on $name", async (system) => {
  expect(await withoutParser(system)).toEqual(PASSED);
});

test("a constant may hold optionals and spread lists as JSON", async () => {
  const source = `const SOME: { a: int }? = { a: 1 }
const NAMES = ["a"]
const ALL: json = { some: SOME, names: [...NAMES, "b"] }
func main() { print(ALL) }`;
  expect((await runScript(source)).stdout).toBe('{"some":{"a":1},"names":["a","b"]}\n');
});

test.for([
  ["a table of records", "term.table([{ name: arg(1) }])", /sh2_json/],
  ["equal maps", 'print({ "a": argc() } == { "a": 1 })', /sh2_json/],
  ["reading parsed JSON", "print(json.parse(arg(1)).name)", /sh2_json_index_short|sh2_json_escape/],
  ["a list of lists of text", "let all: list<list<string>> = json.parse(arg(1))", /an integer|a number|json_index/],
] as const)("%s carries no more of JSON than it needs", ([, code, needless]) => {
  expect(scriptOf(`func main() { ${code} }`).replace(/^ *#.*/gm, "")).not.toMatch(needless);
});
