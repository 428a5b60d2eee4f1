/**
 * Failures and jumps. Outside a `try`, the prelude's `fail()` ends the program. Inside one it sets `failed` and comes
 * back, so there each call that may fail is a statement of its own, and what follows it runs only if all is well.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import { formOf } from "../state/places.js";
import { FAILED, TRYING, type Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Block, Expression, Statement } from "../tree.js";
import { statements } from "./statements.js";
import { store, variablePlace } from "./storing.js";
import { codeOf, evaluate, inOrder } from "./values.js";

export function failure(writer: Writer, { message, status }: ir.Fail): awk.Call {
  const isUsual = status.kind === "literal" && status.slot === "1";
  return awk.call("fail", ...inOrder(writer, isUsual ? [message] : [message, status], "slot"));
}

const hasCheckpoint = (node: Statement): boolean =>
  node.kind === "checkpoint" || (node.kind === "if" && [...node.body, ...node.otherwise].some(hasCheckpoint));

/** The block with each stretch that follows a checkpoint under `if (!failed)`. */
function guarded(block: Block): Block {
  const stretches: Statement[][] = [[]];
  for (const node of block) {
    if (node.kind === "if")
      stretches.at(-1)?.push({ ...node, body: guarded(node.body), otherwise: guarded(node.otherwise) });
    else if (node.kind !== "checkpoint") stretches.at(-1)?.push(node);
    if (hasCheckpoint(node)) stretches.push([]);
  }
  const [first = [], ...others] = stretches;
  return [...first, ...others.filter((each) => each.length > 0).map((each) => awk.when(awk.not(FAILED), each))];
}

/** Runs the body, and gives a test of whether it had no failure. */
export function attempt(writer: Writer, { body }: ir.Succeeds): Expression {
  writer.assign(TRYING, awk.plus(TRYING, 1));
  writer.frames.push({ kind: "try" });
  const block = writer.block(() => statements(writer, body));
  writer.frames.pop();
  writer.emit(...guarded(block));
  return { ...awk.call("succeeded"), acts: true };
}

function leaveTries(writer: Writer, count: number): void {
  if (count > 0) writer.assign(TRYING, awk.plus(TRYING, -count));
}

/** Ends the program, and tells the shell to make the jump. */
function depart(writer: Writer, node: ir.LoopJump | ir.Return | ir.Exit): void {
  const { departures, outcome } = writer.shared;
  const at = departures.findIndex((each) => each.node === node);
  const variable = departures[at]?.variable;
  const value = "value" in node ? node.value : undefined;
  if (value && variable) store(writer, variablePlace(writer, variable), value);
  else if (value) evaluate(writer, value);
  store(writer, variablePlace(writer, outcome), { kind: "literal", type: outcome.type, slot: String(at + 1) });
  writer.emit({ kind: "exit" });
}

/** awk can only leave the innermost loop, so a variable takes the jump on from there. */
export function loopJump(writer: Writer, node: ir.LoopJump): void {
  const { frames } = writer;
  const goal = frames.findLastIndex((frame) => frame.kind === "loop" && frame.label === node.label);
  if (goal < 0) return depart(writer, node);
  const nearest = frames.findLastIndex((frame) => frame.kind === "loop");
  const loop = frames[nearest];
  leaveTries(writer, frames.length - 1 - nearest);
  if (nearest === goal || loop?.kind !== "loop") return writer.emit({ kind: node.kind });
  const flag = writer.save(awk.ONE, `must_${node.kind}`);
  writer.emit({ kind: "break" });
  loop.afterwards.set(JSON.stringify(flag), () => {
    const jump = writer.block(() => loopJump(writer, node));
    writer.emit(awk.when(flag, [awk.assign(flag, awk.ZERO), ...jump]));
  });
}

export function leave(writer: Writer, node: ir.Return | ir.Exit): void {
  if (writer.isMain || node.kind === "exit") return depart(writer, node);
  const tries = writer.frames.filter((frame) => frame.kind === "try").length;
  let value: Expression | undefined;
  if (node.value && writer.result) store(writer, writer.result, node.value);
  else if (node.value) value = codeOf(writer, node.value, formOf(writer.func.result));
  if (value && tries > 0) value = writer.keep(value, "result");
  leaveTries(writer, tries);
  writer.emit({ kind: "return", value });
}
