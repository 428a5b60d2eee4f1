import { expect, test } from "vitest";
import { checks, mainSystems, PASSED, quote, type Check } from "./systems.js";

// Bash 3.2 uses bytes 1 and 127 for its own quoting, and musl reads a backslash inside brackets as itself.
const TEXTS = ["\x01", "a\x7f", "\x7f\x01 B\x01", "\\]'[\"", "{a,b}* &"];

const checksOf = (text: string): Check[] => {
  const json = JSON.stringify(text);
  return [
    [`set text = ${quote(text)} & ""`],
    ["upper(text) & lower(text)", text.toUpperCase() + text.toLowerCase()],
    ['pad_start(text, 9, ".") & pad_end("", 2, text)', text.padStart(9, ".") + "".padEnd(2, text)],
    ["indent(repeat(text, 2), 1)", ` ${text}${text}`],
    ["shell_quote(text)", `'${text.replaceAll("'", "'\\''")}'`],
    ['save_envfile("e", { "K": text })'],
    ['json_kv(load_envfile("e"))', `{"K":${json}}`],
    ['set value = { a: [text, text], b: { $"{text}": text } }'],
    ["value", `{"a":[${json},${json}],"b":{${json}:${json}}}`],
    ['join(value.a, "|") & value.b[text] & keys(value.b)[0]', `${text}|${text}${text}${text}`],
    ["[text in value.a, text in value.b, value == json.parse(json.stringify(value))]", "true true true"],
    ["set value.a[1] = text & text\nset typed = value"],
    ["typed.a[1] & typed.b[text]", text + text + text],
    ["csv.parse(csv.stringify([[text, text]]))[0][1]", text],
  ];
};

const run = checks([
  ['let text = ""\nlet value: json = null\nlet typed: { a: list<string>, b: map<string> } = { a: [], b: {} }'],
  ...TEXTS.flatMap(checksOf),
]);

test.for(mainSystems)("formatting and the data formats keep awkward bytes on $name", async (system) => {
  expect(await run(system)).toEqual(PASSED);
});
