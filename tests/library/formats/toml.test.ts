import fc from "fast-check";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { SETUPS, awkwardText, expectOutputs, jsonData, outputs, sample } from "./json-support.js";

const BODY = "print(toml.stringify(json.parse(text)))";

const TEXT = fc.oneof(awkwardText, fc.constantFrom("no", "1.0", "null", "a: b", "a.b", "a", "", "1979-05-27", "\0"));
const DATA = sample(jsonData(TEXT, false), 30).map((value) => (Array.isArray(value) ? { value, after: 1 } : value));

describe.each(SETUPS)("toml.stringify on $name", (setup) => {
  test("is read back by a TOML parser", async () => {
    const texts = DATA.map((value) => JSON.stringify(value));
    const documents = await outputs(setup, BODY, texts);
    expect(documents.map((document) => parse(document))).toEqual(DATA);
  });

  test("gives tables headers, leaves out null fields, and refuses what TOML cannot hold", async () => {
    await expectOutputs(setup, BODY, [
      ['{"a":{"b.c":{"d":1},"e":{}},"f":null,"g":2}', 'g = 2\n\n[a."b.c"]\nd = 1\n\n[a.e]\n'],
      ['{"a":[{"b":{"c":1}},{}]}', "[[a]]\n\n[a.b]\nc = 1\n\n[[a]]\n"],
      ['{"a":[1,{"b":null,"c":[],"d":2},{"e":null}]}', "a = [1, { c = [], d = 2 }, {}]\n"],
      ['{"a":[-9223372036854775808,9223372036854775807]}', "a = [-9223372036854775808, 9223372036854775807]\n"],
      ['{"a":9223372036854775808}', "! TOML cannot hold the integer at .a, as it has over 64 bits"],
      ['{"a b":[[1],[2,null]]}', '! TOML cannot hold the null at ["a b"][1][1]'],
      ["[]", "! expected an object, but the JSON has an array; a TOML document is a record or a map"],
      [`{"a":${"[".repeat(1500)}${"]".repeat(1500)}}`, `a = ${"[".repeat(1500)}${"]".repeat(1500)}\n`],
    ]);
  });
});
