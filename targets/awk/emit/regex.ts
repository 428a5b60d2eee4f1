/**
 * Regular expressions. A literal one goes to awk's own matcher wherever that gives the answer of ours. It is written
 * out where it is used, because most awks compile a pattern in a variable anew each time. Any other goes to our own.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import * as re from "../../../compiler/ir/regex.js";
import { countsCharacters, piecesAroundGroups, suitsSystem } from "../../emit/regex/agreement.js";
import { withoutWordEdges } from "../../emit/regex/calls.js";
import { spell } from "../../emit/regex/spelling.js";
import { leaf, type Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { copy, fillFromArray, openedAs, valueOf } from "./containers.js";
import { invoke } from "./natives.js";
import { either, inOrder, slot } from "./values.js";

const [RSTART, RLENGTH] = [awk.name("RSTART"), awk.name("RLENGTH")];

/** gawk works out what each group has matched, which takes long. So those that only capture are left out. */
function withoutCaptures(branch: re.Branch): re.Branch {
  return branch.flatMap((piece) => {
    const [only, more] = piece.kind === "group" ? piece.branches : [];
    return only && !more ? withoutCaptures(only) : [piece];
  });
}

const spelt = (regex: re.Regex): string => spell(regex.map(withoutCaptures), false);

const patternOf = (regex: re.Regex, start = ""): Expression => awk.regex(start + spelt(regex));

function literalTest(writer: Writer, text: ir.Expression, written: re.Regex): Expression | undefined {
  const regex = written.map(withoutWordEdges);
  const counts = countsCharacters(written, false);
  const isAscii = re.piecesOf(regex).every((piece) => piece.kind !== "set" || re.isWide(piece) || re.isAscii(piece));
  if (!suitsSystem(regex, true) || (counts && !isAscii)) return undefined;
  return awk.binary(counts ? awk.call("first_bytes", slot(writer, text)) : slot(writer, text), "~", patternOf(regex));
}

/** Whether awk finds a match where our own matcher would. */
function suitsSearch({ name }: ir.Native, regex: re.Regex): boolean {
  const [[first] = [], another] = regex;
  const findsOne = name === "regex_find" || name === "regex_groups";
  // Matchers differ over where an empty match is, unless it can only be at the start.
  const isAtStart = findsOne && !another && first?.kind === "edge" && first.edge === "^";
  if (re.mayBeEmpty({ kind: "group", branches: regex }) && !isAtStart) return false;
  return suitsSystem(regex, true) && !countsCharacters(regex, true) && (isSettled(regex) || (findsOne && !another));
}

/** Whether it also ends there in every awk. mawk can miss the longest, where a repeat can be reached in several ways. */
function isSettled(regex: re.Regex): boolean {
  return (
    !re.piecesOf(regex).some(({ kind }) => kind === "repeat") ||
    re.isDeterministic(regex) ||
    !!piecesAroundGroups(regex)
  );
}

const withoutEdges = (regex: re.Regex): re.Piece[] => regex.flat().filter(({ kind }) => kind !== "edge");

const wholly = (branch: re.Branch): Expression => awk.regex(`^${spelt([branch])}$`);

/** Sets a variable to the greatest length from `most` down to `least` that passes the test. */
function longest(
  writer: Writer,
  most: Expression,
  least: Expression,
  passes: (length: Expression) => Expression,
): Expression {
  const length = writer.save(most, "length");
  const condition = awk.binary(awk.binary(length, ">", least), "&&", awk.not(passes(length)));
  writer.emit({ kind: "while", condition, body: [awk.assign(length, awk.plus(length, -1))] });
  return length;
}

/** The text that `match` has just found in the subject. */
function matchedText(writer: Writer, subject: Expression, regex: re.Regex): Expression {
  const last = regex.flat().at(-1);
  if (isSettled(regex) || last?.kind === "edge") return awk.call("substr", subject, RSTART, RLENGTH);
  const upTo = (length: Expression): Expression => awk.call("substr", subject, RSTART, length);
  const most = awk.choice(
    awk.call("is_gawk"),
    RLENGTH,
    awk.plus(awk.binary(awk.call("length", subject), "-", RSTART), 1),
  );
  return upTo(longest(writer, most, RLENGTH, (length) => awk.binary(upTo(length), "~", wholly(withoutEdges(regex)))));
}

/** A stretch of a pattern. */
interface Section {
  readonly pieces: re.Branch;
  readonly isGroup: boolean;
  /** What follows it, if it may have to give back some of what it takes for that to match. */
  readonly rest?: re.Branch;
}

/** The pattern in sections, each of which takes as much as it may. Undefined where a group is not filled that simply. */
function sectionsOf(regex: re.Regex): Section[] | undefined {
  const settled = piecesAroundGroups(regex);
  if (settled) return settled.map((pieces, at) => ({ pieces, isGroup: at % 2 === 1 }));
  const parts = withoutEdges(regex);
  const isGroup = (part: re.Piece): boolean =>
    (part.kind === "repeat" && part.most === 1 ? part.body : part).kind === "group";
  const prefersLonger = (part: re.Piece): boolean =>
    re.groupCount([[part]]) === Number(isGroup(part)) &&
    re.isDeterministic([[part]]) &&
    re
      .piecesOf([[part]])
      .every((each) =>
        each.kind === "group" ? each.branches.length === 1 || !re.mayBeEmpty(each) : each.kind !== "edge",
      );
  if (regex.length > 1 || !parts.every(prefersLonger)) return undefined;
  const sections: Section[] = [];
  parts.slice(0, parts.findLastIndex(isGroup) + 1).forEach((part, at) => {
    const last = sections.at(-1);
    const rest = parts.slice(at + 1);
    const next = re.outerSets(rest, "first");
    const mayGiveBack = re
      .piecesOf([[part]])
      .some((each) => each.kind === "set" && next.some((set) => re.overlap(each, set)));
    if (!isFixed([part])) sections.push({ pieces: [part], isGroup: isGroup(part), ...(mayGiveBack && { rest }) });
    else if (last && isFixed(last.pieces)) sections[sections.length - 1] = { ...last, pieces: [...last.pieces, part] };
    else sections.push({ pieces: [part], isGroup: false });
  });
  return sections;
}

const isFixed = (pieces: re.Branch): boolean => pieces.every((each) => each.kind === "set" && re.isAscii(each));

/** How much of the text the section takes. */
function lengthTaken(writer: Writer, text: Expression, { pieces, rest }: Section): Expression {
  if (isFixed(pieces)) return awk.number(pieces.length);
  writer.emit(awk.perform(awk.call("match", text, patternOf([pieces], "^"))));
  if (!rest || rest.length === 0) return RLENGTH;
  return longest(writer, RLENGTH, awk.ZERO, (length) => {
    const restFits = awk.binary(awk.call("substr", text, awk.plus(length, 1)), "~", wholly(rest));
    // A run of one set matches at any shorter length too.
    const [only, more] = withoutCaptures(pieces);
    if (only?.kind === "repeat" && only.body.kind === "set" && !more) return restFits;
    return awk.binary(restFits, "&&", awk.binary(awk.call("substr", text, awk.ONE, length), "~", wholly(pieces)));
  });
}

/** Gives each group of a match to `take`, with its number. */
function takeGroups(
  writer: Writer,
  match: Expression,
  sections: Section[],
  take: (at: number, text: Expression) => void,
): void {
  if (sections.length === 0) return;
  const rest = writer.save(match, "rest");
  let groups = 0;
  for (const section of sections) {
    const length = lengthTaken(writer, rest, section);
    if (section.isGroup) take((groups += 1), awk.call("substr", rest, awk.ONE, length));
    if (section.pieces.length > 0 && section !== sections.at(-1))
      writer.assign(rest, awk.call("substr", rest, awk.plus(length, 1)));
  }
}

/** The text with a marker in place of every match, or on both sides of it. */
function marked(writer: Writer, text: ir.Expression, regex: re.Regex, keepsMatches: boolean): [Expression, Expression] {
  const subject = writer.save(slot(writer, text), "text");
  const marker = writer.save(awk.call("marker_for", subject), "marker");
  const replacement = keepsMatches ? awk.concat(marker, awk.string("&"), marker) : marker;
  writer.emit(awk.perform(awk.call("gsub", patternOf(regex), replacement, subject)));
  return [subject, marker];
}

function literalReplace(
  writer: Writer,
  text: ir.Expression,
  regex: re.Regex,
  replacement: string,
): Expression | undefined {
  const parts = re.partsOfReplacement(replacement).filter((part) => part !== "");
  // awks differ over a backslash in gsub's replacement.
  if (parts.every((part) => part === 0 || (typeof part === "string" && !/[\\&]/.test(part)))) {
    const subject = writer.save(slot(writer, text), "text");
    const plain = awk.string(parts.map((part) => (part === 0 ? "&" : part)).join(""));
    writer.emit(awk.perform(awk.call("gsub", patternOf(regex), plain, subject)));
    return subject;
  }
  const pieces = parts.some((part) => typeof part === "number" && part > 0) ? sectionsOf(regex) : [];
  if (!pieces) return undefined;
  const [array, groups, at] = [writer.claim("parts"), writer.claim("group"), writer.temporary("i")];
  const size = writer.save(awk.call("cut", ...marked(writer, text, regex, true), awk.name(array)), "parts_size");
  const match = awk.element(array, at);
  const group = (number: number): Expression => (number === 0 ? match : awk.element(groups, awk.number(number)));
  const body = writer.block(() => {
    takeGroups(writer, match, pieces, (number, found) => writer.assign(group(number), found));
    writer.assign(
      match,
      awk.concat(...parts.map((part) => (typeof part === "number" ? group(part) : awk.string(part)))),
    );
  });
  writer.emit(awk.count(at, awk.number(2), size, body, 2));
  return awk.call("join", awk.name(array), awk.ONE, size, awk.EMPTY);
}

function literalValue(writer: Writer, node: ir.Native, regex: re.Regex): Expression | undefined {
  const [text, , replacement] = node.arguments;
  if (text && node.name === "matches") return literalTest(writer, text, regex);
  if (!text || !suitsSearch(node, regex)) return undefined;
  if (replacement)
    return replacement.kind === "literal" ? literalReplace(writer, text, regex, replacement.slot) : undefined;
  const subject = writer.keep(slot(writer, text), "text");
  const found = (): Expression => awk.concat(awk.string(PRESENT_MARK), matchedText(writer, subject, regex));
  return either(writer, awk.call("match", subject, patternOf(regex)), "slot", found, () => awk.EMPTY).code;
}

function ownMatcher(writer: Writer, node: ir.Native, ...more: Expression[]): Expression {
  const name = node.name === "matches" ? "regex_matches" : node.name;
  return invoke(writer, node, name, ...inOrder(writer, node.arguments), ...more);
}

/** For `matches`, `regex.find` and `regex.replace`. */
export function regexValue(writer: Writer, node: ir.Native): Expression {
  return (node.regex && literalValue(writer, node, node.regex)) ?? ownMatcher(writer, node);
}

function storeGroups(writer: Writer, place: Place, text: ir.Expression, regex: re.Regex, pieces: Section[]): void {
  const { has, inner } = openedAs(writer, "optional", place);
  const list = openedAs(writer, "list", inner);
  const item = (at: number): Expression => valueOf(writer, list.item(awk.number(at + 1))).code;
  const subject = writer.keep(slot(writer, text), "text");
  const isWhole = [regex.flat()[0], regex.flat().at(-1)].every((piece) => piece?.kind === "edge");
  writer.assign(
    has,
    isWhole ? awk.binary(subject, "~", patternOf(regex)) : awk.call("match", subject, patternOf(regex)),
  );
  const fill = writer.block(() => {
    writer.assign(list.size, awk.number(re.groupCount(regex) + 1));
    writer.assign(item(0), isWhole ? subject : matchedText(writer, subject, regex));
    takeGroups(writer, item(0), pieces, (at, found) => writer.assign(item(at), found));
  });
  writer.emit(awk.when(has, fill));
}

/** For `regex.groups`, `regex.find_all` and `regex.split`. */
export function storeRegexResult(writer: Writer, place: Place, node: ir.Native): void {
  const [text] = node.arguments;
  const regex = node.regex && suitsSearch(node, node.regex) ? node.regex : undefined;
  if (node.name === "regex_groups") {
    const pieces = regex && sectionsOf(regex);
    if (text && regex && pieces) return storeGroups(writer, place, text, regex, pieces);
    return copy(writer, place, leaf(node.type, ownMatcher(writer, node)));
  }
  const findsAll = node.name === "regex_find_all";
  fillFromArray(writer, openedAs(writer, "list", place), (array) =>
    text && regex
      ? awk.call(findsAll ? "marked_parts" : "cut", ...marked(writer, text, regex, findsAll), array)
      : ownMatcher(writer, node, array),
  );
}
