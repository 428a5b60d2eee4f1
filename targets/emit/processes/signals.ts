/** `with signal`, and the line loops of a script that has it. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { checked } from "../frames.js";
import type { Emitter } from "../state/emitter.js";
import { calleeWords } from "../values/calls.js";
import { slots } from "../values/values.js";

export function installHandler(emitter: Emitter, { signal, body: [only] }: ir.OnSignal): Word {
  if (only?.kind !== "evaluate" || only.value.kind !== "call") throw new Error("a handler is no call");
  const [name = [], ...argument] = slots(emitter, [signal, ...only.value.arguments]);
  const [callee = [], depth] = calleeWords(emitter, only.value.callee);
  const call = depth ? sh.concat(callee, " ", depth) : callee;
  emitter.emit(checked(emitter, sh.commandOf(["sh2_with_signal", name, call, ...argument])));
  return [];
}

/** In some shells, a signal with a trap makes a plain `read` fail as if the input had ended. */
export function readLineAmongSignals(name: string, from: Word | undefined): Command {
  return { ...sh.commandOf(["sh2_read_line", name, ...(from ? [from] : [])]), sets: [name] };
}
