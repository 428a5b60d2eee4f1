/** The IR as an indented outline, for `--emit-ir`. It is a debugging aid and may change. */
import { positionAt } from "../source.js";
import { show } from "../types/index.js";
import type * as ir from "./nodes.js";
import { visitChildren, type AnyNode } from "./walk.js";

function detailsOf(node: AnyNode): string[] {
  const details: string[] = [];
  if ("variable" in node) details.push(node.variable.name);
  if ("callee" in node) details.push(node.callee.family.name);
  if (node.kind === "arithmetic") details.push(...node.rest.map((step) => step.operator));
  if (node.kind === "located") details.push(Object.values(positionAt(node.span.source, node.span.start)).join(":"));
  for (const [key, value] of Object.entries(node)) {
    if (key !== "kind" && ["string", "number"].includes(typeof value)) details.push(JSON.stringify(value));
    else if (value === true) details.push(key);
  }
  if ("type" in node) details.push(`: ${show(node.type)}`);
  return details;
}

export function dumpProgram(program: ir.Program): string {
  const lines: string[] = [];
  const outline = <Node extends AnyNode>(node: Node, depth: number): Node => {
    lines.push("  ".repeat(depth) + [node.kind, ...detailsOf(node)].join(" "));
    const child = <Child extends AnyNode>(each: Child): Child => outline(each, depth + 1);
    visitChildren(node, { expression: child, statement: child });
    return node;
  };
  for (const { variable, value } of program.constants) {
    lines.push(`const ${variable.name}`);
    outline(value, 1);
  }
  for (const func of program.functions) {
    const parameters = func.parameters.map((each) => `${each.name}: ${show(each.type)}`).join(", ");
    lines.push(`func ${func.family.name}(${parameters}) -> ${show(func.result)}`);
    for (const statement of func.body) outline(statement, 1);
  }
  return `${lines.join("\n")}\n`;
}
