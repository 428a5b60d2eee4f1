/** Binary operators. A chain leans left and may be thousands long, so it is checked in a loop. */
import { alwaysFails, typeMismatch } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { FLOAT, INT, STRING, present, same, show, type Type } from "../../types/index.js";
import { unreachable } from "../../unreachable.js";
import { known, noteValue, placed, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import { checkedTerm, positional, type Spanned } from "../state/terms.js";
import { compare, isFloat, membership } from "../values/comparisons.js";
import { convert, toText, truth } from "../values/convert.js";
import { withTypedRows } from "../values/typed-rows.js";
import { coalesce } from "./access.js";
import { call } from "./calls.js";
import { commonType, expression, unify } from "./expressions.js";
import { asCollection, listOfParts } from "./literals.js";

export interface Operand extends Spanned {
  /** Whether it is a string literal, or the result of `+` beside one, which makes `+` join text. */
  readonly isText: boolean;
}

/** Past this many steps, a chain's value goes into a variable, so that the IR stays shallow. */
const STEPS_IN_ONE_EXPRESSION = 32;

function isTextLiteral(node: ast.Expression): boolean {
  let at = node;
  while (at.kind === "parenthesized" || (at.kind === "binary" && at.operator === "+")) {
    if (at.kind === "binary" && isTextLiteral(at.right)) return true;
    at = at.kind === "binary" ? at.left : at.inner;
  }
  return at.kind === "string" || at.kind === "template";
}

export function operand(context: Context, node: ast.Expression, use: Use = "value"): Operand {
  return { value: expression(context, node, use), span: node.span, isText: isTextLiteral(node) };
}

/** What the operator does with its operands, given what becomes of its own value. */
function useOfOperands(operator: ast.BinaryOperator, use: Use): Use {
  if (operator === "&&" || operator === "||") return "condition";
  return operator === "or" ? use : "value";
}

export function binary(context: Context, node: ast.Binary, use: Use, expected?: Type): ir.Expression {
  const chain: { link: ast.Binary; use: Use }[] = [];
  let first: ast.Expression = node;
  let firstUse = use;
  for (; first.kind === "binary"; first = first.left) {
    chain.push({ link: first, use: firstUse });
    firstUse = useOfOperands(first.operator, firstUse);
  }
  chain.reverse();

  const body: ir.Statement[] = [];
  let left = operand(context, first, firstUse);
  let depth = 0;
  for (let at = 0; at < chain.length; at += 1) {
    const { link, use: linkUse } = chain[at] ?? { link: node, use };
    // A run of `&`, `&&`, `||` or `or` becomes one node at once, since adding to one step by step is quadratic.
    const run = [link];
    while (["&", "&&", "||", "or"].includes(link.operator) && chain[at + 1]?.link.operator === link.operator) {
      run.push(chain[(at += 1)]?.link ?? link);
    }
    // What has been put into variables so far is part of the side whose failure `or` takes.
    if (link.operator === "or") left = { ...left, value: build.sequence(body.splice(0), left.value) };
    const before = left.value;
    left = apply(context, left, link, run, linkUse, at === chain.length - 1 ? expected : undefined);
    noteValue(context, run.at(-1) ?? link, left.value);
    if (left.value !== before && left.value.kind !== "concat" && left.value.kind !== "list") depth += 1;
    if (depth > STEPS_IN_ONE_EXPRESSION && left.value.type.kind !== "void") {
      left = { ...left, value: build.hold(left.value, "value", body) };
      depth = 0;
    }
  }
  return build.sequence(body, left.value);
}

function apply(
  context: Context,
  left: Operand,
  link: ast.Binary,
  run: readonly ast.Binary[],
  use: Use,
  expected: Type | undefined,
): Operand {
  const { operator } = link;
  const { span } = run.at(-1) ?? link;
  const result = (value: ir.Expression): Operand => ({ value, span, isText: false });
  const all = (each: Use): Spanned[] => [left, ...run.map((step) => operand(context, step.right, each))];
  switch (operator) {
    case "&":
      return result(build.concat(all("value").map((part) => toText(context, part.value, part.span))));
    case "&&":
    case "||": {
      const operands = all("condition").map((part) => truth(context, part.value, part.span));
      return result(build.logic(operator === "&&" ? "and" : "or", operands));
    }
    case "or":
      return result(recover(context, all(use), use, expected));
    case "??":
      return result(fallBack(context, left, operand(context, link.right)));
    case "|>":
      return result(placed(pipeInto(context, left, link.right, use), link.right.span));
    case "in":
      return result(membership(context, left, operand(context, link.right)));
    case "==":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return result(compare(context, operator, left, operand(context, link.right)));
    case "+":
    case "-":
    case "*":
    case "/":
    case "%": {
      const right = operand(context, link.right);
      return {
        value: calculate(context, operator, left, right),
        span,
        isText: operator === "+" && (left.isText || right.isText),
      };
    }
    default:
      return unreachable(operator);
  }
}

/** `a or b or c`: the first that does not fail. */
function recover(context: Context, sides: readonly Spanned[], use: Use, expected: Type | undefined): ir.Expression {
  const typed = sides.map(({ value, span }) => ({
    value: expected ? withTypedRows(context, value, expected, span) : value,
    span,
  }));
  const values = unify(context, typed, use, "The sides of `or`");
  const last = values.pop() ?? build.diverge();
  const result = last.type.kind === "void" || last.type.kind === "never" ? undefined : build.hidden("value", last.type);
  const compute = (value: ir.Expression): ir.Block => (result ? [build.declare(result, value)] : build.evaluate(value));
  const anySucceeds = build.logic(
    "or",
    values.map((value) => build.succeeds(compute(value))),
  );
  return build.sequence(
    [build.when(build.not(anySucceeds), compute(last))],
    result ? build.read(result) : build.literal(last.type, ""),
  );
}

function fallBack(context: Context, left: Spanned, right: Spanned): ir.Expression {
  const { type } = left.value;
  const parts = [
    { type: present(type), span: left.span },
    { type: right.value.type, span: right.span },
  ];
  // Beside text, JSON is wanted as text. Beside a number it stays JSON, since it may hold a fraction.
  const isText = type.kind === "json" && right.value.type.kind === "string";
  const common = isText ? STRING : commonType(context, parts, "The two sides of `??`");
  return common ? coalesce(context, left, right, common) : build.diverge();
}

function pipeInto(context: Context, left: Spanned, right: ast.Expression, use: Use): ir.Expression {
  const first = positional(checkedTerm(placed(left.value, left.span), left.span));
  if (right.kind === "call") return call(context, { ...right, arguments: [first, ...right.arguments] }, use);
  if (right.kind === "name" || right.kind === "field" || right.kind === "parenthesized") {
    return call(context, { kind: "call", span: right.span, callee: right, arguments: [first] }, use);
  }
  const found = expression(context, right).type;
  if (found.kind === "never") return build.diverge();
  const hint = "`|>` binds looser than `&` and arithmetic, so put the chain in parentheses to go on with its value.";
  return report(context, typeMismatch(right.span, show(found), "one call after `|>`", hint));
}

const DIVISIONS = { "/": "divide", "%": "remainder" } as const;

export function calculate(
  context: Context,
  operator: ast.ArithmeticOperator,
  left: Operand,
  right: Operand,
): ir.Expression {
  const sides = [left, right];
  if (operator === "+" && sides.some((side) => side.isText)) {
    return build.concat(sides.map((side) => toText(context, side.value, side.span)));
  }
  if (operator === "+" && sides.some((side) => present(side.value.type).kind === "list")) {
    if (left.value.kind === "list" && same(left.value.type, right.value.type)) {
      const more = right.value.kind === "list" ? right.value.items : [build.spread(right.value)];
      return { ...left.value, items: left.value.items.concat(more) };
    }
    const parts = sides.map(({ value, span }) => ({
      value: asCollection(context, value, "list", span),
      spread: true,
      span,
    }));
    return listOfParts(context, parts);
  }
  if (sides.some((side) => side.value.type.kind === "never"))
    return build.diverge(...sides.flatMap((side) => build.evaluate(side.value)));
  const type = sides.some(isFloat) ? FLOAT : INT;
  const first = convert(context, left.value, type, left.span);
  const second = convert(context, right.value, type, right.span);
  if (first.type !== type || second.type !== type) return build.diverge();
  if (type === FLOAT || (operator !== "/" && operator !== "%")) return build.arithmetic(operator, first, second);

  // Dividing by 0, or the least int by -1, would end the shell.
  const divisor = known(context, second);
  const slot = divisor.kind === "literal" ? divisor.slot : undefined;
  if (slot === "0") report(context, alwaysFails(right.span, "it divides by zero", "Divide by something else."));
  if (slot === undefined || slot === "0") return build.native(DIVISIONS[operator], INT, [first, second], true);
  if (slot === "-1") return build.arithmetic(operator === "/" ? "*" : "%", first, build.int(operator === "/" ? -1 : 1));
  return build.arithmetic(operator, first, second);
}

export function negate(context: Context, node: ast.Unary): ir.Expression {
  const zero = { value: build.int(0), span: node.span, isText: false };
  return calculate(context, "-", zero, operand(context, node.operand));
}
