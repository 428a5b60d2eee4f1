/** Source text in, syntax tree and diagnostics out. A file with errors still gives as much of a tree as it can. */
import type { Lexer } from "chevrotain";
import { shellScript } from "../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { adviseOnSyntax } from "../diagnostics/habits/on-syntax.js";
import type { SourceFile } from "../source.js";
import type { Declaration, FunctionDeclaration, Program, Statement } from "./ast.js";
import { looksLikeShell } from "./grammar/advice.js";
import { Sh2Parser } from "./grammar/declarations.js";
import type { ParseOptions } from "./grammar/recovery.js";
import { createLexer, tokenize } from "./lexer.js";
import { Problems } from "./problems.js";
import { lineEnd } from "./string-extent.js";

export type { ParseOptions };

export interface Parsed {
  readonly program: Program;
  readonly diagnostics: Diagnostic[];
  /** The only fault is that the input ends too early. */
  readonly unfinished: boolean;
}

/** Analysing the grammar costs far more than a small parse. Neither object keeps anything between calls. */
let machinery: { readonly lexer: Lexer; readonly parser: Sh2Parser } | undefined;

export function parse(source: SourceFile, options: ParseOptions = {}): Parsed {
  machinery ??= { lexer: createLexer(), parser: new Sh2Parser() };
  const problems = new Problems(source);
  const stream = tokenize(machinery.lexer, problems);
  const { declarations, statements } = machinery.parser.read(stream, problems, options);
  if (options.snippet && (statements.length > 0 || !declarations.some(isEntryPoint))) {
    declarations.push(mainAround(statements, source));
  }
  const program = { source, declarations, comments: stream.comments };
  const { unfinished } = problems;
  if (problems.hasErrors && !unfinished && looksLikeShell(source.text)) {
    return { program, diagnostics: [shellScript(problems.span(0, lineEnd(source.text, 0)))], unfinished };
  }
  return { program, diagnostics: problems.inOrder().map(adviseOnSyntax), unfinished };
}

function isEntryPoint(declaration: Declaration): boolean {
  return declaration.kind === "task" || (declaration.kind === "function" && declaration.name.text === "main");
}

function mainAround(statements: readonly Statement[], source: SourceFile): FunctionDeclaration {
  const span = { source, start: 0, end: source.text.length };
  return {
    kind: "function",
    span,
    doc: undefined,
    modifier: undefined,
    name: { text: "main", span: { source, start: 0, end: 0 } },
    parameters: [],
    result: undefined,
    fails: false,
    body: { kind: "block", span, statements },
  };
}
