/** The syntax of all the user's files, indexed so that a pass can look up, and sideways, from a node. */
import type { Module, Modules } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";

export type Node =
  | ast.Declaration
  | ast.Statement
  | ast.Expression
  | ast.Block
  | ast.EachLine
  | ast.Pattern
  | ast.Iterable
  | ast.Spread
  | ast.FieldEntry
  | ast.KeyEntry
  | ast.NamedType;

export type NodeOf<Kind extends Node["kind"]> = Node & { readonly kind: Kind };

interface Place {
  readonly parent: Node | undefined;
  readonly home: Home;
  /** Among the nodes of its home. */
  readonly index: number;
}

/** One top-level declaration. */
export interface Home {
  readonly module: Module;
  readonly declaration: ast.Declaration;
  /** All that it holds, parents first. */
  readonly nodes: Node[];
}

export const isInside = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** A name in an expression, as against one in a pattern. */
export const isName = (node: Node): node is ast.Name => node.kind === "name" && "text" in node;

/** `&`, or a `+`, which may join text too. */
export const isJoin = (node: Node | undefined): node is ast.Binary & { readonly operator: "&" | "+" } =>
  node?.kind === "binary" && (node.operator === "&" || node.operator === "+");

export function withoutParentheses(node: ast.Expression): ast.Expression {
  return node.kind === "parenthesized" ? withoutParentheses(node.inner) : node;
}

export class Tree {
  readonly homes: Home[] = [];
  private readonly places = new Map<object, Place>();
  private readonly byKind = new Map<string, Node[]>();

  constructor(readonly modules: Modules) {
    for (const module of modules.all) {
      for (const declaration of module.syntax.declarations) this.add({ module, declaration, nodes: [] });
    }
  }

  /** It does not recurse, since a chain of operators can be thousands deep. */
  private add(home: Home): void {
    this.homes.push(home);
    const waiting: object[] = [home.declaration];
    const parents: (Node | undefined)[] = [undefined];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      let parent = parents.pop();
      // An argument, a branch or an array has no kind. What it holds belongs to the node around it.
      if ("kind" in next) {
        const node = next as Node;
        this.places.set(node, { parent, home, index: home.nodes.length });
        home.nodes.push(node);
        const ofKind = this.byKind.get(node.kind);
        if (ofKind) ofKind.push(node);
        else this.byKind.set(node.kind, [node]);
        parent = node;
      }
      const children: unknown[] = Array.isArray(next) ? next : Object.values(next);
      for (let index = children.length - 1; index >= 0; index -= 1) {
        const child = children[index];
        if (typeof child !== "object" || child === null || "source" in child) continue;
        waiting.push(child);
        parents.push(parent);
      }
    }
  }

  all<Kind extends Node["kind"]>(kind: Kind): readonly NodeOf<Kind>[] {
    return (this.byKind.get(kind) ?? []) as NodeOf<Kind>[];
  }

  /** Undefined for a node that the checker has made up. */
  homeOf(node: object): Home | undefined {
    return this.places.get(node)?.home;
  }

  parentOf(node: object): Node | undefined {
    return this.places.get(node)?.parent;
  }

  /** The nearest first. */
  ancestorsOf(node: object): Node[] {
    const found: Node[] = [];
    for (let at = this.parentOf(node); at; at = this.parentOf(at)) found.push(at);
    return found;
  }

  /** The node, and all that it holds. */
  within(node: Node): Node[] {
    const nodes = this.homeOf(node)?.nodes ?? [];
    const start = this.places.get(node)?.index ?? 0;
    const found = new Set([node]);
    for (let index = start + 1; index < nodes.length; index += 1) {
      const next = nodes[index] as Node;
      if (!found.has(this.parentOf(next) as Node)) break;
      found.add(next);
    }
    return [...found];
  }

  /** The loops around a node, the nearest first. */
  loopsAround(node: object): Node[] {
    const repeats = (each: Node): boolean =>
      ["for", "while", "each_line"].includes(each.kind) || (each.kind === "with" && each.name.text === "retry");
    return this.ancestorsOf(node).filter(repeats);
  }
}
