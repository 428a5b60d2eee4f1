/**
 * Finds the line loops that only print. Such a loop can be the last stage of a real pipeline, in a process of its own,
 * so it needs no FIFO, no temporary directory and no traps.
 */
import type * as ir from "../../compiler/ir/nodes.js";
import { contains, walk, type AnyNode } from "../../compiler/ir/walk.js";
import type { Reach } from "./scratch.js";

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));

const HARMLESS_KINDS = setOf(
  "located comment print if case literal read retype strip float-text concat logic not file-test text-test " +
    "record field list length lookup has-key environment conditional sequence",
);

const HARMLESS_HELPERS = setOf(
  "trim trim_start trim_end before after replace upper lower text_length split words path_name path_parent path_join",
);

/** The one command whose lines the loop reads. */
export function soleProducer({ producer }: ir.ForLines): ir.Command | undefined {
  let [only, more] = producer ?? [];
  while (only?.kind === "located" && !more) [only, more] = only.body;
  return only?.kind === "command" && !more && !only.timeout ? only : undefined;
}

/** Whether nothing after the loop could tell that its body ran in another process. Only a print in it can fail. */
function onlyPrints(loop: ir.ForLines): boolean {
  const own = new Set<ir.Variable>([loop.variable]);
  walk(loop.body, (node) => void (node.kind === "assign" && node.declares && own.add(node.variable)));
  const isHarmless = (node: AnyNode): boolean => {
    if (node.kind === "native") return !node.fails && HARMLESS_HELPERS.has(node.name);
    if (node.kind === "assign") return own.has(node.variable);
    if (node.kind === "continue") return node.label === loop.label;
    if (node.kind === "compare") return node.left.type.kind !== "float";
    return HARMLESS_KINDS.has(node.kind);
  };
  return !!soleProducer(loop) && !loop.allowFail && !contains(loop.body, (node) => !isHarmless(node));
}

/** What makes a script set traps, watch a failure, or run a part of itself in another process. */
const needsTheScript = (node: AnyNode): boolean =>
  [
    "defer",
    "scoped",
    "redirect",
    "start",
    "spawn",
    "subshell",
    "parallel",
    "succeeds",
    "finally",
    "raw-shell",
  ].includes(node.kind) ||
  (node.kind === "capture" && node.body.some((each) => each.kind !== "command" && each.kind !== "pipeline")) ||
  (node.kind === "awk" && !!node.follows) ||
  (node.kind === "for-lines" && !!node.producer && !onlyPrints(node));

/**
 * Whether every loop over a command's lines only prints, in a script with nothing to clean up. A script with traps
 * would wait for the whole pipeline before it acted on a signal.
 */
export function hasOnlyFilterLoops({ functions }: ir.Program, reachOf: Reach): boolean {
  const bodies = functions.flatMap((func) => func.body);
  const hasLoop = contains(bodies, (node) => node.kind === "for-lines" && !!node.producer);
  if (!hasLoop || contains(bodies, needsTheScript)) return false;
  const helpers = new Set<string>();
  walk(bodies, (node) => void (node.kind === "native" && helpers.add(`sh2_${node.name}`)));
  return !reachOf(helpers).has("sh2_guard");
}
