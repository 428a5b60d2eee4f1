/** What one check of a function has learnt about the user's code in it. The warnings are worked out from this. */
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import type { Type } from "../../types/index.js";
import type { Term } from "./terms.js";

/** What a value is wanted as, where that is not plain from the syntax around it. */
export type Role = "condition";

/** A place that gave a variable a wider type than it had. */
export interface Widening {
  readonly span: Span;
  readonly from: Type;
}

export class Findings {
  readonly statements: ast.Statement[] = [];
  /** What each expression became, before any conversion. */
  readonly values = new Map<Term, ir.Expression>();
  /** The variable that each assignment changes, or changes a part of. */
  readonly assignments = new Map<ast.Assign, ir.Variable>();
  /** Set if nothing calls the function and a parameter has no annotation, so that some of its code has no types. */
  lacksTypes = false;
  readonly roles: { readonly role: Role; readonly value: ir.Expression; readonly span: Span }[] = [];
}
