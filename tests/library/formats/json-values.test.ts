import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runScript, scriptOf, shells } from "../../support/index.js";
import { SETUPS, awkwardText, expectOutputs, jsonData, outputs, sample } from "./json-support.js";

const has = (wanted: string, found: string) => `! expected ${wanted}, but the JSON has ${found}`;
const nested = (depth: number, inside: string) => "[".repeat(depth) + inside + "]".repeat(depth);

const ROW_TYPE = "{ id: int, name: string?, size: float, tags: map<list<bool>>, at: { x: int?, y: json }? }";
const ROWS = sample(
  fc.record(
    {
      id: fc.integer(),
      name: fc.option(awkwardText),
      size: fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
      tags: fc.dictionary(
        awkwardText.filter((key) => !/^\d+$/.test(key)),
        fc.array(fc.boolean(), { maxLength: 2 }),
        { maxKeys: 2 },
      ),
      at: fc.option(fc.record({ x: fc.option(fc.nat()), y: fc.constantFrom(null, "a", [1, { b: [] }]) }), { freq: 2 }),
    },
    { noNullPrototype: true },
  ),
  30,
);

describe.each(SETUPS)("JSON values on $name", (setup) => {
  test("every part is reached by its key or index, with and without marks", async () => {
    const rebuild = `let value = json.parse(text)
      let literal: json = [value]
      for whole in [value, literal[0]] {
          let copy = whole
          for (key, part) in whole {
              if starts_with(text, "[") {
                  assert(whole[int(key)] == part && part in whole, key)
                  set copy[int(key)] = [whole[int(key) - len(whole)]]
              } else {
                  assert(whole[key] == part && key in whole, key)
                  set copy[key] = [whole[key]]
              }
          }
          print(copy)
      }`;
    const wrapped = (value: unknown) =>
      Array.isArray(value)
        ? value.map((part) => [part])
        : Object.fromEntries(Object.entries(value as object).map(([key, part]) => [key, [part]]));
    const table = sample(jsonData(), 10).map((value) => {
      const expected = JSON.stringify(wrapped(value));
      return [JSON.stringify(value), `${expected}\n${expected}`] as const;
    });
    await expectOutputs(setup, rebuild, table);
  });

  test("typed values go to JSON and back, short and long", async () => {
    const texts = [[], ROWS.slice(0, 2), ROWS.slice(2, 5), ROWS].map((rows) => JSON.stringify(rows));
    const table = texts.map((text) => [text.replaceAll('{"id"', '{"extra":[{"id":"x"}],"id"'), text] as const);
    await expectOutputs(setup, `let rows: list<${ROW_TYPE}> = json.parse(text)\nprint(json.stringify(rows))`, table);
  });

  test("a mismatch names its path, in a short value and in a long one", async () => {
    const users = (last: string, before: number) => `{"users":[${'{"port":1},'.repeat(before)}${last}]}`;
    const table = [1, 100].flatMap((n) => {
      const at = `at .users[${n}]`;
      return [
        [users('{"port":2.0}', n), "2"],
        [users('{"port":"2"}', n), has(`an integer ${at}.port`, '"2"')],
        [users("{}", n), has(`an integer ${at}.port`, "null")],
        [users("[]", n), has(`an object ${at}`, "an array")],
        [users('{"port":1e19}', n), has(`an integer of at most 64 bits ${at}.port`, "1e19")],
        [users('{"port":1,"env":{"a b":3}}', n), has(`a string ${at}.env["a b"]`, "3")],
        [users('{"port":1,"env":{"a":"\\u0000"}}', n), "! a JSON string holds \\u0000, which text cannot hold"],
      ] as const;
    });
    const body = `let all: { users: list<{ port: int, env: map<string>? }> } = json.parse(text)
      print(all.users[-1].port)`;
    await expectOutputs(setup, body, table);
  });

  test("strings are read and written exactly, short and long", async () => {
    const texts = sample(awkwardText, 12);
    const table = [...texts, texts.join("").repeat(60)].map((text) => {
      const quoted = JSON.stringify(text);
      return [quoted, text + quoted] as const;
    });
    await expectOutputs(setup, "let plain: string = json.parse(text)\nprint(plain & json.stringify(plain))", table);
    const bytes = Buffer.from("caf\xe9 \xc3\xa9\xff", "latin1");
    const { stdoutBytes } = await runScript('func main() { print(json.stringify([read_file("f")])) }', {
      ...setup,
      files: { f: bytes },
    });
    expect(stdoutBytes).toEqual(Buffer.from('["caf\ufffd é\ufffd"]\n'));
  });

  test("parts below the last mark are reached too", async () => {
    const body = `let value = json.parse(text)
      for step in range(0, 60) { set value = value[0] }
      print(value.a)`;
    expect(await outputs(setup, body, [nested(60, '{"a":"[,\\""}'), nested(60, `{"a":${nested(200, "")}}`)])).toEqual([
      '[,"',
      nested(200, ""),
    ]);
  });
});

const DOCUMENT = String.raw`{"n": [10, 9, 2.5], "ints": [3, 1, 3, 9007], "s": "héllo", "digits": " 010 ", "no": false,
  "o": {"b": 1, "a": [1.0, "x"]}, "p": {"a": [1, "\u0078"], "b": 10e-1}, "e": [], "big": 12345678901234567890,
  "next": 12345678901234567891, "kilo": 1.5e3, "price": 19.90, "a\"b": 1, "nul": "\u0000", "half": "\ud83d"}`;

const EXPRESSIONS = [
  ['[d.nope.x, d.n.x, d.s[0], d.n[3], d.n[-4], d.e[0], d.n[-1], d["a\\"b"]]', "[null,null,null,null,null,null,2.5,1]"],
  ["[len(d.n), len(d.o), len(d.s), len(d.e)]", "3 2 5 0"],
  ["len(d.nope)", has("an array, an object or a string", "null")],
  ["keys(d.o) + keys(d.n)", "b a 0 1 2"],
  ["d.digits + d.kilo + d.o.a[0]", "1511"],
  ["d.price + 1", `${has("an integer at .price", "19.90")}; read a fraction with float(...)`],
  ["d.s + 1", has("a number at .s", '"héllo"')],
  ["[float(d.price), float(d.kilo), float(d.digits), float(d.n[2])]", "19.9 1500 10 2.5"],
  ['"<" & d.nope & d.no & d.price & d.half', "<false19.90\ufffd"],
  ['"<" & d.o', `${has("text", "an object")}; pick a part of it, or use json.stringify`],
  ["d.nul", "! a JSON string holds \\u0000, which text cannot hold"],
  ["[!d.no, !d.nope, !d.e, !d.s]", "true true false false"],
  ["[d.o == d.p, d.o == d.n, d.n == d.ints, d.big == d.next, d.o.b == d.p.b]", "true false false false true"],
  ["[d.big < d.next, d.n[0] > d.n[1], d.kilo >= 1500, d.price < 19.91, d.digits < -11]", "true true true true false"],
  ['["a" in d.o, "x" in d.o, 1 in d.o.a, "9" in d.n, "él" in d.s, "a" in d.nope]', "true false true false true false"],
  ["[sort(d.n), sort_by(d.ints, n => 0 - n)]", "[[2.5,9,10],[9007,3,3,1]]"],
  ["[min(d.n), max(d.n), first(d.n), last(d.n)]", "[2.5,10,10,2.5]"],
  ["[sum(d.n), sum(d.ints), min(d.price, d.kilo), max(d.price, d.n[0])]", "[21.5,9014,19.90,19.90]"],
  [
    "[unique(d.ints), unique(d.e), unique([d.o, d.o.b, d.p, d.p.b, d.o.a])]",
    '[[3,1,9007],[],[{"b":1,"a":[1.0,"x"]},1,[1.0,"x"]]]',
  ],
  ['join(d.n, "-")', "10-9-2.5"],
  ["[values(d.o), map(entries(d.o), e => e.key)]", '[[1,[1.0,"x"]],["b","a"]]'],
];

describe.each(shells)("JSON expressions on $name", (shell) => {
  test("convert, compare and fail as the manual says", async () => {
    const lines = EXPRESSIONS.map(([code]) => `try { print(${code}) } catch e { print("! " & e.message) }`);
    const source = `func main() {\nlet d = json.parse(read_file("d"))\n${lines.join("\n")}\n}`;
    const { stdout, stderr } = await runScript(source, { shell, files: { d: DOCUMENT } });
    expect(stderr).toBe("");
    expect(EXPRESSIONS.map(([code], n) => [code, stdout.split("\n")[n]])).toEqual(EXPRESSIONS);
  });
});

test.each(["bash", "dash"])("walking records on %s starts awk only to parse", async (shell) => {
  const source = `func main() {
    for user in json.parse(read_file("users")) {
        let typed: { id: int, name: string } = user
        print(json.stringify({ id: typed.id + user.id, big: user.size > 1.5, size: float(user.size), a: user.at.city }))
    }
}`;
  const users = Array.from({ length: 20 }, (_, id) => ({ id, name: 'Zoë "Z"\n', size: 2.25, at: { city: "a\\b" } }));
  const { stdout, stderr } = await runScript(source, {
    shell,
    files: { users: JSON.stringify(users) },
    commands: { awk: 'echo awk >&2; exec gawk "$@"' },
  });
  expect(stdout.split("\n")[19]).toBe('{"id":38,"big":true,"size":2.25,"a":"a\\\\b"}');
  expect(stderr).toBe("awk\n");
});

test("a script that prints records does not carry the parser", () => {
  const script = scriptOf("func main() { print([{ name: arg(1) }]) }");
  expect(script).toContain("sh2_json_from_text");
  expect(script).not.toMatch(/sh2_json_parse|sh2_json_index/);
});
