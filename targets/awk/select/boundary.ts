/** Replaces the statements of a region with the shell code that starts its awk program and takes back its results. */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import type { AnyNode } from "../../../compiler/ir/walk.js";
import { INT, STRING, VOID, recordOf } from "../../../compiler/types/index.js";
import { jumpsOut } from "../../plan/processes.js";
import { emitRegion } from "../emit/program.js";
import { isLiveLoop } from "../sources.js";
import type { Departure } from "../state/writer.js";
import { blockOf, stepsOf, type Step } from "../steps.js";
import { changedBy, declaredBy, isLoop, isScriptWide } from "../variables.js";
import { mentionedBy, nodesIn, reachedBy, readBy } from "../variables.js";
import { cloneWith } from "./clone.js";
import { feedOf } from "./feeding.js";

/** Linux takes an argument of 128 KB, and the prelude's functions are part of it. */
const LONGEST_PROGRAM = 40_000;

/** What is around a region. */
export interface Setting {
  readonly program: ir.Program;
  readonly func: ir.Func;
  /** All the other nodes of the function. */
  readonly others: readonly AnyNode[];
  /** Whether it stands in a loop of this function. */
  readonly isInLoop: boolean;
  /** Whether it stands in a block of this function that catches its failure, or has to run code after it. */
  readonly isGuarded: boolean;
  /** Whether any code at all may run after its failure. */
  readonly isSurvived: boolean;
}

/** Where the text of a file is only ever cut into lines, it reads those instead, which awk can do by itself. */
function readAsLines(body: ir.Block, others: readonly AnyNode[]): void {
  const nodes = nodesIn(body);
  const mentions = [...nodes, ...others].flatMap(mentionedBy);
  for (const use of nodes) {
    const [text] = use.kind === "native" && use.name === "lines" ? use.arguments : [];
    if (use.kind !== "native" || text?.kind !== "read" || isScriptWide(text.variable)) continue;
    const given = nodes.find((node) => node.kind === "assign" && node.variable === text.variable);
    const isSoleUse = mentions.filter((each) => each === text.variable).length === 2;
    if (given?.kind !== "assign" || given.value.kind !== "native" || given.value.name !== "read_file" || !isSoleUse)
      continue;
    const variable = build.hidden(text.variable.name, use.type);
    Object.assign(given, { variable, value: { ...use, arguments: [given.value] } });
    Object.assign(use, build.read(variable));
  }
}

function departuresOf(body: ir.Block): Departure[] {
  const own = nodesIn(body);
  const labels = new Set(own.filter(isLoop).map((loop) => loop.label));
  const jumps = own.filter(
    (node): node is ir.LoopJump | ir.Return =>
      node.kind === "return" || ((node.kind === "break" || node.kind === "continue") && !labels.has(node.label)),
  );
  return [...jumps, ...reachedBy(body).filter((node) => node.kind === "exit")].map((node) => {
    const type = "value" in node ? node.value?.type : undefined;
    const hasValue = type && type.kind !== "void" && type.kind !== "never";
    return { node, variable: hasValue ? build.hidden(node.kind === "exit" ? "status" : "result", type) : undefined };
  });
}

function variablesOf(body: ir.Block, { program, func, others, isInLoop }: Setting) {
  const own = nodesIn(body);
  const mentioned = new Set([
    ...own.flatMap(mentionedBy),
    ...reachedBy(body).flatMap(mentionedBy).filter(isScriptWide),
  ]);
  const changed = new Set(reachedBy(body).flatMap(changedBy));
  const declared = new Set(own.flatMap(declaredBy));
  const declaredAtTop = new Set(stepsOf(body).flatMap(({ node }) => declaredBy(node)));
  const setElsewhere = new Set([...others.flatMap(changedBy), ...func.parameters]);
  const readElsewhere = new Set(others.flatMap(readBy));
  const constants = program.constants.filter(
    ({ variable, value }) => mentioned.has(variable) && value.kind === "literal" && !variable.reassigned,
  );
  const isInput = (variable: ir.Variable): boolean =>
    isScriptWide(variable)
      ? !constants.some((constant) => constant.variable === variable)
      : !declared.has(variable) || (setElsewhere.has(variable) && !declaredAtTop.has(variable));
  const isOutput = (variable: ir.Variable): boolean =>
    changed.has(variable) && (isScriptWide(variable) || readElsewhere.has(variable) || (isInLoop && isInput(variable)));
  return { inputs: [...mentioned].filter(isInput), outputs: [...mentioned].filter(isOutput), constants };
}

/** The statements that put the parts of the answer where the shell expects them, and go on as awk would have. */
function takingBack(
  awk: ir.AwkProgram,
  outputs: readonly ir.Variable[],
  inputs: readonly ir.Variable[],
  answersAlways: boolean,
): ir.Statement[] {
  if (awk.type.kind !== "record") return [{ kind: "evaluate", value: awk }];
  const answer = build.hidden("awk", awk.type);
  const field = (at: number): ir.Expression => build.field(build.read(answer), at);
  const failure = build.native("region_failure", VOID, [field(0), field(1), field(2)], true);
  return [
    build.declare(answer, awk),
    ...outputs.map((variable, at) => ({
      ...build.declare(variable, field(at + (answersAlways ? FAILURE_FIELDS.length : 0))),
      declares: !inputs.includes(variable),
    })),
    ...(answersAlways ? build.evaluate(failure) : []),
  ];
}

const FAILURE_FIELDS = ["where", "status", "message"].map((name) => ({ name, type: STRING }));

function jumpsAfter(departures: readonly Departure[], outcome: ir.Variable): ir.Statement[] {
  return departures.map(({ node, variable }, at) => {
    const jump = "value" in node ? { ...node, value: variable && build.read(variable) } : node;
    return build.when(build.compare("==", build.retype(build.read(outcome), STRING), build.text(String(at + 1))), [
      jump.kind === "exit" ? { kind: "exit", value: jump.value ?? build.int(0) } : (jump as ir.Statement),
    ]);
  });
}

/** Gives the steps that stand for the region, or why it has to stay in shell after all. */
export function handOver(steps: readonly Step[], setting: Setting): Step[] | string {
  const liveAt = steps.findIndex(({ node }) => isLiveLoop(node));
  const live = steps[liveAt]?.node as ir.ForLines | undefined;
  const ownSteps = steps.map((step) =>
    live && step.node === live ? { ...step, node: { ...live, producer: undefined } } : step,
  );
  const body = cloneWith(blockOf(ownSteps), (each) => ("family" in each ? each : undefined));
  readAsLines(body, setting.others);
  const feed = feedOf(stepsOf(body).map(({ node }) => node));
  if (typeof feed === "string") return feed;

  const { func, others } = setting;
  const departures = departuresOf(body);
  const outcome = build.hidden("outcome", INT);
  const { inputs, outputs: kept, constants } = variablesOf(body, setting);
  const deferred = new Set(reachedBy(others.filter((node) => node.kind === "defer")).flatMap(readBy));
  const isReadLate = kept.some((variable) => deferred.has(variable) || (isScriptWide(variable) && setting.isSurvived));
  const mayWait = !!live || !!feed.livePath;
  if (isReadLate && mayWait) return "code that runs on a signal or a failure may read what it changes";
  const answersAlways = isReadLate || (setting.isGuarded && kept.length > 0);
  const outputs = [
    ...kept,
    ...(departures.length > 0 ? [outcome] : []),
    ...departures.flatMap(({ variable }) => variable ?? []),
  ];
  const awaitsProducer = !!live?.producer && !live.allowFail && liveAt < steps.length - 1;
  const emitted = emitRegion({
    func,
    body,
    inputs,
    outputs,
    constants,
    departures,
    outcome,
    answersAlways,
    awaitsProducer,
  });
  if (emitted.code.length > LONGEST_PROGRAM) return "it is too long for one argument of awk";

  const { values, ...parts } = emitted;
  const fields = [...(answersAlways ? FAILURE_FIELDS : []), ...outputs.map(({ name, type }) => ({ name, type }))];
  const sendValue = (value: ir.Expression): ir.Block =>
    build.evaluate(build.native("send_value", VOID, [build.retype(value, STRING)]));
  const awk: ir.AwkProgram = {
    kind: "awk",
    type: fields.length > 0 ? recordOf(fields) : VOID,
    ...parts,
    feed: [...values.flatMap(sendValue), ...feed.sends],
    follows: live ? (live.producer ? "producer" : "stdin") : feed.livePath && { path: feed.livePath },
  };
  const nodes = [...takingBack(awk, outputs, inputs, answersAlways), ...jumpsAfter(departures, outcome)];
  const span = (steps[liveAt] ?? steps.find(({ node }) => isLoop(node)) ?? steps[0])?.span;
  if (!live) return nodes.map((node) => ({ node, span }));
  const awkReads = jumpsOut(live.body, live.label) ? "some" : "all";
  return [{ span, node: { ...live, body: nodes, awkReads } }];
}
