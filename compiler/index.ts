/**
 * The compiler as the tools see it: analysis of a program or of a REPL session. Beside this file they may import
 * `syntax/`, `types/` and `diagnostics/` through the index of each, and the small files in this folder.
 */
export { analyze } from "./analyze.js";
export { dumpProgram } from "./ir/dump.js";
export { rawShellFragments, type RawShellFragment } from "./ir/raw-shell.js";
export { readProgram } from "./modules/modules.js";
export { resolveImport } from "./modules/paths.js";
export { analyzeSession, type SessionAnalysis, type SessionHost } from "./session.js";
