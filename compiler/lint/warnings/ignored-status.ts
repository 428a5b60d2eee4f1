/** `sh(text)` as a statement, whose failure only `status()` would show. */
import { ignoredStatus } from "../../diagnostics/catalogue/traps.js";
import type * as ast from "../../syntax/ast.js";
import { isCallOf } from "../facts/calls.js";
import { isInside, type Node, type Tree } from "../facts/tree.js";
import type { Pass } from "../pass.js";

function saysItMayFail({ arguments: given }: ast.Call): boolean {
  return given.some(
    ({ name, value }) =>
      name?.text === "allow_fail" || (value.kind === "string" && /(?:\|\||;) *(?:true|:)\s*$/.test(value.value)),
  );
}

/** Whether the very next statement is a command, whose own status takes the place of this one's. */
function isOverwritten(tree: Tree, statement: Node, readers: readonly Node[]): boolean {
  const block = tree.parentOf(statement);
  const next = block?.kind === "block" && block.statements.find((each) => each.span.start > statement.span.start);
  if (!next || next.kind !== "expression" || !isCallOf(tree, next.expression, "run", "sudo", "sh")) return false;
  return !readers.some((reader) => tree.ancestorsOf(reader).includes(next));
}

/** A `status()` in another function may run at any time, and so may one in `defer` or in a loop around both. */
function mayFollow(tree: Tree, reader: Node, statement: Node): boolean {
  if (tree.homeOf(reader) !== tree.homeOf(statement) || reader.span.start > statement.span.start) return true;
  const isDeferred = tree.ancestorsOf(reader).some((each) => each.kind === "defer");
  return isDeferred || tree.loopsAround(statement).some((loop) => isInside(reader.span, loop.span));
}

export const ignoredStatusPass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    const statements = tree.all("expression").filter(({ expression }) => isCallOf(tree, expression, "sh"));
    const readers = statements.length > 0 ? tree.all("call").filter((call) => isCallOf(tree, call, "status")) : [];
    for (const statement of statements) {
      if (saysItMayFail(statement.expression as ast.Call)) continue;
      const isRead = readers.findLast((reader) => mayFollow(tree, reader, statement));
      if (!isRead || isOverwritten(tree, statement, readers)) yield ignoredStatus(statement.span);
    }
  },
};
