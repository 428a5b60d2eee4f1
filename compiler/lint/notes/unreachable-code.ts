/** Statements after `return`, `exit`, `break`, `continue` or `fail`. */
import { unreachableCode } from "../../diagnostics/catalogue/tidiness.js";
import type * as ast from "../../syntax/ast.js";
import { isCallOf } from "../facts/calls.js";
import type { Tree } from "../facts/tree.js";
import type { Pass } from "../pass.js";

function endsPath(tree: Tree, node: ast.Statement): boolean {
  if (node.kind === "expression") return isCallOf(tree, node.expression, "fail", "exec");
  if (node.kind !== "if") return node.kind === "jump";
  const blocks = [...node.branches.map((branch) => branch.body), node.otherwise];
  return blocks.every((block) => block?.statements.some((statement) => endsPath(tree, statement)));
}

export const unreachableCodePass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    for (const block of tree.all("block")) {
      if (tree.homeOf(block)?.module !== tree.modules.entry) continue;
      const end = block.statements.findIndex((statement) => endsPath(tree, statement));
      const [first, last] = [block.statements[end + 1], block.statements.at(-1)];
      if (end >= 0 && first && last) yield unreachableCode({ ...first.span, end: last.span.end });
    }
  },
};
