/** Visits the parts of a program, whatever their kind. */
import type { Expression } from "./tree.js";

const TYPES = ["type", "annotation"];

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

export const isExpression = (value: unknown): value is Expression =>
  isObject(value) && "type" in value && "kind" in value;

export const partsOf = (node: unknown): [string, unknown][] =>
  isObject(node) ? Object.entries(node).filter(([key]) => !TYPES.includes(key)) : [];

export function expressionsIn(node: unknown, found: Expression[] = []): Expression[] {
  if (!isObject(node)) return found;
  for (const key of Object.keys(node)) {
    const part = node[key];
    if (!isObject(part) || TYPES.includes(key)) continue;
    if (isExpression(part)) found.push(part);
    expressionsIn(part, found);
  }
  return found;
}

/** A copy in which every expression has been through `change`. */
export function rewrite<Node>(node: Node, change: (expression: Expression) => Expression): Node {
  if (Array.isArray(node)) return node.map((item: unknown) => rewrite(item, change)) as Node;
  if (!isObject(node)) return node;
  const copy: Record<string, unknown> = { ...node };
  for (const key of Object.keys(copy)) {
    if (!TYPES.includes(key)) copy[key] = rewrite(copy[key], change);
  }
  return (isExpression(copy) ? change(copy) : copy) as Node;
}
