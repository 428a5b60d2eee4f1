/** `matches` with a literal pattern: the system's matcher gets it wherever that gives the answer of our own. */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import * as re from "../../../compiler/ir/regex.js";
import type { Dialect } from "../../dialect.js";
import { canSpell, isAscii, isWide, spell } from "./regex-spelling.js";

/** mawk refuses a pattern that nests much deeper, and a reviewer one that is much longer. */
const MOST_OPTIONAL_COPIES = 8;
const MOST_COPIES = 64;

const wordBoundary = (edge: "^" | "$"): re.Piece => ({
  kind: "group",
  branches: [[{ kind: "edge", edge }], [{ ...re.WORD_CHARACTERS, negated: true }]],
});

/** `\bcat\b` is `(^|\W)cat(\W|$)`, if the only question is whether there is a match. */
function withoutWordEdges(branch: re.Branch): re.Branch {
  const isWord = (end: "first" | "last"): boolean =>
    !branch.every(re.mayBeEmpty) && re.outerSets(branch, end).every((set) => re.isWithin(set, re.WORD_CHARACTERS));
  return branch.map((piece, at) => {
    if (piece.kind !== "edge") return piece;
    if (at === 0 && "b<".includes(piece.edge) && isWord("first")) return wordBoundary("^");
    return at === branch.length - 1 && "b>".includes(piece.edge) && isWord("last") ? wordBoundary("$") : piece;
  });
}

/** Whether the piece is one that all matchers read alike. BSD refuses what is empty, and awks differ over anchors. */
function isPortable(piece: re.Piece): boolean {
  if (piece.kind === "set") return canSpell(piece);
  if (piece.kind === "edge") return "^$".includes(piece.edge);
  if (piece.kind === "group") return piece.branches.every((branch) => branch.length > 0);
  return piece.most > 0 && !re.mayBeEmpty(piece.body) && !re.piecesOf([[piece]]).some(({ kind }) => kind === "edge");
}

/** Whether each `^` and `$` stands where nothing can come before or after it. */
function hasOuterAnchors(regex: re.Regex, isAtStart = true, isAtEnd = true): boolean {
  return regex.every((branch) =>
    branch.every((piece, at) => {
      const [isFirst, isLast] = [isAtStart && at === 0, isAtEnd && at === branch.length - 1];
      if (piece.kind === "group") return hasOuterAnchors(piece.branches, isFirst, isLast);
      return piece.kind !== "edge" || (piece.edge === "^" ? isFirst : isLast);
    }),
  );
}

/** mawk backtracks, so a repeat that can take one text in many ways may never end. And counts must be written out. */
function suitsAwk(piece: re.Piece): boolean {
  if (piece.kind !== "repeat" || piece.most === 1) return true;
  const isShort = piece.most === Infinity || piece.most - piece.least <= MOST_OPTIONAL_COPIES;
  return isShort && re.sizeOf([[piece]]) <= MOST_COPIES && re.isDeterministic([[piece]]);
}

/** Whether a match on bytes could differ from one on characters, as for `^a.b$`. For `^a.*b$` it cannot. */
function countsCharacters(regex: re.Regex): boolean {
  const pieces = re.piecesOf(regex);
  const isRun = (piece: re.Piece): boolean => piece.kind === "repeat" && piece.least <= 1 && piece.most === Infinity;
  const ofAnyLength = new Set([
    ...pieces.flatMap((piece) => (piece.kind === "repeat" && isRun(piece) ? [piece.body] : [])),
    ...regex.flatMap((branch) => [branch[0], branch.at(-1)]),
  ]);
  return (
    pieces.some((piece) => piece.kind === "set" && isWide(piece) && !ofAnyLength.has(piece)) ||
    re.stepsOf(regex).some(({ set, next, isRun }) => !isRun && isWide(set) && next.some(isWide))
  );
}

export function literalMatch(dialect: Dialect, node: ir.Native, written: re.Regex): ir.Native {
  const call = (name: string, pattern: string): ir.Native => ({
    ...node,
    name,
    arguments: [...node.arguments.slice(0, 1), build.text(pattern)],
  });
  if (written.some((branch) => branch.length === 0)) return call("match", "^");
  const regex = written.map(withoutWordEdges);
  const pieces = re.piecesOf(regex);
  const { regexTests } = dialect.has;
  const isOnBytes = !countsCharacters(written);
  const suitsSystem =
    pieces.every((piece) => isPortable(piece) && (regexTests || suitsAwk(piece))) &&
    hasOuterAnchors(regex) &&
    (isOnBytes || pieces.every((piece) => piece.kind !== "set" || isWide(piece) || isAscii(piece)));
  if (!suitsSystem) return { ...node, name: "regex_test" };
  return call(isOnBytes ? "match" : "match_chars", spell(regex, regexTests));
}
