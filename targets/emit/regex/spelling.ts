/** Writes a regular expression in the syntax that every `regcomp` and every awk reads alike, on bytes. */
import {
  beyondAscii,
  charsOf,
  codeOf,
  complement,
  isWide,
  membersOf,
  merged,
  spellRange,
  without,
} from "../../../compiler/ir/regex.js";
import type { Branch, CharSet, Piece, Range, Regex, Repeat } from "../../../compiler/ir/regex.js";

/** Control characters are hard to read in a script, so these classes stand for them. */
const CLASSES: readonly (readonly [string, readonly Range[]])[] = [
  [
    "[:cntrl:]",
    [
      [1, 31],
      [127, 127],
    ],
  ],
  [
    "[:space:]",
    [
      [9, 13],
      [32, 32],
    ],
  ],
];

/** A set with more characters beyond ASCII than this is not written as alternatives. */
const MOST_ALTERNATIVES = 32;

export function canSpell(set: CharSet): boolean {
  const listed = isWide(set) ? complement(membersOf(set)) : membersOf(set);
  const count = beyondAscii(listed).reduce((total, [low, high]) => total + high - low + 1, 0);
  // Bash 3.2 takes byte 1 in a pattern for a quote.
  return (
    (listed.length > 0 || isWide(set)) &&
    count <= MOST_ALTERNATIVES &&
    !withClasses(listed)[1].some(([low]) => low === 1)
  );
}

function withClasses(ranges: readonly Range[]): [classes: string, rest: readonly Range[]] {
  const whole = CLASSES.filter(([, members]) => without(members, ranges).length === 0);
  return [
    whole.map(([name]) => name).join(""),
    without(
      ranges,
      whole.flatMap(([, members]) => members),
    ),
  ];
}

function bracket(ranges: readonly Range[], opener: "[" | "[^"): string {
  const [classes, rest] = withClasses(ranges);
  const has = (char: string): string =>
    rest.some(([low, high]) => low <= codeOf(char) && codeOf(char) <= high) ? char : "";
  const plain = without(
    rest,
    [..."[\\]^-"].map((char) => [codeOf(char), codeOf(char)]),
  );
  const runs = plain.map(spellRange);
  // These five mean themselves only in these places. A backslash is an escape to awk, and to regcomp just listed twice.
  const listed = `${has("]")}${classes}${runs.join("")}${has("\\").repeat(2)}${has("[")}${has("^")}${has("-")}`;
  return `${opener}${listed === "^-" ? "-^" : listed}]`;
}

/** One atom, which a repeat can follow. */
function spellSet(set: CharSet, isRepeated: boolean): string {
  const members = membersOf(set);
  if (isWide(set)) return complement(members).length > 0 ? bracket(complement(members), "[^") : ".";
  const others = charsOf(beyondAscii(members));
  const ascii = merged(without(members, beyondAscii(members)));
  const [only, more] = charsOf(ascii);
  const first = more ? [bracket(ascii, "[")] : only ? [only.replace(/[\\.[()*+?{|^$]/, "\\$&")] : [];
  const all = [...first, ...others];
  return all.length > 1 || (isRepeated && others.length > 0) ? `(${all.join("|")})` : all.join("");
}

function spellRepeat({ body, least, most }: Repeat, hasCounts: boolean): string {
  const text = body.kind === "set" ? spellSet(body, true) : spellPiece(body, hasCounts);
  const atom = body.kind === "repeat" ? `(${text})` : text;
  if (most === Infinity && least === 0) return `${atom}*`;
  if (most === Infinity && (least === 1 || !hasCounts)) return `${atom.repeat(least)}+`;
  if (least === 0 && most === 1) return `${atom}?`;
  if (hasCounts) return `${atom}{${least}${least === most ? "" : `,${most === Infinity ? "" : most}`}}`;
  // Nested, so that a matcher which backtracks has one way to try for each count.
  const optional = most - least;
  return (
    atom.repeat(least) + (optional > 0 ? `${`(${atom}`.repeat(optional - 1)}${atom}?${")?".repeat(optional - 1)}` : "")
  );
}

function spellPiece(piece: Piece, hasCounts: boolean): string {
  if (piece.kind === "set") return spellSet(piece, false);
  if (piece.kind === "repeat") return spellRepeat(piece, hasCounts);
  return piece.kind === "edge" ? piece.edge : `(${spell(piece.branches, hasCounts)})`;
}

/** `hasCounts` tells whether the matcher knows `{n,m}`, which some awks do not. */
export function spell(regex: Regex, hasCounts: boolean): string {
  return regex.map((branch: Branch) => branch.map((piece) => spellPiece(piece, hasCounts)).join("")).join("|");
}
