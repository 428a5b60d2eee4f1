/** The passes that make a program's IR smaller or faster. Each changes the functions in place. */
import { exportedFunctions, signalHandlers } from "../ir/call-graph.js";
import type { CheckedProgram } from "../ir/checked.js";
import { GlobalChanges } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { directResults } from "./direct-results.js";
import { chooseHelpers } from "./choose-helpers.js";
import { fuseLoops } from "./fuse-loops.js";
import { dropGlobalCopies } from "./global-copies.js";
import { snapshotGlobals } from "./global-snapshots.js";
import { nameHiddenVariables } from "./hidden-names.js";
import { nameJsonKeys } from "./name-json-keys.js";
import { dropUnobservedNulls } from "./null-demand.js";
import { pickSplitFields } from "./split-fields.js";

export function optimise(functions: readonly ir.Func[], { looping, globals }: CheckedProgram): void {
  const changes =
    globals.length > 0
      ? new GlobalChanges(functions, exportedFunctions(functions), signalHandlers(functions))
      : undefined;
  if (changes) for (const func of functions) dropGlobalCopies(func, changes);
  dropUnobservedNulls(functions);
  for (const func of functions) {
    if (looping.has(func)) {
      fuseLoops(func);
      pickSplitFields(func);
    }
    directResults(func);
    nameHiddenVariables(func);
    nameJsonKeys(func);
    if (changes) snapshotGlobals(func, changes);
  }
  // Last, since the other passes know calls by their general names.
  for (const func of functions) chooseHelpers(func);
}
