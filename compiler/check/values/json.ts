/** Conversions to and from `json`. The work is done by the library's private `_json_` functions. */
import * as build from "../../ir/build.js";
import { floatText } from "../../ir/floats.js";
import type * as ir from "../../ir/nodes.js";
import { isNull } from "../../ir/optionals.js";
import { JSON_VALUE, NULL, STRING, mentions, same, spell, type Type } from "../../types/types.js";
import type { Span } from "../../source.js";
import { known } from "../expressions/constants.js";
import type { Context } from "../state/context.js";
import { coerce, sharesSlots } from "./convert.js";
import { callLibrary } from "../builtins/library-calls.js";

export function encodeJson(context: Context, value: ir.Expression, span: Span): ir.Expression {
  const json = encoded(context, value, span);
  if (json !== value) context.checker.jsonSources.set(json, value);
  return json;
}

/** JSON that was just made from a typed value, with a point in each whole float. YAML and TOML tell `1.0` from `1`. */
export function withDecimalPoints(context: Context, json: ir.Expression, span: Span): ir.Expression {
  const pointed = (value: ir.Expression): ir.Expression => {
    const source = context.checker.jsonSources.get(known(context, value));
    if (source) return withDecimalPoints(context, source, span);
    if (value.kind === "list")
      return { ...value, items: value.items.map((item) => ({ ...item, value: pointed(item.value) })) };
    if (value.kind === "map")
      return { ...value, entries: value.entries.map((entry) => ({ ...entry, value: pointed(entry.value) })) };
    return value.kind === "record" ? { ...value, fields: value.fields.map(pointed) } : value;
  };
  const value = pointed(json);
  if (!mentions(value.type, "float")) return encoded(context, value, span);
  const text = knownJson(value, (float) => (/[.e]/.test(float) ? float : `${float}.0`));
  if (text !== undefined) return build.literal(JSON_VALUE, text);
  const shape = (type: Type): string => (type.kind === "float" ? "decimal" : spell(type, shape));
  return callLibrary(context, "_json_encode", [build.retype(value, STRING), build.text(shape(value.type))], span);
}

function encoded(context: Context, value: ir.Expression, span: Span): ir.Expression {
  const { type } = value;
  if (sharesSlots(type, JSON_VALUE)) return build.retype(value, JSON_VALUE);
  if (same(type, NULL)) return build.sequence(build.evaluate(value), build.nullOf(JSON_VALUE));
  if (type.kind === "float") return build.retype(build.printedFloat(value), JSON_VALUE);
  const text = knownJson(value);
  if (text !== undefined) return build.literal(JSON_VALUE, text);
  if (type.kind === "string") return callLibrary(context, "_json_from_text", [value], span);
  if (type.kind === "list" && type.item.kind === "json") return callLibrary(context, "_json_from_items", [value], span);
  if (type.kind === "map" && type.item.kind === "json")
    return callLibrary(context, "_json_from_members", [value], span);
  return callLibrary(context, "_json_encode", [build.retype(value, STRING), build.text(spell(type))], span);
}

/** The JSON text of data that is written out in the source. */
function knownJson(value: ir.Expression, respell = (float: string): string => float): string | undefined {
  const all = (open: string, parts: (string | undefined)[], close: string): string | undefined =>
    parts.includes(undefined) ? undefined : open + parts.join(",") + close;
  const member = (key: string, part: ir.Expression): string | undefined => {
    const text = knownJson(part, respell);
    return text && `${JSON.stringify(key)}:${text}`;
  };
  const { type } = value;
  if (value.kind === "literal") {
    if (type.kind === "optional") return value.slot === "" ? "null" : undefined;
    if (type.kind === "string") return JSON.stringify(value.slot);
    if (type.kind === "float") return respell(floatText(value.slot));
    return sharesSlots(type, JSON_VALUE) && type.kind !== "never" ? value.slot : undefined;
  }
  if (value.kind === "list") {
    return all(
      "[",
      value.items.map((item) => (item.spread ? undefined : knownJson(item.value, respell))),
      "]",
    );
  }
  if (value.kind === "record" && type.kind === "record") {
    return all(
      "{",
      value.fields.map((field, index) => member(type.fields[index]?.name ?? "", field)),
      "}",
    );
  }
  if (value.kind !== "map") return undefined;
  const members = new Map<string, string | undefined>();
  for (const entry of value.entries) {
    if (entry.key?.kind !== "literal") return undefined;
    members.set(entry.key.slot, member(entry.key.slot, entry.value));
  }
  return all("{", [...members.values()], "}");
}

/** Checks the whole shape at once, and gives a typed value. */
export function decodeJson(context: Context, value: ir.Expression, type: Type, span: Span): ir.Expression {
  return build.retype(callLibrary(context, "_json_decode", [value, build.text(spell(type))], span), type);
}

const READERS = new Map<Type["kind"], string>([
  ["string", "_json_text"],
  ["int", "_json_int"],
  ["float", "_json_float"],
  ["bool", "_json_truth"],
  ["list", "_json_items"],
  ["map", "_json_members"],
]);

/** Lets a JSON value serve where another type is wanted, as text serves for a number. */
export function fromJson(context: Context, value: ir.Expression, to: Type, span: Span): ir.Expression {
  if (to.kind === "optional") {
    return build.using(value, "value", (held) =>
      build.choose(isNull(held), build.nullOf(to), coerce(context, fromJson(context, held, to.inner, span), to, span)),
    );
  }
  const reader = READERS.get(to.kind);
  return reader
    ? coerce(context, callLibrary(context, reader, [value], span), to, span)
    : decodeJson(context, value, to, span);
}
