/** A `for` loop straight over `fs.lines`, `json.lines` or `csv.read` gets its items as they are read. */
import * as build from "../../ir/build.js";
import { itemType } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { isStreamed, producerOf } from "../../ir/readers.js";
import type { Source } from "../statements/loops.js";

export function streamedItems(value: ir.Expression): Source | undefined {
  const call = value.kind === "sequence" ? value.value : value;
  const producer = call.kind === "native" && isStreamed(call) && producerOf(call);
  if (!producer) return undefined;
  // The producer is another process, so its arguments are worked out ahead of it.
  const before = value.kind === "sequence" ? [...value.body] : [];
  const held = producer.arguments.map((argument, index) => build.hold(argument, index ? "argument" : "path", before));
  const block = build.evaluate({ ...producer, arguments: held });
  return {
    type: itemType(call.type),
    loop: (variable, label, body) => [...before, { kind: "for-lines", label, variable, producer: block, body }],
  };
}
