/** Conversions to and from `json`. The work is done by the library's private `_json_` functions. */
import * as build from "../../ir/build.js";
import { floatText } from "../../ir/floats.js";
import type * as ir from "../../ir/nodes.js";
import { JSON_VALUE, NULL, STRING, mentions, same, sharesSlots, spell, type Type } from "../../types/index.js";
import { known, type Context } from "../state/context.js";
import { callHelper } from "./helpers.js";

export function encodeJson(context: Context, value: ir.Expression): ir.Expression {
  const json = encoded(context, value);
  if (json !== value) context.checker.jsonSources.set(json, value);
  return json;
}

/** JSON that was just made from a typed value, with a point in each whole float. YAML and TOML tell `1.0` from `1`. */
export function withDecimalPoints(context: Context, json: ir.Expression): ir.Expression {
  const pointed = (value: ir.Expression): ir.Expression => {
    const source = context.checker.jsonSources.get(known(context, value));
    if (source) return withDecimalPoints(context, source);
    if (value.kind === "list")
      return { ...value, items: value.items.map((item) => ({ ...item, value: pointed(item.value) })) };
    if (value.kind === "map")
      return { ...value, entries: value.entries.map((entry) => ({ ...entry, value: pointed(entry.value) })) };
    return value.kind === "record" ? { ...value, fields: value.fields.map(pointed) } : value;
  };
  const value = pointed(json);
  if (!mentions(value.type, "float")) return encoded(context, value);
  const text = knownJson(value, (float) => (/[.e]/.test(float) ? float : `${float}.0`));
  if (text !== undefined) return build.literal(JSON_VALUE, text);
  const shape = (type: Type): string => (type.kind === "float" ? "decimal" : spell(type, shape));
  return callHelper(context, "_json_encode", [build.retype(value, STRING), build.text(shape(value.type))]);
}

function encoded(context: Context, value: ir.Expression): ir.Expression {
  const { type } = value;
  if (sharesSlots(type, JSON_VALUE)) return build.retype(value, JSON_VALUE);
  if (same(type, NULL)) return build.sequence(build.evaluate(value), build.nullOf(JSON_VALUE));
  if (type.kind === "float") return build.retype(build.printedFloat(value), JSON_VALUE);
  const text = knownJson(value);
  if (text !== undefined) return build.literal(JSON_VALUE, text);
  if (type.kind === "string") return callHelper(context, "_json_from_text", [value]);
  if (type.kind === "list" && type.item.kind === "json") return callHelper(context, "_json_from_items", [value]);
  if (type.kind === "map" && type.item.kind === "json") return callHelper(context, "_json_from_members", [value]);
  return callHelper(context, "_json_encode", [build.retype(value, STRING), build.text(spell(type))]);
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
export function decodeJson(context: Context, value: ir.Expression, type: Type): ir.Expression {
  return build.retype(callHelper(context, "_json_decode", [value, build.text(spell(type))]), type);
}
