/** What the report of a failure holds besides its message. See "Notes" in docs/runtime.md. */
import type * as ir from "../../compiler/ir/nodes.js";
import { contains } from "../../compiler/ir/walk.js";

export interface Reporting {
  /** Whether it is built with `--debug`. */
  readonly debugs: boolean;
  /** Whether notes are set apart from the message, so that `error.message` can leave them out. */
  readonly hidesNotes: boolean;
}

/** It takes the whole program, since a failure may come from a remote block. */
export function planReporting({ functions }: ir.Program, debugs: boolean): Reporting {
  const bodies = functions.flatMap(({ body }) => body);
  const readsMessages = (): boolean =>
    contains(bodies, (node) => node.kind === "state" && node.name === "failure_message");
  return { debugs, hidesNotes: debugs || (contains(bodies, (node) => node.kind === "parallel") && readsMessages()) };
}
