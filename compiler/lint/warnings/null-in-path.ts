/** `dir & "/cache"` or `"/srv/" & name` with a part that may be null, which then names `/cache` or all of `/srv/`. */
import type { Findings } from "../../check/state/findings.js";
import { nullInPath } from "../../diagnostics/catalogue/traps.js";
import { uncheckedEnvironment } from "../../diagnostics/catalogue/types.js";
import { textOf } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { isCallOf, isCommandWord, passingOf, positionals } from "../facts/calls.js";
import { carriersOf } from "../facts/flow.js";
import { isMinded } from "../facts/guards.js";
import { isJoin, withoutParentheses, type Node, type Tree } from "../facts/tree.js";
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
        // `path.join` leaves an empty part out.
        if (node.kind === "call") yield nullInPath(node.span, textOf(first.span), "starts in the working directory");
        else if (first.kind === "env") yield uncheckedEnvironment(node.span, first.name.text);
        else yield nullInPath(node.span, textOf(first.span), "starts at the root directory");
      } else if (typeof beforeLast === "string" && beforeLast.endsWith("/") && isRisk(last)) {
        yield nullInPath(node.span, textOf(last.span), "names the directory above");
      }
    }
  },
};
