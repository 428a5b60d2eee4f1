/** Compares two programs, layout aside. */
import type { Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";

function content({ declarations, comments }: ast.Program): unknown {
  return [declarations, comments.map(({ text, span }) => ({ text: text.trimEnd(), span }))];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** The place in `before` of something that differs in `after`. A loop, since chains of operators can be deep. */
export function firstDifference(before: ast.Program, after: ast.Program): Span | undefined {
  const pending: [unknown, unknown, Span][] = [
    [content(before), content(after), { source: before.source, start: 0, end: 0 }],
  ];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [left, right, outer] = pair;
    if (!isObject(left) || !isObject(right)) {
      if (left !== right) return outer;
      continue;
    }
    const span = (left["span"] as Span | undefined) ?? outer;
    const keys = Object.keys(left);
    if (keys.length !== Object.keys(right).length) return span;
    for (const key of keys.reverse()) if (key !== "span") pending.push([left[key], right[key], span]);
  }
  return undefined;
}
