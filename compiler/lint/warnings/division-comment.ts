/** `7 // 2`, which is 7 and a comment. */
import { divisionComment } from "../../diagnostics/catalogue/traps.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { firstCommentFrom } from "../../syntax/documentation.js";
import { isNumber } from "../../types/index.js";
import { isCallOf } from "../facts/calls.js";
import type { Node, Tree } from "../facts/tree.js";
import { isInScope } from "../facts/variables.js";
import type { Pass } from "../pass.js";

const NUMBER_FUNCTIONS = ["len", "count", "argc", "sum", "int", "abs", "min", "max"];

function commentAfter(tree: Tree, node: Node): ast.Comment | undefined {
  const { source, end } = node.span;
  if (!/^[ \t]*\/\//.test(source.text.slice(end, end + 8))) return undefined;
  const comments = tree.homeOf(node)?.module.syntax.comments ?? [];
  return comments[firstCommentFrom(comments, end)];
}

/** Whether the text is arithmetic on numbers and on the names that are in scope. */
function isOperand(tree: Tree, text: string, node: Node): boolean {
  const shape = text
    .replace(/[A-Za-z_]\w*(?:\.\w+)*|\d+(?:\.\d+)?/g, (word) => {
      const [name = ""] = word.split(".");
      if (/^\d/.test(name) || isInScope(tree, name, node)) return "n";
      return NUMBER_FUNCTIONS.includes(name) ? "" : "?";
    })
    .replace(/[()\s]/g, "");
  return /^-?n(?:(?:[-+*/%]|\/\/)n)*$/.test(shape);
}

/** People write a result after a call, and after a sum that it is the result of. */
function mayStateResult(tree: Tree, node: Node, value: ir.Expression, text: string): boolean {
  if (node.kind === "call") return !isCallOf(tree, node, ...NUMBER_FUNCTIONS);
  return node.kind === "binary" && value.kind === "literal" && value.slot === text;
}

export const divisionCommentPass: Pass = {
  dependsOnTypes: true,
  *find({ values }, { tree }) {
    // An operand is checked before the sum that it ends, so the widest number before each comment is kept.
    const numbers = new Map<ast.Comment, [Node, ir.Expression]>();
    for (const [node, value] of values) {
      const comment = isNumber(value.type) && commentAfter(tree, node as Node);
      if (comment) numbers.set(comment, [node as Node, value]);
    }
    for (const [comment, [node, value]] of numbers) {
      const text = comment.text.replace(/^\/\/|#.*/g, "").trim();
      if (isOperand(tree, text, node) && !mayStateResult(tree, node, value, text))
        yield divisionComment(comment.span, text);
    }
  },
};
