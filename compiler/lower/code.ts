/** Builders for the code that lowering writes. Its functions take the words of the command line as their arguments. */
import * as build from "../ir/build.js";
import { knownItem } from "../ir/loops.js";
import type * as ir from "../ir/nodes.js";
import { STRINGS, VOID } from "../types/index.js";

export const WORDS: ir.Arguments = { kind: "arguments", type: STRINGS, of: "function" };

/** `$1`, `$2` and so on, which are empty past the last word. */
export const word = (number: number): ir.Expression => knownItem(WORDS, build.int(number - 1));

export const shift = (count: ir.Expression = build.int(1)): ir.Shift => ({ kind: "shift", value: count });

/** Calls a helper of the prelude that gives nothing, and ends the script by itself if it must. */
export const act = (name: string, ...args: ir.Expression[]): ir.Block => build.evaluate(build.native(name, VOID, args));

export function call(callee: ir.Func, values: ir.Expression[] = [], words: ir.Item[] = []): ir.Block {
  return build.evaluate({ kind: "call", type: VOID, callee, arguments: values, rest: words });
}

export type Arm = ir.Case["arms"][number];

export function arm(texts: readonly string[], body: ir.Block): Arm {
  return { patterns: texts.map((text) => ({ text, glob: false })), body };
}
