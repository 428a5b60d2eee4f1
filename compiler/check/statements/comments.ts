/** Finds the comments and blank lines that go into the script beside a piece of code. */
import type * as ir from "../../ir/nodes.js";
import { lineAt } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { firstCommentFrom } from "../../syntax/documentation.js";

const wordsOf = (comment: ast.Comment): string => comment.text.replace(/^(##?|\/\/) ?/, "").trimEnd();
const isShebang = (comment: ast.Comment): boolean => comment.span.start === 0 && comment.text.startsWith("#!");

const NONE: readonly ast.Comment[] = [];

function between({ comments }: ast.Program, start: number, end: number): readonly ast.Comment[] {
  const first = firstCommentFrom(comments, start);
  return (comments[first]?.span.start ?? end) < end ? comments.slice(first, firstCommentFrom(comments, end)) : NONE;
}

function standsAlone({ span }: ast.Comment): boolean {
  const { text } = span.source;
  return text.slice(text.lastIndexOf("\n", span.start) + 1, span.start).trim() === "";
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
  return between(program, 0, attached[0]?.span.start ?? start)
    .filter((comment) => !isShebang(comment))
    .map(wordsOf);
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** Hands out the comments of one block in order. A comment at the end of a line goes above its statement. */
export class BlockComments {
  private offset: number;
  private isFirst = true;

  constructor(
    private readonly program: ast.Program,
    private readonly block: ast.Block,
  ) {
    this.offset = block.span.start;
  }

  before(statement: ast.Statement, next: ast.Statement | undefined): ir.Comment[] {
    const { start, end } = statement.span;
    const lines = this.upTo(start, true);
    if (this.program.comments.length === 0) {
      this.offset = end;
      return lines;
    }
    const { text } = this.program.source;
    const hasBlocks = text.slice(start, end).includes("{");
    const stop = Math.min(lineEnd(text, end), next?.span.start ?? this.block.span.end);
    this.offset = Math.max(stop, end);
    const own = between(this.program, hasBlocks ? end : start, stop);
    return [...lines, ...own.map((comment): ir.Comment => ({ kind: "comment", text: wordsOf(comment) }))];
  }

  rest(): ir.Comment[] {
    return this.upTo(this.block.span.end, false);
  }

  private upTo(end: number, codeFollows: boolean): ir.Comment[] {
    const lines: ir.Comment[] = [];
    const keepGap = (until: number): void => {
      const isGap = /\n[ \t]*\n/.test(this.program.source.text.slice(this.offset, until));
      if (isGap && !this.isFirst) lines.push({ kind: "comment", text: undefined });
      this.isFirst = false;
    };
    for (const comment of between(this.program, this.offset, end)) {
      keepGap(comment.span.start);
      lines.push({ kind: "comment", text: wordsOf(comment) });
      this.offset = comment.span.end;
    }
    if (codeFollows) keepGap(end);
    return lines;
  }
}
