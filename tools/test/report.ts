/** The report for people. */
import { printable, renderDiagnostic, type Palette } from "../../compiler/diagnostics/index.js";
import { positionAt, type Span } from "../../compiler/source.js";
import { fromWorkingDirectory } from "../cli/report.js";
import type { Colors } from "../cli/streams.js";
import type { Failure, FileResult, TestResult } from "./results.js";

const SHOWN_LINES = 50;
const SHOWN_COLUMNS = 2000;

export function placeOf({ source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return `${fromWorkingDirectory(source)}:${line}:${column}`;
}

export function describeTest(test: TestResult, colors: Colors, showsOutput: boolean): string {
  const { title, failure, stdout, stderr, seconds } = test;
  const verdict = failure ? colors.red("FAIL") : colors.green("ok  ");
  const time = seconds >= 1 ? colors.dim(` (${seconds.toFixed(1)} s)`) : "";
  const details = [
    ...(failure ? describeFailure(failure, colors) : []),
    ...(failure || showsOutput ? [...captured("stdout", stdout, colors), ...captured("stderr", stderr, colors)] : []),
  ];
  return `  ${verdict}  ${printable(title)}${time}\n${details.map((line) => `        ${line}\n`).join("")}`;
}

/** The place with the message's first line, the source line, and then the rest of the message. */
export function describeFailure({ span, message }: Failure, palette?: Palette): string[] {
  const [first = "", ...rest] = message.split("\n").map(safe);
  const [, ...excerpt] = renderDiagnostic({ code: "", severity: "error", span, message: "" }, { palette }).split("\n");
  const place = `${printable(placeOf(span))}:`;
  return [`${palette?.bold(place) ?? place} ${first}`, ...excerpt.filter(Boolean), ...rest];
}

function captured(stream: string, text: string, { dim }: Colors): string[] {
  if (text === "") return [];
  const lines = text.replace(/\n$/, "").split("\n");
  const count = lines.length > SHOWN_LINES ? `, the last ${SHOWN_LINES} lines` : "";
  const shortened = (line: string): string =>
    line.length > SHOWN_COLUMNS ? `${line.slice(0, SHOWN_COLUMNS)}...` : line;
  return [dim(`${stream}${count}:`), ...lines.slice(-SHOWN_LINES).map((line) => `  ${safe(shortened(line))}`)];
}

const safe = (line: string): string => line.replace(/[^\t]+/g, printable);

export function summarize(files: readonly FileResult[], filteredOut: number, colors: Colors): string {
  const tests = files.flatMap((file) => file.tests);
  const failed = tests.filter(({ failure }) => failure).length;
  const broken = files.filter(({ error }) => error !== undefined).length;
  const parts = [
    `${tests.length - failed} passed`,
    `${failed} failed`,
    ...(filteredOut > 0 ? [`${filteredOut} filtered out`] : []),
    ...(broken > 0 ? [`${broken} ${broken === 1 ? "file" : "files"} not run`] : []),
  ];
  return `${(failed + broken > 0 ? colors.red : colors.green)(parts.join(", "))}\n`;
}
