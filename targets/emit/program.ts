/** Emits all of a script that is its own: its constants and its functions. */
import type { Command } from "../shell/tree.js";
import { emitConstants } from "./constants.js";
import { emitFunctions } from "./functions.js";
import { placeGlobals } from "./globals.js";
import type { Script } from "./state/script.js";

export interface EmittedProgram {
  readonly script: Script;
  readonly constants: readonly Command[];
  /** The shell's names for the script-wide variables. */
  readonly globals: readonly string[];
  /** What sets the constants that need the prelude, once it is there. */
  readonly computeConstants: readonly Command[];
  /** In the order of the source, each with its comment and its blocks. */
  readonly functions: readonly { readonly isOwn: boolean; readonly definitions: readonly Command[] }[];
}

export function emitProgram(script: Script): EmittedProgram {
  const constants = emitConstants(script);
  const globals = placeGlobals(script);
  const emitted = emitFunctions(script);
  const functions = script.program.functions.flatMap((func) => {
    const definitions = emitted.get(func);
    return definitions ? [{ isOwn: !!func.family.anchor, definitions }] : [];
  });
  return { script, constants: constants.definitions, computeConstants: constants.start, globals, functions };
}
