/** `first + last` on two variables of text, which adds them as numbers. */
import type { Findings } from "../../check/state/findings.js";
import { addedText } from "../../diagnostics/catalogue/traps.js";
import type * as ast from "../../syntax/ast.js";
import { NEVER, isNumber, present } from "../../types/index.js";
import { withoutParentheses } from "../facts/tree.js";
import type { Pass } from "../pass.js";

/** An item of a split line, an argument and a command's output often are numbers. A variable seldom is. */
const isVariable = (node: ast.Expression): boolean => ["name", "field"].includes(withoutParentheses(node).kind);

function isText({ values }: Findings, node: ast.Expression): boolean {
  return present(values.get(node)?.type ?? NEVER).kind === "string";
}

export const addedTextPass: Pass = {
  dependsOnTypes: true,
  *find(findings) {
    for (const [node, { type }] of findings.values) {
      if (node.kind !== "binary" || node.operator !== "+" || !isNumber(type)) continue;
      const sides = [node.left, node.right];
      if (sides.every((side) => isText(findings, side)) && sides.some(isVariable)) yield addedText(node.span, "+");
    }
    for (const [node, variable] of findings.assignments) {
      const addsToText = node.operator === "+=" && node.target.kind === "name" && variable.type.kind === "string";
      if (addsToText && isVariable(node.value) && isText(findings, node.value)) yield addedText(node.span, "+=");
    }
  },
};
