/** What the tools may use of the diagnostics: their catalogue, and the ways to show one. */
export { catalogue } from "./catalogue/index.js";
export { cannotFormat } from "./catalogue/syntax.js";
export type { Diagnostic } from "./diagnostic.js";
export { renderGithub, renderJson, renderSarif, toData, type DiagnosticData, type Place } from "./render-data.js";
export { printable, renderDiagnostic, renderDiagnostics, type Palette } from "./render.js";
