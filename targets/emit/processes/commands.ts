/** Commands, pipelines and background jobs. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Assignment, Command, Redirect, Word } from "../../shell/tree.js";
import { blockWords } from "./captures.js";
import { spreadCommand, spreadItems, type Spread } from "../values/collections.js";
import { isUtility, launchWords, readsToTheEnd, startsProgram, type Position } from "./command-names.js";
import type { Emitter } from "../state/emitter.js";
import { checked, checkedCommand, passedOn } from "../frames.js";
import { slot, slots } from "../values/values.js";
import { startsDirectly } from "./environment.js";
import { assignmentWords, environmentPrefix, plainAssignments, plainRedirects, redirectPrefix } from "./settings.js";
import { followedBy, trace } from "./tracing.js";

export interface Launch {
  readonly words: Word[];
  /** What a message calls the command. */
  readonly name: Word;
  readonly timeout: Word | undefined;
  /** Both are empty unless a position was given. */
  readonly assignments: readonly Assignment[];
  readonly redirects: readonly Redirect[];
  /** What a trace shows. */
  readonly shown: Spread;
}

interface Setting {
  /** Left out where the words are for a helper that runs them. */
  readonly position?: Position | undefined;
  /** The streams that go into a pipe. A child that the command leaves there must not outlast its time limit. */
  readonly read?: "stdout" | "both" | undefined;
  /** Whether no word may expand to several. */
  readonly oneEach?: boolean;
  readonly job?: "own" | "detached";
  /** A stage is traced only once all the stages are evaluated. */
  readonly isStage?: boolean;
}

/** Lists a command in the script's header, if it has to be installed or be at its path. */
function noteCommand({ script }: Emitter, name: Word): void {
  const text = sh.literalOf(name) ?? "";
  if (isUtility(name) || /^[\w.+-]*\/[\w./+-]+$/.test(text)) script.commands.add(text);
}

/** The words that a command's parts have come to. */
interface Evaluated {
  /** The command and its arguments. */
  readonly command: Spread;
  /** The first word, unless a list may fill that place. */
  readonly first: Word | undefined;
  readonly name: Word;
  readonly timeout: Word | undefined;
  readonly stdin: Word | undefined;
  readonly values: Spread;
  readonly paths: readonly Word[];
}

function evaluateParts(emitter: Emitter, node: ir.Command, { oneEach, isStage = false }: Setting): Evaluated {
  let spread: Spread = { words: [], named: [] };
  let settings: Spread = { words: [], named: [] };
  const { environment = [], places = [] } = node;
  const option = (value: ir.Expression | undefined) => (): Word[] => (value ? [slot(emitter, value)] : []);
  const items = environment.map(({ name, value }) => ({ value, spread: !name }));
  const parts = emitter.inOrder([
    () => (spread = spreadItems(emitter, node.words, oneEach)).words,
    option(node.timeout),
    option(node.stdin),
    () => (settings = spreadItems(emitter, items, oneEach)).words,
    () =>
      slots(
        emitter,
        places.map(({ path }) => path),
      ),
    option(node.title),
  ]);
  const [given = [], [limit] = [], [stdin] = [], values = [], paths = [], [title] = []] = parts;
  const steady = (words: Word[], isNeeded: boolean): Word[] =>
    isNeeded ? words.map((word) => emitter.steady(word)) : words;
  const { debugs } = emitter.script.plan;
  const timeout = limit && emitter.steady(limit);
  const first = (node.words[0]?.spread ?? true) ? undefined : emitter.steady(given[0] ?? []);
  return {
    command: { words: steady(first ? [first, ...given.slice(1)] : given, debugs), named: spread.named },
    first,
    name: title ? emitter.steady(title) : (first ?? sh.text("the command")),
    timeout,
    stdin,
    // The later stages are evaluated before these are used.
    values: { words: steady(values, isStage || debugs), named: settings.named },
    paths: steady(paths, isStage),
  };
}

/** Evaluates the arguments. */
export function launchOf(emitter: Emitter, node: ir.Command, setting: Setting): Launch {
  const parts = evaluateParts(emitter, node, setting);
  const { command, first, name, timeout, values } = parts;
  noteCommand(emitter, first ?? []);
  const shown = followedBy(assignmentWords(node, values), command);
  if (!setting.isStage) trace(emitter, shown);
  const started = setting.job
    ? { words: jobWords(emitter, node, parts, setting) }
    : start(emitter, node, parts, setting);
  return { assignments: [], redirects: [], ...started, name, timeout, shown };
}

/** The words that start the command itself, behind any prefix. */
function ownWords(emitter: Emitter, { command, first }: Evaluated, position: Position | undefined): Word[] {
  const words =
    !first || emitter.script.plan.hasMocks || (emitter.holdsDescriptors && startsProgram(first))
      ? [sh.text("sh2_run"), ...command.words]
      : launchWords(command.words, command.named.length > 0, position);
  return spreadCommand([], { words, named: command.named.map((index) => index + words.length - command.words.length) });
}

/** Whether a redirect takes a stream away from the pipe that the shell gives it. ShellCheck takes that for a mistake. */
function overrulesPipe({ places = [] }: ir.Command, { position, read }: Setting): boolean {
  const readsPipe = position === "middle-stage" || position === "last-stage";
  return places.some(({ stream }) => (stream === "stdin" ? readsPipe : stream === "stdout" && !!read));
}

function start(
  emitter: Emitter,
  node: ir.Command,
  parts: Evaluated,
  setting: Setting,
): Partial<Launch> & { words: Word[] } {
  const { position, read } = setting;
  const { command, timeout, stdin, values, paths } = parts;
  const isProgram = !!position && startsDirectly(emitter, node);
  const mayRedirect = !!position && !timeout && !overrulesPipe(node, setting);
  const plain = mayRedirect || !node.places ? plainRedirects(emitter, node, paths) : undefined;
  const assignments =
    isProgram && plain ? plainAssignments(node, values.words, [...command.words, ...paths]) : undefined;
  // A signal runs deferred blocks from inside a shell function, where they would have its redirects.
  const redirects = assignments || emitter.script.plan.deferring.size === 0 ? plain : undefined;
  const prefix = [
    ...(timeout ? ["sh2_timeout", timeout] : []),
    ...(timeout && read ? [read === "both" ? "sh2_relay_both" : "sh2_relay"] : []),
    ...(stdin ? ["sh2_feed", stdin] : []),
    ...(redirects ? [] : redirectPrefix(node, paths)),
    ...(assignments ? [] : environmentPrefix(node, values)),
  ].map(sh.word);
  const words = [...prefix, ...ownWords(emitter, parts, prefix.length > 0 ? undefined : position)];
  return { words, assignments: assignments ?? [], redirects: redirects ?? [] };
}

/** The job's id must be the command's own, so the prefixes end in a helper that replaces their process. */
function jobWords(emitter: Emitter, node: ir.Command, parts: Evaluated, { job }: Setting): Word[] {
  const { command, name, timeout, stdin, values, paths } = parts;
  if (timeout) return [sh.text("sh2_background_timed"), ...start(emitter, node, parts, {}).words];
  const prefix = [...redirectPrefix(node, paths), ...environmentPrefix(node, values)];
  if (!stdin && prefix.length === 0) return spreadCommand(["sh2_background"], command);
  const isDetached = job === "detached";
  const head = isDetached
    ? ["sh2_spawn_detached", name]
    : stdin
      ? ["sh2_background_fed", stdin]
      : ["sh2_background_via"];
  return [
    ...head.map(sh.word),
    ...prefix,
    ...spreadCommand([isDetached ? "sh2_detach" : "sh2_replace_child"], command),
  ];
}

/** Emits the command if its status has to be kept for `status()`. Gives a command that has that status. */
export function keepingStatus(emitter: Emitter, command: Command): Command {
  if (!emitter.script.plan.tracksStatus) return command;
  emitter.emit(command);
  return sh.command("sh2_ended");
}

/** The command with its variables and redirects: its own, or those of a block that is just this command. */
export function commandFrom(emitter: Emitter, node: ir.Command, { words, assignments, redirects }: Launch): Command {
  const simple = { ...sh.commandOf(words), assignments: emitter.prefixes.get(node) ?? assignments };
  return sh.redirected(simple, ...(emitter.ownRedirects.get(node) ?? redirects));
}

export function runCommand(emitter: Emitter, node: ir.Command): void {
  const read = emitter.isOutputRead ? "stdout" : undefined;
  const launch = launchOf(emitter, node, { position: "alone", read });
  const command = keepingStatus(emitter, commandFrom(emitter, node, launch));
  emitter.emit(
    node.allowFail ? sh.or(command, sh.NOTHING) : checkedCommand(emitter, command, launch.name, launch.timeout),
  );
}

export function commandTest(emitter: Emitter, node: ir.Command): Command {
  return keepingStatus(emitter, commandFrom(emitter, node, launchOf(emitter, node, { position: "alone" })));
}

/** `POSITION=NAME`, for a stage or a job, whose failure is found later. One that may fail is `-`. */
function tagOf(emitter: Emitter, name: sh.WordLike, allowFail = false): Word {
  return allowFail ? sh.text("-") : sh.concat(`${emitter.position() ?? ""}=`, name);
}

export function startJob(emitter: Emitter, { command, isDetached }: ir.Launch): void {
  const { words, name } = launchOf(emitter, command, { job: isDetached ? "detached" : "own" });
  if (isDetached) emitter.emit(checked(emitter, sh.commandOf(words)));
  else emitter.emit(sh.commandOf(words), sh.command("sh2_started", tagOf(emitter, name, command.allowFail)));
}

export function replaceProcess(emitter: Emitter, node: ir.Command): void {
  const spread = spreadItems(emitter, node.words);
  trace(emitter, spread);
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
  const launches = new Map<number, Launch>();
  const stageWords = (stage: ir.Command | ir.Isolated, index: number): Word[] => {
    const upstream = index < lastEarlyReader ? [sh.text("sh2_upstream")] : [];
    if (stage.kind !== "command") {
      const { words } = blockWords(emitter, "stage", stage.body);
      return [tagOf(emitter, "{}"), ...upstream, sh.text("sh2_stage"), sh.text(String(index + 1)), ...words];
    }
    const isLast = index === node.stages.length - 1 && !loop;
    const position = index === 0 ? "first-stage" : isLast ? "last-stage" : "middle-stage";
    const launch = launchOf(emitter, stage, {
      position: isNative && upstream.length === 0 ? position : undefined,
      read: isRead || !isLast ? "stdout" : undefined,
      oneEach: !isNative,
      isStage: true,
    });
    launches.set(index, launch);
    return [tagOf(emitter, launch.name, stage.allowFail), ...upstream, ...launch.words];
  };
  const operands = node.stages.map((stage, index) => () => emitter.placed(stage, () => stageWords(stage, index)));
  const evaluated = [...emitter.inOrder(operands), ...(loop ? [[tagOf(emitter, "{loop}"), sh.text(loop)]] : [])];
  const stages = evaluated.map((words) => words.slice(1).map((word) => (hasBlocks ? emitter.steady(word) : word)));
  if (hasBlocks) emitter.emit(checked(emitter, sh.command("sh2_stages_begin")));
  for (const [index, { shown }] of launches)
    emitter.placed(node.stages[index] ?? node, () => trace(emitter, shown, index + 1));
  const judge = sh.commandOf(["sh2_piped", ...evaluated.map(([tag = []]) => tag)]);
  if (!isNative) return { run: emulatedPipeline(stages), judge };
  const commands = stages.map((words, index) => {
    const { assignments = [], redirects = [] } = launches.get(index) ?? {};
    return sh.redirected({ ...sh.commandOf(words), assignments }, ...redirects);
  });
  return { run: { kind: "pipeline", commands }, judge };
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
