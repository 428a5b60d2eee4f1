/** Where in a function the checker stands. A nested construct checks its body with a changed copy. */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Type } from "../../types/types.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import type { Checker } from "./checker.js";
import type { Instance } from "./instances.js";
import { LIBRARY_PATH } from "../../modules/library-index.js";
import type { Module } from "../../modules/modules.js";
import { Scope } from "./scope.js";

/** What becomes of an expression. It decides whether `run(...)` is captured, tested or just run. */
export type Use = "value" | "condition" | "statement";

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
  readonly scope: Scope;
  /** `beyond` when the nearest loop is outside the enclosure, so that a jump ends only that. */
  readonly loop: Loop | "beyond" | undefined;
  /** How many defaults of parameters lie around this point, each within a call in the last. */
  readonly defaults?: number;
  /** The annotation that a value is being converted for. Text that cannot meet it is then an error. */
  readonly promise?: Span | undefined;
  /** Set inside `with retry`. */
  readonly repeats?: boolean;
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
}

export function startContext(checker: Checker, instance: Instance, module: Module): Context {
  const { site, typeVariables } = instance;
  const place = { loop: undefined, enclosure: undefined, isolation: [], expansion: "" };
  return { checker, instance, module, scope: new Scope(), site, typeVariables, ...place };
}

/** A context for one of several paths. */
export function branch(context: Context, changes?: Partial<Context>): Context {
  return { ...context, scope: new Scope(context.scope), ...changes };
}

/** The span itself, or for library code the user's call. */
export function userSpan(context: Context, span: Span): Span {
  return span.source.path === LIBRARY_PATH ? (context.site ?? span) : span;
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

/** Syntax that stands for a value which is already checked, so that it can be passed to any call. */
export function quote(context: Context, value: ir.Expression, span: Span): ast.Expression {
  const node: ast.Invalid = { kind: "invalid", span };
  context.checker.quoted.set(node, value);
  return node;
}

export function positional(value: ast.Expression): ast.Argument {
  return { span: value.span, name: undefined, value };
}
