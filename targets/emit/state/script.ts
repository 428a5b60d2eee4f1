/** What all the functions of one script share while they are emitted. */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { Dialect } from "../../dialect.js";
import type { Names } from "./names.js";
import type { Place } from "./places.js";
import type { Plan } from "../../plan/plan.js";

/** What a caller needs to know of a function. */
export interface Summary {
  name: string;
  fails: boolean;
  /** Whether an `exit` can travel out of it. */
  exits: boolean;
  /** False if it always ends the script. */
  comesBack: boolean;
}

export interface Script {
  readonly program: ir.Program;
  readonly dialect: Dialect;
  readonly plan: Plan;
  readonly names: Names;
  readonly summaries: Map<ir.Func, Summary>;
  /** Where the constants and the script-wide variables are. */
  readonly topLevel: Map<ir.Variable, Place>;
  /** The declarations that positions in the script refer to. */
  readonly anchors: Set<ir.Anchor>;
  /** The commands that the program starts by a plain name. */
  readonly commands: Set<string>;
  /** The functions of the prelude that its awk programs call. */
  readonly awkFunctions: Set<string>;
  /** Whether the script must remove its scratch files itself, since shell code of the user's may replace the trap. */
  readonly tidiesByItself: boolean;
  /** Set for the script that a `with ssh` block becomes. */
  readonly isRemote: boolean;
  /** The text of that script for a block, and whether it needs this script's arguments. */
  remoteScript(entry: ir.Func): { readonly text: string; readonly keepsArguments: boolean };
}
