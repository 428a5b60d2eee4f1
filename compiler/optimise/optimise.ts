/** The passes that make a program's IR smaller or faster. Each changes the functions in place. */
import type * as ir from "../ir/nodes.js";
import { directResults } from "./direct-results.js";
import { chooseHelpers } from "./choose-helpers.js";
import { fuseLoops } from "./fuse-loops.js";
import { nameHiddenVariables } from "./hidden-names.js";
import { dropUnobservedNulls } from "./null-demand.js";
import { pickSplitFields } from "./split-fields.js";

export function optimise(functions: readonly ir.Func[], looping: ReadonlySet<ir.Func>): void {
  dropUnobservedNulls(functions);
  for (const func of functions) {
    if (looping.has(func)) {
      fuseLoops(func);
      pickSplitFields(func);
    }
    directResults(func);
    nameHiddenVariables(func);
  }
  // Last, since the other passes know calls by their general names.
  for (const func of functions) chooseHelpers(func);
}
