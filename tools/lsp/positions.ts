/** The protocol and the compiler both count UTF-16 units, and agree on what ends a line. */
import type { Position, Range } from "vscode-languageserver";
import { lineAt, lineStarts, type SourceFile, type Span } from "../../compiler/source.js";

export function offsetAt(source: SourceFile, { line, character }: Position): number {
  const starts = lineStarts(source);
  const lineEnd = (starts[line + 1] ?? source.text.length + 1) - 1;
  return Math.min((starts[line] ?? lineEnd) + character, lineEnd);
}

export function rangeOf({ source, start, end }: Span): Range {
  const position = (offset: number): Position => {
    const line = lineAt(source, offset) - 1;
    return { line, character: offset - (lineStarts(source)[line] ?? 0) };
  };
  return { start: position(start), end: position(end) };
}

/** A cursor at either end of a span is on it. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const isWithin = (inner: Span, outer: Span): boolean =>
  inner.source === outer.source && outer.start <= inner.start && inner.end <= outer.end;

export const sameSpan = (a: Span, b: Span): boolean => a.source === b.source && a.start === b.start && a.end === b.end;
