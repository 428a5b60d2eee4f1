/** Searches a syntax tree without knowing its every form. */
import { resolveImport } from "../../compiler/index.js";
import type { ast } from "../../compiler/syntax/index.js";
import { realPath } from "../host/node-host.js";

export type SyntaxNode =
  ast.Declaration | ast.Statement | ast.Expression | ast.Block | ast.EachLine | ast.Pattern | ast.TypeNode;

/** Every node at or below the roots, parents first. It does not recurse: a chain of operators can be very deep. */
export function nodesIn(roots: readonly object[], enters: (node: SyntaxNode) => boolean = () => true): SyntaxNode[] {
  const nodes: SyntaxNode[] = [];
  const waiting = [...roots];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if ("kind" in next) {
      nodes.push(next as SyntaxNode);
      if (!enters(next as SyntaxNode)) continue;
    }
    for (const [key, child] of Object.entries(next) as [string, unknown][]) {
      if (key !== "span" && typeof child === "object" && child) waiting.push(child);
    }
  }
  return nodes;
}

export function importsOf(tree: ast.Program): ast.Import[] {
  return tree.declarations.filter((declaration) => declaration.kind === "import");
}

/** The real path of the imported file. */
export function targetOf({ path }: ast.Import): string {
  return realPath(resolveImport(path.span.source.path, path.value));
}

/** What stands before a declaration's name, as its users need to see it. */
export function keywordOf(declaration: ast.Declaration): string {
  if (declaration.kind === "function") return declaration.modifier === "export" ? "export func" : "func";
  return declaration.kind === "variable" ? "let" : declaration.kind;
}
