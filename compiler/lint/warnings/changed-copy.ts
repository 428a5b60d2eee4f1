/** `set host.port = 1` on a parameter or a loop's variable, which changes a copy that nothing then reads. */
import { changedCopy } from "../../diagnostics/catalogue/traps.js";
import type * as ast from "../../syntax/ast.js";
import { rootOfTarget } from "../../syntax/survey.js";
import { isInside, type Node, type Tree } from "../facts/tree.js";
import { binderAt, readsNear, type Binder } from "../facts/variables.js";
import type { Pass } from "../pass.js";

const LOOPS = ["for", "parallel", "each_line"];
const FUNCTIONS = ["function", "task", "lambda"];

function canSee(tree: Tree, read: Node, change: ast.Assign, { name, by }: Binder): boolean {
  // A loop's variable outlives it, until a later loop takes the name.
  if ((binderAt(tree, name.text, read)?.by ?? by) !== by) return false;
  if (read.span.start >= change.span.end || tree.ancestorsOf(read).some((each) => each.kind === "defer")) return true;
  // `set n = n + 1` only feeds itself, but a call may do something with what it is given.
  if (isInside(read.span, change.span) && !tree.within(change).some((each) => each.kind === "call")) return false;
  return tree
    .loopsAround(change)
    .some((loop) => loop !== by && isInside(loop.span, by.span) && isInside(read.span, loop.span));
}

export const changedCopyPass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    for (const change of tree.all("assign")) {
      const root = rootOfTarget(change.target);
      const binder = root.kind === "name" ? binderAt(tree, root.text, change) : undefined;
      if (!binder || ![...LOOPS, ...FUNCTIONS].includes(binder.by.kind)) continue;
      const { text } = binder.name;
      const isRead = readsNear(tree, text, change).findLast((read) => canSee(tree, read, change, binder));
      if (!isRead) yield changedCopy(change.target.span, text, LOOPS.includes(binder.by.kind));
    }
  },
};
