/** The top-level names that a declaration may mean. It errs on the side of too many. */
import type { Module } from "../../modules/modules.js";
import type * as ast from "../../syntax/ast.js";
import type { Home, Tree } from "./tree.js";
import { binderAt, variablesOf } from "./variables.js";

export function mentionsOf(tree: Tree, home: Home): string[] {
  const { reads } = variablesOf(tree, home);
  const free = [...reads].filter(([name, nodes]) =>
    nodes.some((node) => isCalled(tree, node) || !binderAt(tree, name, node)),
  );
  const others = home.nodes.flatMap((node): readonly (ast.Identifier | undefined)[] => {
    if (node.kind === "named") return [node.name, node.qualifier];
    if (node.kind === "task") return node.needs;
    if (node.kind === "field") return [node.name];
    // A name in a pattern of `case` may be that of a constant.
    return node.kind === "name" && "name" in node && tree.parentOf(node)?.kind !== "let" ? [node.name] : [];
  });
  return [...free.map(([name]) => name), ...others.flatMap((name) => name?.text ?? [])];
}

/** A variable that holds no function does not hide the function of its name. */
function isCalled(tree: Tree, node: object): boolean {
  const parent = tree.parentOf(node);
  return parent?.kind === "call" && parent.callee === node;
}

/** Whether the file is where a script starts. Any other is there to be imported, by files that are not known here. */
export function isScript({ syntax }: Module): boolean {
  return syntax.declarations.some(
    (each) => each.kind === "task" || (each.kind === "function" && each.name.text === "main"),
  );
}
