/** Patterns that the shell can search for step by step, with no choice to go back on. See `regex-short.sh`. */
import * as re from "../../../compiler/ir/regex.js";
import { countsCharacters } from "./agreement.js";
import { globOf, isAnything, listOf } from "./globs.js";

/** One character of a set, any number of them, or a mark such as `<start>`. */
type Token = { readonly set: re.CharSet; readonly isRun: boolean } | string;

const MOST_COPIES = 16;

function tokensOf(piece: re.Piece, withGroups: boolean): Token[] | undefined {
  if (piece.kind === "set") return [{ set: piece, isRun: false }];
  if (piece.kind === "edge") return piece.edge === "^" ? ["<start>"] : piece.edge === "$" ? ["<end>"] : undefined;
  if (piece.kind === "group") {
    const inner = inSequence(piece.branches, withGroups);
    return inner && withGroups ? ["<group>", ...inner, "</group>"] : inner;
  }
  const { body: set, least, most } = piece;
  if (set.kind !== "set" || least > MOST_COPIES || (most !== least && most !== Infinity)) return undefined;
  const copies = Array.from({ length: least }, () => ({ set, isRun: false }));
  return most === least ? copies : [...copies, { set, isRun: true }];
}

function inSequence([branch = [], another]: re.Regex, withGroups: boolean): Token[] | undefined {
  const tokens = branch.map((piece) => tokensOf(piece, withGroups));
  return !another && tokens.every((each) => !!each) ? tokens.flat() : undefined;
}

function runOf(set: re.CharSet): string | undefined {
  if (isAnything(set)) return "*";
  const list = listOf(re.isWide(set) ? re.complement(re.membersOf(set)) : re.membersOf(set));
  return list && `[${re.isWide(set) ? "!" : ""}${list}]*`;
}

/** Undefined if a match could be empty, or if a run might have to give something back. */
export function stepsFor(regex: re.Regex, withGroups: boolean): string | undefined {
  const tokens = inSequence(regex, withGroups) ?? [];
  const parts = tokens.filter((token) => typeof token !== "string");
  const isSettled = parts.every(({ set, isRun }, at) => {
    const next = parts[at + 1];
    return !isRun || !next || (!next.isRun && !re.overlap(set, next.set));
  });
  const hasOuterAnchors = tokens.lastIndexOf("<start>") <= 0 && !tokens.slice(0, -1).includes("<end>");
  if (parts[0]?.isRun !== false || !isSettled || !hasOuterAnchors || countsCharacters(regex, true)) return undefined;
  const steps: string[] = [];
  let canGrow = false;
  for (const token of tokens) {
    const isSingle = typeof token !== "string" && !token.isRun;
    const step =
      typeof token === "string"
        ? token
        : token.isRun
          ? runOf(token.set)
          : isAnything(token.set)
            ? "?"
            : globOf(token.set, true);
    // A bar ends a step, and the shell's own braces and backslashes would be read differently by some shells.
    if (step === undefined || /[|{\\]/.test(step)) return undefined;
    steps.push(isSingle && canGrow ? `${steps.pop()}${step}` : step);
    canGrow = isSingle;
  }
  return steps.map((step) => `${step}|`).join("");
}
