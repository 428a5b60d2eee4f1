/** Which fields of each record variable are ever read. The others are not stored, and not passed to a function. */
import type * as ir from "../../compiler/ir/nodes.js";
import { eachStatement, visitChildren, type Visitor } from "../../compiler/ir/walk.js";

export type FieldsRead = ReadonlyMap<ir.Variable, ReadonlySet<number>>;

/** The record variable that the node is, as it stands. */
function recordVariable(node: ir.Expression): ir.Variable | undefined {
  if (node.type.kind !== "record") return undefined;
  return node.kind === "retype" ? recordVariable(node.operand) : node.kind === "read" ? node.variable : undefined;
}

export function findFieldsRead(functions: readonly ir.Func[]): FieldsRead {
  const read = new Map<ir.Variable, Set<number>>();
  const copiedFrom = new Map<ir.Variable, ir.Variable[]>();
  const wanted: [ir.Variable, number][] = [];
  const wantAll = (variable: ir.Variable): void => {
    if (variable.type.kind === "record") variable.type.fields.forEach((_, index) => wanted.push([variable, index]));
  };
  const flow = (value: ir.Expression, target: ir.Variable | undefined): void => {
    const source = recordVariable(value);
    if (!source || target?.type.kind !== "record") return void visitor.expression(value);
    const sources = copiedFrom.get(target) ?? [];
    sources.push(source);
    copiedFrom.set(target, sources);
  };
  const visitor: Visitor = {
    expression(node) {
      const record = node.kind === "field" && recordVariable(node.operand);
      if (record) wanted.push([record, node.index]);
      else if (node.kind === "read") wantAll(node.variable);
      else if (node.kind === "call") {
        node.arguments.forEach((value, index) => flow(value, node.callee.parameters[index]));
        for (const { value } of node.rest) visitor.expression(value);
      } else visitChildren(node, visitor);
      return node;
    },
    statement: (node) => (node.kind === "assign" ? flow(node.value, node.variable) : visitChildren(node, visitor)),
  };
  for (const func of functions) {
    if (func.parametersAreArguments && func.family.arguments === "own") func.parameters.forEach(wantAll);
    eachStatement(func.body, visitor);
  }

  // An array's iterator also visits what is added on the way.
  for (const [variable, index] of wanted) {
    const indexes = read.get(variable) ?? new Set();
    if (indexes.has(index)) continue;
    read.set(variable, indexes.add(index));
    for (const source of copiedFrom.get(variable) ?? []) wanted.push([source, index]);
  }
  return read;
}
