/**
 * What the checker takes as an expression. Besides what the user wrote, that is a value which it has checked already
 * and now passes on, such as the left side of `|>`, and a call with such values as arguments.
 */
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";

export type Term = Exclude<ast.Expression, ast.Call> | CallTerm | CheckedTerm;

export interface CheckedTerm {
  readonly kind: "checked";
  readonly span: Span;
  readonly value: ir.Expression;
}

export interface CallTerm {
  readonly kind: "call";
  readonly span: Span;
  readonly callee: Term;
  readonly arguments: readonly Argument[];
}

export interface Argument {
  readonly span: Span;
  readonly name: ast.Identifier | undefined;
  readonly value: Term;
}

export function checkedTerm(value: ir.Expression, span: Span): CheckedTerm {
  return { kind: "checked", span, value };
}

export function positional(value: Term): Argument {
  return { span: value.span, name: undefined, value };
}

/** A checked value, and the source that a message about it points to. */
export interface Spanned {
  readonly value: ir.Expression;
  readonly span: Span;
}
