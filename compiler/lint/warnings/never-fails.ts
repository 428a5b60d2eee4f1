/** `a or b`, where `a` cannot fail, so that `b` never runs. */
import { neverFails, type OrSide } from "../../diagnostics/catalogue/traps.js";
import type * as ir from "../../ir/nodes.js";
import { visitChildren, type AnyNode } from "../../ir/walk.js";
import type * as ast from "../../syntax/ast.js";
import { RESULT, same } from "../../types/index.js";
import { withoutParentheses, type Tree } from "../facts/tree.js";
import type { Pass } from "../pass.js";

/** These fail only if one of their parts does. A kind that is not listed is taken to fail. */
const HARMLESS = new Set(
  `literal read retype strip float-text concat logic not file-test text-test list map record field lookup has-key length
  keys arguments environment state conditional sequence located comment assign append set-field evaluate if case while
  for-range for-each break continue return command-test call`.split(/\s+/),
);

function failsItself(node: AnyNode): boolean {
  if (node.kind === "native") return node.fails;
  if (node.kind === "arithmetic") return node.type.kind === "float";
  if (node.kind === "command") return !node.allowFail;
  return node.kind !== "compare" && !HARMLESS.has(node.kind);
}

function canFail(root: ir.Expression): boolean {
  const seen = new Set<AnyNode>([root]);
  const add = <Each extends AnyNode>(node: Each): Each => (seen.add(node), node);
  const visitor = { expression: add, statement: add };
  for (const node of seen) {
    if (node.kind === "succeeds") continue;
    if (node.kind === "capture" && same(node.type, RESULT)) {
      // A command that is tried can still fail before it starts: in an argument, or in opening a file.
      for (const tried of node.body) if (tried.kind === "command") visitChildren(tried, visitor);
      continue;
    }
    if (failsItself(node)) return true;
    // A command that is tested is false where it would have failed.
    visitChildren(node.kind === "command-test" ? node.command : node, visitor);
    if (node.kind === "call") node.callee.body.forEach(add);
  }
  return false;
}

/** Such a comparison can fail only in a conversion, and nobody means to catch that with another comparison. */
function isPlainComparison(tree: Tree, written: ast.Expression): boolean {
  const node = withoutParentheses(written);
  if (node.kind !== "binary" || !/^(?:[=!<>]=|[<>]|in)$/.test(node.operator)) return false;
  return !tree.within(node).some((each) => each.kind === "call" || each.kind === "capture");
}

function sideOf({ type }: ir.Expression): OrSide {
  if (type.kind === "bool") return "condition";
  if (same(type, RESULT) || type.kind === "void") return "command";
  return type.kind === "optional" || type.kind === "json" ? "optional" : "value";
}

export const neverFailsPass: Pass = {
  dependsOnTypes: true,
  needsWholeProgram: true,
  *find({ values, lacksTypes }, { tree }) {
    for (const node of lacksTypes ? [] : values.keys()) {
      // Only the last link of `a or b or c` has a value of its own.
      for (let link = node; link.kind === "binary" && link.operator === "or"; link = link.left) {
        const side = link.left.kind === "binary" && link.left.operator === "or" ? link.left.right : link.left;
        const value = values.get(side);
        if (!value || value.type.kind === "never") continue;
        const comparesTwice = isPlainComparison(tree, side) && isPlainComparison(tree, link.right);
        if (comparesTwice || !canFail(value)) yield neverFails(side.span, sideOf(value));
      }
    }
  },
};
