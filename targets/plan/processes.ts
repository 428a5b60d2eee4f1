/** What the emitter must know about the commands that a program starts. */
import { reachable } from "../../compiler/graph.js";
import { directCallees } from "../../compiler/ir/call-graph.js";
import type * as ir from "../../compiler/ir/nodes.js";
import { isBuiltIn } from "../shell/builtins.js";
import { calleesOf, contains, walk, type AnyNode } from "../../compiler/ir/walk.js";

export interface ProcessPlan {
  /** Functions that may start a command of the program's, themselves or through a call. */
  readonly launching: ReadonlySet<ir.Func>;
  /** Functions that may run with a deferred block or a signal handler pending, so that a redirect must keep the streams. */
  readonly keepingStreams: ReadonlySet<ir.Func>;
  /** Functions that may run while the runtime holds descriptors, which their commands must not inherit. */
  readonly holding: ReadonlySet<ir.Func>;
  /** Whether the script can go on after a command has failed. */
  readonly survives: boolean;
  /** Whether it can run long enough to be sent a signal. */
  readonly lasts: boolean;
  /** Whether a job's command may be a builtin, or have a name that is not known yet. */
  readonly hasOddJobs: boolean;
  readonly waitsForLines: boolean;
  readonly handlesSignals: boolean;
  /** Whether line loops may nest deeper than the target has descriptors for. They then all read the same one. */
  readonly sharesLineDescriptor: boolean;
  /** Whether anything in it could depend on Bash's options for patterns, pipes and words. */
  readonly mindsBashOptions: boolean;
  /** Whether a line loop may stop reading before its producer has ended. */
  readonly hasEarlyReader: boolean;
  /** Whether a path that output is copied to may be the name of an open stream. */
  readonly teesToStreams: boolean;
}

const launches = (node: AnyNode): boolean =>
  node.kind === "command" || node.kind === "raw-shell" || (node.kind === "native" && node.name === "source");

export function startsCommands(body: ir.Block, { launching }: ProcessPlan): boolean {
  return contains(body, (node) => launches(node) || calleesOf(node).some((callee) => launching.has(callee)));
}

const STREAM_NAMES = /^\/(?:dev\/(?:stdin|stdout|stderr)|(?:dev|proc\/self)\/fd\/\d)$/;
const NAMED_STREAMS: Readonly<Record<string, number>> = { stdin: 0, stdout: 1, stderr: 2 };

/** The descriptor that a path such as `/dev/stderr` stands for. */
export function streamNamed(path: string): number | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return STREAM_NAMES.test(path) ? (NAMED_STREAMS[name] ?? Number(name)) : undefined;
}

/** False where a fixed part of the path, such as `.log`, rules it out. */
export function mayNameStream(path: ir.Expression): boolean {
  if (path.kind === "native" && ["fs_temp_file", "scratch_text"].includes(path.name)) return false;
  if (path.kind === "literal") return streamNamed(path.slot) !== undefined;
  const names = "/dev/stdin /dev/stdout /dev/stderr /dev/fd/0 /proc/self/fd/0";
  const fits = (part: ir.Expression): boolean =>
    part.kind !== "literal" || names.includes(part.slot.replace(/\d/g, "0"));
  // An absolute part starts a joined path anew, so only the last part is sure to be in it.
  const last = path.kind === "native" && path.name === "path_join" ? path.rest.at(-1) : undefined;
  if (last?.value.kind === "literal" && /^\w[\w.-]*$/.test(last.value.slot)) return fits(last.value);
  return path.kind !== "concat" || path.parts.every(fits);
}

export function needsTee(sink: ir.Sink | undefined): sink is ir.Sink {
  return !!sink && sink.files.length + (sink.stream ? 1 : 0) > 1;
}

/** The lines of a text, which POSIX sh reads from a here-document. */
export function linesOfText({ items }: ir.ForEach): ir.Expression | undefined {
  let list = items;
  while (list.kind === "retype") list = list.operand;
  return list.kind === "native" && list.name === "lines" ? list.arguments[0] : undefined;
}

/** Whether a jump may leave the block, other than to the next round of the loop `label`. */
export function jumpsOut(body: ir.Block, label?: ir.LoopLabel): boolean {
  const inner = new Set<ir.LoopLabel>();
  return contains(body, (node) => {
    if (node.kind === "break") return !inner.has(node.label);
    if (node.kind === "continue") return node.label !== label && !inner.has(node.label);
    if ("label" in node) inner.add(node.label);
    return node.kind === "return";
  });
}

const absorbsFailure = (node: AnyNode): boolean =>
  node.kind === "succeeds" ||
  node.kind === "command-test" ||
  (node.kind === "capture" && node.type.kind === "record") ||
  ("allowFail" in node && !!node.allowFail);

/** Helpers that wait for nothing, although they can fail. */
const BRIEF = new Set(["int", "divide", "remainder", "fs_mkdir"]);

function mayTakeLong(node: AnyNode): boolean {
  // A helper that cannot fail only computes, and is soon done.
  if (node.kind === "native") return (node.fails && !BRIEF.has(node.name)) || node.name === "input";
  // The loop over the command line's words is soon done too.
  if (node.kind === "while") return node.condition.kind !== "native" || node.condition.name !== "next_word";
  return ["command", "raw-shell", "remote", "awk", "for-range", "for-lines"].includes(node.kind);
}

function namesProgram({ words: [first] }: ir.Command): boolean {
  return (
    first?.value.kind === "literal" && /^(?!fn_|sh2_)[\w./]/.test(first.value.slot) && !isBuiltIn(first.value.slot)
  );
}

const PLAIN_KINDS = new Set(
  "located comment print literal read concat assign evaluate call return exit fail while if break continue".split(" "),
);

/** Under Bash's option -k, a word such as `A=1` would leave a command's arguments. */
const isPlain = (node: AnyNode): boolean =>
  node.kind === "command"
    ? namesProgram(node) &&
      !node.timeout &&
      !node.stdin &&
      !node.environment &&
      node.words.every(({ value }) => value.kind === "literal" && !value.slot.includes("="))
    : PLAIN_KINDS.has(node.kind);

/** With the innermost loop, these leave POSIX sh the two descriptors that a pipeline needs. */
const MOST_OUTER_LOOPS = 3;

export function planProcesses(
  { functions }: ir.Program,
  callees: (func: ir.Func) => ReadonlySet<ir.Func>,
  deferring: ReadonlySet<ir.Family>,
  hasArrays: boolean,
): ProcessPlan {
  const hasHandler = ({ body }: ir.Func): boolean => contains(body, (node) => node.kind === "on-signal");
  const keepingStreams = reachable(
    functions.filter((func) => deferring.has(func.family) || hasHandler(func)),
    callees,
  );
  const callers = new Map(functions.map((func) => [func, [] as ir.Func[]]));
  const direct = new Set<ir.Func>();
  const held = new Set<ir.Func>();
  const loops = new Map<ir.ForLines | ir.ForEach, ir.Func>();
  const found = {
    absorbs: false,
    lasts: false,
    hasOddJobs: false,
    waitsForLines: false,
    handlesSignals: false,
    mindsBashOptions: false,
    hasEarlyReader: false,
    teesToStreams: false,
  };
  for (const func of functions) {
    for (const callee of callees(func)) callers.get(callee)?.push(func);
    walk(func.body, (node) => {
      if (launches(node)) direct.add(func);
      found.hasOddJobs ||= node.kind === "start" && !namesProgram(node.command);
      found.waitsForLines ||= node.kind === "for-lines";
      found.handlesSignals ||= node.kind === "on-signal";
      found.mindsBashOptions ||= !isPlain(node);
      found.absorbs ||= absorbsFailure(node);
      found.lasts ||= mayTakeLong(node);
      if (node.kind === "for-lines" && node.producer)
        found.hasEarlyReader ||= node.awkReads === "some" || jumpsOut(node.body, node.label);
      if (node.kind === "redirect")
        found.teesToStreams ||= [node.stdout, node.stderr].some((to) => needsTee(to) && to.files.some(mayNameStream));
      const readsLines =
        (node.kind === "for-lines" && !!node.producer) ||
        (node.kind === "for-each" && !hasArrays && !!linesOfText(node));
      if (readsLines) loops.set(node, func);
      const holds = readsLines || (node.kind === "redirect" && keepingStreams.has(func));
      if (holds) for (const callee of directCallees(node.body)) held.add(callee);
    });
  }
  const callersOf = (func: ir.Func): ir.Func[] => callers.get(func) ?? [];
  const looping = reachable(loops.values(), callersOf);
  const known: ReadonlySet<AnyNode> = new Set(loops.keys());
  const hasInnerLoop = ({ body }: { body: ir.Block }): boolean =>
    contains(body, (node) => known.has(node) || calleesOf(node).some((callee) => looping.has(callee)));
  const { absorbs, ...facts } = found;
  return {
    ...facts,
    launching: reachable(direct, callersOf),
    sharesLineDescriptor: !hasArrays && [...loops.keys()].filter(hasInnerLoop).length > MOST_OUTER_LOOPS,
    keepingStreams,
    holding: reachable(held, callees),
    survives: absorbs && direct.size > 0,
  };
}
