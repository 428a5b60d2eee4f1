/** A regular expression that is known when compiling, and what can be told from its shape. */

/** The lowest and the highest code point. */
export type Range = readonly [number, number];

/** One character. */
export interface CharSet {
  readonly kind: "set";
  readonly ranges: readonly Range[];
  readonly negated: boolean;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Piece;
  readonly least: number;
  readonly most: number;
}

export type Piece =
  | CharSet
  | Repeat
  /** `^`, `$`, or the character after the backslash of `\b`, `\B`, `\<` or `\>`. */
  | { readonly kind: "edge"; readonly edge: string }
  | { readonly kind: "group"; readonly branches: Regex };

export type Branch = readonly Piece[];

/** The alternatives. */
export type Regex = readonly Branch[];

const LAST_ASCII = 0x7f;
const LAST_CHARACTER = 0x10ffff;

export const codeOf = (char: string): number => char.codePointAt(0) ?? 0;

/** `ends` has the two ends of each range, one after the other. */
export function setOf(ends: string, negated = false): CharSet {
  const codes = [...ends].map(codeOf);
  const ranges = codes.flatMap((low, at): Range[] => (at % 2 === 0 ? [[low, codes[at + 1] ?? low]] : []));
  return { kind: "set", ranges, negated };
}

export const WORD_CHARACTERS = setOf("09AZ__az");

/** In order, and with no two that touch. */
export function merged(ranges: readonly Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [low, high] of [...ranges].sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else result.push([low, high]);
  }
  return result;
}

/** All other characters. Text never holds NUL. */
export function complement(ranges: readonly Range[]): Range[] {
  const taken = merged(ranges);
  const lows = [1, ...taken.map(([, high]) => high + 1)];
  return lows.map((low, at): Range => [low, (taken[at]?.[0] ?? LAST_CHARACTER + 1) - 1]).filter(([a, b]) => a <= b);
}

export const membersOf = (set: CharSet): Range[] => (set.negated ? complement(set.ranges) : merged(set.ranges));

export const charsOf = (ranges: readonly Range[]): string[] =>
  ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, at) => String.fromCodePoint(low + at)));

export const without = (ranges: readonly Range[], others: readonly Range[]): Range[] =>
  complement([...complement(ranges), ...others]);

export const beyondAscii = (ranges: readonly Range[]): Range[] => without(ranges, [[1, LAST_ASCII]]);

/** Whether it takes every character beyond ASCII, as `.` and `[^a]` do. On bytes it takes only a part of one. */
export const isWide = (set: CharSet): boolean => beyondAscii(complement(membersOf(set))).length === 0;

export const isAscii = (set: CharSet): boolean => beyondAscii(membersOf(set)).length === 0;

export function spellRange(range: Range): string {
  const chars = charsOf([range]);
  return chars.length > 3 ? `${chars[0]}-${chars.at(-1)}` : chars.join("");
}

export function overlap(a: CharSet, b: CharSet): boolean {
  const others = membersOf(b);
  return membersOf(a).some(([low, high]) => others.some(([from, to]) => low <= to && from <= high));
}

export const isWithin = (part: CharSet, whole: CharSet): boolean =>
  !overlap(part, { ...whole, negated: !whole.negated });

/** What a replacement is made of: text, and the numbers of groups. */
export function partsOfReplacement(replacement: string): (string | number)[] {
  return replacement
    .split(/\$([$0-9]|\{[0-9]+\})/)
    .map((part, at) => (at % 2 === 0 || part === "$" ? part : Number(part.replace(/\D/g, ""))));
}

export const groupCount = (regex: Regex): number => piecesOf(regex).filter(({ kind }) => kind === "group").length;

/** Every piece, the nested ones too. */
export function piecesOf(regex: Regex): Piece[] {
  const within = (piece: Piece): Piece[] =>
    piece.kind === "group" ? piecesOf(piece.branches) : piece.kind === "repeat" ? piecesOf([[piece.body]]) : [];
  return regex.flat().flatMap((piece) => [piece, ...within(piece)]);
}

/** How many sets and edges it has with its counts written out. */
export function sizeOf(regex: Regex): number {
  const size = (piece: Piece): number => {
    if (piece.kind === "group") return sizeOf(piece.branches);
    if (piece.kind !== "repeat") return 1;
    return size(piece.body) * (piece.most === Infinity ? piece.least + 1 : piece.most);
  };
  return regex.flat().reduce((total, piece) => total + size(piece), 0);
}

export function mayBeEmpty(piece: Piece): boolean {
  if (piece.kind === "group") return piece.branches.some((branch) => branch.every(mayBeEmpty));
  return piece.kind === "repeat" ? piece.least === 0 || mayBeEmpty(piece.body) : piece.kind === "edge";
}

/** The sets that can take the first character of a match, or the last. */
export function outerSets(branch: Branch, end: "first" | "last"): CharSet[] {
  const sets: CharSet[] = [];
  for (const piece of end === "first" ? branch : [...branch].reverse()) {
    if (piece.kind === "set") sets.push(piece);
    if (piece.kind === "repeat") sets.push(...outerSets([piece.body], end));
    if (piece.kind === "group") sets.push(...piece.branches.flatMap((each) => outerSets(each, end)));
    if (!mayBeEmpty(piece)) break;
  }
  return sets;
}

/** Each way in which one of the sets `next` can take the character after one that `set` took. */
export interface Step {
  readonly set: CharSet;
  readonly next: readonly CharSet[];
  /** Whether it is a set's own repeat, as in `a+`. */
  readonly isRun: boolean;
}

export function stepsOf(regex: Regex): Step[] {
  const from = (piece: Piece, rest: Branch, isRun = false): Step[] => {
    const next = outerSets(rest, "first");
    return outerSets([piece], "last").map((set) => ({ set, next, isRun }));
  };
  const within = (piece: Piece): Step[] => {
    if (piece.kind === "group") return stepsOf(piece.branches);
    if (piece.kind !== "repeat") return [];
    const { body, most } = piece;
    return [...within(body), ...(most > 1 ? from(body, [body], body.kind === "set") : [])];
  };
  return regex.flatMap((branch) =>
    branch.flatMap((piece, at) => [...within(piece), ...from(piece, branch.slice(at + 1))]),
  );
}

/** Whether the next character always settles how a match goes on, so that a text matches in one way at most. */
export function isDeterministic(regex: Regex): boolean {
  const choices = new Map<CharSet | undefined, CharSet[]>();
  choices.set(undefined, outerSets([{ kind: "group", branches: regex }], "first"));
  for (const { set, next } of stepsOf(regex)) choices.set(set, [...(choices.get(set) ?? []), ...next]);
  return [...choices.values()].every((sets) => sets.every((a, at) => sets.slice(0, at).every((b) => !overlap(a, b))));
}
