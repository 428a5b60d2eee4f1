/** Commands, pipelines and background jobs. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { blockWords } from "./captures.js";
import { spreadCommand, spreadItems, type Spread } from "../values/collections.js";
import { isUtility, launchWords, readsToTheEnd, startsProgram, type Position } from "./command-names.js";
import type { Emitter } from "../state/emitter.js";
import { checked, checkedStatus, passedOn } from "../frames.js";
import { slot } from "../values/values.js";

export interface Launch {
  readonly words: Word[];
  /** What a message calls the command. */
  readonly name: Word;
  readonly timeout: Word | undefined;
}

interface Setting {
  /** Left out where the words are for a helper that runs them. */
  readonly position?: Position | undefined;
  /** The streams that go into a pipe. A child that the command leaves there must not outlast its time limit. */
  readonly read?: "stdout" | "both" | undefined;
  /** Whether no word may expand to several. */
  readonly oneEach?: boolean;
  readonly isJob?: boolean;
}

/** Lists a command in the script's header, if it has to be installed or be at its path. */
function noteCommand({ script }: Emitter, name: Word): void {
  const text = sh.literalOf(name) ?? "";
  if (isUtility(name) || /^[\w.+-]*\/[\w./+-]+$/.test(text)) script.commands.add(text);
}

/** Evaluates the arguments. */
export function launchOf(emitter: Emitter, node: ir.Command, { position, read, oneEach, isJob }: Setting): Launch {
  let spread: Spread = { words: [], named: [] };
  const option = (value: ir.Expression | undefined) => (): Word[] => (value ? [slot(emitter, value)] : []);
  const [given = [], [limit] = [], [stdin] = []] = emitter.inOrder([
    () => (spread = spreadItems(emitter, node.words, oneEach)).words,
    option(node.timeout),
    option(node.stdin),
  ]);
  const timeout = limit && emitter.steady(limit);
  const isNameSpread = node.words[0]?.spread ?? true;
  const [first = [], ...args] = given;
  const name = isNameSpread ? sh.text("the command") : emitter.steady(first);
  noteCommand(emitter, name);
  const command = isNameSpread ? given : [name, ...args];
  const spreadAfter = (head: readonly sh.WordLike[], words: Word[]): Word[] =>
    spreadCommand(head, { words, named: spread.named.map((index) => index + words.length - given.length) });
  // The job's id must be the command's own, so nothing may stand between.
  if (isJob && !timeout)
    return { words: spreadAfter(stdin ? ["sh2_background_fed", stdin] : ["sh2_background"], command), name, timeout };

  const prefix = [
    ...(isJob ? ["sh2_background_timed"] : []),
    ...(timeout ? ["sh2_timeout", timeout] : []),
    ...(timeout && read ? [read === "both" ? "sh2_relay_both" : "sh2_relay"] : []),
    ...(stdin ? ["sh2_feed", stdin] : []),
  ].map(sh.word);
  const launched =
    isNameSpread || emitter.script.plan.hasMocks || (emitter.holdsDescriptors && startsProgram(name))
      ? [sh.text("sh2_run"), ...command]
      : launchWords(command, spread.named.length > 0, prefix.length > 0 ? undefined : position);
  return { words: [...prefix, ...spreadAfter([], launched)], name, timeout };
}

/** Emits the command if its status has to be kept for `status()`. Gives a command that has that status. */
export function keepingStatus(emitter: Emitter, command: Command): Command {
  if (!emitter.script.plan.tracksStatus) return command;
  emitter.emit(command);
  return sh.command("sh2_ended");
}

/** The command, after the variables that are set for it alone. */
export function withPrefixes(emitter: Emitter, node: ir.Command, words: readonly Word[]): Command {
  return { ...sh.commandOf(words), assignments: emitter.prefixes.get(node) ?? [] };
}

export function runCommand(emitter: Emitter, node: ir.Command): void {
  const read = emitter.isOutputRead ? "stdout" : undefined;
  const { words, name, timeout } = launchOf(emitter, node, { position: "alone", read });
  const redirects = emitter.ownRedirects.get(node) ?? [];
  const command = keepingStatus(emitter, sh.redirected(withPrefixes(emitter, node, words), ...redirects));
  emitter.emit(node.allowFail ? sh.or(command, sh.NOTHING) : checkedStatus(emitter, command, name, timeout));
}

export function commandTest(emitter: Emitter, node: ir.Command): Command {
  return keepingStatus(emitter, sh.commandOf(launchOf(emitter, node, { position: "alone" }).words));
}

export function startJob(emitter: Emitter, node: ir.Command): void {
  const { words, name } = launchOf(emitter, node, { isJob: true });
  emitter.emit(sh.commandOf(words), sh.command("sh2_started", node.allowFail ? "-" : name));
}

export function replaceProcess(emitter: Emitter, node: ir.Command): void {
  const spread = spreadItems(emitter, node.words);
  if (emitter.script.plan.hasMocks) emitter.emit(sh.commandOf(spreadCommand(["sh2_exec_mocked"], spread)));
  if (!node.words[0]?.spread) noteCommand(emitter, spread.words[0] ?? []);
  emitter.end(checked(emitter, sh.commandOf(spreadCommand(["sh2_exec"], spread))));
}

/**
 * Evaluates the arguments, and gives the commands that run the pipeline. The last of them judges it.
 * `loop` is a function that reads all the output, as one more stage.
 */
export function pipelineOf(
  emitter: Emitter,
  node: ir.Pipeline,
  isRead: boolean,
  loop?: string,
): { run: Command; judge: Command } {
  const isNative = emitter.dialect.has.pipeStatus;
  const hasBlocks = node.stages.some((stage) => stage.kind !== "command");
  const lastEarlyReader = node.stages.findLastIndex((stage) => stage.kind !== "command" || !readsToTheEnd(stage));
  const operands = node.stages.map((stage, index) => (): Word[] => {
    const upstream = index < lastEarlyReader ? [sh.text("sh2_upstream")] : [];
    if (stage.kind !== "command") {
      const { words } = blockWords(emitter, "stage", stage.body);
      return [sh.text("{}"), ...upstream, sh.text("sh2_stage"), sh.text(String(index + 1)), ...words];
    }
    const isLast = index === node.stages.length - 1 && !loop;
    const position = index === 0 ? "first-stage" : isLast ? "last-stage" : "middle-stage";
    const { words, name } = launchOf(emitter, stage, {
      position: isNative && upstream.length === 0 ? position : undefined,
      read: isRead || !isLast ? "stdout" : undefined,
      oneEach: !isNative,
    });
    return [stage.allowFail ? sh.text("-") : name, ...upstream, ...words];
  });
  const evaluated = [...emitter.inOrder(operands), ...(loop ? [[sh.text("{loop}"), sh.text(loop)]] : [])];
  const stages = evaluated.map((words) => words.slice(1));
  if (hasBlocks) {
    const steadied = stages.map((words) => words.map((word) => emitter.steady(word)));
    stages.splice(0, stages.length, ...steadied);
    emitter.emit(checked(emitter, sh.command("sh2_stages_begin")));
  }
  const judge = sh.commandOf(["sh2_piped", emitter.position() ?? "", ...evaluated.map(([name = []]) => name)]);
  return { run: isNative ? { kind: "pipeline", commands: stages.map(sh.commandOf) } : emulatedPipeline(stages), judge };
}

/** `sh2_pipe 3 cat f \| wc`: the first word says where the bars are, so that no argument can pass for one. */
function emulatedPipeline(stages: readonly Word[][]): Command {
  const bars: Word[] = [];
  let fixed = 0;
  let passesArguments = 0;
  for (const words of stages.slice(0, -1)) {
    const lists = words.filter((word) => word === sh.ALL_ARGUMENTS).length;
    fixed += words.length - lists + 1;
    passesArguments += lists;
    const place = String(fixed);
    bars.push(
      sh.text(bars.length > 0 ? "," : ""),
      passesArguments > 0
        ? sh.calculate(sh.calculate(sh.variable("#"), "*", String(passesArguments)), "+", place)
        : sh.text(place),
    );
  }
  return sh.commandOf([
    "sh2_pipe",
    sh.joined(bars),
    ...stages.flatMap((words, index) => (index > 0 ? [sh.text("|"), ...words] : words)),
  ]);
}

export function runPipeline(emitter: Emitter, node: ir.Pipeline): void {
  const { run, judge } = pipelineOf(emitter, node, emitter.isOutputRead);
  emitter.emit(run, passedOn(emitter, judge));
}
