/** What one check of a function has learnt about the user's code in it. The warnings are worked out from this. */
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import type { Term } from "./terms.js";

/** What a value is wanted as, where that is not plain from the syntax around it. */
export type Role = "condition" | "command-word";

export class Findings {
  readonly statements: ast.Statement[] = [];
  /** What each expression became, before any conversion. */
  readonly values = new Map<Term, ir.Expression>();
  readonly roles: { readonly role: Role; readonly value: ir.Expression; readonly span: Span }[] = [];
}
