/** What a piece of IR does with variables, in the functions that it calls too. */
import { reachable } from "../../compiler/graph.js";
import { directCallees } from "../../compiler/ir/call-graph.js";
import type * as ir from "../../compiler/ir/nodes.js";
import { calleesOf, walk, type AnyNode } from "../../compiler/ir/walk.js";

export type Loop = ir.While | ir.ForRange | ir.ForEach | ir.ForLines;

export const isLoop = (node: AnyNode): node is Loop => "label" in node && "body" in node;

export const isScriptWide = ({ origin }: ir.Variable): boolean => origin !== "source" && origin !== "hidden";

/** Every node at or below the roots, parents first. */
export function nodesIn(roots: readonly AnyNode[]): AnyNode[] {
  const nodes: AnyNode[] = [];
  walk(roots, (node) => void nodes.push(node));
  return nodes;
}

export function functionsReachedBy(roots: readonly AnyNode[]): ir.Func[] {
  return [...reachable(nodesIn(roots).flatMap(calleesOf), (func) => directCallees(func.body))];
}

/** The same as `nodesIn`, and then the nodes of every function that they reach. */
export function reachedBy(roots: readonly AnyNode[]): AnyNode[] {
  return nodesIn([...roots, ...functionsReachedBy(roots).flatMap((func) => func.body)]);
}

/** The variables that this very node gives a value. */
export function changedBy(node: AnyNode): ir.Variable[] {
  if (node.kind === "pick-fields") return node.fields.map(({ variable }) => variable);
  return node.kind !== "read" && "variable" in node ? [node.variable] : [];
}

/** Those of them whose old value plays no part. */
export function declaredBy(node: AnyNode): ir.Variable[] {
  return isLoop(node) || node.kind === "pick-fields" || (node.kind === "assign" && node.declares)
    ? changedBy(node)
    : [];
}

export const readBy = (node: AnyNode): ir.Variable[] => (node.kind === "read" ? [node.variable] : []);

export const mentionedBy = (node: AnyNode): ir.Variable[] => [...readBy(node), ...changedBy(node)];
