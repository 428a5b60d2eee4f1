/** `# sh2: allow CODE`, which silences a warning or a note on its own line, or on the line below. */
import { catalogue } from "../diagnostics/catalogue/index.js";
import { badAllow } from "../diagnostics/catalogue/tidiness.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { nearMiss } from "../diagnostics/near-miss.js";
import { lineAt, type SourceFile, type Span } from "../source.js";
import type * as ast from "../syntax/ast.js";
import { standsAlone } from "../syntax/documentation.js";
import { isInside, type Tree } from "./facts/tree.js";

/** The codes have commas between them, or spaces if they have a dash. Whatever follows them is the reason. */
const DIRECTIVE = /^((?:#|\/\/)\s*sh2:\s*allow\b\s*)([\w-]*(?:\s*,\s*[\w-]+| +\w+-[\w-]+)*)/;

const isAllowable = (code: string): boolean =>
  catalogue.some((each) => each.code === code && each.severity !== "error");

/** The codes that a comment names, each with its place. One that names none has an empty one. */
function codesOf({ text, span }: ast.Comment): { code: string; span: Span }[] {
  const [, lead, list = ""] = DIRECTIVE.exec(text) ?? [];
  if (lead === undefined) return [];
  if (list === "") return [{ code: "", span }];
  return [...list.matchAll(/[\w-]+/g)].map(({ 0: code, index }) => {
    const start = span.start + lead.length + index;
    return { code, span: { ...span, start, end: start + code.length } };
  });
}

function refuse(code: string, span: Span): Diagnostic {
  const known = catalogue.map((each) => each.code);
  const near = nearMiss(code, known.filter(isAllowable));
  return badAllow(span, code, known.includes(code), near);
}

/** By line, the codes that are allowed there. A comment on a line of its own passes them to the next line of code. */
function allowedIn({ source, comments }: ast.Program): Map<number, string[]> {
  const allowed = new Map<number, string[]>();
  for (const comment of comments) {
    const line = lineAt(source, comment.span.start);
    const codes = [...(allowed.get(line) ?? []), ...codesOf(comment).map((each) => each.code)];
    if (codes.length > 0) allowed.set(standsAlone(comment) ? line + 1 : line, codes);
  }
  return allowed;
}

/** Its own line, and those on which its statement starts and ends, since the formatter may spread that over several. */
function linesOf(tree: Tree, { span }: Diagnostic): number[] {
  const blocks = tree.all("block").filter((block) => block.span.source === span.source && isInside(span, block.span));
  const home = tree.homes.find(
    ({ declaration }) => declaration.span.source === span.source && isInside(span, declaration.span),
  );
  const statement = blocks.at(-1)?.statements.find((each) => isInside(span, each.span)) ?? home?.declaration;
  const { start, end } = statement?.span ?? span;
  return [span.start, start, end].map((offset) => lineAt(span.source, offset));
}

/** Leaves out what is allowed, and adds a warning for each code that cannot be. */
export function withoutAllowed(diagnostics: readonly Diagnostic[], tree: Tree): Diagnostic[] {
  const files = tree.modules.all.map((module) => module.syntax).filter(({ source }) => source.text.includes("sh2:"));
  const allowed = new Map<SourceFile, Map<number, string[]>>(files.map((file) => [file.source, allowedIn(file)]));
  const refusals = files
    .flatMap((file) => file.comments.flatMap(codesOf))
    .flatMap(({ code, span }) => (isAllowable(code) ? [] : [refuse(code, span)]));
  return [...diagnostics, ...refusals].filter((diagnostic) => {
    const byLine = diagnostic.severity === "error" ? undefined : allowed.get(diagnostic.span.source);
    return !byLine?.size || !linesOf(tree, diagnostic).some((line) => byLine.get(line)?.includes(diagnostic.code));
  });
}
