/** Shows diagnostics to the user, and judges them. */
import { relative } from "node:path";
import { renderDiagnostics, type Diagnostic } from "../../compiler/diagnostics/index.js";
import type { SourceFile } from "../../compiler/source.js";
import { analyzeInput, hasErrors, type Analysis, type Input, type Program } from "../host/embedded-compiler.js";
import { CommandError, EXIT } from "./exit.js";
import { colorsFor, writeError } from "./streams.js";

export interface WarningPolicy {
  readonly denyWarnings?: boolean | undefined;
}

/** A command that takes many files names them from the working directory, where base names could clash. */
export function fromWorkingDirectory(source: SourceFile): string {
  return relative(".", source.path);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], nameOf?: (source: SourceFile) => string): void {
  if (diagnostics.length > 0) writeError(renderDiagnostics(diagnostics, { palette: colorsFor(2), nameOf }));
}

export function isRefused(diagnostics: readonly Diagnostic[], { denyWarnings }: WarningPolicy): boolean {
  return denyWarnings ? diagnostics.some(({ severity }) => severity !== "note") : hasErrors(diagnostics);
}

/** The exit code for diagnostics that have been shown. It says so if only `--deny-warnings` refuses them. */
export function judge(diagnostics: readonly Diagnostic[], policy: WarningPolicy): number {
  if (!isRefused(diagnostics, policy)) return EXIT.ok;
  if (!hasErrors(diagnostics)) writeError("error: warnings are refused by --deny-warnings\n");
  return EXIT.refused;
}

/** Analyses one program and prints its diagnostics. It ends the command if the program is refused. */
export function analyzeOrExit(input: Input, policy: WarningPolicy = {}): Analysis & { program: Program } {
  const analysis = analyzeInput(input);
  printDiagnostics(analysis.diagnostics);
  if (judge(analysis.diagnostics, policy) !== EXIT.ok || !analysis.program) throw new CommandError("", EXIT.refused);
  return { ...analysis, program: analysis.program };
}

/** A file that several programs import is analysed with each, but its problems are told once. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ span, code, message }: Diagnostic): string => [span.source.path, span.start, code, message].join();
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()];
}
