/** Collects the diagnostics of one file, without the echoes that follow a first error. */
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { lineAt, type SourceFile, type Span } from "../source.js";
import { MAX_ERRORS } from "./limits.js";

export class Problems {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly faultyLines = new Set<number>();
  /** Errors that more input could cure. */
  private readonly premature = new Set<Diagnostic>();
  private errorCount = 0;

  constructor(readonly source: SourceFile) {}

  span(start: number, end: number): Span {
    return { source: this.source, start, end };
  }

  get hasErrors(): boolean {
    return this.errorCount > 0;
  }

  add(diagnostic: Diagnostic, inputEndedEarly = false): void {
    if (diagnostic.severity === "error") {
      this.errorCount += 1;
      if (this.errorCount > MAX_ERRORS) return;
      this.faultyLines.add(lineAt(this.source, diagnostic.span.start));
    } else if (this.diagnostics.length >= MAX_ERRORS) {
      return;
    }
    this.diagnostics.push(diagnostic);
    if (inputEndedEarly) this.premature.add(diagnostic);
  }

  /** A second complaint about one line is nearly always an effect of the first. */
  addUnlessEcho(diagnostic: Diagnostic, inputEndedEarly = false): void {
    if (!this.faultyLines.has(lineAt(this.source, diagnostic.span.start))) this.add(diagnostic, inputEndedEarly);
  }

  inOrder(): Diagnostic[] {
    return this.diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  }

  /** What follows an unterminated string may be its text, so errors there do not count. */
  get unfinished(): boolean {
    for (const diagnostic of this.inOrder()) {
      if (diagnostic.severity !== "error") continue;
      if (!this.premature.has(diagnostic)) return false;
      if (diagnostic.code === "unterminated-string") return true;
    }
    return this.hasErrors;
  }
}
