/** `dir & "/cache"` or `"/srv/" & name` with a part that may be null, which then names `/cache` or all of `/srv/`. */
import type { Findings } from "../../check/state/findings.js";
import { nullInPath } from "../../diagnostics/catalogue/traps.js";
import { uncheckedEnvironment } from "../../diagnostics/catalogue/types.js";
import { textOf } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { rootOfTarget } from "../../syntax/survey.js";
import { isCallOf, isCommandWord, passingOf, positionals } from "../facts/calls.js";
import { carriersOf } from "../facts/flow.js";
import { isName, withoutParentheses, type Node, type Tree } from "../facts/tree.js";
import { binderAt, fixedValue, readsNear, usesAt } from "../facts/variables.js";
import type { Pass } from "../pass.js";

type Part = string | ast.Expression;

/** The builtins that remove or write, and how many of their first arguments are paths. */
const WRITERS = new Map([
  ...["fs.remove", "fs.mkdir", "fs.chmod", "fs.write_atomic", "write_file", "append_file", "save_envfile", "file"].map(
    (name) => [name, 1] as const,
  ),
  ...["fs.copy", "fs.move", "fs.symlink", "fs.deploy", "http.download"].map((name) => [name, 2] as const),
]);
const PATH_PARAMETERS = ["path", "from", "to"];

/** Every login has these. */
const ALWAYS_SET = ["HOME", "PWD", "USER"];

const isJoin = (node: Node | undefined): node is ast.Binary => node?.kind === "binary" && "&+".includes(node.operator);

/** The texts and values that the node joins, in order. */
function partsOf(tree: Tree, node: Node): readonly Part[] {
  const asPart = (part: ast.Expression): Part => (part.kind === "string" ? part.value : withoutParentheses(part));
  if (node.kind === "template") return node.parts;
  if (node.kind === "call") {
    const joined = isCallOf(tree, node, "path.join", "path_join") ? positionals(node.arguments) : [];
    return joined.flatMap((part) => ["/", asPart(part)]).slice(1);
  }
  if (!isJoin(node) || isJoin(tree.parentOf(node))) return [];
  const parts: Part[] = [];
  let at: ast.Expression = node;
  for (; isJoin(at); at = at.left) parts.push(asPart(at.right));
  return [asPart(at), ...parts.reverse()];
}

function reachesFiles(tree: Tree, path: Node): boolean {
  return carriersOf(tree, path, "item").some((node) => {
    const parent = tree.parentOf(node);
    if (isCommandWord(tree, node) || (parent?.kind === "with" && ["log", "lock"].includes(parent.name.text)))
      return true;
    const { callee, as = 0 } = passingOf(tree, node) ?? {};
    const paths = typeof callee === "string" ? WRITERS.get(callee) : undefined;
    return !!paths && (typeof as === "number" ? as < paths : PATH_PARAMETERS.includes(as));
  });
}

/** Whether the value is looked at in a test, from which the author may know that it is there. */
function isTested(tree: Tree, read: Node): boolean {
  let child = read;
  for (const node of tree.ancestorsOf(read)) {
    if (node.kind === "block") return false;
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

/** A variable's type stays optional after a test, so any earlier test of it counts as care. */
function isMinded(tree: Tree, node: ast.Expression, path: Node): boolean {
  const guards = (read: Node): boolean =>
    (tree.homeOf(read) !== tree.homeOf(path) || read.span.start < path.span.start) && isTested(tree, read);
  if (node.kind === "env") return isEnvironmentMinded(tree, node);
  if (isCallOf(tree, node, "arg") || /^args\b/.test(textOf(node.span)))
    return ["arg", "argc", "args"].some((name) => readsNear(tree, name, path).some(guards));
  // An index that is computed mostly comes from the container itself, and `split` always gives a first part.
  if (node.kind === "index" && node.index.kind !== "int" && node.index.kind !== "string") return true;
  const root = rootOfTarget(node.kind === "call" ? (node.arguments[0]?.value ?? node) : node);
  if (root !== node && isCallOf(tree, fixedValue(tree, root), "split")) return true;
  if (!isName(root)) return false;
  const { reads, changes } = usesAt(tree, root.text, node);
  if (changes.length > 0 || reads.some(guards)) return true;
  const binder = binderAt(tree, root.text, node);
  // A parameter with no annotation is as optional as its argument, which the caller may have tested.
  if (binder && "parameters" in binder.by) return !binder.by.parameters.find((each) => each.name === binder.name)?.type;
  const value = fixedValue(tree, root);
  if (root !== node) return value.kind === "list" || value.kind === "braces";
  return value !== node && (value.kind === "env" || isCallOf(tree, value, "arg")) && isMinded(tree, value, path);
}

function mayBeNull({ values }: Findings, part: Part | undefined): part is ast.Expression {
  return typeof part === "object" && values.get(part)?.type.kind === "optional";
}

/** The nodes around each optional value, up to the end of a chain of `&`. */
function joinsOfOptionals({ values }: Findings, tree: Tree): Set<Node> {
  const joins = new Set<Node>();
  for (const [term, { type }] of values) {
    let around = type.kind === "optional" ? tree.parentOf(term) : undefined;
    while (around && !joins.has(around) && (around.kind === "parenthesized" || isJoin(around))) {
      joins.add(around);
      around = tree.parentOf(around);
    }
    if (around) joins.add(around);
  }
  return joins;
}

export const nullInPathPass: Pass = {
  dependsOnTypes: true,
  *find(findings, { tree }) {
    for (const node of joinsOfOptionals(findings, tree)) {
      const parts = partsOf(tree, node);
      if (parts.length < 2 || parts.some((part) => typeof part === "string" && /:\/\/|\s/.test(part))) continue;
      const [first, second] = parts;
      const [beforeLast, last] = parts.slice(parts.at(-1) === "/" ? -3 : -2);
      const isRisk = (part: Part | undefined): part is ast.Expression =>
        mayBeNull(findings, part) && !isMinded(tree, part, node) && reachesFiles(tree, node);
      if (typeof second === "string" && second.startsWith("/") && isRisk(first)) {
        yield first.kind === "env"
          ? uncheckedEnvironment(node.span, first.name.text)
          : nullInPath(node.span, textOf(first.span), "start");
      } else if (typeof beforeLast === "string" && beforeLast.endsWith("/") && isRisk(last)) {
        yield nullInPath(node.span, textOf(last.span), "end");
      }
    }
  },
};
