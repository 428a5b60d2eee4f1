/** A program as the checker leaves it. Lowering writes the code that starts it. */
import type { Span } from "../source.js";
import { present, type Type } from "../types/index.js";
import { FunctionNames } from "./function-names.js";
import type * as ir from "./nodes.js";

/** A parameter of `main` or of a task, which the command line gives. */
export interface Parameter {
  readonly variable: ir.Variable;
  readonly doc: string | undefined;
  /** A parameter with a default is an option. */
  readonly fallback: Default | undefined;
  /** Whether `@option` makes it one, and no operand. */
  readonly isOptionOnly: boolean;
  /** The letter of `@short`. */
  readonly letter: string | undefined;
  /** The variable of `@env`. */
  readonly environmentName: string | undefined;
  /** Whether it has `...`, so that every word from its first operand on is its own. */
  readonly gathers: boolean;
}

/** The type of each word that a parameter of this type takes. */
export const wordType = (type: Type): Type => (type.kind === "list" ? type.item : present(type));

export interface Default {
  readonly value: ir.Expression;
  /** The same, with a constant's value in place of its name. */
  readonly known: ir.Expression;
}

/** A function that is called from the command line. */
export interface Invocation {
  readonly name: string;
  readonly doc: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly callee: ir.Func;
  readonly version: string | undefined;
}

export interface Task extends Invocation {
  /** The names of other tasks. They make no cycle. */
  readonly needs: readonly string[];
}

export type Start =
  /** It reads the script's arguments by itself. */
  | { readonly kind: "function"; readonly func: ir.Func; readonly version: string | undefined }
  | { readonly kind: "command-line"; readonly main: Invocation }
  | { readonly kind: "tasks"; readonly tasks: readonly Task[] };

export interface Test {
  readonly title: string;
  readonly span: Span;
  readonly func: ir.Func;
}

/** A script-wide variable, and the function that gives it its first value. Those of one file are one family. */
export interface Global {
  readonly variable: ir.Variable;
  readonly initialiser: ir.Func;
}

export interface CheckedProgram extends Pick<ir.Program, "source" | "comments" | "constants"> {
  readonly start: Start | undefined;
  readonly tests: readonly Test[];
  /** In the order of their initialisation, used or not. */
  readonly globals: readonly Global[];
  /** The functions that the files declare, in source order. */
  readonly declared: readonly ir.Family[];
  /** Function literals and the library's functions, in the order in which they were reached. */
  readonly reached: readonly ir.Family[];
  readonly functionNames: FunctionNames;
  /** The functions with a loop, which are all that some passes need to see. */
  readonly looping: ReadonlySet<ir.Func>;
}
