/** What `--debug` adds to a command: its words are kept for the report of its failure, and shown under `SH2_TRACE=1`. */
import * as sh from "../../shell/build.js";
import type { Emitter } from "../state/emitter.js";
import { spreadCommand, type Spread } from "../values/collections.js";

/** `stage` counts from 1 in a pipeline, and is 0 for a command that stands alone. */
export function trace(emitter: Emitter, shown: Spread, stage = 0): void {
  if (!emitter.script.plan.debugs) return;
  emitter.emit(sh.commandOf(spreadCommand(["sh2_trace", String(stage), emitter.position() ?? ""], shown)));
}

/** The words of both, in a row. */
export const followedBy = (first: Spread, second: Spread): Spread => ({
  words: [...first.words, ...second.words],
  named: [...first.named, ...second.named.map((index) => index + first.words.length)],
});
