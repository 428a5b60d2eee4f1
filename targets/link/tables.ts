/** The lists of names in a script's runtime part: positions, control bytes, and variables that are made early. */
import type * as ir from "../../compiler/ir/nodes.js";
import { lineAt } from "../../compiler/source.js";
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import type { Usage } from "../shell/word-printer.js";
import type { Script } from "../emit/state/script.js";
import type { Linked } from "./link.js";

/** A fixed number, so that a change in one entry never moves another to the next line. */
const ENTRIES_ON_A_LINE = 8;

/** These are used once, if at all. */
const FAILURE_VARIABLES = new Set(["sh2_code", "sh2_message", "sh2_where", "sh2_died"]);

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** Turns `FUNCTION+LINES` into a file and a line. It is the only text that changes when a function moves. */
export function positionTable({ program, anchors }: Script, listsFiles: boolean): Command[] {
  const rank = ({ span }: ir.Anchor): string => `${span.source.name} ${String(span.start).padStart(9)}`;
  const used = [...anchors].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const entries: (readonly [string, Word])[] = [["sh2_file", sh.text(program.source.name)]];
  for (const { name, span } of used) {
    if (span.source !== program.source) entries.push([`sh2_file_${name}`, sh.text(span.source.name)]);
    entries.push([`sh2_line_${name}`, sh.text(String(lineAt(span.source, span.start)))]);
  }
  // `fail(error)` turns a file and a line back into a position, which it counts from that file's first function.
  const firsts = used.filter(
    ({ span }, at) => span.source !== program.source && span.source !== used[at - 1]?.span.source,
  );
  if (listsFiles && firsts.length > 0)
    entries.push(["sh2_imported", sh.text(firsts.map(({ name }) => `${name} `).join(""))]);
  const directive: Command = {
    kind: "comment",
    isDirective: true,
    text: "shellcheck disable=SC2034 # Where each function starts; a failure reads these by name.",
  };
  return [directive, sh.group(chunks(entries, ENTRIES_ON_A_LINE).map(sh.assignAll))];
}

/** Control characters, for shells that cannot write one without holding it raw. */
export function controlBytes(usage: Usage): Command[] {
  const names = [...usage.read].filter((name) => name.startsWith("sh2_byte_")).sort();
  return names.map((name) => sh.assign(name, sh.output(sh.command("printf", `\\${name.slice(-3)}`))));
}

const READ_BY_NAME: Command = {
  kind: "comment",
  isDirective: true,
  text: "shellcheck disable=SC2034 # A loop reads its index by name.",
};

/**
 * dash and BusyBox keep variables in 39 lists, the oldest first. One that is made after the items of a long list is
 * found only after a walk past hundreds of them, on every use.
 */
export function earlyVariables(functions: readonly Usage[], linked: Linked): Command[] {
  const makesLists = ["sh2_list_add", "sh2_list_push", "sh2_list_unpack", "sh2_split", "sh2_split_char"].some((name) =>
    linked.names.has(name),
  );
  if (!makesLists) return [];
  const own = functions.flatMap((usage) =>
    [...usage.assigned].filter((name) => name.endsWith("_") && !name.startsWith("sh2_") && usage.read.has(name)),
  );
  // A loop's index and item are used in every round, though only by name.
  const ofLoops = functions
    .flatMap((usage) => usage.calls)
    .flatMap(({ callee, words }) => (callee === "sh2_next_item" ? words.slice(1) : []))
    .filter((name) => name !== null);
  const madeAnyway = new Set(linked.units.flatMap((unit) => unit.defines));
  const isWorthIt = (name: string): boolean =>
    linked.read.has(name) && !madeAnyway.has(name) && !linked.testedUnset.has(name) && !FAILURE_VARIABLES.has(name);
  const names = new Set([...own, ...ofLoops, ...[...linked.assigned].filter(isWorthIt)]);
  if (names.size === 0) return [];
  const lines = inLines(names, functions, 5).flatMap((some) => [
    ...(some.some((name) => ofLoops.includes(name)) ? [READ_BY_NAME] : []),
    sh.assignAll(some.map((name) => [name, []])),
  ]);
  return [
    sh.comment("Made first, because some shells are slow to find a variable that is newer than a long list."),
    ...lines,
  ];
}

/** The names in short lines, each function's apart, so that a change to one function moves no other's. */
function inLines(names: Iterable<string>, functions: readonly Usage[], size: number): string[][] {
  const left = new Set(names);
  const take = (usage: Usage): string[] =>
    left.size > 0 ? [...usage.assigned, ...usage.read].filter((name) => left.delete(name)) : [];
  return [...functions.map(take), [...left].sort()].flatMap((group) => chunks(group, size));
}
