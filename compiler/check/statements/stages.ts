/** The stages of a pipeline. Their arguments are evaluated in the script, from left to right, before any starts. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { contains } from "../../ir/walk.js";

export interface Stage {
  readonly node: ir.Command | ir.Isolated;
  /** For a call of a function, what computes its arguments. */
  readonly preparation?: ir.Block;
}

const INERT_KINDS = new Set(
  "literal read retype strip concat field list lookup length environment arguments".split(" "),
);

/** Whether it makes no difference in which process the command's arguments are evaluated. */
function hasInertArguments(command: ir.Command): boolean {
  return !contains([command], (node) => node !== command && !INERT_KINDS.has(node.kind));
}

function holdWords(command: ir.Command, before: ir.Statement[]): void {
  for (const word of command.words) word.value = build.hold(word.value, "argument", before);
  command.timeout &&= build.hold(command.timeout, "timeout", before);
  command.stdin &&= build.hold(command.stdin, "input", before);
  for (const setting of command.environment ?? []) setting.value = build.hold(setting.value, "setting", before);
  for (const place of command.places ?? []) place.path = build.hold(place.path, "path", before);
}

/**
 * Adds to `before` what must run ahead of the stages, and gives them as one statement. A pipeline that `runsApart`
 * is itself started in another process, so none of its arguments can be left to it.
 */
export function joinStages(stages: readonly Stage[], before: ir.Statement[], runsApart: boolean): ir.Block {
  const last = stages.findLastIndex(({ node, preparation = [] }) =>
    node.kind === "command" ? runsApart && !hasInertArguments(node) : preparation.length > 0,
  );
  for (const { node, preparation = [] } of stages.slice(0, last + 1)) {
    const steps = [...preparation];
    if (node.kind === "command") holdWords(node, steps);
    before.push(...steps.map((step) => ({ ...step, at: step.at ?? node.at })));
  }
  const nodes = stages.map((stage) => stage.node);
  return nodes.length === 1 ? nodes : [{ kind: "pipeline", stages: nodes }];
}
