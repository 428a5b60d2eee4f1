/** Makes floats, and the other values that come from them. */
import { FLOAT, INT, STRING, binary, builtin, listOf, literal, type Expression, type Type } from "../tree.js";
import type { Options } from "./choices.js";
import { expression, operand } from "./expressions.js";
import type { Scope } from "./scope.js";

const FLOATS = [0, 0.1, 0.2, 0.3, 0.5, 0.5, 1, 1.5, 2, 2.5, -0.5, -2.5, 3.14, 0.0001, 100, 123456.789, 1e15];

const FLOAT_TEXTS = ["1.5", "0.50", "-2", "1e2", "1E-7", "2.5e+20", " 0.1", "9007199254740993", "x", "", "1,5", "inf"];

export const floatLiteral = ({ choose }: Scope): Expression => literal(FLOAT, choose.pick(FLOATS));

export function floatOperations(scope: Scope, type: Type, size: number): Options<Expression> {
  const { choose } = scope;
  const of = (part: Type) => expression(scope, part, size);
  const numbers = (operators: string, make: typeof operand) => {
    const [left, right] = choose.pick([
      [FLOAT, FLOAT],
      [FLOAT, INT],
      [INT, FLOAT],
    ] as const);
    return binary(type, make(scope, left, size), choose.pick(operators.split(" ")), make(scope, right, size));
  };
  const hasFloats = scope.variables.some((each) => each.type.kind === "float");

  if (type.kind === "int") {
    const rounded = () => builtin(type, choose.pick(["int", "round", "floor", "ceil"]), of(FLOAT));
    return { rounding: [hasFloats ? 6 : 1, rounded] };
  }
  if (type.kind === "bool") {
    return {
      "order of floats": [hasFloats ? 8 : 1, () => numbers("< <= > >=", operand)],
      "equality of floats": [hasFloats ? 4 : 1, () => numbers("== !=", expression)],
    };
  }
  if (type.kind !== "float") return {};
  return {
    "float arithmetic": [24, () => numbers("+ + - - * * / / %", operand)],
    "float signs": [2, () => ({ kind: "negate", type, operand: operand(scope, FLOAT, size) })],
    "floats from ints": [3, () => builtin(type, "float", of(INT))],
    "floats from text": [3, () => builtin(type, "float", literal(STRING, choose.pick(FLOAT_TEXTS)))],
    "functions of one float": [3, () => builtin(type, choose.pick(["abs", "math.sqrt"]), of(FLOAT))],
    "functions of two floats": [3, () => builtin(type, choose.pick(["min", "max"]), of(FLOAT), of(FLOAT))],
    "sums of floats": [2, () => builtin(type, "sum", of(listOf(FLOAT)))],
  };
}
