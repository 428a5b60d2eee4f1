/** `a.b` and `a[b]`. */
import { unknownField } from "../../diagnostics/catalogue/types.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { insist, isNull, orElse, unwrap } from "../../ir/optionals.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import {
  JSON_VALUE,
  RESULT,
  isCollection,
  optional,
  present,
  show,
  type RecordType,
  type Type,
} from "../../types/index.js";
import { callLibrary } from "../builtins/library-calls.js";
import { report, type Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { coerce, describe, mismatch, toInt, toText } from "../values/convert.js";
import { expression } from "./expressions.js";
import { isQualified, memberValue } from "./names.js";

/** `parse_args()` gives text, on which these fields, and lookups directly on them, are calls. */
const PARSED_ARGUMENTS = new Map([
  ["flags", { whole: "_flags", one: "_flag" }],
  ["positionals", { whole: "_positionals", one: "_positional" }],
]);

/** Whether a `?.` further left makes null pass through this step too. */
function isInOptionalChain(node: ast.Expression): boolean {
  if (node.kind === "field") return node.optional || isInOptionalChain(node.subject);
  return node.kind === "index" && isInOptionalChain(node.subject);
}

function step(
  context: Context,
  node: ast.Field | ast.Index,
  subject: ir.Expression,
  take: (subject: ir.Expression) => ir.Expression,
): ir.Expression {
  if (subject.type.kind !== "optional" || !isInOptionalChain(node))
    return take(insist(subject, describe(node.subject.span)));
  return build.using(subject, "value", (held) => {
    const part = take(unwrap(held));
    const type = optional(part.type);
    return build.choose(isNull(held), build.nullOf(type), coerce(context, part, type, node.span));
  });
}

export function fieldValue(context: Context, node: ast.Field): ir.Expression {
  if (isQualified(context, node, false)) return memberValue(context, node);
  return step(context, node, expression(context, node.subject), (subject) => fieldOf(context, subject, node.name));
}

export function fieldIndex(context: Context, type: Type, name: ast.Identifier): number | undefined {
  const fields = type.kind === "record" ? type.fields.map((field) => field.name) : [];
  const index = fields.indexOf(name.text);
  if (index >= 0) return index;
  if (name.text === "" || type.kind === "never") return undefined;
  return void report(
    context,
    unknownField(name.span, show(type), name.text, nearMiss(name.text, fields), fieldAdvice(type, name.text)),
  );
}

function fieldAdvice(type: Type, name: string): string {
  const namesOf = (record: RecordType): string[] => record.fields.map((field) => field.name);
  if (type.kind === "record")
    return `Its fields are ${namesOf(type)
      .map((each) => `\`${each}\``)
      .join(", ")}.`;
  if (type.kind === "map") return `A map is read as \`m["${name}"]\`.`;
  return namesOf(RESULT).includes(name)
    ? "`try_run(...)` gives a result that has it."
    : "Only records and `json` have fields.";
}

export function fieldOf(context: Context, subject: ir.Expression, name: ast.Identifier): ir.Expression {
  if (subject.type.kind === "json")
    return callLibrary(context, "_json_field", [subject, build.text(name.text)], name.span);
  const parsed = subject.type.kind === "string" && PARSED_ARGUMENTS.get(name.text);
  if (parsed) return callLibrary(context, parsed.whole, [subject], name.span);
  const index = fieldIndex(context, subject.type, name);
  return index === undefined ? build.diverge(...build.evaluate(subject)) : build.field(subject, index);
}

export function indexValue(context: Context, node: ast.Index): ir.Expression {
  const subject = expression(context, node.subject);
  const key = { value: expression(context, node.index), span: node.index.span };
  const parsed = node.subject.kind === "field" && PARSED_ARGUMENTS.get(node.subject.name.text);
  if (parsed && subject.kind === "native" && `_${subject.name}` === parsed.whole) {
    return callLibrary(context, parsed.one, [...subject.arguments, key.value], node.span);
  }
  return step(context, node, subject, (container) => itemOf(context, container, key, node.subject.span));
}

/** The index as the container wants it. JSON takes an int for an item, text for a member, and JSON for either. */
export function keyFor(context: Context, container: Type, { value, span }: Spanned): ir.Expression {
  if (container.kind === "json" && (value.type.kind === "json" || value.type.kind === "float"))
    return coerce(context, value, JSON_VALUE, span);
  const isPosition = container.kind === "list" || (container.kind === "json" && present(value.type).kind === "int");
  return (isPosition ? toInt : toText)(context, value, span);
}

/** What the library calls the part of a JSON value that a key from `keyFor` names. */
export function jsonPartName({ type }: ir.Expression): string {
  return type.kind === "int" ? "item" : type.kind === "json" ? "part" : "field";
}

export function itemOf(context: Context, container: ir.Expression, index: Spanned, span: Span): ir.Expression {
  const { type } = container;
  if (type.kind === "never") return container;
  if (type.kind !== "json" && !isCollection(type)) {
    const hint =
      type.kind === "record"
        ? "A record's field is read as `r.name`."
        : "For a part of a text, use `slice` or `split`.";
    return mismatch(context, container, "a list or a map", hint, span);
  }
  const key = keyFor(context, type, index);
  if (!isCollection(type)) return callLibrary(context, `_json_${jsonPartName(key)}`, [container, key], span);
  const found = optional(type.item);
  const fallback = found === type.item ? build.nullOf(found) : undefined;
  return { kind: "lookup", type: found, container, key, fallback };
}

/** `left ?? right` */
export function coalesce(context: Context, left: Spanned, right: Spanned, type: Type): ir.Expression {
  const fallback = coerce(context, right.value, type, right.span);
  if (present(left.value.type).kind === "never") return build.sequence(build.evaluate(left.value), fallback);
  if (left.value.type !== JSON_VALUE && left.value.type.kind !== "optional")
    return coerce(context, left.value, type, left.span);
  return orElse(left.value, fallback, (found) => coerce(context, found, type, left.span));
}
