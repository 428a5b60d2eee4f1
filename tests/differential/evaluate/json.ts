/** What `json` values do. An array is a list here, and an object is a map. */
import type { Type } from "../tree.js";
import { callLibrary } from "./library.js";
import { JsonNumber, boundedFloat, isNumeric, toFloat } from "./numbers.js";
import { Unspecified, equal, fail, isContainer, toJson, toNumber, toText, type Value } from "./values.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{}]|[\w.+-]+/g;

/** `JSON.parse` judges the text, but would lose the spelling of numbers and the order of keys that are digits. */
export function parseJson(text: string): Value {
  try {
    JSON.parse(text);
  } catch {
    return fail();
  }
  const tokens = [...text.matchAll(TOKEN)].map(([token]) => token);
  const until = <Part>(end: string, part: () => Part): Part[] => {
    const parts: Part[] = [];
    while (tokens[0] !== end) parts.push(part());
    tokens.shift();
    return parts;
  };
  const next = (): Value => {
    const token = tokens.shift()!;
    if (token === "[") return until("]", next);
    if (token === "{") return new Map(until("}", (): [string, Value] => [next() as string, next()]));
    return /^[-\d]/.test(token) ? new JsonNumber(token) : (JSON.parse(token) as Value);
  };
  return next();
}

export function convert(value: Value, from: Type, to: Type): Value {
  if (to.kind === "json") return parseJson(toJson(value));
  if (from.kind === "json") return decode(value, to);
  return to.kind === "string" ? toText(value) : value;
}

/** An annotation checks the whole shape, and converts nothing. */
function decode(value: Value, type: Type): Value {
  if (type.kind === "json") return value;
  if (type.kind === "optional") return value === null ? null : decode(value, type.of);
  if (type.kind === "int" && isNumeric(value)) return toNumber(value);
  if (type.kind === "float" && isNumeric(value)) return boundedFloat(toFloat(value));
  if (type.kind === "string" && typeof value === "string") return value;
  if (type.kind === "bool" && typeof value === "boolean") return value;
  if (type.kind === "list" && Array.isArray(value)) return value.map((item) => decode(item, type.of));
  if (!(value instanceof Map)) return fail();
  if (type.kind === "map") return new Map([...value].map(([key, item]) => [key, decode(item, type.of)]));
  if (type.kind !== "record") return fail();
  const fields = Object.entries(type.fields).map(([name, field]) => {
    if (field.kind === "json" && !value.has(name)) throw new Unspecified("an absent member of type json");
    return [name, decode(value.get(name) ?? null, field)];
  });
  return Object.fromEntries(fields) as Value;
}

export function partOfJson(whole: Value, key: Value): Value {
  if (typeof key === "string") return whole instanceof Map ? (whole.get(key) ?? null) : null;
  if (!isNumeric(key) || !Number.isInteger(toFloat(key))) throw new Unspecified("an index that is no integer");
  return Array.isArray(whole) ? (whole.at(toNumber(key)) ?? null) : null;
}

export function replacedInJson(old: Value, [key, ...deeper]: Value[], change: (old: Value) => Value): Value {
  if (key === undefined) return change(old);
  const part = () => replacedInJson(partOfJson(old, key), deeper, change);
  if (typeof key === "string" && (old === null || old instanceof Map)) return new Map(old).set(key, part());
  if (typeof key !== "number" || !Array.isArray(old)) throw new Unspecified("a part of another kind of value is set");
  return key < -old.length || key >= old.length ? fail() : old.with(key, part());
}

export function entriesOfJson(whole: Value): [string, Value][] {
  if (whole instanceof Map) return [...whole];
  return Array.isArray(whole) ? whole.map((item, at) => [String(at), item]) : fail();
}

/** Scalars compare as text, but JSON by content, and the manual does not say which holds for one of each. */
export function equalsTyped(json: Value, typed: Value): boolean {
  if (Array.isArray(json) && Array.isArray(typed)) {
    return json.length === typed.length && json.every((item, at) => equalsTyped(item, typed[at]!));
  }
  if (equal(json, typed)) return true;
  const areAlike = !isContainer(json) && !isContainer(typed) && toText(json) === toText(typed);
  if (areAlike) throw new Unspecified("JSON has the text of a value of another kind");
  return false;
}

/** A function of the library whose first argument is JSON. */
export function callOnJson(name: string, [whole = null, ...rest]: Value[]): Value {
  const items = () => entriesOfJson(whole).map(([, item]) => item);
  if (name === "keys") return entriesOfJson(whole).map(([key]) => key);
  if (name === "map" || name === "filter") return callLibrary(name, [items(), ...rest]);
  if (name === "contains" && Array.isArray(whole)) return whole.some((item) => equalsTyped(item, rest[0]!));
  if (name === "len" && whole === null) return fail();
  const hasParts = isContainer(whole) || typeof whole === "string";
  if (["len", "contains"].includes(name) && !hasParts) throw new Unspecified("the parts of a JSON scalar");
  return callLibrary(name, [whole, ...rest]);
}
