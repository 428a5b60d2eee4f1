/** Sets `where` before each statement that may fail, unless it is known to hold that position already. */
import * as awk from "../tree.js";
import type { Block, Expression, Statement } from "../tree.js";

const WHERE = awk.name("where");

/** What a statement evaluates before any statement inside it runs. */
function headOf(node: Statement): Expression[] {
  if (node.kind === "for") return [node.start.value];
  if ("condition" in node) return [node.condition];
  if (node.kind === "assign") return [node.target, node.value];
  return "value" in node && node.value ? [node.value] : [];
}

interface Marked {
  readonly block: Block;
  /** What `where` holds at the end, if that is certain. */
  readonly known: string | undefined;
}

function mark(block: Block, atStart: string | undefined): Marked {
  let known = atStart;
  const marked = block.flatMap((node): Statement[] => {
    const calls = headOf(node).flatMap(awk.callsIn);
    const position = calls.find((call) => call.position)?.position;
    const note = position && position !== known ? [awk.assign(WHERE, awk.string(position))] : [];
    known = calls.some((call) => call.moves) ? undefined : (position ?? known);
    if (node.kind === "if") {
      const [yes, no] = [mark(node.body, known), mark(node.otherwise, known)];
      known = yes.known === no.known ? yes.known : undefined;
      return [...note, { ...node, body: yes.block, otherwise: no.block }];
    }
    if (node.kind !== "while" && node.kind !== "for") return [...note, node];
    const body = mark(node.body, undefined).block;
    known = undefined;
    return [...note, { ...node, body }];
  });
  return { block: marked, known };
}

export const withPositions = (block: Block): Block => mark(block, undefined).block;
