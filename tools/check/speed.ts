/** The list of `sh2 check --speed`. */
import { positionAt } from "../../compiler/source.js";
import { slowLoops } from "../../targets/generate.js";
import type { Target } from "../../targets/prelude.js";
import { fromWorkingDirectory } from "../cli/report.js";
import type { Program } from "../host/embedded-compiler.js";

/** Two lines for each loop, in the order of the source. */
export function describeSlowLoops(program: Program, target: Target): string[] {
  return slowLoops(program, target)
    .toSorted((a, b) => a.span.source.path.localeCompare(b.span.source.path) || a.span.start - b.span.start)
    .map(({ span, costs, reason }) => {
      const { line, column } = positionAt(span.source, span.start);
      const place = `${fromWorkingDirectory(span.source)}:${line}:${column}`;
      return `${place}: each round of this loop ${costs.join(", and ")}\n  It stays in shell because ${reason}.\n`;
    });
}
