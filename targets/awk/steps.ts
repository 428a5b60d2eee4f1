/** A block as a flat list of statements, each with the place in the source that it is reported at. */
import type * as ir from "../../compiler/ir/nodes.js";
import type { Span } from "../../compiler/source.js";

export interface Step {
  readonly node: ir.Statement;
  readonly span: Span | undefined;
}

export function stepsOf(block: ir.Block, span?: Span): Step[] {
  return block.flatMap((node) => (node.kind === "located" ? stepsOf(node.body, node.span) : [{ node, span }]));
}

/** The steps as a block again. */
export function blockOf(steps: readonly Step[]): ir.Statement[] {
  const block: ir.Statement[] = [];
  for (const { node, span } of steps) {
    const last = block.at(-1);
    if (last?.kind === "located" && last.span === span) last.body = [...last.body, node];
    else block.push(span ? { kind: "located", span, body: [node] } : node);
  }
  return block;
}
