/** Checks an expression and gives its IR. */
import { mixedTypes, typeTooLarge } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { BOOL, NEVER, STRING, isTooLarge, join, show, type Type } from "../../types/index.js";
import { unreachable } from "../../unreachable.js";
import { environmentValue } from "../builtins/environment.js";
import { branch, noteValue, observe, placed, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import type { Spanned, Term } from "../state/terms.js";
import { caseExpression } from "../statements/cases.js";
import { jump } from "../statements/jumps.js";
import { coerce, display, truth } from "../values/convert.js";
import { withTypedRows } from "../values/typed-rows.js";
import { fieldValue, indexValue } from "./access.js";
import { call } from "./calls.js";
import { captureValue } from "./capture.js";
import { lambdaValue } from "./closures.js";
import { braceLiteral, listLiteral } from "./literals.js";
import { nameValue } from "./names.js";
import { binary, negate } from "./operators.js";
import { pipelineValue, useFor } from "./success.js";

/** `expected` is only a hint, which lets a literal take the type that it is about to be converted to, and a command give a `bool`. */
export function expression(context: Context, node: Term, use: Use = "value", expected?: Type): ir.Expression {
  const { instances } = context.checker;
  instances.depth += 1;
  const found = byKind(context, node, useFor(context, node, use, expected), expected);
  const value = expected ? withTypedRows(context, found, expected, node.span) : found;
  instances.depth -= 1;
  if (context.placesCalls && (node.kind === "call" || node.kind === "capture")) placed(value, node.span);
  if (node.kind !== "invalid" && node.kind !== "checked") {
    noteValue(context, node, value);
    observe(context, () => ({ kind: "expression", span: node.span, type: value.type }));
  }
  return isTooLarge(value.type) ? report(context, typeTooLarge(node.span)) : value;
}

export function condition(context: Context, node: Term): ir.Expression {
  return truth(context, expression(context, node, "condition"), node.span);
}

function byKind(context: Context, node: Term, use: Use, expected: Type | undefined): ir.Expression {
  switch (node.kind) {
    case "int":
      return build.int(node.value);
    case "float":
      return build.float(node.value);
    case "string":
      return build.text(node.value);
    case "bool":
      return build.bool(node.value);
    case "null":
      return build.nullOf();
    case "template":
      return build.concat(
        node.parts.map((part) =>
          typeof part === "string"
            ? build.text(part)
            : build.retype(display(context, expression(context, part), part.span), STRING),
        ),
      );
    case "name":
      return nameValue(context, node);
    case "env":
      return environmentValue(build.text(node.name.text));
    case "parenthesized":
      return expression(context, node.inner, use, expected);
    case "list":
      return listLiteral(context, node, expected);
    case "braces":
      return braceLiteral(context, node, expected);
    case "unary":
      return node.operator === "!" ? build.not(condition(context, node.operand)) : negate(context, node);
    case "binary":
      return binary(context, node, use, expected);
    case "field":
      return fieldValue(context, node);
    case "index":
      return indexValue(context, node);
    case "call":
      return call(context, node, use);
    case "capture":
      return captureValue(context, node);
    case "lambda":
      return lambdaValue(context, node);
    case "if-expression":
      return ifExpression(context, node, use, expected);
    case "case-expression":
      return caseExpression(context, node, use, expected);
    case "pipeline":
      return pipelineValue(context, node, use);
    case "jump":
      return build.diverge(...jump(branch(context), node));
    case "invalid":
      return build.diverge();
    case "checked":
      return node.value;
    default:
      return unreachable(node);
  }
}

/** The type that holds them all. `holder` says whose values they are, for the message if there is none. */
export function commonType(
  context: Context,
  parts: readonly { type: Type; span: Span }[],
  holder: string,
): Type | undefined {
  let common: Type = NEVER;
  for (const { type, span } of parts) {
    const wider = join(common, type);
    if (!wider) {
      const notes = [{ span: parts[0]?.span ?? span, message: "The first value is here." }];
      return void report(context, mixedTypes(span, holder, show(common), show(type), notes));
    }
    common = wider;
  }
  return common;
}

/** Brings alternative values to one type. When the value is unused or only tested, theirs may differ. */
export function unify(context: Context, parts: readonly Spanned[], use: Use, holder: string): ir.Expression[] {
  const typed = parts.map(({ value, span }) => ({ type: value.type, span }));
  if (
    use === "condition" ||
    (use === "statement" &&
      typed.some(({ type }) => type === BOOL) &&
      typed.every(({ type }) => type === BOOL || type === NEVER))
  ) {
    return parts.map(({ value, span }) => truth(context, value, span));
  }
  if (use === "statement") return parts.map(({ value }) => build.effect(...build.evaluate(value)));
  const type = commonType(context, typed, holder);
  return parts.map(({ value, span }) => (type ? coerce(context, value, type, span) : build.diverge()));
}

/** Picks among values that `unify` has given: one for each condition, then the last. */
export function select(conditions: readonly ir.Expression[], values: readonly ir.Expression[]): ir.Expression {
  const otherwise = values.at(-1) ?? build.diverge();
  const branches = conditions.map((each, index) => ({ condition: each, value: values[index] ?? otherwise }));
  if (otherwise.type.kind !== "void" && otherwise.type.kind !== "never") return build.conditional(branches, otherwise);
  const statement: ir.If = {
    kind: "if",
    branches: branches.map((each) => ({ condition: each.condition, body: build.evaluate(each.value) })),
    otherwise: build.evaluate(otherwise),
  };
  return build.sequence([statement], build.literal(otherwise.type, ""));
}

function ifExpression(context: Context, node: ast.IfExpression, use: Use, expected: Type | undefined): ir.Expression {
  const conditions = node.branches.map((each) => condition(context, each.condition));
  const parts = [...node.branches.map((each) => each.value), node.otherwise].map((each) => ({
    value: expression(context, each, use, expected),
    span: each.span,
  }));
  return select(conditions, unify(context, parts, use, "This `if`"));
}
