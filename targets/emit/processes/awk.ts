/** Starting the awk program that a region has become. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { checked } from "../frames.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { slot } from "../values/values.js";
import { blockWords } from "./captures.js";

function helperFor(emitter: Emitter, { follows }: ir.AwkProgram): sh.WordLike[] {
  if (typeof follows === "object") return ["sh2_region_on_file", slot(emitter, follows.path)];
  return [follows === "producer" ? "sh2_region_on_lines" : follows ? "sh2_region_on_stdin" : "sh2_region"];
}

/** A single call needs no function of its own, if its arguments are at hand. */
function feedWords(emitter: Emitter, [only, ...more]: ir.Block): sh.WordLike[] {
  if (!only) return [":"];
  const call = only.kind === "evaluate" && only.value.kind === "native" && more.length === 0 ? only.value : undefined;
  const isAtHand = (value: ir.Expression): boolean =>
    value.kind === "literal" || (value.kind === "read" && emitter.storage.placeOf(value.variable).kind === "scalar");
  return call?.arguments.every(isAtHand)
    ? [`sh2_${call.name}`, ...call.arguments.map((value) => slot(emitter, value))]
    : blockWords(emitter, "input", [only, ...more]).words;
}

export function runAwk(emitter: Emitter, node: ir.AwkProgram): Word {
  const { script } = emitter;
  for (const anchor of node.anchors) script.anchors.add(anchor);
  for (const name of node.calls) script.awkFunctions.add(name);
  const program: Word = [{ kind: "text", text: node.code, isProgram: true }];
  const words = [...helperFor(emitter, node), program, ...feedWords(emitter, node.feed)];
  emitter.emit(checked(emitter, sh.commandOf(words), false, node.printsAt));
  return RESULT_WORD;
}
