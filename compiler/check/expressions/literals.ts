/** List, record and map literals. */
import { mixedKeys } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import { itemType } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import * as types from "../../types/index.js";
import { JSON_VALUE, NEVER, converts, listOf, mapOf, present, type Type } from "../../types/index.js";
import { refuseRepeats } from "../names/definitions.js";
import { globalNamed } from "../names/globals.js";
import { report, type Context } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { coerce, convert, mismatch, toText } from "../values/convert.js";
import { fieldsOf } from "../values/convert-containers.js";
import { commonType, expression } from "./expressions.js";
import { isBuiltinCall } from "./names.js";

/** Whether this is `args`, `args()` or `argv()`, which spread where other lists do not. */
export function isArgumentList(context: Context, node: Term): boolean {
  if (node.kind === "name")
    return (
      node.text === "args" &&
      !context.scope.find("args") &&
      !globalNamed(context, "args") &&
      expression(context, node).type.kind === "list"
    );
  return isBuiltinCall(context, node, "args", "argv");
}

/** The value as a list or a map, whatever its items. */
export function asCollection(context: Context, value: ir.Expression, kind: "list" | "map", span: Span): ir.Expression {
  const inner = present(value.type);
  const of = kind === "list" ? listOf : mapOf;
  if (inner.kind === kind || inner.kind === "never" || inner.kind === "json") {
    return coerce(context, value, of(inner.kind === "json" ? inner : itemType(inner)), span);
  }
  const hint =
    kind === "list"
      ? "Split text with `lines` or `split`, or put the value in `[...]`."
      : "Write a map with quoted keys.";
  return build.retype(mismatch(context, value, `a ${kind}`, hint, span), of(NEVER));
}

function expectedItem(expected: Type | undefined, kind: "list" | "map"): Type | undefined {
  const inner = expected && present(expected);
  if (inner?.kind === "json") return inner;
  return inner?.kind === kind && inner.item.kind !== "never" ? inner.item : undefined;
}

interface Part extends ir.Item {
  readonly span: Span;
}

const typeOfItem = (part: Part): Type => (part.spread ? itemType(part.value.type) : part.value.type);

function hinted(parts: readonly Part[], hint: Type | undefined): Type | undefined {
  return hint &&
    !types.mentions(hint, "function") &&
    parts.every((part) => converts(typeOfItem(part), hint)) &&
    !parts.some((part) => types.mentions(typeOfItem(part), "json") && hint.kind !== "json")
    ? hint
    : undefined;
}

export function listOfParts(context: Context, parts: readonly Part[], hint?: Type): ir.Expression {
  const typed = parts.map((part) => ({ type: typeOfItem(part), span: part.span }));
  const needsHint =
    hint && (hint.kind === "json" || typed.some(({ type }) => !types.join(typed[0]?.type ?? type, type)));
  const item = (needsHint && hinted(parts, hint)) || commonType(context, typed, "A list's items");
  if (!item) return build.diverge();
  const type = listOf(item);
  const items = parts.map(({ value, spread, span }) => ({
    value: coerce(context, value, spread ? type : item, span),
    spread,
  }));
  return { kind: "list", type, items };
}

export function listLiteral(context: Context, node: ast.ListLiteral, expected: Type | undefined): ir.Expression {
  const hint = expectedItem(expected, "list");
  const parts = node.items.map((item): Part => {
    const { span } = item;
    if (item.kind === "spread")
      return { value: asCollection(context, expression(context, item.value), "list", span), spread: true, span };
    return { value: expression(context, item, "value", hint), spread: isArgumentList(context, item), span };
  });
  return listOfParts(context, parts, hint);
}

export function braceLiteral(context: Context, node: ast.BraceLiteral, expected: Type | undefined): ir.Expression {
  const spreads = new Map<ast.Spread, ir.Expression>();
  for (const entry of node.entries) if (entry.kind === "spread") spreads.set(entry, expression(context, entry.value));
  const kinds = new Set(node.entries.map((entry) => entry.kind));
  if (kinds.has("field-entry") && kinds.has("key-entry")) return report(context, mixedKeys(node.span));
  const isRecord = [...spreads.values()].some((value) => present(value.type).kind === "record");
  const make = kinds.has("field-entry") || (isRecord && !kinds.has("key-entry")) ? recordLiteral : mapLiteral;
  const value = make(context, node, spreads, expected);
  const unknown = [...spreads.values()].find((each) => present(each.type).kind === "never");
  return unknown ? asNever(context, unknown, node.span) : value;
}

/** A value that is null or not known, where a container is needed. */
export function asNever(context: Context, value: ir.Expression, span: Span): ir.Expression {
  return build.diverge(...build.evaluate(coerce(context, value, listOf(NEVER), span)));
}

function recordLiteral(
  context: Context,
  node: ast.BraceLiteral,
  spreads: ReadonlyMap<ast.Spread, ir.Expression>,
  expected: Type | undefined,
): ir.Expression {
  const wanted = expected && present(expected);
  const body: ir.Statement[] = [];
  const fields = new Map<string, ir.Expression>();
  refuseRepeats(
    context,
    "field",
    node.entries.filter((entry) => entry.kind === "field-entry"),
  );
  for (const entry of node.entries) {
    if (entry.kind === "field-entry") {
      const name = entry.name.text;
      const hint =
        wanted?.kind === "record"
          ? wanted.fields.find((field) => field.name === name)?.type
          : expectedItem(wanted, "map");
      const value = expression(context, entry.value, "value", hint);
      // A spread decides the order of the fields, which may then differ from the order of evaluation.
      fields.set(name, spreads.size > 0 ? build.hold(value, name, body) : value);
    } else if (entry.kind === "spread") {
      const value = spreads.get(entry) ?? build.diverge();
      const type = present(value.type);
      if (type.kind === "record") {
        for (const [name, field] of fieldsOf(coerce(context, value, type, entry.span), type, body))
          fields.set(name, field);
      } else if (type.kind !== "never")
        mismatch(context, value, "a record", "To add to a map, quote the keys.", entry.span);
    }
  }
  const type = types.recordOf([...fields].map(([name, value]) => ({ name, type: value.type })));
  return build.sequence(body, { kind: "record", type, fields: [...fields.values()] });
}

function mapLiteral(
  context: Context,
  node: ast.BraceLiteral,
  spreads: ReadonlyMap<ast.Spread, ir.Expression>,
  expected: Type | undefined,
): ir.Expression {
  const hint = expectedItem(expected, "map");
  const parts = node.entries.map((entry): Part & { key?: ir.Expression } => {
    const { span } = entry.value;
    if (entry.kind === "key-entry") {
      const key = toText(context, expression(context, entry.key), entry.key.span);
      return { key, value: expression(context, entry.value, "value", hint), spread: false, span };
    }
    const value = (entry.kind === "spread" && spreads.get(entry)) || build.diverge();
    return { value: asCollection(context, value, "map", span), spread: true, span };
  });
  const alike = parts.reduce<Type | undefined>(
    (common, part) => common && types.join(common, typeOfItem(part), false),
    NEVER,
  );
  const item = (alike && hint?.kind !== "json" ? alike : hinted(parts, hint)) ?? JSON_VALUE;
  const type = mapOf(item);
  const entries = parts.map(({ key, value, span }) => ({
    key,
    value: convert(context, value, key ? item : type, span),
  }));
  const map: ir.Expression = { kind: "map", type, entries };
  return alike || item === hint ? map : coerce(context, map, JSON_VALUE, node.span);
}
