/** Finds the comments and blank lines that go into the script beside the statements of a block. */
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { commentsBetween, wordsOf } from "../../syntax/comments.js";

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
    const own = commentsBetween(this.program, hasBlocks ? end : start, stop);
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
    for (const comment of commentsBetween(this.program, this.offset, end)) {
      keepGap(comment.span.start);
      lines.push({ kind: "comment", text: wordsOf(comment) });
      this.offset = comment.span.end;
    }
    if (codeFollows) keepGap(end);
    return lines;
  }
}
