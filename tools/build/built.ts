import type { Program } from "../host/embedded-compiler.js";

/** A program and its script, which is not yet written. */
export interface Built {
  readonly sourcePath: string;
  readonly scriptPath: string;
  readonly script: string;
  readonly program: Program;
}
