/** What became of a test, read from how its script ended. */
import type { SourceFile, Span } from "../../compiler/source.js";
import { lineStarts } from "../../compiler/source.js";
import type { Execution } from "./execute.js";

export interface Failure {
  readonly kind: "failure" | "timeout";
  /** The failing statement's line from its start, or else the test's title. */
  readonly span: Span;
  readonly message: string;
}

export interface TestResult {
  readonly title: string;
  readonly span: Span;
  readonly failure: Failure | undefined;
  readonly stdout: string;
  /** Without the report that became the failure. */
  readonly stderr: string;
  readonly seconds: number;
}

export interface FileResult {
  /** As the user would name it from the working directory. */
  readonly name: string;
  readonly tests: readonly TestResult[];
  /** Why none of its tests could run. */
  readonly error: string | undefined;
}

export function resultOf(
  { title, span }: Pick<TestResult, "title" | "span">,
  execution: Execution,
  files: readonly SourceFile[],
  timeoutSeconds: number,
): TestResult {
  const { status, timedOut, stdout, stderr, seconds } = execution;
  const result = { title, span, stdout, stderr, seconds };
  const here = restOfLine(span.source, span.start);
  if (timedOut) {
    const message = `timed out after ${timeoutSeconds} s; --timeout sets the limit`;
    return { ...result, failure: { kind: "timeout", span: here, message } };
  }
  if (status === 0) return { ...result, failure: undefined };
  const report = lastReport(stderr, files);
  if (!report) return { ...result, failure: { kind: "failure", span: here, message: `exited with status ${status}` } };
  const failure = { kind: "failure", span: report.span, message: stderr.slice(report.end).replace(/\n$/, "") } as const;
  return { ...result, failure, stderr: stderr.slice(0, report.start) };
}

/** The last `Error in FILE:LINE:COL: ` that names one of the program's files. */
function lastReport(stderr: string, files: readonly SourceFile[]) {
  const reports = [...stderr.matchAll(/Error in ((?:(?!Error in ).)+?):(\d+):(\d+): /g)].flatMap((match) => {
    const [whole, name, line, column] = match;
    const source = files.find((file) => file.name === name);
    const lineStart = source && lineStarts(source)[Number(line) - 1];
    if (!source || lineStart === undefined) return [];
    const before = [...source.text.slice(lineStart, restOfLine(source, lineStart).end)].slice(0, Number(column) - 1);
    const span = restOfLine(source, lineStart + before.join("").length);
    return { span, start: match.index, end: match.index + whole.length };
  });
  // A compared value may quote a report, but not at the start of a line. A true one follows output without a line end.
  return reports.findLast(({ start }) => start === 0 || stderr[start - 1] === "\n") ?? reports[0];
}

function restOfLine(source: SourceFile, start: number): Span {
  const end = source.text.indexOf("\n", start);
  return { source, start, end: end < 0 ? source.text.length : end };
}
