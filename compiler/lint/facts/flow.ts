/** Follows a value forwards: through variables, arguments and results. It goes by names, and not by paths. */
import type * as ast from "../../syntax/ast.js";
import { rootOfTarget } from "../../syntax/survey.js";
import { calleeOf, passingOf } from "./calls.js";
import type { Node, Tree } from "./tree.js";
import { globalUses, readsNear, usesAt } from "./variables.js";

/** `whole` follows the value itself, `item` also lists that hold it, and `part` all that is made of it. */
export type Reach = "whole" | "item" | "part";

/** Enough for any real script. It keeps a generated one from taking quadratic time. */
const MOST_CARRIERS = 500;

const CHOOSERS = ["parenthesized", "if-expression", "case-expression"];
const MIXERS = ["template", "binary", "braces", "field-entry", "key-entry", "field", "index", "lambda"];

const callsByTree = new WeakMap<Tree, Map<unknown, ast.Call[]>>();

function callsOf(tree: Tree, declaration: ast.Declaration): readonly ast.Call[] {
  let calls = callsByTree.get(tree);
  if (!calls) {
    calls = new Map();
    for (const call of tree.all("call")) {
      const callee = calleeOf(tree, call.callee);
      if (!calls.get(callee)?.push(call)) calls.set(callee, [call]);
    }
    callsByTree.set(tree, calls);
  }
  return calls.get(declaration) ?? [];
}

function afterCall(tree: Tree, node: Node, reach: Reach): readonly Node[] | undefined {
  const passing = passingOf(tree, node);
  if (!passing) return undefined;
  const { callee, as, result } = passing;
  if (typeof callee !== "object") return reach === "part" ? [result] : [];
  const parameter = callee.parameters.find(({ name }, index) => as === index || as === name.text);
  const gatherer = callee.parameters.find((each) => each.gathers);
  return readsNear(tree, (parameter ?? gatherer)?.name.text ?? "args", callee);
}

function afterStatement(tree: Tree, node: Node, parent: Node, reach: Reach): readonly Node[] {
  if (parent.kind === "const" || parent.kind === "variable") return globalUses(tree).reads.get(parent.name.text) ?? [];
  if (parent.kind === "let" && parent.target.kind === "name") return readsNear(tree, parent.target.name.text, parent);
  if (parent.kind === "assign" && parent.value === node) {
    const root = rootOfTarget(parent.target);
    if (root.kind !== "name" || (reach !== "part" && root !== parent.target)) return [];
    return usesAt(tree, root.text, parent).reads;
  }
  if ((parent.kind === "for" || parent.kind === "parallel") && reach !== "whole")
    return readsNear(tree, parent.name.text, parent);
  if (parent.kind !== "jump" || parent.keyword !== "return") return [];
  const owner = tree.ancestorsOf(parent).find((each) => each.kind === "function" || each.kind === "lambda");
  return owner?.kind === "function" ? callsOf(tree, owner) : [];
}

function nextCarriers(tree: Tree, node: Node, reach: Reach): readonly Node[] {
  const parent = tree.parentOf(node);
  if (!parent) return [];
  if (parent.kind === "if-expression" && parent.branches.some((each) => each.condition === node)) return [];
  if (parent.kind === "case-expression" && parent.subject === node) return [];
  const isChoice =
    CHOOSERS.includes(parent.kind) || (parent.kind === "binary" && ["or", "??"].includes(parent.operator));
  const isItem = reach !== "whole" && ["list", "spread", "items"].includes(parent.kind);
  if (isChoice || isItem) return [parent];
  const passed = afterCall(tree, node, reach);
  if (passed) return passed;
  return reach === "part" && MIXERS.includes(parent.kind) ? [parent] : afterStatement(tree, node, parent, reach);
}

/** The expression, and those that may later hold its value, the nearest first. */
export function carriersOf(tree: Tree, start: Node, reach: Reach): Node[] {
  const found = new Set([start]);
  for (const node of found) {
    if (found.size > MOST_CARRIERS) break;
    for (const next of nextCarriers(tree, node, reach).slice(0, MOST_CARRIERS)) found.add(next);
  }
  return [...found];
}
