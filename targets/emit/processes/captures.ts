/** Code that runs in another process, and capturing what it prints. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { readsPositional } from "../../shell/walk.js";
import { callWords, summaryOf } from "../values/calls.js";
import { collectionOf } from "../values/collections.js";
import { commandFrom, keepingStatus, launchOf, pipelineOf } from "./commands.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import type { RootFrame } from "../state/frame-kinds.js";
import { checked, checkedCommand, endsScript } from "../frames.js";
import { statements, withoutFinalReturn } from "../control/statements.js";
import type { Collection } from "../state/places.js";
import { slot } from "../values/values.js";

export interface BlockCall {
  readonly words: Word[];
  readonly exits: boolean;
}

const PURPOSES = {
  defer: "deferred block",
  subshell: "subshell",
  spawn: "background job",
  stage: "stage of the pipeline",
  producer: "command whose lines are read",
  lines: "loop over the lines",
  input: "input of the awk program",
  output: "code that is captured",
  worker: "work on one item",
  remote: "script that is sent to another machine",
} as const;

/** Adds a shell function after the one that is being emitted, and gives its name. */
export function addBlock(emitter: Emitter, purpose: keyof typeof PURPOSES, makeBody: () => Command[]): string {
  const number = (emitter.blockCount += 1);
  const wanted = `${emitter.name}_${purpose}${number}`;
  const name = emitter.script.names.claim(`block ${wanted}`, wanted);
  const where = emitter.position();
  const comments = where ? [sh.comment(`The ${PURPOSES[purpose]} at ${where}.`)] : [];
  emitter.blocks.push({ number, commands: [sh.BLANK, ...comments, { kind: "function", name, body: makeBody() }] });
  return name;
}

/** Makes a shell function of the block, and gives the words that call it. */
export function blockWords(emitter: Emitter, purpose: keyof typeof PURPOSES, block: ir.Block): BlockCall {
  const { frames, holders, isOutputRead } = emitter;
  const root: RootFrame = { kind: "root", isBlock: true, fails: false, exits: false, returns: false };
  let body: Command[] = [];
  emitter.frames = [root];
  emitter.holders = [];
  emitter.isOutputRead = purpose === "producer";
  const name = addBlock(
    emitter,
    purpose,
    () => (body = withoutFinalReturn(emitter.block(() => statements(emitter, block)).commands)),
  );
  emitter.frames = frames;
  emitter.holders = holders;
  emitter.isOutputRead = isOutputRead;
  emitter.emit({ kind: "elsewhere", body });
  const isRaw = emitter.func.family.arguments === "own" && !emitter.storage.ownArguments;
  return { words: [sh.text(name), ...(isRaw && readsPositional(body) ? [sh.ALL_ARGUMENTS] : [])], exits: root.exits };
}

/** Like `blockWords`, but a block that is just a call needs no function of its own. */
function calledBlock(emitter: Emitter, purpose: keyof typeof PURPOSES, block: ir.Block): BlockCall {
  const [only, more] = block;
  // With `--debug`, the call has to add its place to a failure.
  const isWorthIt = !more && !emitter.script.plan.debugs;
  if (only?.kind !== "evaluate" || only.value.kind !== "call" || !isWorthIt) return blockWords(emitter, purpose, block);
  return { words: callWords(emitter, only.value), exits: summaryOf(emitter, only.value.callee).exits };
}

export function isolate(emitter: Emitter, node: ir.Isolated): void {
  emitter.emit(
    checked(emitter, sh.commandOf([`sh2_${node.kind}`, ...blockWords(emitter, node.kind, node.body).words])),
  );
}

function markSuccess(emitter: Emitter): void {
  if (emitter.script.plan.tracksStatus) emitter.emit(sh.assign("sh2_status", "0"));
}

/** The fields of one tried command, where at most one of its streams is wanted. That one needs no packing. */
export function triedFields(
  emitter: Emitter,
  { body: [only, more], type }: ir.Capture,
  isWanted: (index: number) => boolean,
): Word[] | undefined {
  if (only?.kind !== "command" || more || type.kind !== "record") return undefined;
  const names = type.fields.map(({ name }) => name);
  const [stream = "stdout", other] = ["stdout", "stderr"].filter((name) => isWanted(names.indexOf(name)));
  if (other) return undefined;
  emitter.emit(sh.commandOf([`sh2_try_for_${stream}`, ...launchOf(emitter, only, { read: "both" }).words]));
  return names.map((name) => (name === "status" || name === "ok" ? sh.variable(`sh2_${name}`) : RESULT_WORD));
}

export function captureInto(emitter: Emitter, node: ir.Capture, destination: () => string): Word {
  const [only, more] = node.body;
  const isResult = node.type.kind === "record";
  if (only?.kind === "command" && !more) {
    const launch = launchOf(emitter, only, isResult ? { read: "both" } : { position: "alone", read: "stdout" });
    if (isResult) {
      emitter.emit(checked(emitter, sh.commandOf(["sh2_try_run", ...launch.words])));
      return RESULT_WORD;
    }
    const variable = destination();
    emitter.emit(
      checkedCommand(
        emitter,
        keepingStatus(emitter, sh.assign(variable, sh.output(commandFrom(emitter, only, launch)))),
        launch.name,
        launch.timeout,
      ),
    );
    return sh.variable(variable);
  }
  if (only?.kind === "pipeline" && !more && !isResult && only.stages.every((stage) => stage.kind === "command")) {
    const { run, judge } = pipelineOf(emitter, only, true);
    const variable = destination();
    const captureOr = (helper: string): Command =>
      sh.assign(variable, sh.output(run, sh.or(judge, sh.command(helper))));
    if (endsScript(emitter) && !emitter.script.plan.undoes) {
      // The subshell reports the failure, and the script only has to end.
      emitter.emit(sh.or(captureOr("sh2_die"), sh.command("exit")));
    } else {
      const status = emitter.script.plan.tracksStatus ? [sh.command("sh2_keep_failure_status")] : [];
      const receive = sh.command("sh2_receive", sh.variable(variable));
      emitter.emit(checked(emitter, sh.or(captureOr("sh2_send"), receive, ...status)));
    }
    markSuccess(emitter);
    return sh.variable(variable);
  }
  const { words, exits } = calledBlock(emitter, "output", node.body);
  emitter.emit(checked(emitter, sh.commandOf([isResult ? "sh2_try_capture" : "sh2_capture", ...words]), exits));
  return RESULT_WORD;
}

export function parallel(emitter: Emitter, node: ir.Parallel, results?: Collection): void {
  const { workers } = node;
  const [items = [], count = []] = emitter
    .inOrder([() => [collectionOf(emitter, node.items).word], () => [workers ? slot(emitter, workers) : []]])
    .flat();
  const head = results ? ["sh2_parallel_map", results.word] : ["sh2_parallel"];
  emitter.placed(node, () => {
    const { words } = blockWords(emitter, "worker", node.body);
    emitter.emit(checked(emitter, sh.commandOf([...head, count, items, ...words])));
  });
}
