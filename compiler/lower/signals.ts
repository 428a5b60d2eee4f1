/**
 * Prepares a program for its signal handlers. A trap only notes a signal, and the handler runs at the next _stop_:
 * a point where no helper is half done. Waits are stops by themselves, and this pass adds the others.
 *
 *     run("make"); print("built")    becomes    run("make"); handle_signals(); print("built")
 */
import { reachable } from "../graph.js";
import * as build from "../ir/build.js";
import { directCallees, successors } from "../ir/call-graph.js";
import type { FunctionNames } from "../ir/function-names.js";
import type * as ir from "../ir/nodes.js";
import { calleesOf, contains, eachStatement, visitChildren, walk, type AnyNode, type Visitor } from "../ir/walk.js";
import { VOID } from "../types/index.js";

/** Their code runs later or in another process, and no handler of the block around them interrupts it. */
const APART = new Set(["defer", "on-signal", "capture", "subshell", "spawn", "parallel"]);
const SLOW_KINDS = new Set(["command", "pipeline", "raw-shell", "capture", "subshell", "parallel", "remote"]);
const SLOW_HELPERS = /^(input|confirm|source|term_(secret|choose)|(http|net)_\w+)$/;
const WAITING_HELPERS = /^(pause|time_sleep|time_tick|wait|wait_rest|with_lock)$/;

const isLoop = (node: AnyNode): node is ir.While | ir.ForRange | ir.ForEach | ir.ForLines =>
  ["while", "for-range", "for-each", "for-lines"].includes(node.kind);
const isSlow = (node: AnyNode): boolean =>
  SLOW_KINDS.has(node.kind) || (node.kind === "native" && SLOW_HELPERS.test(node.name));
const mayStop = (node: AnyNode): boolean =>
  isSlow(node) ||
  isLoop(node) ||
  node.kind === "on-signal" ||
  (node.kind === "native" && WAITING_HELPERS.test(node.name));
const isSignalBlock = (node: AnyNode): node is ir.Scoped =>
  node.kind === "scoped" && node.setups.some((setup) => setup.kind === "on-signal");

const stop = (): ir.Statement => ({ kind: "evaluate", value: build.native("handle_signals", VOID, []) });

/** Shows `see` the nodes that run in line with the block, parents first. It says whether to go on below one. */
function walkInLine(block: ir.Block, see: (node: AnyNode) => boolean): void {
  const visit = <Node extends AnyNode>(node: Node): Node => {
    if (!see(node) || APART.has(node.kind)) return node;
    if (node.kind === "for-lines") eachStatement(node.body, visitor);
    else visitChildren(node, visitor);
    return node;
  };
  const visitor: Visitor = { expression: visit, statement: visit };
  eachStatement(block, visitor);
}

function calledInLine(block: ir.Block): ir.Func[] {
  const callees: ir.Func[] = [];
  walkInLine(block, (node) => callees.push(...calleesOf(node)) >= 0);
  return callees;
}

function addStops(block: ir.Block, done: Set<AnyNode>): void {
  const nodes: AnyNode[] = [];
  walkInLine(block, (node) => !done.has(node) && nodes.push(node) > 0);
  for (const node of nodes) {
    done.add(node);
    // A loop over lines stops while it reads.
    if (isLoop(node) && node.kind !== "for-lines") node.body = [stop(), ...node.body];
    if (node.kind === "if" && node.branches.some(({ condition }) => contains([condition], isSlow))) {
      for (const branch of node.branches) branch.body = [stop(), ...branch.body];
      node.otherwise = [stop(), ...node.otherwise];
    } else if (node.kind === "located" && isSlowItself(node)) node.body = [...node.body, stop()];
  }
}

/** Leaves out the statements inside it, and conditions, which get stops of their own. */
function isSlowItself({ body }: ir.Located): boolean {
  let found = false;
  walkInLine(body, (node) => {
    found ||= isSlow(node);
    return node.kind !== "located" && node.kind !== "if";
  });
  return found;
}

/** A copy of the IR below a function, in which calls go to the `twins` of their functions. */
function copyOf<Part>(part: Part, twins: ReadonlyMap<unknown, ir.Func>): Part {
  if (Array.isArray(part)) return part.map((each: unknown) => copyOf(each, twins)) as Part;
  if (typeof part !== "object" || part === null) return part;
  const isShared = "family" in part || "reassigned" in part || "source" in part || "depth" in part;
  if (isShared) return (twins.get(part) ?? part) as Part;
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, copyOf(value, twins)])) as Part;
}

/**
 * A function's variables are named after it, so a handler that called the very function which it has interrupted
 * would overwrite them. Handlers get copies of the functions that can be under way at a stop.
 */
function separateHandlers(
  functions: readonly ir.Func[],
  handlers: readonly ir.OnSignal[],
  underWay: ReadonlySet<ir.Family>,
  names: FunctionNames,
): Map<ir.Func, ir.Func> {
  const handling = reachable(directCallees(handlers.flatMap(({ body }) => body)), ({ body }) => directCallees(body));
  const shared = [...handling].filter(({ family }) => underWay.has(family));
  const families = new Map<ir.Family, ir.Family>();
  const twins = new Map<ir.Func, ir.Func>();
  for (const func of withCallers(shared, functions)) {
    if (!handling.has(func)) continue;
    const { family } = func;
    const comments = [`The same as ${family.name}, for a signal handler.`];
    const own = underWay.has(family) && !families.has(family);
    if (own) families.set(family, { ...family, name: names.claim(`${family.name}_on_signal`), comments });
    twins.set(func, { ...func, family: families.get(family) ?? family });
  }
  for (const twin of twins.values()) twin.body = copyOf(twin.body, twins);
  for (const handler of handlers) handler.body = copyOf(handler.body, twins);
  return twins;
}

function withCallers(some: readonly ir.Func[], all: readonly ir.Func[]): Set<ir.Func> {
  const callers = new Map(all.map((func) => [func, [] as ir.Func[]]));
  for (const func of all) for (const callee of directCallees(func.body)) callers.get(callee)?.push(func);
  return reachable(some, (func) => callers.get(func) ?? []);
}

/** What the function calls, or sends to another machine, other than as a handler. */
function ordinarySuccessors({ body }: ir.Func): ir.Func[] {
  const found: ir.Func[] = [];
  const ofHandlers = new Set<AnyNode>();
  walk(body, (node) => {
    if (node.kind === "on-signal") walk(node.body, (each) => void ofHandlers.add(each));
    if (!ofHandlers.has(node)) found.push(...(node.kind === "remote" ? [node.entry] : calleesOf(node)));
  });
  return found;
}

/** Changes the functions in place, and gives those that the `roots` reach now. It runs after the optimising passes. */
export function prepareHandlers(
  functions: readonly ir.Func[],
  roots: readonly ir.Func[],
  names: FunctionNames,
): readonly ir.Func[] {
  const blocks: ir.Scoped[] = [];
  for (const { body } of functions) walk(body, (node) => void (isSignalBlock(node) && blocks.push(node)));
  if (blocks.length === 0) return functions;

  const ordinary = reachable(roots, ordinarySuccessors);
  const inside = reachable(calledInLine(blocks.flatMap(({ body }) => body)), ({ body }) => calledInLine(body));
  const stopping = functions.filter((func) => contains(func.body, inside.has(func) ? mayStop : isSignalBlock));
  const underWay = [...withCallers(stopping, functions)].filter((func) => ordinary.has(func));
  const handlers = blocks.flatMap(({ setups }) => setups.filter((setup) => setup.kind === "on-signal"));
  const twins = separateHandlers(functions, handlers, new Set(underWay.map(({ family }) => family)), names);

  const done = new Set<AnyNode>();
  for (const { body } of [...blocks, ...[...inside].filter(({ family }) => family.anchor)]) addStops(body, done);
  const reached = reachable(roots, ({ body }) => successors(body));
  return functions.flatMap((func) => [func, twins.get(func) ?? []].flat()).filter((func) => reached.has(func));
}
