/** A literal regular expression goes to the shell's matcher or to awk's, wherever that gives the answer of our own. */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import * as re from "../../../compiler/ir/regex.js";
import type { Dialect } from "../../dialect.js";
import { CONTROLS, octal } from "../../shell/quoting.js";
import { countsCharacters, piecesAroundGroups, suitsSystem } from "./agreement.js";
import { globTest } from "./globs.js";
import { spell } from "./spelling.js";
import { stepsFor } from "./steps.js";

const wordBoundary = (edge: "^" | "$"): re.Piece => ({
  kind: "group",
  branches: [[{ kind: "edge", edge }], [{ ...re.WORD_CHARACTERS, negated: true }]],
});

/** `\bcat\b` is `(^|\W)cat(\W|$)`, if the only question is whether there is a match. */
export function withoutWordEdges(branch: re.Branch): re.Branch {
  const isWord = (end: "first" | "last"): boolean =>
    !branch.every(re.mayBeEmpty) && re.outerSets(branch, end).every((set) => re.isWithin(set, re.WORD_CHARACTERS));
  return branch.map((piece, at) => {
    if (piece.kind !== "edge") return piece;
    if (at === 0 && "b<".includes(piece.edge) && isWord("first")) return wordBoundary("^");
    return at === branch.length - 1 && "b>".includes(piece.edge) && isWord("last") ? wordBoundary("$") : piece;
  });
}

/** A helper, the words before the text in a call of it, and those after. */
interface Choice {
  readonly helper: string;
  readonly before?: readonly string[];
  readonly after: readonly string[];
}

function testFor(written: re.Regex, { has }: Dialect): Choice | undefined {
  const regex = written.map(withoutWordEdges);
  const globs = globTest(regex);
  if (globs) {
    const { helper, patterns: after } = globs;
    // Which characters a range has depends on the locale.
    const hasRanges = after.some((pattern) => (helper === "consists_of" ? /\w-\w/ : /\[[^\]]*\w-\w/).test(pattern));
    if (!hasRanges && helper !== "match_pieces") return { helper, after };
    if (!has.regexTests)
      return hasRanges ? { helper: "bytewise", before: [`sh2_${helper}`], after } : { helper, after };
  }
  if (regex.some((branch) => branch.length === 0)) return { helper: "match", after: ["^"] };
  if (!suitsSystem(regex, !has.regexTests)) return undefined;
  const after = [spell(regex, has.regexTests)];
  if (!countsCharacters(written, false)) return { helper: "match", after };
  const isAscii = re.piecesOf(regex).every((piece) => piece.kind !== "set" || re.isWide(piece) || re.isAscii(piece));
  return isAscii ? { helper: "match_chars", after } : undefined;
}

function awkString(text: string): string {
  const chars = [...text].map((char) => (CONTROLS.test(char) ? `\\${octal(char)}` : char.replace(/["\\]/, "\\$&")));
  return `"${chars.join("")}"`;
}

function replacementFor(replacement: string, pattern: string, pieces: string[] | undefined): Choice | undefined {
  const parts = re.partsOfReplacement(replacement).filter((part) => part !== "");
  // awks differ over a backslash in gsub's replacement.
  if (parts.every((part) => part === 0 || (typeof part === "string" && !part.includes("\\")))) {
    const plain = parts.map((part) => (part === 0 ? "&" : String(part).replaceAll("&", "\\&")));
    return { helper: "gsub", after: [pattern, plain.join("")] };
  }
  const expression = parts.map((part) => (typeof part === "number" ? `group[${part}]` : awkString(part))).join(" ");
  return pieces && { helper: "gsub_groups", before: [expression], after: [pattern, ...pieces] };
}

/** For the functions of the regex module. */
function searchFor({ name, arguments: args }: ir.Native, regex: re.Regex, { has }: Dialect): Choice | undefined {
  const findsOne = name === "regex_find" || name === "regex_groups";
  const isForAwk = !findsOne || !has.regexTests;
  // Matchers differ over where an empty match is, unless it can only be at the start.
  const [[first] = [], another] = regex;
  const isAtStart = findsOne && !another && first?.kind === "edge" && first.edge === "^";
  if (re.mayBeEmpty({ kind: "group", branches: regex }) && !isAtStart) return undefined;
  if (!suitsSystem(regex, isForAwk) || countsCharacters(regex, true)) return undefined;
  const pattern = spell(regex, !isForAwk);
  const pieces = piecesAroundGroups(regex)?.map((piece) => spell([piece], false));
  // mawk can miss the longest match, where a repeat can be reached in several ways.
  const hasRepeats = re.piecesOf(regex).some(({ kind }) => kind === "repeat");
  if (isForAwk && hasRepeats && !pieces && !re.isDeterministic(regex)) return undefined;
  const [, , replacement] = args;
  if (replacement?.kind === "literal") return replacementFor(replacement.slot, pattern, pieces);
  if (name === "regex_find") return { helper: "first_match", after: [pattern] };
  if (name === "regex_find_all") return { helper: "all_matches", after: [pattern] };
  if (name === "regex_split") return { helper: "between_matches", after: [pattern] };
  if (isForAwk) return pieces && { helper: "match_groups", after: [pattern, ...pieces] };
  // Parentheses that the spelling adds would count as groups.
  const addsGroups = re
    .piecesOf(regex)
    .some((piece) =>
      piece.kind === "set"
        ? !re.isAscii(piece) && !re.isWide(piece)
        : piece.kind === "repeat" && piece.body.kind === "repeat",
    );
  return pieces && !addsGroups ? { helper: "match_groups", after: [pattern] } : undefined;
}

/** The helpers that start awk, apart from those that Bash has a way of its own for. */
const SEARCHES = ["gsub", "all_matches", "between_matches"];
const POSIX_SEARCHES = [...SEARCHES, "match", "first_match", "match_groups"];

/** In a loop, a simple pattern is worth a second way, which starts no process for a short text. */
function withoutProcess(choice: Choice, node: ir.Native, regex: re.Regex, { has }: Dialect): Choice {
  const { helper, after } = choice;
  const steps =
    (has.regexTests ? SEARCHES : POSIX_SEARCHES).includes(helper) && stepsFor(regex, helper === "match_groups");
  const [, , replacement] = node.arguments;
  const parts = replacement?.kind === "literal" ? re.partsOfReplacement(replacement.slot) : [];
  if (!steps || parts.some((part) => typeof part === "number")) return choice;
  return { helper: `short_${helper}`, before: replacement ? [steps, parts.join("")] : [steps], after };
}

export function literalMatch(dialect: Dialect, node: ir.Native, regex: re.Regex, isRepeated: boolean): ir.Native {
  const isTest = node.name === "matches";
  const general = isTest ? testFor(regex, dialect) : searchFor(node, regex, dialect);
  if (!general) return isTest ? { ...node, name: "regex_test" } : node;
  const choice = isRepeated ? withoutProcess(general, node, regex, dialect) : general;
  const { helper, before = [], after } = choice;
  const words = (texts: readonly string[]): ir.Expression[] => texts.map((text) => build.text(text));
  return { ...node, name: helper, arguments: [...words(before), ...node.arguments.slice(0, 1), ...words(after)] };
}
