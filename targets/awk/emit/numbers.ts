/** Arithmetic and comparisons. awk's own operators serve for floats, and for ints that are known to be small. */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { Value } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { slotOf } from "./containers.js";
import { codeOf, inOrder, sameText } from "./values.js";

const MOST_EXACT_DIGITS = 15;

const EXACT_OPERATIONS: Readonly<Record<ir.ArithmeticOperator, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
};

export function intLiteral(digits: string): Expression {
  return digits.replace("-", "").length > MOST_EXACT_DIGITS ? awk.string(digits) : awk.number(digits);
}

/** An int as a number. One of over 15 digits is rounded. */
export function asNumber(writer: Writer, node: ir.Expression, code: Expression): Expression {
  return writer.shared.smallInts.has(node) ? code : awk.binary(code, "+", awk.ZERO);
}

function intArithmetic(writer: Writer, node: ir.Arithmetic): Expression {
  const { smallInts } = writer.shared;
  const [first = awk.ZERO, ...operands] = inOrder(writer, [node.first, ...node.rest.map((step) => step.operand)]);
  let isSmall = smallInts.has(node.first);
  return node.rest.reduce((left, step, at) => {
    const { operator, operand } = step;
    const right = operands[at] ?? awk.ZERO;
    const isExact = isSmall && smallInts.has(operand) && operator !== "*";
    isSmall = smallInts.staysSmall(isSmall, step);
    // Only a status is masked, and always with 255.
    if (operator === "&") return awk.call("low_byte", left);
    if (!isExact) return awk.call(EXACT_OPERATIONS[operator], left, right);
    return operator === "/" ? awk.call("int", awk.binary(left, operator, right)) : awk.binary(left, operator, right);
  }, first);
}

/** As in the shell, all operands come first, and only the result of the whole formula must be finite. */
function formulas(writer: Writer, roots: readonly ir.Expression[]): { code: Expression; isComputed: boolean }[] {
  const isFormula = (node: ir.Expression): node is ir.Arithmetic =>
    node.kind === "arithmetic" && node.type.kind === "float";
  const operandsOf = (node: ir.Expression): ir.Expression[] =>
    isFormula(node) ? [node.first, ...node.rest.map((step) => step.operand)].flatMap(operandsOf) : [node];
  // awk takes an int for a float as it stands.
  const bare = (node: ir.Expression): ir.Expression =>
    (node.kind === "native" && node.name === "int_float" && node.arguments[0]) || node;
  const nodes = roots.flatMap(operandsOf).map(bare);
  const codes = inOrder(writer, nodes).map((code) =>
    nodes.length > 2 && awk.acts(code) ? writer.save(code, "number") : code,
  );
  const build = (node: ir.Expression): Expression => {
    if (!isFormula(node)) return codes.shift() ?? awk.ZERO;
    return node.rest.reduce((left, { operator, operand }) => {
      const right = build(operand);
      const mayBeZero = right.kind !== "number" || Number(right.text) === 0;
      if (operator === "&") throw new Error("a float has no bits to mask");
      if ((operator !== "/" && operator !== "%") || !mayBeZero) return awk.binary(left, operator, right);
      return awk.call(operator === "/" ? "quotient" : "float_remainder", left, right);
    }, build(node.first));
  };
  return roots.map((root) => ({ code: build(root), isComputed: isFormula(root) }));
}

function floats(writer: Writer, roots: readonly ir.Expression[]): Expression[] {
  return formulas(writer, roots).map(({ code, isComputed }) =>
    isComputed ? writer.attempt(awk.call("finite", code)) : code,
  );
}

export function arithmetic(writer: Writer, node: ir.Arithmetic): Value {
  if (node.type.kind === "int") return slotOf(intArithmetic(writer, node));
  return { code: floats(writer, [node])[0] ?? awk.ZERO, form: "number" };
}

export function compareNumbers(writer: Writer, { left, operator, right }: ir.Compare): Expression {
  if (left.type.kind === "float")
    return awk.binary(awk.call("compare_floats", ...floats(writer, [left, right])), operator, awk.ZERO);
  const [first = awk.ZERO, second = awk.ZERO] = inOrder(writer, [left, right], "slot");
  const hasSmallSide = [left, right].some((side) => writer.shared.smallInts.has(side));
  if (operator === "==" || operator === "!=") {
    const isEqual = hasSmallSide ? awk.binary(first, "==", second) : sameText(first, second);
    return operator === "==" ? isEqual : awk.not(isEqual);
  }
  // Rounding cannot take a large int past a small one.
  return hasSmallSide
    ? awk.binary(asNumber(writer, left, first), operator, asNumber(writer, right, second))
    : awk.binary(awk.call("compare_ints", first, second), operator, awk.ZERO);
}

export function intAsFloat(writer: Writer, node: ir.Expression): Value {
  // Adding 0 also takes the sign off a zero.
  return { code: awk.binary(codeOf(writer, node), "+", awk.ZERO), form: "number" };
}
