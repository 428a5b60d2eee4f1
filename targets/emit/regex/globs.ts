/** Regular expressions that the shell's own patterns can decide, so that a POSIX script starts no process for them. */
import * as re from "../../../compiler/ir/regex.js";

/** A helper of the prelude, and the patterns that follow the text in a call of it. */
export interface GlobTest {
  readonly helper: "match_glob" | "consists_of" | "match_pieces";
  readonly patterns: readonly string[];
}

/** One character of a set, or any number of them. */
interface Part {
  readonly set: re.CharSet;
  readonly isRun: boolean;
}

/** A way to match that has no choices left in it. */
interface Line {
  readonly parts: readonly Part[];
  readonly atStart: boolean;
  readonly atEnd: boolean;
}

type Token = Part | "^" | "$";

const MOST_LINES = 8;
const MOST_PARTS = 64;
/** Shells differ over these inside brackets. */
const NOT_IN_BRACKETS = re.setOf("!![^\x01\x08\x0e\x1f\x7f\x7f");
/** Taking a run off the text is quadratic in its length, which does not matter for a name, a number or a gap. */
const SHORT_RUNS = [re.setOf("09AZ__az-."), re.setOf("\t\r  ")];

export const isAnything = (set: re.CharSet): boolean => re.complement(re.membersOf(set)).length === 0;

/** The piece with each of its choices made, in every way. Undefined if those are too many, or a group repeats freely. */
function waysOf(piece: re.Piece): Token[][] | undefined {
  if (piece.kind === "set") return [[{ set: piece, isRun: false }]];
  if (piece.kind === "edge") return piece.edge === "^" || piece.edge === "$" ? [[piece.edge]] : undefined;
  if (piece.kind === "group") return anyOf(piece.branches);
  const { body, least, most } = piece;
  const copies = (count: number): re.Piece[] => Array.from({ length: count }, () => body);
  if (most !== Infinity) return anyOf(Array.from({ length: most - least + 1 }, (_, more) => copies(least + more)));
  if (body.kind !== "set") return undefined;
  return inSequence(copies(least))?.map((way) => [...way, { set: body, isRun: true }]);
}

function inSequence(branch: re.Branch): Token[][] | undefined {
  let ways: Token[][] = [[]];
  for (const piece of branch) {
    const endings = waysOf(piece);
    if (!endings || ways.length * endings.length > MOST_LINES) return undefined;
    ways = ways.flatMap((way) => endings.map((ending) => [...way, ...ending]));
  }
  return ways;
}

function anyOf(branches: re.Regex): Token[][] | undefined {
  const ways = branches.length > MOST_LINES ? [undefined] : branches.map(inSequence);
  return ways.every((each) => !!each) && ways.flat().length <= MOST_LINES ? ways.flat() : undefined;
}

/** At an end that has no anchor, a run may as well take nothing. */
function lineOf(tokens: readonly Token[]): Line | undefined {
  let [atStart, atEnd] = [tokens[0] === "^", tokens.at(-1) === "$"];
  const parts = tokens.slice(Number(atStart), tokens.length - Number(atEnd));
  if (!parts.every((part) => typeof part !== "string") || parts.length > MOST_PARTS) return undefined;
  const isIdle = (part: Part | undefined, isAnchored: boolean): boolean =>
    !!part?.isRun && (!isAnchored || isAnything(part.set));
  for (; isIdle(parts[0], atStart); atStart = false) parts.shift();
  for (; isIdle(parts.at(-1), atEnd); atEnd = false) parts.pop();
  // `a+b` was written out as `aa*b`, and finds what `ab` finds.
  const run = parts.findIndex((part) => part.isRun);
  if (!atStart && run > 0 && parts.slice(0, run).every(({ set }) => set === parts[run]?.set)) parts.splice(run, 1);
  return { parts, atStart, atEnd };
}

/** What stands between the brackets. */
export function listOf(ranges: readonly re.Range[]): string | undefined {
  const set: re.CharSet = { kind: "set", ranges, negated: false };
  if (ranges.length === 0 || !re.isAscii(set) || re.overlap(set, NOT_IN_BRACKETS)) return undefined;
  const chars = re.charsOf(ranges).join("");
  const withRanges = chars.replace(/[0-9]+|[A-Z]+|[a-z]+/g, (run) =>
    re
      .merged([...run].map((char) => [re.codeOf(char), re.codeOf(char)]))
      .map(re.spellRange)
      .join(""),
  );
  return chars.includes("-") ? `${withRanges.replace(/(?<!\w)-|-(?!\w)/, "")}-` : withRanges;
}

/** A set that takes characters beyond ASCII takes only a byte of one, which is enough at an open end. */
export function globOf(set: re.CharSet, isAtOpenEnd: boolean): string | undefined {
  const members = re.membersOf(set);
  if (re.isWide(set)) {
    const others = isAtOpenEnd && listOf(re.complement(members));
    return others ? `[!${others}]` : undefined;
  }
  const [[low, high] = [0, 1], more] = members;
  const char = String.fromCodePoint(low);
  if (low === high && !more && char !== "\\") return /[*?[(){|&<]/.test(char) ? `[${char}]` : char;
  const list = listOf(members);
  return list && `[${list}]`;
}

function wholeGlob({ parts, atStart, atEnd }: Line): string | undefined {
  // Two of them must not share the bytes of one character.
  const areApart = parts.length === 1 || parts.some(({ set }) => !re.isWide(set));
  const globs = parts.map(({ set, isRun }, at) => {
    if (isRun) return isAnything(set) ? "*" : undefined;
    return globOf(set, areApart && ((at === 0 && !atStart) || (at === parts.length - 1 && !atEnd)));
  });
  // More stars than these can take very long to fail.
  if (globs.includes(undefined) || globs.filter((glob) => glob === "*").length > Number(atStart || atEnd))
    return undefined;
  return [atStart ? "" : "*", ...globs, atEnd ? "" : "*"].join("").replace(/^\*\*$/, "*");
}

function inPieces({ parts, atStart, atEnd }: Line): GlobTest | undefined {
  const [first, second, third] = parts;
  if (atStart && atEnd && second?.isRun && !third && !first?.isRun && first?.set === second.set) {
    const list = listOf(re.membersOf(second.set));
    return list ? { helper: "consists_of", patterns: [list] } : undefined;
  }
  const pieces: string[] = [];
  for (const [at, { set, isRun }] of parts.entries()) {
    const next = parts[at + 1];
    const isSettled =
      !next || (!next.isRun && !re.overlap(set, next.set) && SHORT_RUNS.some((all) => re.isWithin(set, all)));
    const list = isRun && isSettled ? listOf(re.membersOf(set)) : undefined;
    const glob = isRun ? list && `[${list}]*` : globOf(set, false);
    if (!glob) return undefined;
    pieces.push(isRun || parts[at - 1]?.isRun ? glob : `${pieces.pop() ?? ""}${glob}`);
  }
  return atStart ? { helper: "match_pieces", patterns: atEnd ? pieces : [...pieces, "*"] } : undefined;
}

export function globTest(regex: re.Regex): GlobTest | undefined {
  const lines = anyOf(regex)?.map(lineOf);
  if (!lines?.every((line) => !!line)) return undefined;
  const globs = lines.map(wholeGlob);
  if (globs.every((glob) => glob !== undefined)) return { helper: "match_glob", patterns: [...new Set(globs)] };
  return lines.length === 1 && lines[0] ? inPieces(lines[0]) : undefined;
}
