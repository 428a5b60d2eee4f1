import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SETUPS, expectOutputs, jsonData, outputs, sample } from "./json-support.js";

const ROUND_TRIP = "print(json.stringify(json.parse(text)))";
const DATA = sample(jsonData(), 24);

const withEscapes = (text: string) =>
  text.replace(/[^\0-~]|\//g, (char) =>
    char === "/" ? "\\/" : `\\u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`,
  );

const SPELLINGS = [
  (value: unknown) => JSON.stringify(value),
  (value: unknown) => withEscapes(JSON.stringify(value, null, 2)),
  (value: unknown) => `\ufeff ${JSON.stringify(value, null, "\t").replaceAll("\n", "\r\n")}\n`,
];

const INTACT = '{"a":[1,-2.5e+3,true],"b\\"":{"c":null,"d":"x\\u00e9\\\\"}, "e": 10,"f":[[],{}]}';
const DAMAGED = sample(
  fc.tuple(fc.nat(INTACT.length), fc.nat(2), fc.constantFrom("", "", ...'",:[]{}\\0-.e \n')),
  60,
).map(([at, removed, added]) => INTACT.slice(0, at) + added + INTACT.slice(at + removed));

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return "refused";
  }
}

const fault = (line: number, column: number, cause: string) =>
  `! invalid JSON at line ${line}, column ${column}: ${cause}`;
const NOT_UTF8 = "this byte is not UTF-8; convert the text, as iconv does";

describe.each(SETUPS)("json.parse on $name", (setup) => {
  test("gives what JSON.parse and JSON.stringify give", async () => {
    await expectOutputs(
      setup,
      `let value = json.parse(text)
       print(json.stringify(value) & json.stringify(value, pretty=true))`,
      DATA.map((value, n) => [SPELLINGS[n % 3]!(value), JSON.stringify(value) + JSON.stringify(value, null, 2)]),
    );
  });

  test("accepts just the damaged texts that JSON.parse accepts", async () => {
    const printed = await outputs(setup, "print(json.parse(text))", DAMAGED);
    const results = printed.map((text) => (text.startsWith("! invalid JSON at line") ? "refused" : JSON.parse(text)));
    expect(results.map((result, n) => [DAMAGED[n], result])).toEqual(DAMAGED.map((text) => [text, parsed(text)]));
  });

  test("keeps the spelling of numbers, and what text cannot hold", async () => {
    const same = ["[1.50,-0,1E+2,0e0,12345678901234567890123,1e999]", '"\\u0000"', '["\\ud83d","\\ude00\\ud83d"]', "0"];
    await expectOutputs(setup, ROUND_TRIP, [
      ...same.map((text) => [text, text] as const),
      ['{"a":1,"b":{"a":2},"\\u0061":[3]}', '{"a":[3],"b":{"a":2}}'],
      ['[{"a":1,"b":2},{"b":3,"a":4,"b":5}]', '[{"a":1,"b":2},{"b":5,"a":4}]'],
      ['"\\u0022\\u005C\\u000A\\u001F\\u07ff\\u0800\\udbff\\udfff"', JSON.stringify('"\\\n\x1f\u07ff\u0800\u{10ffff}')],
    ]);
  });

  test("names the line, column and cause of a fault", async () => {
    await expectOutputs(setup, ROUND_TRIP, [
      ["", fault(1, 1, "expected a value, found the end of the text")],
      ['{"a": 1,\n}', fault(2, 1, 'expected a key in double quotes, found "}"')],
      ['\ufeff["é😀", NaN]', fault(1, 8, 'expected a value, found "NaN"')],
      ["[\r\n  01]", fault(2, 3, 'expected a value, found "01"')],
      ['{"a" "b"}', fault(1, 6, 'expected ":", found a string')],
      ["[1}", fault(1, 3, 'expected "," or "]", found "}"')],
      ["{}\n{}", fault(2, 1, 'expected the end of the text, found "{"')],
      ['["a\\"', fault(1, 2, "this string is never closed")],
      ['["a\\"b\n"]', fault(1, 2, "this string is not closed on its line")],
      ['"a\tb"', fault(1, 3, "a tab or control character in a string must be escaped")],
      ['"\\\\\\ud83d\\ude00\\"C:\\dir"', fault(1, 20, "this is no escape of JSON; write a backslash as \\\\")],
      ["[\u00a01]", fault(1, 2, "expected a value, found a character that JSON allows only in strings")],
      [Buffer.from('"caf\xe9"', "latin1"), fault(1, 5, NOT_UTF8)],
      [Buffer.from('"\xed\xa0\x80"', "latin1"), fault(1, 2, NOT_UTF8)],
      [Buffer.from("\xff\xfe{}", "latin1"), fault(1, 1, "the text is UTF-16; convert it to UTF-8, as iconv does")],
      [`[${"1, ".repeat(400)}x]`, fault(1, 1202, 'expected a value, found "x"')],
    ]);
  });

  test("reads deep nesting and long runs of every kind", async () => {
    const texts = [
      '{"a":['.repeat(2000) + "]}".repeat(2000),
      JSON.stringify(Array.from({ length: 3000 }, (_, n) => n * 7)),
      JSON.stringify(['"é\\'.repeat(3000), "日本".repeat(3000)]),
      `[${"9".repeat(3000)},1]`,
    ];
    await expectOutputs(setup, ROUND_TRIP, [
      ...texts.map((text) => [text, text] as const),
      [`${" ".repeat(999)}1`, "1"],
    ]);
  });
});
