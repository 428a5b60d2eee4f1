/**
 * One statement as a function, which loads the variables that it names and saves those that it sets.
 *
 * A function value's type lists the literals that it can be, which no annotation can say. So a step that saves one
 * also returns it, and stays in later programs as a witness: they take the type from a call that never runs.
 */
import type { Span } from "../../compiler/source.js";
import { namesBoundBy, type ast } from "../../compiler/syntax/index.js";
import { mentions, type Type } from "../../compiler/types/index.js";
import { nodesIn } from "../editing/syntax-nodes.js";
import { generated } from "./check.js";
import { PREFIX, type ReplLibrary } from "./runtime.js";

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly annotation: ast.TypeNode | undefined;
  readonly file: string;
  /** For one that holds a function: the step that set it, and how its value was laid out then. */
  readonly witness: { readonly name: string; readonly layout: string } | undefined;
}

export interface Plan {
  readonly name: string;
  readonly span: Span;
  readonly body: readonly ast.Statement[];
  readonly loads: readonly Variable[];
  /** Saved if the body succeeds. */
  readonly declares: readonly string[];
  /** Saved however it ends. */
  readonly changes: readonly string[];
  readonly returns: readonly string[];
  /** The functions that save the script-wide variables, however it ends. */
  readonly savers: readonly string[];
}

export interface Step {
  readonly declaration: ast.FunctionDeclaration;
  /** Where each variable's value is read and saved, for asking its type there. */
  readonly loadedAt: ReadonlyMap<string, Span>;
  readonly savedAt: ReadonlyMap<string, Span>;
}

export const holdsFunction = (type: Type): boolean => mentions(type, "function");

export function namesDeclaredIn(statement: ast.Statement): string[] {
  const nodes = nodesIn([statement], ({ kind }) => kind !== "lambda");
  const names = nodes.flatMap((node) => (node.kind === "let" ? namesBoundBy(node.target) : []));
  return [...new Set(names.map(({ text }) => text))].filter((text) => text !== "_");
}

function functionOf(body: string, name = "_"): ast.FunctionDeclaration {
  return generated(`func ${name}() { ${body} }`).declarations[0] as ast.FunctionDeclaration;
}

export function statementOf<Kind extends ast.Statement = ast.Statement>(text: string): Kind {
  return functionOf(text).body?.statements[0] as Kind;
}

/** `let NAME = value`, placed where the value is. */
export function letOf(name: string, value: ast.Expression, type?: ast.TypeNode): ast.Let {
  return { ...statementOf<ast.Let>(`let ${name} = 0`), span: value.span, type, value };
}

export function stepOf(plan: Plan, library: ReplLibrary): Step {
  const loadedAt = new Map<string, Span>();
  const savedAt = new Map<string, Span>();
  const load = ({ name, type, annotation, file, witness }: Variable): ast.Statement => {
    const like = witness ? `if repl__never() { [${witness.name}().${name}] } else { [] }` : library.emptyListOf(type);
    const statement = statementOf<ast.Let>(`let ${name} = repl__load("${file}", ${like})`);
    loadedAt.set(name, statement.value.span);
    return { ...statement, type: annotation };
  };
  const save = (name: string): ast.Statement => {
    const statement = statementOf(`repl__keep("${name}", ${name})`);
    const end = statement.span.end - ")".length;
    savedAt.set(name, { ...statement.span, start: end - name.length, end });
    return statement;
  };
  const span = { ...plan.span, start: 0 };
  const block = (statements: readonly ast.Statement[]): ast.Block => ({ kind: "block", span, statements });
  const fields = plan.returns.map((name) => `${name}: ${name}`).join(", ");
  const work = [...plan.body, ...plan.declares.map(save)];
  const finalizer = block(plan.changes.map(save));
  const guarded: ast.Try = {
    kind: "try",
    span,
    body: block(work),
    errorName: undefined,
    handler: undefined,
    finalizer,
  };
  const body = block([
    ...plan.loads.map(load),
    ...(plan.changes.length > 0 ? [guarded] : work),
    // A chain at the end of a function would fail when its left side does.
    statementOf(fields ? `return { ${fields} }` : "return"),
  ]);
  return { declaration: { ...functionOf("", plan.name), span, body }, loadedAt, savedAt };
}

/** The witnesses are reached first and in order, so that each function value keeps the tag that it was saved with. */
export function driverOf(witnesses: readonly string[], plan: Plan | undefined, usesShell: boolean): string {
  const call = !plan ? "" : `${plan.returns.length > 0 ? "let _ = " : ""}${plan.name}()`;
  return `func main() {
    ${witnesses.map((name) => `if repl__never() { let _ = ${name}() }`).join("\n")}
    try { ${call} } catch e { repl__failed(e.status, e.location, e.message) } finally { ${(plan?.savers ?? []).map((name) => `${name}(); `).join("")}repl__ended() }
  }
  ${usesShell ? `func ${PREFIX}sourced() { sh { ":" } }` : ""}`;
}
