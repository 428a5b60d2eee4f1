/** Writes JSON texts, in which the same value has many spellings. */
import { BOOL, FLOAT, INT, JSON_VALUE, STRING, listOf, mapOf, optional, type Type } from "../tree.js";
import { AWKWARD_TEXTS, PLAIN_TEXTS, type Choices } from "./choices.js";

const INTEGERS = "0 0 -0 0.0 1 1 1.0 1e0 10e-1 2 2.00 0.2E1 -1 -1.0 100 1e2 1E+2".split(" ");
const FRACTIONS = "0.5 0.50 5e-1 1.5 1.50 15E-1 -2.5 0.1 0.30 1e-7".split(" ");

/** A double cannot tell the first two apart, nor the last two. */
const LONG_NUMBERS = "9007199254740993 9007199254740992 1e30 1000000000000000000000000000001".split(" ");

const BROKEN_TEXTS = ["", "[1,]", '{"a":1', "01", "1.", "[1] 2", "{a:1}", "NaN", '"\x01"', '"\\x"', "[\x7f]"];

export const KEYS = ["a", "a", "k", "b"];

function stringText(choose: Choices, text: string): string {
  if (choose.chance(80)) return JSON.stringify(text);
  const escape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${text.split("").map(escape).join("")}"`;
}

/** A text that an annotation of this type accepts. */
export function jsonText(choose: Choices, type: Type, depth = 2): string {
  const word = (plain: string[]) => choose.pick(choose.chance(35) ? AWKWARD_TEXTS : plain);
  const gap = () => (choose.chance(85) ? "" : choose.pick([" ", "\n", "\t", "\r\n"]));
  const part = (of: Type) => gap() + jsonText(choose, of, depth - 1) + gap();
  const member = (key: string, of: Type) => `${gap()}${stringText(choose, key)}:${part(of)}`;
  const least = Number(choose.chance(90));
  switch (type.kind) {
    case "int":
      return choose.pick(INTEGERS);
    case "float":
      return choose.pick(choose.chance(8) ? LONG_NUMBERS : choose.chance(60) ? FRACTIONS : INTEGERS);
    case "string":
      return stringText(choose, word(PLAIN_TEXTS));
    case "bool":
      return String(choose.chance(50));
    case "optional":
      return choose.chance(50) ? "null" : jsonText(choose, type.of, depth);
    case "list":
      return `[${choose.some(least, 3, () => part(type.of)).join(",")}]`;
    case "map":
      return `{${choose.some(least, 3, () => member(word(KEYS), type.of)).join(",")}}`;
    case "record": {
      const given = Object.entries(type.fields).filter(([, field]) => field.kind !== "optional" || choose.chance(70));
      const members = given.map(([name, field]) => member(name, field));
      if (choose.chance(30)) members.push(member("extra", JSON_VALUE));
      return `{${(choose.chance(50) ? members : members.reverse()).join(",")}}`;
    }
    default: {
      const containers = choose.pick([listOf, mapOf])(JSON_VALUE);
      const scalar = choose.pick([INT, FLOAT, STRING, STRING, optional(BOOL)]);
      return jsonText(choose, choose.chance(depth * 35) ? containers : scalar, depth);
    }
  }
}

export const brokenText = (choose: Choices): string => choose.pick(BROKEN_TEXTS);
