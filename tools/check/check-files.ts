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
import { analyzeInput, emitScript, hasErrors, type Analysis, type EmitOptions } from "../host/embedded-compiler.js";
import { realPath } from "../host/node-host.js";
import { forOneFile } from "../cli/command.js";
import { EXIT } from "../cli/exit.js";
import { readEntry } from "../cli/input.js";
import { fromWorkingDirectory, judge, printDiagnostics, withoutRepeats, type WarningPolicy } from "../cli/report.js";
import { writeOut } from "../cli/streams.js";
import { describeSlowLoops } from "./speed.js";

const FORMATS = ["text", "json", "github", "sarif"] as const;
export type Format = (typeof FORMATS)[number];

export function formatOption(): Option {
  return new Option("--format <format>", "how to report; all but text go to stdout").choices(FORMATS);
}

export interface CheckOptions extends EmitOptions, WarningPolicy {
  readonly format?: Format | undefined;
  readonly withNotes?: boolean;
  readonly speed?: boolean;
}

interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  /** The notes that a top-level name of the file is unused. */
  readonly onDefinitions: readonly Diagnostic[];
  readonly imports: readonly string[];
}

function findingsOf({ diagnostics, syntax, files }: Analysis): Findings {
  const names = new Set(syntax.declarations.flatMap((each) => ("name" in each ? [each.name.span] : [])));
  const onDefinitions = diagnostics.filter(({ severity, span }) => severity === "note" && names.has(span));
  return { diagnostics, onDefinitions, imports: files.slice(1).map((file) => realPath(file.path)) };
}

/** A script may be imported too, as by its tests. What it does not use itself may then be used there. */
function together(found: readonly Findings[]): Diagnostic[] {
  const imported = new Set(found.flatMap((each) => each.imports));
  return found.flatMap(({ diagnostics, onDefinitions }) => {
    const unsure = new Set(onDefinitions.filter(({ span }) => imported.has(realPath(span.source.path))));
    return diagnostics.filter((each) => !unsure.has(each));
  });
}

export async function checkFiles(
  paths: readonly string[],
  mode: "program" | "module",
  options: CheckOptions,
): Promise<number> {
  const found: Findings[] = [];
  const exitCodes = paths.map((path) =>
    forOneFile(() => {
      const input = { ...readEntry(path), withNotes: options.withNotes };
      const own = analyzeInput({ ...input, mode });
      const { program } = own;
      // A build leaves the tests out, so they take a check of their own.
      const hasTests = !hasErrors(own.diagnostics) && own.syntax.declarations.some(({ kind }) => kind === "test");
      found.push(findingsOf(hasTests ? analyzeInput({ ...input, mode: "tests" }) : own));
      if (program) emitScript(program, options);
      if (program && options.speed) writeOut(describeSlowLoops(program, options.target).join(""));
      return EXIT.ok;
    }),
  );
  const diagnostics = withoutRepeats(together(found));
  await report(diagnostics, options.format ?? "text");
  return Math.max(judge(diagnostics, options), ...exitCodes);
}

async function report(diagnostics: readonly Diagnostic[], format: Format): Promise<void> {
  if (format === "text") return printDiagnostics(diagnostics, fromWorkingDirectory);
  const data = diagnostics.map((diagnostic) => toData(diagnostic, fromWorkingDirectory));
  if (format !== "sarif") return writeOut(format === "json" ? renderJson(data) : renderGithub(data));
  writeOut(renderSarif(data, version, catalogue));
}
