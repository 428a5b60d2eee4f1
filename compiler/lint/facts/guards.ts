/** Signs that the author has seen to it that a value is not null. Its type cannot tell, since no test narrows one. */
import { textOf } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { rootOfTarget } from "../../syntax/survey.js";
import { isCallOf } from "./calls.js";
import { isInside, isJoin, isName, type Node, type Tree } from "./tree.js";
import { binderAt, fixedValue, readsNear, usesAt } from "./variables.js";

/** Every login has these. */
const ALWAYS_SET = ["HOME", "PWD", "USER"];

/** Whether the value is looked at in a test, from which the author may know that it is there. */
function isTested(tree: Tree, read: Node): boolean {
  let child = read;
  for (const node of tree.ancestorsOf(read)) {
    // A test of the path that it is joined into says nothing about the value.
    if (node.kind === "block" || node.kind === "template" || isJoin(node)) return false;
    if (["if", "while", "case", "case-expression", "chain"].includes(node.kind) || isCallOf(tree, node, "assert"))
      return true;
    if (node.kind === "if-expression" && node.branches.some((each) => each.condition === child)) return true;
    if (node.kind === "binary" && node.operator === "??" && node.left === child && leaves(tree, node.right))
      return true;
    child = node;
  }
  return false;
}

const leaves = (tree: Tree, node: Node): boolean => node.kind === "jump" || isCallOf(tree, node, "fail");

function isEnvironmentMinded(tree: Tree, { name }: ast.Env): boolean {
  const isTarget = (node: Node): boolean => tree.all("assign").some(({ target }) => target === node);
  const isExport = (node: ast.StringLiteral): boolean => isCallOf(tree, tree.parentOf(node), "export");
  return (
    ALWAYS_SET.includes(name.text) ||
    tree.all("env").some((each) => each.name.text === name.text && (isTested(tree, each) || isTarget(each))) ||
    tree.all("with-env").some(({ bindings }) => bindings.some((each) => each.name.text === name.text)) ||
    tree.all("string").some((each) => each.value === name.text && isExport(each))
  );
}

/** Whether an assignment may be passed over on the way to the use: it is in a loop, or in an `if` with no `else`. */
function mayNotRun(tree: Tree, change: Node, use: Node): boolean {
  const [, owner] = tree.ancestorsOf(change);
  const isOptional = owner?.kind === "for" || owner?.kind === "while" || (owner?.kind === "if" && !owner.otherwise);
  return isOptional && !isInside(use.span, owner.span);
}

/** Whether the item is plainly there: in a literal, in what `split` gives, or at a place that a loop has given. */
function isPresent(tree: Tree, { subject, index }: ast.Index): boolean {
  const container = fixedValue(tree, subject);
  if (isCallOf(tree, container, "split")) return true;
  if (container.kind === "list" && index.kind === "int") return index.value < container.items.length;
  if (container.kind === "braces" && index.kind === "string")
    return container.entries.some(
      (entry) => entry.kind === "key-entry" && textOf(entry.key.span) === textOf(index.span),
    );
  return tree.within(index).some((node) => isName(node) && binderAt(tree, node.text, node)?.by.kind === "for");
}

/** Whether the value, which may be null, has been seen to by the time of its `use`. Any earlier test of it counts. */
export function isMinded(tree: Tree, node: ast.Expression, use: Node): boolean {
  const guards = (read: Node): boolean =>
    (tree.homeOf(read) !== tree.homeOf(use) || read.span.start < use.span.start) && isTested(tree, read);
  if (node.kind === "env") return isEnvironmentMinded(tree, node);
  if (node.kind === "index" && isPresent(tree, node)) return true;
  if (isCallOf(tree, node, "arg") || /^args\b/.test(textOf(node.span)))
    return ["arg", "argc", "args"].some((name) => readsNear(tree, name, use).some(guards));
  const root = rootOfTarget(node.kind === "call" ? (node.arguments[0]?.value ?? node) : node);
  if (!isName(root)) return false;
  const { reads, changes } = usesAt(tree, root.text, node);
  if (reads.some(guards) || changes.some((change) => !mayNotRun(tree, change, use))) return true;
  const binder = binderAt(tree, root.text, node);
  // A parameter with no annotation is as optional as its argument, which the caller may have tested.
  if (binder && "parameters" in binder.by) return !binder.by.parameters.find((each) => each.name === binder.name)?.type;
  const value = root === node ? fixedValue(tree, root) : node;
  if (value !== node && value.kind === "index") return isPresent(tree, value);
  return (value.kind === "env" || isCallOf(tree, value, "arg")) && isMinded(tree, value, use);
}
