/** Finds the comments that belong to a file or a declaration. */
import { lineAt } from "../source.js";
import type * as ast from "./ast.js";
import { firstCommentFrom, standsAlone } from "./documentation.js";

export const wordsOf = (comment: ast.Comment): string => comment.text.replace(/^(##?|\/\/) ?/, "").trimEnd();
const isShebang = (comment: ast.Comment): boolean => comment.span.start === 0 && comment.text.startsWith("#!");

const NONE: readonly ast.Comment[] = [];

export function commentsBetween({ comments }: ast.Program, start: number, end: number): readonly ast.Comment[] {
  const first = firstCommentFrom(comments, start);
  return (comments[first]?.span.start ?? end) < end ? comments.slice(first, firstCommentFrom(comments, end)) : NONE;
}

function attachedAbove(program: ast.Program, line: number, offset: number): ast.Comment[] {
  const found: ast.Comment[] = [];
  for (let index = firstCommentFrom(program.comments, offset) - 1; ; index -= 1) {
    const comment = program.comments[index];
    const isAdjacent = comment && lineAt(program.source, comment.span.start) === line - found.length - 1;
    if (!isAdjacent || !standsAlone(comment) || isShebang(comment)) return found.reverse();
    found.push(comment);
  }
}

/** The comment lines directly above a declaration. */
export function commentsAbove(program: ast.Program, line: number, offset: number): string[] {
  return attachedAbove(program, line, offset).map(wordsOf);
}

/** The comments that open the file, short of those that belong to its first function or constant. */
export function openingComments(program: ast.Program): string[] {
  const first = program.declarations[0];
  if (!first) return [];
  const { start } = first.span;
  const keepsOwn = first.kind !== "import" && first.kind !== "type";
  const attached = keepsOwn ? attachedAbove(program, lineAt(program.source, start), start) : [];
  return commentsBetween(program, 0, attached[0]?.span.start ?? start)
    .filter((comment) => !isShebang(comment))
    .map(wordsOf);
}
