/** Compiles many programs in one process, and writes or verifies their scripts. */
import { join, resolve } from "node:path";
import type { Diagnostic } from "../../compiler/diagnostics/index.js";
import type { Host } from "../../compiler/host.js";
import type { SourceFile } from "../../compiler/source.js";
import { forOneFile } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { findSources, readEntry, type FoundSource } from "../cli/input.js";
import { fromWorkingDirectory, isRefused, judge, printDiagnostics, withoutRepeats } from "../cli/report.js";
import type { WarningPolicy } from "../cli/report.js";
import { analyzeInput, emitScript, type EmitOptions } from "../host/embedded-compiler.js";
import { verify, write, type Output } from "./outputs.js";

export interface BuildOptions extends EmitOptions, WarningPolicy {
  readonly outDir?: string | undefined;
  readonly runtime?: string | undefined;
  readonly force?: boolean | undefined;
  readonly verify?: boolean | undefined;
  readonly shellcheck?: boolean | undefined;
}

/** One file's failure does not stop the others, but no script is written without its runtime. It gives the worst exit code. */
export async function buildAll(operands: readonly string[], options: BuildOptions, host?: Host): Promise<number> {
  const runtime =
    options.runtime === undefined
      ? undefined
      : new (await import("./runtime-file.js")).RuntimeFile(options.runtime, options, host);
  const found: Diagnostic[][] = [];
  const sources: SourceFile[] = [];
  const scripts = new Map<string, Required<Output>>();
  const exitCodes = findSources(operands).map((source) =>
    forOneFile(() => {
      const { diagnostics, program, files } = analyzeInput({ ...readEntry(source.path), host, mode: "module" });
      found.push(diagnostics);
      sources.push(...files);
      if (!program || isRefused(diagnostics, options)) return EXIT.ok;
      const path = scriptPathOf(source, options.outDir);
      const rival = scripts.get(resolve(path))?.from;
      if (rival) throw new CommandError(`${rival.sourcePath} and ${source.path} would both be written to ${path}`);
      const text = runtime ? runtime.add(program, source.path, path) : emitScript(program, options);
      scripts.set(resolve(path), { path, text, from: { sourcePath: source.path, program } });
      return EXIT.ok;
    }),
  );
  const diagnostics = withoutRepeats(found.flat());
  printDiagnostics(diagnostics, fromWorkingDirectory);
  exitCodes.push(judge(diagnostics, options));

  const diff = options.verify ? (await import("../cli/diff.js")).unifiedDiff : undefined;
  const deliver = (output: Output): number => (diff ? verify(output, diff) : write(output, sources, options.force));
  const outputs: Output[] = [...scripts.values()];
  if (runtime && scripts.size > 0) {
    const exitCode = forOneFile(() => {
      const output = { path: runtime.path, text: runtime.text() };
      outputs.push(output);
      return deliver(output);
    });
    exitCodes.push(exitCode);
    if (exitCode !== EXIT.ok && !options.verify) return Math.max(...exitCodes);
  }
  for (const script of scripts.values()) exitCodes.push(forOneFile(() => deliver(script)));

  if (options.shellcheck) {
    const findings = await (await import("./shellcheck.js")).shellcheck(outputs, options.target);
    printDiagnostics(withoutRepeats(findings), fromWorkingDirectory);
    if (findings.length > 0) exitCodes.push(EXIT.failed);
  }
  return Math.max(...exitCodes);
}

function scriptPathOf({ path, relativePath }: FoundSource, outDir: string | undefined): string {
  return `${(outDir === undefined ? path : join(outDir, relativePath)).replace(/\.sh2$/, "")}.sh`;
}
