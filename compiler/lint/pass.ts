/** A warning that is worked out after checking. To add one, write a pass in this folder and list it in `lint.ts`. */
import { Findings } from "../check/state/findings.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";

export interface Pass {
  /**
   * Set if the warning depends on types. A function is checked once for each set of types that it is called with, and
   * such a warning counts only where every one of those checks has it.
   */
  readonly dependsOnTypes?: boolean;
  /** Looks at one check of one function, or at a file's constants. */
  find(findings: Findings): Iterable<Diagnostic>;
}
