/**
 * Whether patterns cover a type. Each is a row with one column. A column is split by the shapes that its values can
 * have, such as the lengths of a list, and the parts of each shape become columns in its place.
 */
import { itemType } from "../../ir/loops.js";
import type * as ast from "../../syntax/ast.js";
import { present, type Type } from "../../types/index.js";
import { folded } from "../expressions/constants.js";
import type { Context } from "../state/context.js";
import { constantNamed } from "./patterns.js";

/** Undefined matches anything. */
type Row = readonly (ast.Pattern | undefined)[];

interface Shape {
  readonly parts: readonly Type[];
  /** What the pattern asks of each part, or undefined if it matches no value of this shape. */
  open(pattern: ast.Pattern): Row | undefined;
  show(parts: readonly string[]): string;
}

/** A value that no pattern names, such as one more text. */
const ANY_OTHER: Shape = { parts: [], open: () => undefined, show: () => "_" };

function matchesAnything(context: Context, pattern: ast.Pattern | undefined): boolean {
  if (!pattern || pattern.kind === "record") return true;
  if (pattern.kind === "glob") return /^\*+$/.test(pattern.pattern.value);
  return pattern.kind === "name" && !constantNamed(context, pattern);
}

function constantShape(context: Context, text: "true" | "false" | "null"): Shape {
  const spelling = (pattern: ast.Pattern): string | undefined => {
    const node = constantNamed(context, pattern);
    const value = node && folded(context, node);
    return node?.kind === "null"
      ? "null"
      : value?.kind === "literal" && value.type.kind === "bool"
        ? value.slot
        : undefined;
  };
  return { parts: [], open: (pattern) => (spelling(pattern) === text ? [] : undefined), show: () => text };
}

/** The last shape stands for all lists that are longer than any pattern. */
function* listShapes(patterns: readonly ast.ListPattern[], item: Type): Iterable<Shape> {
  const longest = patterns.reduce((most, { items, rest }) => Math.max(most, items.length + Number(!rest)), 0);
  for (let length = 0; length <= longest; length += 1) {
    const parts = Array.from({ length }, () => item);
    const fits = ({ items, rest }: ast.ListPattern): boolean =>
      rest ? items.length <= length : items.length === length;
    yield {
      parts,
      open: (pattern) =>
        pattern.kind === "list" && fits(pattern) ? parts.map((_, at) => pattern.items[at]) : undefined,
      show: (shown) => `[${[...shown, ...(length === longest ? ["..._"] : [])].join(", ")}]`,
    };
  }
}

/** Undefined if there are too many to list. A list pattern fails on null and on other JSON, so those need no arm. */
function shapesOf(context: Context, type: Type, column: Row): Iterable<Shape> | undefined {
  const inner = present(type);
  const lists = column.filter((pattern) => pattern?.kind === "list");
  if (lists.length > 0) return listShapes(lists, inner.kind === "json" ? inner : itemType(inner));
  if (inner.kind !== "bool") return undefined;
  const texts = type.kind === "optional" ? (["true", "false", "null"] as const) : (["true", "false"] as const);
  return texts.map((text) => constantShape(context, text));
}

/** A pattern for each column, which together describe values that no row matches. */
function gapIn(context: Context, all: readonly Row[], [type, ...types]: readonly Type[]): string[] | undefined {
  if (all.some((row) => row.every((pattern) => matchesAnything(context, pattern)))) return undefined;
  if (!type) return [];
  const rows = all.flatMap(([first, ...rest]) =>
    (first?.kind === "alternatives" ? first.patterns : [first]).map((each) => ({
      first: matchesAnything(context, each) ? undefined : each,
      rest,
    })),
  );
  const column = rows.map((row) => row.first);
  const shapes = column.some((first) => first) ? shapesOf(context, type, column) : undefined;
  for (const shape of shapes ?? [ANY_OTHER]) {
    const opened = rows.flatMap(({ first, rest }) => {
      const parts = first ? shape.open(first) : shape.parts.map(() => undefined);
      return parts ? [[...parts, ...rest]] : [];
    });
    const gap = gapIn(context, opened, [...shape.parts, ...types]);
    const { length } = shape.parts;
    if (gap) return [shape.show(gap.slice(0, length)), ...gap.slice(length)];
  }
  return undefined;
}

/** A pattern, as text, for values of the type that none of these matches. Undefined if they cover it. */
export function uncovered(context: Context, patterns: readonly ast.Pattern[], type: Type): string | undefined {
  return gapIn(
    context,
    patterns.map((pattern) => [pattern]),
    [type],
  )?.[0];
}
