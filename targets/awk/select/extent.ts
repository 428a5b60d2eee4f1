/** How far a region reaches on each side of the loop that it is for. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains } from "../../../compiler/ir/walk.js";
import { isContainer, present } from "../../../compiler/types/index.js";
import { jumpsOut } from "../../plan/processes.js";
import { isLiveLoop } from "../sources.js";
import type { Step } from "../steps.js";
import { changedBy, isScriptWide, mentionedBy, nodesIn, reachedBy } from "../variables.js";
import { feedOf, hasSource } from "./feeding.js";

export interface Judge {
  /** Whether awk can do it. */
  isAble(node: ir.Statement): boolean;
  isWorthAwk(node: ir.Statement): boolean;
}

const CONSTANT_KINDS = new Set(["literal", "list", "map", "record", "retype"]);

const startsAsConstant = (node: ir.Statement): node is ir.Assign =>
  node.kind === "assign" &&
  node.declares &&
  !isScriptWide(node.variable) &&
  !contains([node.value], ({ kind }) => !CONSTANT_KINDS.has(kind));

const mentionsOf = (nodes: readonly ir.Statement[]): Set<ir.Variable> => new Set(reachedBy(nodes).flatMap(mentionedBy));

const changesOf = (nodes: readonly ir.Statement[]): ir.Variable[] => reachedBy(nodes).flatMap(changedBy);

const canFeed = (nodes: readonly ir.Statement[]): boolean => typeof feedOf(nodes) !== "string";

/** The last statement that has a use for what the region has made, or is worth awk itself. */
function endOf(nodes: readonly ir.Statement[], core: number, judge: Judge): number {
  const first = nodes[core];
  // After a `break`, the shell waits for the command before it goes on.
  if (first && isLiveLoop(first) && first.producer && jumpsOut(first.body, first.label)) return core;
  let end = core;
  for (let at = core + 1; at < nodes.length; at += 1) {
    const node = nodes[at];
    if (
      !node ||
      isLiveLoop(node) ||
      node.kind === "return" ||
      !judge.isAble(node) ||
      !canFeed(nodes.slice(core, at + 1))
    )
      break;
    const mentioned = mentionsOf([node]);
    if (judge.isWorthAwk(node) || changesOf(nodes.slice(core, end + 1)).some((each) => mentioned.has(each))) end = at;
  }
  return end;
}

/** The first statement that makes data which the region uses. */
function startOf(nodes: readonly ir.Statement[], core: number, end: number, judge: Judge): number {
  const first = nodes[core];
  if (first && isLiveLoop(first)) return core;
  let start = core;
  for (let at = core - 1; at >= 0; at -= 1) {
    const node = nodes[at];
    if (!node || isLiveLoop(node) || !judge.isAble(node) || !canFeed(nodes.slice(at, end + 1))) break;
    const used = mentionsOf(nodes.slice(start, end + 1));
    const isData = ({ type }: ir.Variable): boolean =>
      isContainer(present(type)) || type.kind === "json" || hasSource(node);
    if (!startsAsConstant(node) && changesOf([node]).some((each) => used.has(each) && isData(each))) start = at;
  }
  return start;
}

/** The earlier statements that only give its variables their first, constant values, and can as well stand inside it. */
function openers(nodes: readonly ir.Statement[], start: number, end: number): number[] {
  const inside = nodes.slice(start, end + 1);
  const used = mentionsOf(inside);
  const producers = inside.flatMap((node) => (isLiveLoop(node) ? (node.producer ?? []) : []));
  const blocked = new Set(nodesIn(producers).flatMap(mentionedBy));
  const found: number[] = [];
  for (let at = start - 1; at >= 0; at -= 1) {
    const node = nodes[at];
    if (!node) break;
    const isWanted = startsAsConstant(node) && used.has(node.variable) && !blocked.has(node.variable);
    // A comment goes with the statement below it.
    if (isWanted || (node.kind === "comment" && (found[0] ?? start) === at + 1)) found.unshift(at);
    for (const variable of nodesIn([node]).flatMap(mentionedBy)) blocked.add(variable);
  }
  return found;
}

/** The steps of the region around the one at `core`, in order. */
export function regionAround(steps: readonly Step[], core: number, judge: Judge, mayMove: boolean): Step[] {
  const nodes = steps.map(({ node }) => node);
  const end = endOf(nodes, core, judge);
  const start = startOf(nodes, core, end, judge);
  return [
    ...(mayMove ? openers(nodes, start, end) : []).flatMap((at) => steps[at] ?? []),
    ...steps.slice(start, end + 1),
  ];
}
