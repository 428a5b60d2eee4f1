/** What a call calls, and which calls start commands. */
import type * as ast from "../../syntax/ast.js";
import type { Node, Tree } from "./tree.js";

/** A function of the user's, or the name of what is left to the library, such as `fs.copy`. */
export type Callee = ast.FunctionDeclaration | string;

type NamedCall = ast.Call & { readonly callee: ast.Name | ast.Field };

/** The builtins whose arguments are the words of a command. */
const WORD_TAKERS = ["run", "sudo", "try_run", "exec"];

export function calleeOf(tree: Tree, node: ast.Expression): Callee | undefined {
  const module = tree.homeOf(node)?.module;
  const asFunction = (found: ast.Declaration | undefined): Callee | undefined =>
    found?.kind === "function" ? found : undefined;
  if (module && node.kind === "name") {
    const [definition] = tree.modules.findValue(module, node.text).near;
    return asFunction(definition?.declaration) ?? node.text;
  }
  if (node.kind !== "field" || node.subject.kind !== "name") return undefined;
  const aliased = module?.aliases.get(node.subject.text);
  return aliased
    ? asFunction(aliased.values.get(node.name.text)?.declaration)
    : `${node.subject.text}.${node.name.text}`;
}

export function isCallOf(tree: Tree, node: Node | undefined, ...builtins: string[]): node is NamedCall {
  const callee = node?.kind === "call" && calleeOf(tree, node.callee);
  return typeof callee === "string" && builtins.includes(callee);
}

export function positionals(given: readonly ast.Argument[]): ast.Expression[] {
  return given.filter((argument) => !argument.name).map((argument) => argument.value);
}

/** The words of each command that the node itself starts. */
export function commandsOf(tree: Tree, node: Node): ast.Expression[][] {
  if (node.kind !== "capture") return isCallOf(tree, node, ...WORD_TAKERS) ? [positionals(node.arguments)] : [];
  const stages = node.stages.flatMap((stage) => ("kind" in stage ? [] : [positionals(stage)]));
  return stages.filter(([first]) => first?.kind !== "call");
}

/** How an expression is given to a function. */
export interface Passing {
  readonly callee: Callee | undefined;
  /** Its place among the positional arguments, or its name. */
  readonly as: number | string;
  /** The call, or the `|>` that makes it. */
  readonly result: Node;
}

export function passingOf(tree: Tree, node: Node): Passing | undefined {
  const parent = tree.parentOf(node);
  if (parent?.kind === "binary" && parent.operator === "|>" && parent.left === node) {
    const { right } = parent;
    return { callee: calleeOf(tree, right.kind === "call" ? right.callee : right), as: 0, result: parent };
  }
  if (parent?.kind !== "call" || parent.callee === node) return undefined;
  const above = tree.parentOf(parent);
  const isPiped = above?.kind === "binary" && above.operator === "|>" && above.right === parent;
  const name = parent.arguments.find((argument) => argument.value === node)?.name?.text;
  const position = positionals(parent.arguments).findIndex((value) => value === node) + Number(isPiped);
  return { callee: calleeOf(tree, parent.callee), as: name ?? position, result: isPiped ? above : parent };
}

/** Whether the expression is itself a word of a command. */
export function isCommandWord(tree: Tree, node: Node): boolean {
  const parent = tree.parentOf(node);
  return !!parent && commandsOf(tree, parent).some((words) => words.some((word) => word === node));
}
