/** Commands, pipelines and background jobs. */
import type * as ir from "../../compiler/ir/nodes.js";
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import { blockWords } from "./captures.js";
import { spreadCommand, spreadItems, type Spread } from "./collections.js";
import { isUtility, launchWords, type Position } from "./command-names.js";
import type { Emitter } from "./emitter.js";
import { checked, checkedStatus, passedOn } from "./frames.js";
import { slot } from "./values.js";

/** The descriptor on which a loop reads its lines, so that its body keeps the script's stdin. */
export const LINES_FD = 7;

export interface Launch {
  readonly words: Word[];
  /** What a message calls the command. */
  readonly name: Word;
  readonly timeout: Word | undefined;
}

/** Evaluates the arguments. Without a position, the words are for a helper that runs them. */
export function launchOf(emitter: Emitter, node: ir.Command, position: Position | undefined, oneEach = false): Launch {
  let spread: Spread = { words: [], named: [] };
  const option = (value: ir.Expression | undefined) => (): Word[] => (value ? [slot(emitter, value)] : []);
  const [given = [], [limit] = [], stdin = []] = emitter.inOrder([
    () => (spread = spreadItems(emitter, node.words, oneEach)).words,
    option(node.timeout),
    option(node.stdin),
  ]);
  const timeout = limit && emitter.steady(limit);
  const isNameSpread = node.words[0]?.spread ?? true;
  const [first = [], ...args] = given;
  const name = isNameSpread ? sh.text("the command") : emitter.steady(first);
  if (isUtility(name)) emitter.script.commands.add(sh.literalOf(name) ?? "");
  const prefix = [
    ...stdin.flatMap((text) => [sh.text("sh2_feed"), text]),
    ...(timeout ? [sh.text("sh2_timeout"), timeout] : []),
  ];
  const launched =
    isNameSpread || emitter.script.plan.hasMocks
      ? [sh.text("sh2_run"), ...given]
      : launchWords([name, ...args], spread.named.length > 0, prefix.length > 0 ? undefined : position);
  const named = spread.named.map((index) => index + launched.length - given.length);
  return { words: [...prefix, ...spreadCommand([], { words: launched, named })], name, timeout };
}

/** Emits the command if its status has to be kept for `status()`. Gives a command that has that status. */
export function keepingStatus(emitter: Emitter, command: Command): Command {
  if (!emitter.script.plan.tracksStatus) return command;
  emitter.emit(command);
  return sh.command("sh2_ended");
}

export function runCommand(emitter: Emitter, node: ir.Command): void {
  const { words, name, timeout } = launchOf(emitter, node, "alone");
  const command = keepingStatus(emitter, sh.commandOf(words));
  emitter.emit(node.allowFail ? sh.or(command, sh.NOTHING) : checkedStatus(emitter, command, name, timeout));
}

export function commandTest(emitter: Emitter, node: ir.Command): Command {
  return keepingStatus(emitter, sh.commandOf(launchOf(emitter, node, "alone").words));
}

export function startJob(emitter: Emitter, node: ir.Command): void {
  const { words, name } = launchOf(emitter, node, "alone");
  // The job's id must be the command's own, and the job must not hold the descriptor of a loop's lines.
  const own = words.slice(["sh2_run", "sh2_command"].includes(sh.literalOf(words[0] ?? []) ?? "") ? 1 : 0);
  const isDirect =
    own.length === words.length && (emitter.lineLoops === 0 || sh.literalOf(own[0] ?? [])?.startsWith("sh2_"));
  emitter.emit(
    { kind: "background", command: sh.commandOf(isDirect ? words : ["sh2_become", ...own]) },
    sh.command("sh2_started", name),
  );
}

export function replaceProcess(emitter: Emitter, node: ir.Command): void {
  const spread = spreadItems(emitter, node.words);
  if (emitter.script.plan.hasMocks) emitter.emit(sh.commandOf(spreadCommand(["sh2_exec_mocked"], spread)));
  if (emitter.script.usesScratch) emitter.emit(sh.command("sh2_remove_scratch"));
  emitter.end(checked(emitter, sh.commandOf(spreadCommand(["sh2_exec"], spread))));
}

/** Evaluates the arguments, and gives the commands that run the pipeline. The last of them judges it. */
export function pipelineOf(emitter: Emitter, node: ir.Pipeline): { run: Command; judge: Command } {
  const isNative = emitter.dialect.has.pipeStatus;
  const hasBlocks = node.stages.some((stage) => stage.kind !== "command");
  const operands = node.stages.map((stage, index) => (): Word[] => {
    if (stage.kind !== "command")
      return [
        sh.text("{}"),
        sh.text("sh2_stage"),
        sh.text(String(index + 1)),
        ...blockWords(emitter, "stage", stage.body).words,
      ];
    const position = index === 0 ? "first-stage" : index === node.stages.length - 1 ? "last-stage" : "middle-stage";
    const { words, name } = launchOf(emitter, stage, isNative ? position : undefined, !isNative);
    return [stage.allowFail ? sh.text("-") : name, ...words];
  });
  const evaluated = emitter.inOrder(operands);
  const stages = evaluated.map((words) => words.slice(1));
  if (hasBlocks) {
    const steadied = stages.map((words) => words.map((word) => emitter.steady(word)));
    stages.splice(0, stages.length, ...steadied);
    emitter.emit(checked(emitter, sh.command("sh2_stages_begin")));
  }
  const judge = sh.commandOf([
    hasBlocks ? "sh2_piped_blocks" : "sh2_piped",
    emitter.position() ?? "",
    ...evaluated.map(([name = []]) => name),
  ]);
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
  const { run, judge } = pipelineOf(emitter, node);
  emitter.emit(run, passedOn(emitter, judge));
}
