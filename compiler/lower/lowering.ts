/** What the passes that write code for the user share. */
import { FunctionNames } from "../ir/function-names.js";
import type * as ir from "../ir/nodes.js";
import { VOID } from "../types/index.js";

/** What the user's own code can do. */
export interface Reach {
  /** Whether it can call `confirm`. */
  readonly asks: boolean;
  readonly changesDirectory: boolean;
}

export class Lowering {
  /** The functions that the compiler has written, in order. */
  readonly written: ir.Func[] = [];

  constructor(
    private readonly names: FunctionNames,
    readonly reach: Reach,
    /** Gives the script-wide variables their values. It runs once the command line has been accepted. */
    readonly initialise: ir.Block,
  ) {}

  /** Adds a function of the compiler's own. Its failures are reported at the user's function `base`. */
  write(base: ir.Func, wanted: string, comment: string, body: ir.Block): ir.Func {
    const family: ir.Family = {
      name: this.names.claim(wanted),
      anchor: base.family.anchor,
      comments: [comment],
      arguments: "own",
    };
    const func = { family, parameters: [], parametersAreArguments: false, result: VOID, body };
    this.written.push(func);
    return func;
  }
}
