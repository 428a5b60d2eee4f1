/** A diagnostic is data. The terminal, the editor and the reference page render the same entry. */
import type { Span } from "../source.js";

/** A note is shown only by `sh2 check` and in an editor, and never fails anything. */
export type Severity = "error" | "warning" | "note";

/** Another place that explains the problem. */
export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Wording {
  readonly message: string;
  /** The way out. */
  readonly hint?: string | undefined;
  /** Text that fixes the problem when it replaces the span. Editors offer it as a quick fix. */
  readonly replacement?: string | undefined;
  readonly notes?: readonly Note[] | undefined;
  /** The type or function that the span is a member or an argument of. The table of habits goes by it. */
  readonly owner?: string;
}

export interface Diagnostic extends Wording {
  readonly code: string;
  readonly severity: Severity;
  readonly span: Span;
}

export interface CatalogueEntry {
  readonly code: string;
  readonly severity: Severity;
  /** A few sentences for `sh2 explain` and the reference page. */
  readonly explanation: string;
}

export type DiagnosticMaker<Details extends unknown[]> = CatalogueEntry &
  ((span: Span, ...details: Details) => Diagnostic);

function entry(severity: Severity) {
  return <Details extends unknown[]>(
    code: string,
    explanation: string,
    word: (...details: Details) => Wording,
  ): DiagnosticMaker<Details> =>
    Object.assign((span: Span, ...details: Details): Diagnostic => ({ code, severity, span, ...word(...details) }), {
      code,
      severity,
      explanation,
    });
}

export const error = entry("error");
export const warning = entry("warning");
export const note = entry("note");
