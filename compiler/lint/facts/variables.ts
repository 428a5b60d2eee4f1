/** Where variables are declared and read. A function has no shadowing, so within one a name is enough to go by. */
import type * as ast from "../../syntax/ast.js";
import { rootOfTarget } from "../../syntax/survey.js";
import { isInside, isName, type Home, type Node, type Tree } from "./tree.js";

export interface Binder {
  readonly name: ast.Identifier;
  /** The `let`, loop, function, `try` or `case` that declares it. */
  readonly by: Node;
}

interface Variables {
  readonly binders: Map<string, Binder[]>;
  /** Names that are read, and the raw shell and `export("name")` that may read one. */
  readonly reads: Map<string, Node[]>;
  readonly changes: Map<string, ast.Assign[]>;
}

const PATTERN_KINDS = ["name", "list", "record", "alternatives"];
const byHome = new WeakMap<Home, Variables>();

function append<Item>(lists: Map<string, Item[]>, name: string, item: Item): void {
  const list = lists.get(name);
  if (list) list.push(item);
  else lists.set(name, [item]);
}

function namesDeclaredBy(node: Node): readonly (ast.Identifier | undefined)[] {
  if ("parameters" in node) return node.parameters.map((parameter) => parameter.name);
  if (node.kind === "for") return [node.key, node.name];
  if (node.kind === "parallel" || node.kind === "each_line") return [node.name];
  if (node.kind === "try") return [node.errorName];
  if (node.kind === "name" && "name" in node) return [node.name];
  if (node.kind === "list" && "rest" in node) return [node.rest];
  return node.kind === "record" ? node.fields.filter((field) => "text" in field) : [];
}

function namesReadBy(node: Node): readonly string[] {
  if (isName(node)) return [node.text];
  if (node.kind === "sh") return node.lines.flatMap((line) => line.value.match(/\w+/g) ?? []);
  if (node.kind !== "call" || !isName(node.callee) || node.callee.text !== "export") return [];
  const [name, value] = node.arguments;
  return name?.value.kind === "string" && !value ? [name.value.value] : [];
}

export function variablesOf(tree: Tree, home: Home): Variables {
  const known = byHome.get(home);
  if (known) return known;
  const found: Variables = { binders: new Map(), reads: new Map(), changes: new Map() };
  const targets = new Set<Node>();
  for (const node of home.nodes) {
    for (const name of namesDeclaredBy(node)) {
      if (!name) continue;
      let by = node;
      while (PATTERN_KINDS.includes(by.kind)) by = tree.parentOf(by) ?? home.declaration;
      append(found.binders, name.text, { name, by });
    }
    if (node.kind === "assign") {
      const root = rootOfTarget(node.target);
      targets.add(root);
      if (root.kind === "name") append(found.changes, root.text, node);
    }
    if (!targets.has(node)) for (const name of namesReadBy(node)) append(found.reads, name, node);
  }
  byHome.set(home, found);
  return found;
}

/** The declaration that the name means at a node, if that is within the function. */
export function binderAt(tree: Tree, name: string, node: Node): Binder | undefined {
  const home = tree.homeOf(node);
  const reaches = ({ name: declared, by }: Binder): boolean =>
    by.kind === "let"
      ? by.span.end <= node.span.start
      : declared.span.start < node.span.start && isInside(node.span, by.span);
  return home && variablesOf(tree, home).binders.get(name)?.findLast(reaches);
}

/** The constant or script-wide variable that the name means at a node. */
export function globalAt(tree: Tree, name: string, node: Node): ast.Constant | ast.GlobalVariable | undefined {
  const module = tree.homeOf(node)?.module;
  const declaration = module && tree.modules.findValue(module, name).near[0]?.declaration;
  return declaration?.kind === "function" ? undefined : declaration;
}

export function isInScope(tree: Tree, name: string, node: Node): boolean {
  return !!(binderAt(tree, name, node) ?? globalAt(tree, name, node));
}

/** The reads of a name in the declaration that holds the node. */
export function readsNear(tree: Tree, name: string, node: Node): readonly Node[] {
  const home = tree.homeOf(node);
  return (home && variablesOf(tree, home).reads.get(name)) ?? [];
}

const globalsByTree = new WeakMap<Tree, Pick<Variables, "reads" | "changes">>();

/** The uses, in all the files, of the names that no function's own variable hides. */
export function globalUses(tree: Tree): Pick<Variables, "reads" | "changes"> {
  const known = globalsByTree.get(tree);
  if (known) return known;
  const found = { reads: new Map<string, Node[]>(), changes: new Map<string, ast.Assign[]>() };
  const gather = <Use extends Node>(uses: Map<string, Use[]>, into: Map<string, Use[]>): void => {
    for (const [name, nodes] of uses)
      for (const node of nodes) if (!binderAt(tree, name, node)) append(into, name, node);
  };
  for (const home of tree.homes) {
    const { reads, changes } = variablesOf(tree, home);
    gather(reads, found.reads);
    gather(changes, found.changes);
  }
  globalsByTree.set(tree, found);
  return found;
}

/** The reads and changes of the variable that the name means at a node. */
export function usesAt(tree: Tree, name: string, node: Node): { reads: readonly Node[]; changes: readonly Node[] } {
  const home = tree.homeOf(node);
  const { reads, changes } = home && binderAt(tree, name, node) ? variablesOf(tree, home) : globalUses(tree);
  return { reads: reads.get(name) ?? [], changes: changes.get(name) ?? [] };
}

/** What a name was declared with, if nothing changes it. Any other expression stands for itself. */
export function fixedValue(tree: Tree, node: ast.Expression): ast.Expression {
  if (node.kind !== "name" || usesAt(tree, node.text, node).changes.length > 0) return node;
  const by = binderAt(tree, node.text, node)?.by;
  if (!by) return globalAt(tree, node.text, node)?.value ?? node;
  return by.kind === "let" && by.target.kind === "name" ? by.value : node;
}
