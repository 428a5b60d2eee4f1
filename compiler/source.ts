/** Source text and places in it. */

export interface SourceFile {
  /** What the host knows the file by. Two imports with one path are one file. */
  readonly path: string;
  /** What messages and scripts call the file. Never absolute, so output is the same in any directory. */
  readonly name: string;
  /** Decoded, with no byte-order mark and only LF line ends. */
  readonly text: string;
}

/** A half-open range of UTF-16 offsets into `source.text`. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1; a column counts code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartCache = new WeakMap<SourceFile, number[]>();

/** The offset at which each line begins. */
export function lineStarts(source: SourceFile): readonly number[] {
  let starts = lineStartCache.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartCache.set(source, starts);
  }
  return starts;
}

export function lineAt(source: SourceFile, offset: number): number {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low + 1;
}

export function positionAt(source: SourceFile, offset: number): Position {
  const line = lineAt(source, offset);
  let column = 1;
  for (let at = lineStarts(source)[line - 1] ?? 0; at < offset; at += 1) {
    const isLowSurrogate = (source.text.charCodeAt(at) & 0xfc00) === 0xdc00;
    if (!isLowSurrogate) column += 1;
  }
  return { line, column };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}
