/** What a call or a function value can lead to. */
import type { Definition } from "../../modules/modules.js";
import type * as ast from "../../syntax/ast.js";
import type { FieldType, FunctionTarget } from "../../types/index.js";
import { Instance, type Routine } from "./instances.js";

/** A function that a call names directly. */
export type Callee =
  | { readonly kind: "user"; readonly definition: Definition<ast.FunctionDeclaration> }
  | { readonly kind: "builtin"; readonly name: string };

export interface Closure extends FunctionTarget {
  readonly tag: string;
  readonly target: Callee | { readonly kind: "literal"; readonly routine: Routine };
  captures: readonly FieldType[];
  /** Those that call it, and so depend on the types of its captures. */
  readonly callers: Set<Instance>;
}
