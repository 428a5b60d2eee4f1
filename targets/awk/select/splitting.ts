/**
 * Cuts a statement where its work changes hands between the shell and awk, so that a region can take its own part.
 *
 *     for l in lines(capture(...)) { }    becomes    output = capture(...); for l in lines(output) { }
 *     write_file(p, join(kept, ""))       becomes    text = join(kept, ""); write_file(p, text)
 */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains, type AnyNode } from "../../../compiler/ir/walk.js";
import { isCollection, mentions } from "../../../compiler/types/index.js";
import { nounFor } from "../../plan/nouns.js";
import { sourceOf } from "../sources.js";
import { stepsOf, type Step } from "../steps.js";
import type { Obstacles } from "./obstacles.js";

interface Head<Node> {
  readonly operand: ir.Expression;
  with(operand: ir.Expression): Node;
}

/** The operand that is worked out before anything else in the node is, and a way to make the node with another. */
function headOf<Node extends AnyNode>(node: Node): Head<Node> | undefined {
  if (node.kind === "for-each") return { operand: node.items, with: (items) => ({ ...node, items }) };
  if (node.kind === "lookup") return { operand: node.container, with: (container) => ({ ...node, container }) };
  if ("operand" in node) return { operand: node.operand, with: (operand) => ({ ...node, operand }) };
  const isSimple =
    node.kind === "assign" || node.kind === "evaluate" || node.kind === "print" || node.kind === "return";
  if (isSimple) return node.value && { operand: node.value, with: (value) => ({ ...node, value }) };
  const key = node.kind === "concat" ? "parts" : "arguments";
  const all =
    node.kind === "concat" ? node.parts : node.kind === "native" || node.kind === "call" ? node.arguments : [];
  const at = all.findIndex((each) => !build.isAtom(each));
  const operand = all[at];
  return operand && { operand, with: (other) => ({ ...node, [key]: all.with(at, other) }) };
}

const readsBulk = (node: ir.Expression): boolean =>
  contains(
    [node],
    (each) => !!sourceOf(each) || (each.kind === "read" && (isCollection(each.type) || mentions(each.type, "json"))),
  );

export function splitStep(step: Step, obstacles: Obstacles): Step[] {
  const before: ir.Statement[] = [];
  const unfold = <Node extends AnyNode>(node: Node, isInShell: boolean): Node => {
    const head = headOf(node);
    if (!head) return node;
    let { operand } = head;
    if (operand.kind === "sequence") {
      before.push(...operand.body);
      operand = operand.value;
    }
    const isForShell = sourceOf(node)?.arguments.includes(head.operand) || (!isInShell && !!obstacles.own(operand));
    const isForAwk = isInShell && !obstacles.among([operand]) && readsBulk(operand);
    const hasValue = !["void", "never"].includes(operand.type.kind);
    const isWhole = node.kind === "assign" || node.kind === "evaluate";
    if ((isForShell || isForAwk) && hasValue && !isWhole)
      return head.with(build.hold(operand, nounFor(operand) ?? "value", before));
    return head.with(unfold(operand, isInShell || !!obstacles.own(operand)));
  };
  // What a function returns goes through the shell in any case.
  const node = unfold(step.node, step.node.kind === "return");
  return [...stepsOf(before, step.span).flatMap((each) => splitStep(each, obstacles)), { ...step, node }];
}
