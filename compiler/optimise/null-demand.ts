/**
 * Turns a `string?` variable into a `string` when nothing can tell its null from "".
 *
 *     dir_=${1+=$1}; cd "${dir_#=}"    becomes    dir_=${1-}; cd "$dir_"
 */
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { eachStatement, visitChildren, type Visitor } from "../ir/walk.js";
import { STRING, type Type } from "../types/index.js";

const isOptionalText = (type: Type): boolean => type.kind === "optional" && type.inner.kind === "string";

/** The optional strings whose null is never looked at, here or in a variable that they are copied to. */
function findUnobserved(functions: readonly ir.Func[]): Set<ir.Variable> {
  const candidates = new Set<ir.Variable>();
  const observed = new Set<ir.Variable>();
  const copiedFrom = new Map<ir.Variable, ir.Variable[]>();

  const flow = (value: ir.Expression, target: ir.Variable | undefined): void => {
    if (target && isOptionalText(target.type)) {
      candidates.add(target);
      if (value.kind === "read") {
        const sources = copiedFrom.get(target) ?? [];
        sources.push(value.variable);
        copiedFrom.set(target, sources);
        return;
      }
    }
    visitor.expression(value);
  };
  const visitor: Visitor = {
    expression(node) {
      if (node.kind === "read" && isOptionalText(node.type)) observed.add(node.variable);
      else if (node.kind === "call") {
        node.arguments.forEach((value, index) => flow(value, node.callee.parameters[index]));
        for (const each of node.rest) visitor.expression(each.value);
      } else if (node.kind !== "strip" || node.operand.kind !== "read") visitChildren(node, visitor);
      return node;
    },
    statement(node) {
      if (node.kind === "assign") return flow(node.value, node.variable);
      if (node.kind === "for-each" && isOptionalText(node.variable.type)) observed.add(node.variable);
      visitChildren(node, visitor);
    },
  };
  for (const func of functions) eachStatement(func.body, visitor);

  for (const variable of observed) {
    candidates.delete(variable);
    for (const source of copiedFrom.get(variable) ?? []) observed.add(source);
  }
  return candidates;
}

export function dropUnobservedNulls(functions: readonly ir.Func[]): void {
  const plain = findUnobserved(functions);
  if (plain.size === 0) return;
  for (const variable of plain) variable.type = STRING;

  const fit = (value: ir.Expression, target: ir.Variable | undefined): ir.Expression =>
    target && plain.has(target) && value.type.kind === "optional" ? unwrap(value) : value;
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      if (node.kind === "read") node.type = node.variable.type;
      if (node.kind === "strip" && node.operand.kind === "read" && plain.has(node.operand.variable))
        return node.operand;
      if (node.kind === "call") {
        node.arguments.forEach((value, index) => (node.arguments[index] = fit(value, node.callee.parameters[index])));
      }
      return node;
    },
    statement(node) {
      visitChildren(node, visitor);
      if (node.kind === "assign") node.value = fit(node.value, node.variable);
    },
  };
  for (const func of functions) eachStatement(func.body, visitor);
}
