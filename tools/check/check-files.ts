/** Checks many files and reports in one of four formats, for `sh2 check` and `sh2c --check`. */
import { Option } from "commander";
import {
  catalogue,
  renderGithub,
  renderJson,
  renderSarif,
  toData,
  type Diagnostic,
} from "../../compiler/diagnostics/index.js";
import { version } from "../../package.json";
import { analyzeInput, emitScript, hasErrors, type EmitOptions } from "../host/embedded-compiler.js";
import { forOneFile } from "../cli/command.js";
import { EXIT } from "../cli/exit.js";
import { readEntry } from "../cli/input.js";
import { fromWorkingDirectory, judge, printDiagnostics, withoutRepeats, type WarningPolicy } from "../cli/report.js";
import { writeOut } from "../cli/streams.js";

const FORMATS = ["text", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

export function formatOption(): Option {
  return new Option("--format <format>", "how to report; all but text go to stdout").choices(FORMATS);
}

export interface CheckOptions extends EmitOptions, WarningPolicy {
  readonly format?: Format | undefined;
}

export async function checkFiles(
  paths: readonly string[],
  mode: "program" | "module",
  options: CheckOptions,
): Promise<number> {
  const found: Diagnostic[][] = [];
  const exitCodes = paths.map((path) =>
    forOneFile(() => {
      const input = readEntry(path);
      const { diagnostics: own, program, syntax } = analyzeInput({ ...input, mode });
      // A build leaves the tests out, so they take a check of their own.
      const hasTests = !hasErrors(own) && syntax.declarations.some((declaration) => declaration.kind === "test");
      const diagnostics = hasTests ? analyzeInput({ ...input, mode: "tests" }).diagnostics : own;
      found.push(diagnostics);
      if (program) emitScript(program, options);
      return EXIT.ok;
    }),
  );
  const diagnostics = withoutRepeats(found.flat());
  await report(diagnostics, options.format ?? "text");
  return Math.max(judge(diagnostics, options), ...exitCodes);
}

async function report(diagnostics: readonly Diagnostic[], format: Format): Promise<void> {
  if (format === "text") return printDiagnostics(diagnostics, fromWorkingDirectory);
  const data = diagnostics.map((diagnostic) => toData(diagnostic, fromWorkingDirectory));
  if (format !== "sarif") return writeOut(format === "json" ? renderJson(data) : renderGithub(data));
  writeOut(renderSarif(data, version, catalogue));
}
