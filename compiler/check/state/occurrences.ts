/** What the checker learns about each piece of source, kept only when an editor asks for it. */
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import type { Type } from "../../types/index.js";

/** A generic function is checked once for each set of types, so one span can occur several times. */
export type Occurrence = { readonly span: Span } & (
  | { readonly kind: "expression"; readonly type: Type }
  /** A variable that is declared on several paths has several declarations. A declaration names itself. */
  | { readonly kind: "variable"; readonly declarations: readonly Span[]; readonly type: Type }
  | {
      readonly kind: "definition";
      readonly declaration: ast.FunctionDeclaration | ast.Constant | ast.GlobalVariable | ast.TypeAlias;
    }
  /** `trim` or `fs.copy`. */
  | { readonly kind: "builtin"; readonly name: string }
  | { readonly kind: "named-argument"; readonly parameter: ast.Parameter }
  /** The types that one instance of a function has, at the function's own span. */
  | { readonly kind: "signature"; readonly parameters: readonly Type[]; readonly result: Type }
);
