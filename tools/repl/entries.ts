/** Turns what was typed into declarations and statements. */
import type { Diagnostic } from "../../compiler/diagnostics/index.js";
import type { SourceFile } from "../../compiler/source.js";
import { parse, type ast } from "../../compiler/syntax/index.js";
import { hasErrors } from "../host/embedded-compiler.js";

export interface Entry {
  readonly declarations: readonly ast.Declaration[];
  readonly statements: readonly ast.Statement[];
  readonly diagnostics: readonly Diagnostic[];
  /** Whether more lines could complete it. */
  readonly unfinished: boolean;
}

function parseSnippet(source: SourceFile): Entry {
  const { program, diagnostics, unfinished } = parse(source, { snippet: true });
  // The parser gathers the statements in a function whose name is nowhere in the text.
  const holder = program.declarations.find(
    (each): each is ast.FunctionDeclaration => each.kind === "function" && each.name.span.end === 0,
  );
  const declarations = program.declarations.filter((each) => each !== holder);
  return { declarations, statements: holder?.body?.statements ?? [], diagnostics, unfinished };
}

/** Reads the text as one expression. As a statement, `{ a: 1 }` is an error and `a && b` has no value. */
export function valueIn(source: SourceFile): ast.ExpressionStatement | undefined {
  const { statements, diagnostics } = parseSnippet({ ...source, text: `(${source.text.trimEnd()}\n)` });
  const [statement, another] = statements;
  if (hasErrors(diagnostics) || another || statement?.kind !== "expression") return undefined;
  return statement.expression.kind === "parenthesized" ? statement : undefined;
}

export function parseEntry(source: SourceFile): Entry {
  const entry = parseSnippet(source);
  if (!hasErrors(entry.diagnostics) || entry.unfinished) return entry;
  const value = valueIn(source);
  if (!value) return { ...entry, diagnostics: entry.diagnostics.map(forTypedText), unfinished: isOpen(source) };
  return { declarations: [], statements: [value], diagnostics: [], unfinished: false };
}

/** The compiler's own advice about shell code assumes that the wrong file was given. */
function forTypedText(diagnostic: Diagnostic): Diagnostic {
  const hint = 'Run a command as `run("echo", "hi")`, or a line of shell as `sh("echo hi")`.';
  return diagnostic.code === "shell-script" ? { ...diagnostic, hint } : diagnostic;
}

/** Whether a record or a map has been started and not closed. */
function isOpen({ text }: SourceFile): boolean {
  return /^\s*\{/.test(text) && parse({ path: "", name: "", text: `const A = ${text}` }).unfinished;
}

export const isUnfinished = (text: string): boolean => parseEntry({ path: "", name: "", text }).unfinished;

/** Whether a line can only be the rest of the one before. */
export const continues = (line: string): boolean =>
  /^\s*(?:(?:else|elif|catch)\b|finally\s*\{|or\s+[^=\s]|\||&|\?[?.]|\.[A-Za-z_]|[+*%])/.test(line);
