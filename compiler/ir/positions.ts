/** Positions finer than a statement's. */
import type { Span } from "../source.js";
import { isAtom } from "./build.js";
import type * as ir from "./nodes.js";
import { visitChildren, type AnyNode, type Visitor } from "./walk.js";

/** Has failures in the value reported at the span, apart from those of its parts that have a position already. */
export function placeAt(value: ir.Expression, span: Span): ir.Expression {
  const place = (node: AnyNode): void => {
    if (node.at || node.kind === "located") return;
    node.at = span;
    visitChildren(node, visitor);
  };
  const visitor: Visitor = {
    expression(node) {
      // An atom cannot fail, and may also stand elsewhere.
      if (!isAtom(node)) place(node);
      return node;
    },
    statement: place,
  };
  return visitor.expression(value);
}
