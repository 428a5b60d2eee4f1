/** The constructs around a point in a function that a failure or a jump has to pass. */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { Command } from "../../shell/tree.js";

export type Jump = { readonly kind: "return" } | ir.LoopJump;

/** A shell function: the function itself, or a block that became one. */
export interface RootFrame {
  readonly kind: "root";
  readonly isBlock: boolean;
  fails: boolean;
  exits: boolean;
  returns: boolean;
}

export interface LoopFrame {
  readonly kind: "loop";
  readonly label: ir.LoopLabel;
  /** What ends a round, and so must also precede `continue`. */
  readonly step?: Command;
  /** Whether it starts no process, so that a call of a helper is a cost worth saving. */
  readonly isTight?: boolean;
}

/** A loop that runs once, so that a failure inside can `break` out of it. */
interface OneShot {
  /** The `break` of each failure. */
  readonly failures: Command[];
  exits: boolean;
}

/** Absorbs failures. Other jumps go straight through. */
export interface AttemptFrame extends OneShot {
  readonly kind: "attempt";
  readonly keepsFailure: boolean;
  isCrossed: boolean;
}

/** Stops every jump, so that something can run after its body. The variable then says which jump to resume. */
export interface RegionFrame extends OneShot {
  readonly kind: "region";
  readonly outcome: () => string;
  readonly pending: Map<string, Jump>;
  /** Whether the program's own code runs before a jump resumes. */
  readonly runsCode: boolean;
}

/** An entry on the prelude's undo stack. */
export interface UndoFrame {
  readonly kind: "undo";
  readonly allowFail: boolean;
}

/** Lets everything pass, but keeps a failure from ending the script while it is still inside. */
export interface ShieldFrame {
  readonly kind: "shield";
}

export type Frame = ShieldFrame | RootFrame | LoopFrame | AttemptFrame | RegionFrame | UndoFrame;
