/** A warning that is worked out after checking. To add one, write a pass in `warnings/` and list it in `lint.ts`. */
import type { Findings, Widening } from "../check/state/findings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type * as ir from "../ir/nodes.js";
import type { Tree } from "./facts/tree.js";

export interface LintedProgram {
  readonly tree: Tree;
  /** For each function, and for each file's constants, the findings of each of its instances. */
  readonly functions: readonly (readonly Findings[])[];
  readonly widenings: ReadonlyMap<ir.Variable, readonly Widening[]>;
}

export interface Pass {
  /**
   * Set if the warning depends on types. A function is checked once for each set of types that it is called with, and
   * such a warning counts only where every one of those checks has it.
   */
  readonly dependsOnTypes?: boolean;
  /** Set if the warning rests on what the code does not do. It waits for a whole program with no error. */
  readonly needsWholeProgram?: boolean;
  /** Looks at one check of one function, or at a file's constants. */
  find?(findings: Findings, program: LintedProgram): Iterable<Diagnostic>;
  /** Looks at all the files, once. */
  findOnce?(program: LintedProgram): Iterable<Diagnostic>;
}
