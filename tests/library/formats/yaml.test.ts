import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { SETUPS, awkwardText, expectOutputs, jsonData, outputs, sample } from "./json-support.js";

const BODY = "print(yaml.stringify(json.parse(text)))";

const LOOKALIKES = [
  ...["no", "Yes", "ON", "y", "null", "~", "", "1.0", "0x1F", "0o7", "1_000", "1:30", "e3", ".inf", "2001-01-01"],
  ...["a: b", "a:", "a #b", "- a", "? a", "<<", "=", "*a", "&a", "!a", "%a", "@a", "|", ">", "---", "...", " a", "a "],
  ...["a\nb", "a\n", "a\n\n", "\na", " a\nb", "a\n b\n", "a \nb", "a\n\n#b\n---\n", 'a\n"b"', "a\\nb\n", "a\n\tb"],
  ...["\ufeffa", "a\x85b\nc", "\uffff", "\0", "k".repeat(1100)],
];

const DATA = [
  LOOKALIKES,
  Object.fromEntries(LOOKALIKES.map((text) => [text, [{ [text]: text }]])),
  ...["no", "a\nb", null, [], {}, [1e21, 1e-7, -1.5e300]],
  ...sample(jsonData(fc.oneof(awkwardText, fc.constantFrom(...LOOKALIKES.slice(0, -1)))), 20),
];

describe.each(SETUPS)("yaml.stringify on $name", (setup) => {
  test("is read back by YAML 1.1 and 1.2", async () => {
    const texts = DATA.map((value) => JSON.stringify(value));
    const documents = await outputs(setup, BODY, texts);
    for (const version of ["1.1", "1.2"] as const)
      expect(documents.map((document) => parse(document, { version }))).toEqual(DATA);
  });

  test("reads as a person would write it", async () => {
    await expectOutputs(setup, BODY, [
      [
        '{"a":[{"image":"nginx:1.25","by":"Zoë"},[1,[]]]}',
        "a:\n  - image: nginx:1.25\n    by: Zoë\n  - - 1\n    - []\n",
      ],
      ['{"run":"make\\n\\n  install\\n","b":"x\\ny"}', "run: |\n  make\n\n    install\nb: |-\n  x\n  y\n"],
      ['[1e3,1.50,"\\ud83d\\\\ud83d\\u007f"]', '- 1.0e+3\n- 1.50\n- "\\ufffd\\\\ud83d\\u007f"\n'],
      [`${"[".repeat(1500)}1${"]".repeat(1500)}`, `${"- ".repeat(1500)}1\n`],
    ]);
  });
});
