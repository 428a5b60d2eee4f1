/** Compiles sh2 in process, and runs it on real shells. */
import { resolve } from "node:path";
import { compile, type CompileResult, type Target } from "../../tools/api/index.js";
import { runShell, shellOf, type Files, type RunOptions, type RunResult } from "./shells.js";

export * from "./shells.js";

export interface SourceOptions {
  /** The default is `main.sh2`. */
  readonly name?: string;
  /** Other sources, by their path from the entry's folder. */
  readonly imports?: Files;
  /** The source is statements, with no `main` around them. */
  readonly snippet?: boolean;
  readonly runtimeDiagnostics?: boolean;
  readonly debug?: boolean;
  readonly awk?: boolean;
}

const FOLDER = "/project";

/** Reads nothing from the disk. */
export function compileSource(
  source: string | Uint8Array,
  options: SourceOptions & { target?: Target } = {},
): CompileResult {
  const { name = "main.sh2", imports = {} } = options;
  const files = new Map(
    Object.entries({ ...imports, [name]: source }).map(([path, text]) => [resolve(FOLDER, path), text]),
  );
  const host = { readFile: (path: string) => files.get(resolve(path)), realPath: (path: string) => resolve(path) };
  return compile({ ...options, path: resolve(FOLDER, name), host });
}

/** The script. It throws the diagnostics if the source is refused. */
export function scriptOf(source: string | Uint8Array, options: SourceOptions & { target?: Target } = {}): string {
  const { script, diagnostics } = compileSource(source, options);
  if (script === undefined) throw new Error(diagnostics.map((diagnostic) => diagnostic.rendered).join("\n"));
  return script;
}

/** Compiles for the shell's target, and runs in a fresh directory. */
export function runScript(source: string, options: SourceOptions & RunOptions = {}): Promise<RunResult> {
  return runShell(scriptOf(source, { ...options, target: shellOf(options.shell).target }), options);
}
