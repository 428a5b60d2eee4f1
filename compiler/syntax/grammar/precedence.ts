/** Arranges a flat run of operands and operators as a tree, with a stack and no recursion. */
import { chainedComparison } from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../source.js";
import type { BinaryOperator, Expression } from "../ast.js";

const COMPARISON = 4;

/** A higher number binds more tightly. */
export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  or: 1,
  "||": 2,
  "&&": 3,
  "==": COMPARISON,
  "!=": COMPARISON,
  "<": COMPARISON,
  "<=": COMPARISON,
  ">": COMPARISON,
  ">=": COMPARISON,
  in: COMPARISON,
  "??": 5,
  "|>": 6,
  "&": 7,
  "+": 8,
  "-": 8,
  "*": 9,
  "/": 9,
  "%": 9,
};

export interface Step {
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly operand: Expression;
}

export function arrange(first: Expression, steps: readonly Step[], report: (problem: Diagnostic) => void): Expression {
  const waiting: { readonly left: Expression; readonly operator: BinaryOperator }[] = [];
  let right = first;
  const reduce = (level: number, operatorSpan?: Span): void => {
    for (let top = waiting.at(-1); top && PRECEDENCE[top.operator] >= level; top = waiting.at(-1)) {
      const { left, operator } = top;
      if (operatorSpan && level === COMPARISON && PRECEDENCE[operator] === level)
        report(chainedComparison(operatorSpan));
      const span = { source: left.span.source, start: left.span.start, end: right.span.end };
      right = { kind: "binary", span, operator, left, right };
      waiting.pop();
    }
  };
  for (const { operator, operatorSpan, operand } of steps) {
    reduce(PRECEDENCE[operator], operatorSpan);
    waiting.push({ left: right, operator });
    right = operand;
  }
  reduce(0);
  return right;
}
