/** Where in a function the checker stands. A nested construct checks its body with a changed copy. */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { placeAt } from "../../ir/positions.js";
import { LIBRARY_PATH } from "../../library.js";
import type { Module } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import { mentions, type FunctionType, type Type } from "../../types/index.js";
import type { Checker } from "./checker.js";
import type { Role } from "./findings.js";
import type { Instance } from "./instances.js";
import type { Occurrence } from "./occurrences.js";
import { Scope } from "./scope.js";
import type { Term } from "./terms.js";

export interface Loop {
  readonly label: ir.LoopLabel;
  /** Whether a `break` leaves it. */
  isLeft: boolean;
}

/** A block that runs apart from the code around it. */
export type Enclosure = "isolated" | "parallel" | "defer" | "remote";

/** A `with ssh` block, and the ways out of it that its body has taken. */
export interface Remote {
  readonly outer: Context;
  /** By tag: what goes on after the block, given the slot that came back with the tag. */
  readonly exits: Map<string, (slot: ir.Expression) => ir.Block>;
}

export interface Context {
  readonly checker: Checker;
  readonly instance: Instance;
  readonly module: Module;
  readonly scope: Scope<Context>;
  /** `beyond` when the nearest loop is outside the enclosure, so that a jump ends only that. */
  readonly loop: Loop | "beyond" | undefined;
  /** How many defaults of parameters lie around this point, each within a call in the last. */
  readonly defaults?: number;
  /** The annotation that a value is being converted for. Text that cannot meet it is then an error. */
  readonly promise?: Span | undefined;
  /** Set inside `with retry`. */
  readonly repeats?: boolean;
  /** Set in the header of a loop, where each call is reported at its own position. */
  readonly placesCalls?: boolean;
  readonly enclosure: Enclosure | undefined;
  /** The nearest `with ssh`. It counts only while that is the enclosure. */
  readonly remote?: Remote;
  /** The enclosures around this point that are processes of their own, outermost first. */
  readonly isolation: readonly Enclosure[];
  /** Tells apart the variables of each expansion of an inline function. */
  readonly expansion: string;
  /** In library code, the call of the user's that led here. */
  readonly site: Span | undefined;
  readonly typeVariables: ReadonlyMap<string, Type>;
  /** Tries a call of a function value. Conversions need that, and lie below the code that checks calls. */
  readonly checkSignature: (context: Context, type: FunctionType, span: Span) => void;
}

/** In this expansion a constant stands for its value, so that operators fold. */
export const FOLDING = "constant";

/** A context for one of several paths. */
export function branch(context: Context, changes?: Partial<Context>): Context {
  return { ...context, scope: new Scope(context.scope), ...changes };
}

/** The span itself, or for library code the user's call. */
export function userSpan(context: Context, span: Span): Span {
  return span.source.path === LIBRARY_PATH ? (context.site ?? span) : span;
}

/** Gives a value of the user's a position of its own. One of the library's keeps that of the user's call. */
export function placed(value: ir.Expression, span: Span): ir.Expression {
  return span.source.path === LIBRARY_PATH ? value : placeAt(value, span);
}

/** Records the diagnostic, and gives an expression to go on with. */
export function report(context: Context, diagnostic: Diagnostic): ir.Expression {
  const span = userSpan(context, diagnostic.span);
  if (span === diagnostic.span || diagnostic.severity === "error") {
    const notes = diagnostic.notes?.filter((note) => note.span.source.path !== LIBRARY_PATH);
    const replacement = span === diagnostic.span ? diagnostic.replacement : undefined;
    context.instance.diagnostics.push({ ...diagnostic, span, notes, replacement });
  }
  return build.diverge();
}

/** Keeps, for the warnings, a value of the user's with the part that it plays. */
export function noteRole(context: Context, role: Role, value: ir.Expression, span: Span): void {
  if (span.source.path !== LIBRARY_PATH) context.instance.findings.roles.push({ role, value, span });
}

/** Keeps, for the warnings, what an expression of the user's became. */
export function noteValue(context: Context, node: Term, value: ir.Expression): void {
  if (!context.module.isLibrary) context.instance.findings.values.set(node, value);
}

/** Keeps, for the warnings, the type with numbers in it that a variable of the user's is about to outgrow. */
export function noteWidening({ checker, module }: Context, variable: ir.Variable, span: Span): void {
  if (module.isLibrary || !mentions(variable.type, "int", "float")) return;
  checker.widenings.set(variable, [...(checker.widenings.get(variable) ?? []), { span, from: variable.type }]);
}

/** The value of a constant, or else the expression itself. */
export function known(context: Context, value: ir.Expression): ir.Expression {
  return (value.kind === "read" && context.checker.constantValues.get(value.variable)) || value;
}

export function observe(context: Context, occurrence: () => Occurrence): void {
  if (!context.checker.observes) return;
  const seen = occurrence();
  if (seen.span.source.path !== LIBRARY_PATH) context.instance.occurrences.push(seen);
}
