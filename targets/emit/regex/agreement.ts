/** Which patterns every system's matcher reads as the regex module's own does. */
import * as re from "../../../compiler/ir/regex.js";
import { canSpell, spell } from "./spelling.js";

/** mawk refuses a pattern that nests much deeper, and a reviewer one that is much longer. */
const MOST_OPTIONAL_COPIES = 8;
const MOST_COPIES = 64;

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
export function countsCharacters(regex: re.Regex, needsExtent: boolean): boolean {
  const pieces = re.piecesOf(regex);
  const isRun = (piece: re.Piece): boolean => piece.kind === "repeat" && piece.least <= 1 && piece.most === Infinity;
  const ofAnyLength = new Set([
    ...pieces.flatMap((piece) => (piece.kind === "repeat" && isRun(piece) ? [piece.body] : [])),
    ...(needsExtent ? [] : regex.flatMap((branch) => [branch[0], branch.at(-1)])),
  ]);
  return (
    pieces.some((piece) => piece.kind === "set" && re.isWide(piece) && !ofAnyLength.has(piece)) ||
    re.stepsOf(regex).some(({ set, next, isRun }) => !isRun && re.isWide(set) && next.some(re.isWide))
  );
}

export function suitsSystem(regex: re.Regex, isForAwk: boolean): boolean {
  const isGood = (piece: re.Piece): boolean => isPortable(piece) && (!isForAwk || suitsAwk(piece));
  return regex.every((branch) => branch.length > 0) && re.piecesOf(regex).every(isGood) && hasOuterAnchors(regex);
}

/**
 * The pattern in pieces: what stands before the first group, that group, and so on. Undefined unless every group stands
 * at the top, at most once, and each piece can take all that it finds. That also makes every matcher fill them alike.
 */
export function piecesAroundGroups([branch = [], another]: re.Regex): re.Branch[] | undefined {
  const inner = (piece: re.Piece | undefined): re.Piece | undefined =>
    piece?.kind === "group" && piece.branches.flat().length === 1 ? piece.branches[0]?.[0] : piece;
  const parts = branch.filter(({ kind }) => kind !== "edge");
  const last = inner(parts.at(-1));
  const takesTheRest =
    last?.kind === "repeat" && last.least === 0 && last.most === Infinity && spell([[last.body]], true) === ".";
  if (another || !re.isDeterministic([takesTheRest ? parts.slice(0, -1) : parts])) return undefined;
  const pieces: re.Piece[][] = [[]];
  for (const part of parts) {
    const group = part.kind === "repeat" && part.most === 1 ? part.body : part;
    const hasEdges = re.piecesOf([[part]]).some(({ kind }) => kind === "edge");
    if (hasEdges || re.groupCount([[part]]) > Number(group.kind === "group")) return undefined;
    if (group.kind === "group") pieces.push([part], []);
    else pieces.at(-1)?.push(part);
  }
  return pieces.slice(0, -1);
}
