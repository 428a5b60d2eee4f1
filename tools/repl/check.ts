/** Checks a session's declarations together with the code that the REPL writes to run them. */

import { analyzeSession, type SessionAnalysis, type SessionHost } from "../../compiler/index.js";
import type { Library } from "../../compiler/library.js";
import { parse, type ast } from "../../compiler/syntax/index.js";
import { hasErrors } from "../host/embedded-compiler.js";

export type Checked = SessionAnalysis;

/** Code that the REPL writes itself. */
export function generated(text: string): ast.Program {
  const { program, diagnostics } = parse({ path: "<repl>", name: "<repl>", text });
  if (hasErrors(diagnostics)) throw new Error(`the REPL's own code does not parse: ${text}`);
  return program;
}

export function check(
  declarations: readonly ast.Declaration[],
  driver: string,
  host: SessionHost,
  library: Library,
): Checked {
  return analyzeSession(generated(driver), { ...generated(""), declarations }, host, library);
}
