/**
 * Lets an expanded function build its result in the variable that is declared with it, so that nothing is copied.
 *
 *     kept = []; for ... { kept += [x] }; let small = kept    becomes    let small = []; for ... { small += [x] }
 */
import type * as ir from "../ir/nodes.js";
import { contains, eachStatement, reads, visitChildren, walk, type AnyNode, type Visitor } from "../ir/walk.js";
import { same } from "../types/index.js";

/** The variable of the compiler's own that the value is gathered in, if it lives only for that. */
function gatheredIn({ variable, value, declares }: ir.Assign): ir.Variable | undefined {
  if (!declares || variable.isAlias || value.kind !== "sequence" || value.value.kind !== "read") return undefined;
  const result = value.value.variable;
  if (result.origin !== "hidden" || result.isAlias || !same(result.type, variable.type)) return undefined;
  const isDeclared = contains(
    value.body,
    (node) => node.kind === "assign" && node.declares && node.variable === result,
  );
  return isDeclared && !reads(value.body, variable) ? result : undefined;
}

function direct(node: ir.Statement): ir.Block {
  const result = node.kind === "assign" ? gatheredIn(node) : undefined;
  if (!result || node.kind !== "assign" || node.value.kind !== "sequence") return [node];
  const { variable } = node;
  variable.reassigned ||= result.reassigned;
  if (variable.origin === "hidden") variable.name = result.name;
  walk(node.value.body, (each) => {
    if ("variable" in each && each.variable === result) Object.assign(each, { variable });
  });
  return node.value.body;
}

export function directResults(func: ir.Func): void {
  const finish = (node: AnyNode): void => {
    visitChildren(node, visitor);
    if (node.kind === "located" || node.kind === "sequence") node.body = node.body.flatMap(direct);
  };
  const visitor: Visitor = {
    expression(node) {
      finish(node);
      return node;
    },
    statement: finish,
  };
  eachStatement(func.body, visitor);
}
