/**
 * Hands out a file's comments in order, each once. The printers ask wherever a line may break, so they must visit
 * the tree in source order. A comment in any other place waits for the next such point.
 */
import { builders } from "prettier/doc";
import { standsAlone, type ast } from "../../compiler/syntax/index.js";

export type Doc = builders.Doc;

const { breakParent, hardline, lineSuffix } = builders;

/** A comment that gets a line to itself. */
export interface CommentLine {
  readonly text: string;
  readonly afterBlankLine: boolean;
  /** A `##` comment that documents nothing must not end up directly above what follows. */
  readonly needsGap: boolean;
}

export class Comments {
  private readonly all: readonly ast.Comment[];
  private readonly text: string;
  private next = 0;

  constructor(program: ast.Program) {
    this.all = program.comments;
    this.text = program.source.text;
  }

  private pendingBefore(offset: number): ast.Comment | undefined {
    const comment = this.all[this.next];
    return comment && comment.span.start < offset ? comment : undefined;
  }

  anyBefore(offset: number): boolean {
    return this.pendingBefore(offset) !== undefined;
  }

  /** Takes the next comment if it followed code, to end the current line with. */
  trailing(limit: number): Doc {
    const comment = this.pendingBefore(limit);
    if (!comment || standsAlone(comment)) return "";
    this.next += 1;
    return [lineSuffix(` ${comment.text.trimEnd()}`), breakParent];
  }

  /** Takes all the comments before `offset`. */
  linesBefore(offset: number): CommentLine[] {
    const lines: CommentLine[] = [];
    for (let comment = this.pendingBefore(offset); comment; comment = this.pendingBefore(offset)) {
      this.next += 1;
      const following = this.pendingBefore(offset)?.span.start ?? offset;
      const isInPlace = standsAlone(comment) && this.text.slice(comment.span.end, following).trim() === "";
      lines.push({
        text: comment.text.trimEnd(),
        afterBlankLine: this.blankLineBefore(comment.span.start),
        needsGap: !isInPlace && /^##(?!#)/.test(comment.text),
      });
    }
    return lines;
  }

  /** The comments before `offset`, for a place that a line break follows. */
  upTo(offset: number): Doc {
    if (!this.anyBefore(offset)) return "";
    return [this.trailing(offset), this.linesBefore(offset).map(({ text }) => [hardline, text])];
  }

  blankLineBefore(offset: number): boolean {
    let newlines = 0;
    for (let at = offset - 1; at >= 0 && " \t\n".includes(this.text.charAt(at)); at -= 1) {
      if (this.text[at] === "\n") newlines += 1;
    }
    return newlines > 1;
  }

  /** Where the next token starts, not counting the `passed` characters. The tree does not place every bracket. */
  tokenAfter(offset: number, passed = ""): number {
    const skipped = ` \t\n${passed}`;
    let at = offset;
    while (at < this.text.length) {
      if (this.text[at] === "#" || this.text.startsWith("//", at)) {
        while (at < this.text.length && this.text[at] !== "\n") at += 1;
      } else if (skipped.includes(this.text.charAt(at))) {
        at += 1;
      } else {
        break;
      }
    }
    return at;
  }
}
