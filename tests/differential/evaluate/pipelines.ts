/** Runs pipelines, a stage at a time, and says which failure comes out. */
import type { Expression, Stage, Statement } from "../tree.js";
import { startCommand } from "./commands.js";
import { withArguments, wordsOf } from "./expressions.js";
import type { Process, Sink, Source } from "./machine.js";
import { attempt, executeAll, isolated, loop, type Frame } from "./statements.js";
import { Unspecified, chomp, toLines, type Failure, type Value } from "./values.js";

interface Ended {
  stage: Stage;
  process: Process;
  stdin: Source;
  stdout: Sink;
}

/** Evaluates the arguments of a command or a function in the script, and gives the work that is left for another process. */
export function prepare(stage: Stage, frame: Frame): () => Failure | undefined {
  if (stage.kind === "block") return () => isolated(frame, (inner) => executeAll(stage.body, inner));
  if (stage.kind === "callee") {
    const call = withArguments(stage.call, frame);
    return () => isolated(frame, call);
  }
  const words = wordsOf(stage.words, frame);
  return () => startCommand(words, frame.machine);
}

const sorts = (stage: Stage | undefined): boolean =>
  stage?.kind === "run" && stage.words[0]?.kind === "literal" && stage.words[0].value === "sort";

function runStages(stages: Stage[], frame: Frame, last: Sink): Ended[] {
  const works = stages.map((stage) => prepare(stage, frame));
  let text = "";
  return stages.map((stage, at) => {
    const stdin = { text };
    const stdout = at === stages.length - 1 ? last : { text: "", isSorted: sorts(stages[at + 1]) };
    const process = frame.machine.fork(stdin, stdout, works[at]!);
    text = stdout.text;
    return { stage, process, stdin, stdout };
  });
}

/** The failure of the rightmost stage that is not excused. `isDrained` is about the output of the last one. */
function finish(ended: Ended[], { machine }: Frame, isDrained: boolean): Failure | undefined {
  machine.join(ended.map(({ process }) => process));
  let isReadToEnd = isDrained;
  let found: Failure | undefined;
  machine.status = 0;
  for (const { stage, process, stdin, stdout } of ended.toReversed()) {
    const mayBeCut: boolean = !isReadToEnd && stdout.text !== "";
    const isExcused = stage.kind === "run" && stage.allowFail;
    machine.hasClosedPipe ||= mayBeCut;
    const hasFiles = [...process.used].some((used) => typeof used === "string");
    // It may or may not get as far as its failure, or its files.
    if (mayBeCut && (hasFiles || (process.failure && !isExcused))) throw new Unspecified("a stage is left early");
    // Its deferred blocks still run, and one that prints then fails and is reported.
    if (mayBeCut && process.hasDeferred) throw new Unspecified("a stage with a deferred block is left early");
    if (process.failure && isExcused) machine.status = undefined;
    else found ??= process.failure;
    isReadToEnd = !mayBeCut && stdin.isDrained === true;
  }
  if (found) machine.status = found.status;
  return found;
}

export function pipeline({ stages, name, body }: Statement & { kind: "pipeline" }, frame: Frame): void {
  const { machine } = frame;
  const sink = name ? { text: "" } : machine.stdout;
  const ended = runStages(stages, frame, sink);
  let isComplete = !name;
  machine.status = undefined;
  const lines = (): [Value, Value][] => toLines(sink.text).map((line) => [null, line]);
  const ending = name ? attempt(() => (isComplete = loop([name], lines(), body, frame))) : undefined;
  const failure = finish(ended, frame, isComplete);
  if (failure && !isComplete) throw new Unspecified("a failing pipeline is left early");
  if (!isComplete) machine.status = undefined;
  if (ending ?? failure) throw ending ?? failure;
}

export function capturePipeline({ stages, allowFail }: Expression & { kind: "capturedPipeline" }, frame: Frame): Value {
  const sink = { text: "" };
  const failure = finish(runStages(stages, frame, sink), frame, true);
  if (allowFail) return { status: failure?.status ?? 0, ok: !failure, stdout: chomp(sink.text) };
  if (failure) throw failure;
  return chomp(sink.text);
}
