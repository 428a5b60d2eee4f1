/** Diagnostics for programs: plain data, GitHub's workflow commands and SARIF. */
import { positionAt, type SourceFile, type Span } from "../source.js";
import type { CatalogueEntry, Diagnostic, Severity } from "./diagnostic.js";

/** Lines and columns count from 1, columns in code points. The end is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface DiagnosticData extends Place {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** The way out. */
  readonly hint?: string | undefined;
  /** Text that fixes the problem when it replaces the place. */
  readonly replacement?: string | undefined;
  /** Other places that explain the problem. */
  readonly notes: readonly (Place & { readonly message: string })[];
}

export function toData(diagnostic: Diagnostic, nameOf: (source: SourceFile) => string): DiagnosticData {
  const placeOf = ({ source, start, end }: Span): Place => {
    const last = positionAt(source, end);
    return { file: nameOf(source), ...positionAt(source, start), endLine: last.line, endColumn: last.column };
  };
  const { span, severity, code, message, hint, replacement, notes = [] } = diagnostic;
  return {
    ...placeOf(span),
    severity,
    code,
    message,
    hint,
    replacement,
    notes: notes.map((note) => ({ ...placeOf(note.span), message: note.message })),
  };
}

export function renderJson(diagnostics: readonly DiagnosticData[]): string {
  return `${JSON.stringify(diagnostics, undefined, 2)}\n`;
}

export function renderGithub(diagnostics: readonly DiagnosticData[]): string {
  return diagnostics
    .map((diagnostic) => {
      const { file, line, column, endLine, endColumn, code } = diagnostic;
      // GitHub takes columns only for an annotation within one line.
      const end = line === endLine ? { endColumn } : { endLine };
      const properties = Object.entries({ file, line, col: column, ...end, title: code })
        .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
        .join(",");
      const command = diagnostic.severity === "note" ? "notice" : diagnostic.severity;
      return `::${command} ${properties}::${withHint(diagnostic).replace(/[%\r\n]/g, encodeURIComponent)}\n`;
    })
    .join("");
}

export function renderSarif(
  diagnostics: readonly DiagnosticData[],
  version: string,
  catalogue: readonly CatalogueEntry[],
): string {
  const used = new Set(diagnostics.map((diagnostic) => diagnostic.code));
  const rules = catalogue
    .filter((entry) => used.has(entry.code))
    .map((entry) => ({
      id: entry.code,
      fullDescription: { text: entry.explanation },
      defaultConfiguration: { level: entry.severity },
    }));
  const results = diagnostics.map((diagnostic) => ({
    ruleId: diagnostic.code,
    level: diagnostic.severity,
    message: { text: withHint(diagnostic) },
    locations: [sarifLocation(diagnostic)],
    relatedLocations: diagnostic.notes.map((note, id) => ({
      id,
      ...sarifLocation(note),
      message: { text: note.message },
    })),
  }));
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "sh2", version, rules } }, columnKind: "unicodeCodePoints", results }],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function sarifLocation({ file, line, column, endLine, endColumn }: Place): object {
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}

function withHint({ message, hint }: DiagnosticData): string {
  return hint ? `${message}\n${hint}` : message;
}
