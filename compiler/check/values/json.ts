/** Conversions to `json`. The work is done by the library's private `_json_` functions. */
import * as build from "../../ir/build.js";
import { floatText } from "../../ir/floats.js";
import type * as ir from "../../ir/nodes.js";
import { isNull, unwrap } from "../../ir/optionals.js";
import {
  JSON_VALUE,
  NULL,
  STRING,
  isCollection,
  isContainer,
  listOf,
  mentions,
  present,
  same,
  sharesSlots,
  spell,
  type Type,
} from "../../types/index.js";
import { FOLDING, known, type Context } from "../state/context.js";
import { callForType, callHelper } from "./helpers.js";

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
  // A constant has no statements, so it takes the one call that serves every type.
  const isConstant = context.expansion === FOLDING;
  const written = isConstant ? undefined : writtenJson(context, value);
  if (written) return written;
  if (isConstant || isBulk(type))
    return callHelper(context, "_json_encode", [build.retype(value, STRING), build.text(spell(type))]);
  if (type.kind === "list" && sharesSlots(type.item, JSON_VALUE))
    return callHelper(context, "_json_from_items", [build.retype(value, listOf(JSON_VALUE))]);
  if (isContainer(type))
    return callForType(context, `_json_from_${type.kind}`, isCollection(type) ? type.item : type, [value]);
  return build.using(value, "value", (held) =>
    build.choose(isNull(held), build.nullOf(JSON_VALUE), encoded(context, unwrap(held))),
  );
}

/**
 * Whether the type has a list or map of containers, such as a table. One awk converts that to or from JSON.
 * For any other type the shell is fast enough, and starts no process.
 */
export function isBulk(type: Type): boolean {
  const inner = present(type);
  if (isCollection(inner)) return isContainer(present(inner.item));
  return inner.kind === "record" && inner.fields.some((field) => isBulk(field.type));
}

const MOST_WRITTEN_ITEMS = 8;

/** A container whose parts are written out in the source is JSON text with holes. */
function writtenJson(context: Context, value: ir.Expression): ir.Expression | undefined {
  const enclose = (open: string, parts: [label: string, part: ir.Expression][], close: string): ir.Expression => {
    const pieces = parts.flatMap(([label, part], index) => [
      build.text(index > 0 ? `,${label}` : label),
      build.retype(encoded(context, part), STRING),
    ]);
    return build.retype(build.concat([build.text(open), ...pieces, build.text(close)]), JSON_VALUE);
  };
  const label = (key = ""): string => `${JSON.stringify(key)}:`;
  const { type } = value;
  if (value.kind === "record" && type.kind === "record")
    return enclose(
      "{",
      value.fields.map((field, index) => [label(type.fields[index]?.name), field]),
      "}",
    );
  if (value.kind === "list" && value.items.length <= MOST_WRITTEN_ITEMS && !value.items.some((item) => item.spread))
    return enclose(
      "[",
      value.items.map((item) => ["", item.value]),
      "]",
    );
  if (value.kind !== "map") return undefined;
  const members = new Map<string, ir.Expression>();
  for (const entry of value.entries) {
    if (entry.key?.kind !== "literal" || members.has(label(entry.key.slot))) return undefined;
    members.set(label(entry.key.slot), entry.value);
  }
  return enclose("{", [...members], "}");
}

/** The body of `_json_from_record`. */
export function encodeFields(context: Context, value: ir.Expression): ir.Expression {
  const { type } = value;
  if (type.kind !== "record") throw new Error("only a record has fields");
  return encoded(context, { kind: "record", type, fields: type.fields.map((_, at) => build.field(value, at)) });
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
