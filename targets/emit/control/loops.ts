/** Loops. */
import { globalIn } from "../../../compiler/ir/globals.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { changes, isTight, walk } from "../../../compiler/ir/walk.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { pipelineOf } from "../processes/commands.js";
import { readLineAmongSignals } from "../processes/signals.js";
import { soleProducer } from "../../plan/filter-loops.js";
import { addBlock, blockWords } from "../processes/captures.js";
import { collectionOf, fill, isPositional, spreadItems } from "../values/collections.js";
import { prepared } from "../values/conditions.js";
import { RESULT, RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked, passedOn, raise, shielding } from "../frames.js";
import { linesOfText, startsCommands } from "../../plan/processes.js";
import { underlying, unpack } from "../values/records.js";
import { region, undoing } from "./regions.js";
import { statements } from "./statements.js";
import type { Collection } from "../state/places.js";
import { slot, slots } from "../values/values.js";

type Loop = ir.While | ir.ForRange | ir.ForEach | ir.ForLines;

function loopBody(emitter: Emitter, node: Loop, parts: { start?: () => void; step?: Command } = {}): Command[] {
  const { start, step } = parts;
  const work = (): void => {
    start?.();
    shielding(emitter, node, () => statements(emitter, node.body));
    if (step) emitter.emit(step);
  };
  return emitter.within({ kind: "loop", label: node.label, isTight: isTight(node.body), ...(step && { step }) }, () =>
    emitter.block(work),
  ).commands;
}

export function whileLoop(emitter: Emitter, node: ir.While): void {
  const { commands, finishes, condition } = emitter.within({ kind: "loop", label: node.label }, () =>
    prepared(emitter, node.condition),
  );
  if (commands.length === 0) {
    if (condition !== sh.FALSE)
      emitter.emit({
        kind: "while",
        condition: condition === sh.TRUE ? sh.NOTHING : condition,
        body: loopBody(emitter, node),
      });
    return;
  }
  const start = (): void => {
    emitter.splice({ commands, finishes });
    emitter.emit(sh.or(condition, sh.command("break")));
  };
  emitter.emit(sh.forever(loopBody(emitter, node, { start })));
}

const increment = (name: string): Command => sh.assign(name, sh.calculate(sh.variable(name), "+", "1"));

/** The scalar that each item arrives in, and what then puts it in the loop's variable. */
function receiver(emitter: Emitter, variable: ir.Variable): { name: string; start: () => void } {
  const place = emitter.storage.placeOf(variable);
  if (place.kind === "scalar") return { name: place.name, start: () => undefined };
  const name = emitter.storage.temporary(`packed_${variable.name}`);
  const start = (): void =>
    place.kind === "record"
      ? unpack(emitter, sh.variable(name), place.fields)
      : emitter.emit(sh.command(`sh2_${variable.type.kind}_unpack`, place.word, sh.variable(name)));
  return { name, start };
}

export function rangeLoop(emitter: Emitter, node: ir.ForRange): void {
  const { name } = receiver(emitter, node.variable);
  const [from = [], bound = []] = slots(emitter, [node.from, node.to]);
  const isFixed = node.to.kind === "literal" || (node.to.kind === "read" && !changes(node.body, node.to.variable));
  const to = isFixed ? bound : emitter.keep(bound, "last");
  if (emitter.dialect.has.countedLoops) {
    return emitter.emit({
      kind: "count",
      name,
      from: sh.number(from),
      to: sh.number(to),
      body: loopBody(emitter, node),
    });
  }
  const condition = emitter.dialect.compareInts("<=", sh.variable(name), to);
  emitter.emit(sh.assign(name, from), {
    kind: "while",
    condition,
    body: loopBody(emitter, node, { step: increment(name) }),
  });
}

/** The items as the words of a shell's own `for`, where they can be. */
function loopWords(emitter: Emitter, items: ir.Expression): Word[] | undefined {
  if (isPositional(emitter, items)) return [sh.ALL_ARGUMENTS];
  // ShellCheck takes a loop over one word for a mistake.
  if (items.kind !== "list" || items.items.length < 2 || items.items.some((item) => item.spread)) return undefined;
  return spreadItems(emitter, items.items).words;
}

/** The list as it is now, even if the body changes the variable that holds it. */
function snapshot(emitter: Emitter, node: ir.ForEach, items: ir.Expression): Collection {
  let isChanged = false;
  // A global that may change has been copied already.
  walk([items], (each) => (isChanged ||= each.kind === "read" && !globalIn(each) && changes(node.body, each.variable)));
  if (!isChanged || (emitter.dialect.lists.items && !emitter.storage.isRecursive)) return collectionOf(emitter, items);
  const copy = emitter.storage.temporaryCollection("list", "snapshot");
  fill(emitter, copy, items, true);
  return copy;
}

export function listLoop(emitter: Emitter, node: ir.ForEach): void {
  const { lists, has } = emitter.dialect;
  const items = underlying(node.items);
  const text = lists.items ? undefined : linesOfText(node);
  if (text) return textLoop(emitter, node, text);
  const { name, start } = receiver(emitter, node.variable);
  const over = (words: readonly Word[]): void =>
    emitter.emit({ kind: "for", name, words, body: loopBody(emitter, node, { start }) });
  const words = loopWords(emitter, items);
  if (words) return over(words);
  const list = snapshot(emitter, node, items);
  if (list.name && lists.items) return over([lists.items(list.name)]);
  if (lists.items && has.locals) {
    const reference = sh.variableOf(emitter.keep(sh.concat(list.word, "[@]"), "all_items")) ?? "";
    return over([sh.variable(reference, { indirect: true })]);
  }

  const index = emitter.storage.temporary("index");
  const next = { ...sh.command("sh2_next_item", list.word, index, name), reads: [index], sets: [index, name] };
  emitter.emit(sh.assign(index, "0"), { kind: "while", condition: next, body: loopBody(emitter, node, { start }) });
}

/** The descriptor of the innermost loop that the prelude has opened lines for. */
const STREAM = sh.variable("sh2_lines_fd");

/** The one descriptor that the prelude never chooses. */
const TEXT_FD = 8;

function readLine({ dialect, script }: Emitter, name: string, from: Word | undefined, mayWait: boolean): Command {
  if (script.plan.handlesSignals) return readLineAmongSignals(name, from);
  // In a UTF-8 locale, Bash (also as sh) takes the line end after half a character for part of it.
  const locale = !dialect.has.byteLocale || script.plan.seesLocale ? [{ name: "LC_ALL", value: sh.text("C") }] : [];
  // Bash and ksh93 give up after an inherited TMOUT, as if the input had ended.
  const patience = mayWait ? [{ name: "TMOUT", value: sh.text("0") }] : [];
  const read: Command = {
    ...sh.command("read", "-r", name),
    assignments: [...patience, ...locale, { name: "IFS", value: [] }],
    sets: [name],
  };
  return from ? sh.redirected(read, { kind: "copy", operator: "<&", target: from }) : read;
}

/** A last line may lack its line end, and then `read` fails but still gives it. */
function readingLoop(emitter: Emitter, node: ir.ForLines, from?: Word): void {
  if (node.awkReads) return statements(emitter, node.body);
  const { name, start } = receiver(emitter, node.variable);
  const condition = sh.or(readLine(emitter, name, from, true), emitter.dialect.unaryTest("-n", sh.variable(name)));
  emitter.emit(sh.assign(name, ""), { kind: "while", condition, body: loopBody(emitter, node, { start }) });
}

/** Streams the lines of a text, since a variable for each of very many lines makes some shells crawl. */
function textLoop(emitter: Emitter, node: ir.ForEach, text: ir.Expression): void {
  const { name } = receiver(emitter, node.variable);
  const hasLines = sh.command("sh2_has_lines", slot(emitter, text));
  const loop = (from: Word): Command => ({
    kind: "while",
    condition: readLine(emitter, name, from, false),
    body: loopBody(emitter, node),
  });
  const { commands } = emitter.block(() => {
    if (startsCommands(node.body, emitter.script.plan) && !emitter.script.plan.sharesLineDescriptor) {
      const open = (): void => emitter.emit(checked(emitter, sh.command("sh2_stream_text", RESULT_WORD)));
      return undoing(emitter, [open], () => emitter.holding("lines", () => emitter.emit(loop(STREAM))));
    }
    const content = { kind: "parameter", name: RESULT } as const;
    const fed = sh.redirected(loop(sh.text(String(TEXT_FD))), { kind: "document", fd: TEXT_FD, content });
    emitter.emit(sh.or(fed, raise(emitter, "1", sh.text("cannot make a temporary file for the lines of a text"))));
  });
  emitter.emit(sh.when(hasLines, commands));
}

function filterLoop(emitter: Emitter, node: ir.ForLines, command: ir.Command): void {
  let body: Command[] = [];
  const loop = addBlock(emitter, "lines", () => (body = emitter.block(() => readingLoop(emitter, node)).commands));
  const { run, judge } = pipelineOf(emitter, { kind: "pipeline", stages: [command] }, true, loop);
  emitter.emit({ kind: "elsewhere", body }, run, passedOn(emitter, judge));
}

export function lineLoop(emitter: Emitter, node: ir.ForLines): void {
  const { producer } = node;
  if (!producer) {
    emitter.emit(sh.command("sh2_open_stdin"));
    return readingLoop(emitter, node);
  }
  const command = emitter.script.plan.filtersLines && soleProducer(node);
  if (command) return filterLoop(emitter, node, command);
  const head = node.awkReads ? ["sh2_stream", "sh2_then_mark"] : ["sh2_stream"];
  const start = (): void =>
    emitter.emit(checked(emitter, sh.commandOf([...head, ...blockWords(emitter, "producer", producer).words])));
  const read = (): void => emitter.holding("lines", () => readingLoop(emitter, node, STREAM));
  const sharesLineDescriptor = emitter.script.plan.sharesLineDescriptor && !node.awkReads;
  undoing(emitter, [start], sharesLineDescriptor ? () => onSharedDescriptor(emitter, node) : read, node.allowFail);
}

/** The shell puts an outer loop's descriptor aside while an inner one has its number. */
function onSharedDescriptor(emitter: Emitter, node: ir.ForLines): void {
  const read = (): void => {
    emitter.emit(sh.command("sh2_lines_have_moved"));
    readingLoop(emitter, node, sh.text(String(TEXT_FD)));
  };
  // The producer is waited for only once its pipe is closed, so no jump may go straight out of the redirect.
  region(emitter, false, read, (body) =>
    emitter.emit(sh.redirected({ kind: "group", body }, { kind: "copy", fd: TEXT_FD, operator: "<&", target: STREAM })),
  );
}
