/** The conversions that happen without being asked for. */
import { alwaysFails, typeMismatch } from "../../diagnostics/catalogue/types.js";
import type { Note } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { insist, isNull, orElse, unwrap, wrap } from "../../ir/optionals.js";
import { textOf, type Span } from "../../source.js";
import * as types from "../../types/index.js";
import {
  BOOL,
  FLOAT,
  INT,
  RESULT,
  STRING,
  converts,
  misfitField,
  present,
  same,
  sharesSlots,
  show,
  type Type,
} from "../../types/index.js";
import type { Annotation } from "../names/annotations.js";
import { noteRole, report, type Context } from "../state/context.js";
import { convertCollection, convertRecord, recordAsMap, type ConvertPart } from "./convert-containers.js";
import { callHelper } from "./helpers.js";
import { decodeJson } from "./json-decode.js";
import { encodeJson } from "./json.js";

function advice(found: Type, wanted: Type): string {
  const [from, to] = [present(found), present(wanted)];
  if (from.kind === "function") return "To use its result, call it with `(...)`.";
  if (to.kind === "function") return "Write a function, such as `x => x + 1`, or the name of one.";
  if (from.kind === "record" && to.kind === "record") return misfitField(from, to) ?? "";
  if (from.kind === "list" && from.item.kind === "map" && to.kind === "list" && to.item.kind === "record")
    return "A map does not become a record. For rows of CSV, declare this type right where `csv.read` is called.";
  if (from.kind === "float" && to.kind === "int") return "Convert it with `round`, `floor` or `int`.";
  if (from.kind === "list" && to.kind === "string") return 'Make text of it with `join(list, ", ")`, or pick an item.';
  if (types.isCollection(from) && types.isNumber(to)) return "For its size, use `len(...)`.";
  if (types.isContainer(from) && to.kind === "string") return "Pick a part of it, or use `json.stringify(...)`.";
  if (from.kind === "string" && to.kind === "list") return "Split it with `lines` or `split`, or put it in `[...]`.";
  if (to.kind === "bool") return 'Compare it to get `true` or `false`, as in `value != ""`.';
  if (from.kind === "bool" && types.isNumber(to)) return "Write `if value { 1 } else { 0 }`.";
  return `Give a value of type \`${show(wanted)}\` here.`;
}

/** Where the value's type came from, if it is a variable's. */
export function originOf(context: Context, value: ir.Expression): Note[] {
  if (value.kind !== "read") return [];
  const declared = [...context.instance.variables.values()].find((each) => each.variable === value.variable);
  return declared ? [{ span: declared.span, message: `It is declared here, and holds \`${show(value.type)}\`.` }] : [];
}

export function mismatch(
  context: Context,
  value: ir.Expression,
  wanted: string,
  hint: string,
  span: Span,
): ir.Expression {
  if (value.type.kind === "never") return value;
  return report(context, typeMismatch(span, show(value.type), wanted, hint, originOf(context, value)));
}

/** The value as the type, or an error. */
export function convert(
  context: Context,
  value: ir.Expression,
  to: Type,
  span: Span,
  notes: readonly Note[] = [],
): ir.Expression {
  if (converts(value.type, to)) return coerce(context, value, to, span);
  const all = [...originOf(context, value), ...notes];
  return report(context, typeMismatch(span, show(value.type), `\`${show(to)}\``, advice(value.type, to), all));
}

/** The value as an annotation wants it. When `strict`, JSON must have that very shape. */
export function conform(
  context: Context,
  value: ir.Expression,
  annotation: Annotation,
  span: Span,
  json: "strict" | "lenient",
): ir.Expression {
  const type = types.withTargetsOf(annotation.type, value.type);
  const notes = [givenAt(annotation.span)];
  const isDecoded = value.type.kind === "json" && type.kind !== "json" && converts(value.type, type);
  if (isDecoded && json === "strict") return decodeJson(context, value, type);
  if (type.kind === "function" && value.type.kind === "function") context.checkSignature(context, type, span);
  return convert({ ...context, promise: annotation.span }, value, type, span, notes);
}

const givenAt = (span: Span): Note => ({ span, message: "The type is given here." });

const DECIMAL = /^[ \t\n\r]*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[ \t\n\r]*$/i;
const INTEGER = /^[ \t\n\r]*[-+]?\d+[ \t\n\r]*$/;

/** What a message at run time calls the value. */
export function describe(span: Span): string {
  const text = textOf(span);
  return text.length <= 40 && !text.includes("\n") ? text : "the value";
}

/** The conversion itself, for types that `converts` has accepted. */
export function coerce(context: Context, value: ir.Expression, to: Type, span: Span): ir.Expression {
  const from = value.type;
  if (same(from, to) || from.kind === "never") return build.retype(value, to);
  if (to.kind === "json") return encodeJson(context, value);
  if (from.kind === "json") return fromJson(context, value, to, span);
  if (from.kind === "optional") return fromOptional(context, value, to, span);
  if (to.kind === "optional") return wrap(coerce(context, value, to.inner, span));
  if (same(from, RESULT) && !types.isContainer(to)) return coerce(context, build.field(value, 1), to, span);
  if (context.promise && value.kind === "literal" && from.kind === "string" && types.isNumber(to)) {
    const isNumber = (to.kind === "int" ? INTEGER : DECIMAL).test(value.slot);
    const fault = typeMismatch(span, "string", `\`${show(to)}\``, `${JSON.stringify(value.slot)} is no such number.`, [
      givenAt(context.promise),
    ]);
    if (!isNumber) return build.retype(report(context, fault), to);
  }
  if (from.kind === "string" && to.kind === "int") return textAsInt(context, value, span);
  if (from.kind === "string" && to.kind === "float") return build.native("float", FLOAT, [value], true);
  if (from.kind === "int" && to.kind === "float")
    return value.kind === "literal" ? build.float(Number(value.slot)) : build.native("int_float", FLOAT, [value], true);
  if (from.kind === "float") return build.printedFloat(value);
  const part: ConvertPart = (each, type) => coerce(context, each, type, span);
  if (from.kind === "record" && to.kind === "record") return convertRecord(value, from, to, part);
  if (from.kind === "record" && to.kind === "map") return recordAsMap(value, from, to, part);
  if (types.isCollection(from) && types.isCollection(to)) return convertCollection(value, from, to, part);
  return build.retype(value, to);
}

const JSON_READERS = new Map<Type["kind"], string>([
  ["string", "_json_text"],
  ["int", "_json_int"],
  ["float", "_json_float"],
  ["bool", "_json_truth"],
  ["list", "_json_items"],
  ["map", "_json_members"],
]);

/** Lets a JSON value serve where another type is wanted, as text serves for a number. */
function fromJson(context: Context, value: ir.Expression, to: Type, span: Span): ir.Expression {
  if (to.kind === "optional") {
    return build.using(value, "value", (held) =>
      build.choose(isNull(held), build.nullOf(to), coerce(context, fromJson(context, held, to.inner, span), to, span)),
    );
  }
  const reader = JSON_READERS.get(to.kind);
  return reader ? coerce(context, callHelper(context, reader, [value]), to, span) : decodeJson(context, value, to);
}

function fromOptional(context: Context, value: ir.Expression, to: Type, span: Span): ir.Expression {
  const inner = present(value.type);
  if (to.kind === "optional" || (to.kind === "string" && same(inner, RESULT))) {
    if (sharesSlots(value.type, to)) return build.retype(value, to);
    return orElse(value, build.nullOf(to), (found) => coerce(context, found, to, span));
  }
  // Null is "" as text, and "" is no number either, so text needs a check only where that can name its key.
  const isTextOnly =
    to.kind === "string" || (inner.kind === "string" && value.kind !== "lookup" && value.kind !== "environment");
  if (inner.kind === "never" && to.kind === "string") return build.retype(value, STRING);
  return coerce(context, isTextOnly ? unwrap(value) : insist(value, describe(span)), to, span);
}

function textAsInt(context: Context, value: ir.Expression, span: Span): ir.Expression {
  if (value.kind === "retype" && value.operand.type.kind === "int") return value.operand;
  if (value.kind === "literal") {
    const number = INTEGER.test(value.slot) ? BigInt(value.slot.trim()) : undefined;
    if (number !== undefined && number === BigInt.asIntN(64, number)) return build.int(number);
    report(
      context,
      alwaysFails(span, `${JSON.stringify(value.slot)} is not an integer`, "Only a number will do here."),
    );
  }
  return build.native("int", INT, [value], true);
}

export const toText = (context: Context, value: ir.Expression, span: Span): ir.Expression =>
  convert(context, value, STRING, span);
export const toInt = (context: Context, value: ir.Expression, span: Span): ir.Expression =>
  convert(context, value, INT, span);

/** The value as `print` shows it. */
export function display(context: Context, value: ir.Expression, span: Span): ir.Expression {
  const { type } = value;
  if (type.kind === "json") return callHelper(context, "_json_show", [value]);
  if (types.isTextual(type) || types.mentions(type, "function", "void")) return toText(context, value, span);
  if (type.kind === "optional") return orElse(value, build.text(""), (found) => display(context, found, span));
  if (
    type.kind === "list" &&
    types.isTextual(type.item) &&
    type.item.kind !== "json" &&
    !types.mentions(type, "record")
  ) {
    return callHelper(context, "join", [coerce(context, value, types.STRINGS, span), build.text(" ")]);
  }
  const json = encodeJson(context, value);
  return types.mentions(type, "json") ? callHelper(context, "_json_plain", [json]) : build.retype(json, STRING);
}

/** The value as a condition. */
export function truth(context: Context, value: ir.Expression, span: Span): ir.Expression {
  const { type } = value;
  const inner = present(type);
  noteRole(context, "condition", value, span);
  if (type.kind === "bool") return value;
  if (type.kind === "never") return build.sequence(build.evaluate(value), build.bool(false));
  if (type.kind === "json") return callHelper(context, "_json_truth", [value]);
  if (inner.kind === "bool") return build.compare("==", build.retype(value, STRING), build.text("true"));
  if (types.isNumber(type)) return build.sequence(build.evaluate(value), build.bool(true));
  if (inner.kind === "string" || same(type, RESULT)) return build.isFilled(toText(context, value, span));
  if (type.kind === "optional") return build.not(isNull(value));
  const hint = types.isCollection(type) ? "To see whether it has items, write `len(...) > 0`." : advice(type, BOOL);
  return build.retype(mismatch(context, value, "a condition", hint, span), BOOL);
}
