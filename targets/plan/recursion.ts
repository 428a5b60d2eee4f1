/** Which recursions need to know their depth. A list or map is global, so each level must name its own apart. */
import type { Component } from "../../compiler/graph.js";
import type * as ir from "../../compiler/ir/nodes.js";
import { isCollection } from "../../compiler/types/index.js";
import { contains, type AnyNode } from "../../compiler/ir/walk.js";

/** Whether the function may need a list or map of its own, beyond those that it is given. Errs on the side of yes. */
function ownsCollections({ family, parameters, body }: ir.Func, hasLocals: boolean): boolean {
  const isGiven = (variable: ir.Variable): boolean =>
    variable.origin === "constant" ||
    variable.origin === "global" ||
    (parameters.includes(variable) && !variable.reassigned);
  // These take what they are given as it stands.
  const inPlace = new Set<AnyNode>();
  const needsOne = (node: AnyNode): boolean => {
    if (node.kind === "length" && node.operand.kind === "arguments") inPlace.add(node.operand);
    if (node.kind === "lookup" && node.container.kind === "arguments" && isPosition(node.key))
      inPlace.add(node.container);
    if ("variable" in node) return isCollection(node.variable.type) && !isGiven(node.variable);
    const isView = node.kind === "keys" || (node.kind === "retype" && node.operand.type.kind === node.type.kind);
    if (isView || inPlace.has(node)) return false;
    return "type" in node && isCollection(node.type);
  };
  const copiesArguments = family.arguments === "own" && !hasLocals;
  return (
    copiesArguments || parameters.some((each) => isCollection(each.type) && each.reassigned) || contains(body, needsOne)
  );
}

const isPosition = (key: ir.Expression): boolean => key.kind === "literal" && /^\d{1,9}$/.test(key.slot);

/** The families of every cycle in which some function has a list or map. They take the depth as a first argument. */
export function familiesCountingDepth(
  functions: readonly ir.Func[],
  cycles: ReadonlyMap<ir.Family, Component<ir.Family>>,
  hasLocals: boolean,
): Set<ir.Family> {
  const counting = new Set<ir.Family>();
  for (const func of functions) {
    const cycle = cycles.get(func.family);
    if (cycle && !counting.has(func.family) && ownsCollections(func, hasLocals))
      for (const family of cycle.members) counting.add(family);
  }
  return counting;
}
