/** Finds the `##` lines that document a declaration or parameter. */
import type { Comment } from "./ast.js";

/** The index of the first comment that starts at or after `offset`. */
export function firstCommentFrom(comments: readonly Comment[], offset: number): number {
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((comments[middle]?.span.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function standsAlone({ span }: Comment): boolean {
  let at = span.start - 1;
  while (span.source.text[at] === " " || span.source.text[at] === "\t") at -= 1;
  return at < 0 || span.source.text[at] === "\n";
}

export function documentationAbove(comments: readonly Comment[], offset: number): string | undefined {
  const lines: string[] = [];
  let below = offset;
  for (let index = firstCommentFrom(comments, offset) - 1; index >= 0; index -= 1) {
    const comment = comments[index];
    // A row of `###` is a rule, not documentation.
    if (!comment || !/^##(?!#)/.test(comment.text) || !standsAlone(comment)) break;
    if (!/^\n[ \t]*$/.test(comment.span.source.text.slice(comment.span.end, below))) break;
    lines.push(comment.text.replace(/^## ?/, "").trimEnd());
    below = comment.span.start;
  }
  return lines.length > 0 ? lines.reverse().join("\n") : undefined;
}
