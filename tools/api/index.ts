/** The package's public API. */
import { renderDiagnostic, toData, type DiagnosticData, type Place } from "../../compiler/diagnostics/index.js";
import type { Host } from "../../compiler/host.js";
import type { SourceFile } from "../../compiler/source.js";
import type { Target } from "../../targets/prelude.js";
import { analyzeInput, emitScript } from "../host/embedded-compiler.js";
import { nodeHost } from "../host/node-host.js";

export { nodeHost };
export type { Host, Place, Target };

export interface CompileOptions {
  /** The entry file. Imports are found relative to it. */
  readonly path: string;
  /** The entry's content. Without it, the entry is read through the host. */
  readonly source?: string | Uint8Array | undefined;
  /** The default is `bash`. */
  readonly target?: Target | undefined;
  /** How files are read. The default is the file system. */
  readonly host?: Host | undefined;
  /** Takes statements with no `main` around them, as `sh2do` does. */
  readonly snippet?: boolean | undefined;
  /** `false` leaves out the script's `Error in ...` reports, like `--no-diagnostics`. */
  readonly runtimeDiagnostics?: boolean | undefined;
  /** Adds calls and arguments to those reports, and the trace of `SH2_TRACE=1`, like `--debug`. */
  readonly debug?: boolean | undefined;
  /** `false` keeps loops over data in shell, like `--no-awk`. */
  readonly awk?: boolean | undefined;
}

export interface Diagnostic extends DiagnosticData {
  /** As `sh2c` prints it, without colour. */
  readonly rendered: string;
}

export interface CompileResult {
  /** `undefined` after an error. */
  readonly script: string | undefined;
  /** Errors and warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** The path of each file loaded. */
  readonly files: readonly string[];
}

/** Mistakes in the program come back as diagnostics. It throws for an unknown target or an unreadable entry file. */
export function compile(options: CompileOptions): CompileResult {
  const { path, target = "bash", host = nodeHost } = options;
  if (target !== "bash" && target !== "posix") {
    throw new TypeError(`Unknown target ${JSON.stringify(target)}: use "bash" or "posix"`);
  }
  const content = options.source ?? host.readFile(path);
  if (content === undefined) throw new Error(`File not found: ${path}`);

  const { program, diagnostics, files } = analyzeInput({
    path,
    content,
    host,
    mode: options.snippet ? "snippet" : "program",
  });
  const pathOf = (source: SourceFile): string => source.path;
  return {
    script:
      program &&
      emitScript(program, { target, diagnostics: options.runtimeDiagnostics, debug: options.debug, awk: options.awk }),
    diagnostics: diagnostics.map((each) => ({ ...toData(each, pathOf), rendered: renderDiagnostic(each) })),
    files: files.map(pathOf),
  };
}
