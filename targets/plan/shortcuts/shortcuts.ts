/**
 * A container inside another is one piece of text, so touching a part of it costs all of it. Before a loop that stays
 * in shell, these plans work out how its rounds can avoid that. The IR itself is left alone, since awk has no such cost.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import { visitChildren, type AnyNode, type Visitor } from "../../../compiler/ir/walk.js";

export type Loop = ir.While | ir.ForRange | ir.ForEach | ir.ForLines;

/** What to emit around one loop, and in place of some nodes inside it. */
export interface Shortcuts {
  readonly before: ir.Statement[];
  readonly after: ir.Statement[];
  /** These two also hold what the loops around this one have planned. */
  readonly expressions: Map<ir.Expression, ir.Expression>;
  readonly statements: Map<ir.Statement, ir.Block>;
  /** Whether the function may have lists and maps that it was not planned with. */
  readonly hasRoomForCollections: boolean;
}

/** The parts of the loop that run in each round. */
export const roundOf = (loop: Loop): AnyNode[] =>
  loop.kind === "while" ? [loop.condition, ...loop.body] : [...loop.body];

/** Like `walk`, but goes below a node only if `see` gives true. */
export function explore(roots: readonly AnyNode[], see: (node: AnyNode) => boolean): void {
  const visit = <Node extends AnyNode>(node: Node): Node => {
    if (see(node)) visitChildren(node, visitor);
    return node;
  };
  const visitor: Visitor = { expression: visit, statement: visit };
  roots.forEach(visit);
}

/** A variable of the compiler's that keeps its own place, however it is used. */
export const keeper = (name: string, type: ir.Variable["type"]): ir.Variable => ({
  name,
  type,
  origin: "hidden",
  reassigned: true,
});

/** Only a variable that was there before the loop, and that no call can reach, may lag behind while it runs. */
export function changedOutsiders(loop: Loop): Set<ir.Variable> {
  const changed = new Set<ir.Variable>();
  const own = new Set<ir.Variable>();
  explore([loop], (node) => {
    if (node.kind === "put" || (node.kind === "assign" && !node.declares)) changed.add(node.variable);
    else if (node.kind === "assign" || ("label" in node && "variable" in node)) own.add(node.variable);
    return true;
  });
  return new Set([...changed].filter((variable) => variable.origin === "source" && !own.has(variable)));
}
