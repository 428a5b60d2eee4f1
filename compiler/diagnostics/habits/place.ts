/** The line around a diagnostic, as the table's patterns read it. */
import { lineAt, lineStarts, type Span } from "../../source.js";

/** How far to look on either side. It bounds the time that the patterns take on a very long line. */
const REACH = 160;

/** A string, which may run past the end of the line, or a comment. `$#` and `${x#y}` start none. */
const NOT_CODE = /("""|"|')((?:\\.|(?!\1).)*)(\1?)|(?<![$\w{#])#.*/g;

export interface Word {
  readonly text: string;
  readonly span: Span;
  /** What stands before it and after it on its line. */
  readonly lead: string;
  readonly rest: string;
}

export class Place {
  /** With `_` for each character of a string, unless the diagnostic is within that string, and with no `#` comment. */
  readonly line: string;
  /** Where the diagnostic starts and ends in `line`. */
  readonly start: number;
  readonly end: number;
  private readonly offset: number;

  constructor(readonly span: Span) {
    const { source } = span;
    this.offset = Math.max(lineStarts(source)[lineAt(source, span.start) - 1] ?? 0, span.start - REACH);
    const [written = ""] = source.text.slice(this.offset, span.start + REACH).split("\n", 1);
    this.start = span.start - this.offset;
    this.end = Math.min(span.end - this.offset, written.length);
    this.line = written.replace(
      NOT_CODE,
      (all: string, open: string | undefined, body: string, close: string, at: number) => {
        if (open === undefined) return "";
        return at < this.start && this.start < at + all.length ? all : open + "_".repeat(body.length) + close;
      },
    );
  }

  /** Whether a match of the pattern overlaps the diagnostic, or has only blanks between. */
  isReachedBy(pattern: RegExp): boolean {
    const from = this.line.slice(0, this.start).trimEnd().length;
    const to = this.line.length - this.line.slice(this.end).trimStart().length;
    return [...this.line.matchAll(new RegExp(pattern, "g"))].some(
      ({ 0: text, index }) => index <= to && index + text.length >= from,
    );
  }

  private wordAt(start: number): Word | undefined {
    const [text] = /^[A-Za-z_]\w*/.exec(this.line.slice(start)) ?? [];
    if (start < 0 || !text || /[\w.$"]/.test(this.line.charAt(start - 1))) return undefined;
    const span = { source: this.span.source, start: this.offset + start, end: this.offset + start + text.length };
    return { text, span, lead: this.line.slice(0, start), rest: this.line.slice(start + text.length) };
  }

  get word(): Word | undefined {
    return this.wordAt(this.start);
  }

  get wordBefore(): Word | undefined {
    return this.wordAt(this.before.search(/\w+\s+$/));
  }

  get firstWordOfStatement(): Word | undefined {
    return this.wordAt(this.before.search(/(?<=(?:^|[{};])\s*)\w[^{};]*$/));
  }

  get before(): string {
    return this.line.slice(0, this.start);
  }

  get after(): string {
    return this.line.slice(this.end);
  }
}
