/** Diagnostics for a terminal: the place, the problem, the marked line and the way out. */
import { lineStarts, positionAt, type SourceFile, type Span } from "../source.js";
import type { Diagnostic } from "./diagnostic.js";

type Paint = (text: string) => string;
export type Palette = Readonly<Record<"bold" | "dim" | "red" | "yellow" | "cyan", Paint>>;

export interface RenderOptions {
  /** Without one, the text is plain. */
  readonly palette?: Palette | undefined;
  /** What to call a file, if not its `name`. */
  readonly nameOf?: ((source: SourceFile) => string) | undefined;
}

const PLAIN: Palette = { bold: String, dim: String, red: String, yellow: String, cyan: String };
const COLORS = { error: "red", warning: "yellow", note: "cyan" } as const;
/** How much of a long line is shown before the start of the span, and in all. */
const LEAD_LIMIT = 100;
const LINE_LIMIT = 160;

/** Each diagnostic ends in a line end, and a blank line stands between two. */
export function renderDiagnostics(diagnostics: readonly Diagnostic[], options: RenderOptions = {}): string {
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, options)).join("\n");
}

export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions = {}): string {
  const { palette = PLAIN, nameOf = (source) => source.name } = options;
  const section = (span: Span, label: string, message: string, paint: Paint): string[] => {
    const { line, column } = positionAt(span.source, span.start);
    const place = `${printable(nameOf(span.source))}:${line}:${column}:`;
    return [
      `${palette.bold(place)} ${paint(`${label}:`)} ${printable(message)}`,
      ...excerpt(span, line, palette, paint),
    ];
  };
  const { span, severity, code, message, hint, notes = [] } = diagnostic;
  const lines = [
    ...section(span, `${severity}[${code}]`, message, palette[COLORS[severity]]),
    ...(hint ? [`  ${palette.cyan("hint:")} ${hint.split("\n").map(printable).join("\n        ")}`] : []),
    ...notes.flatMap((note) => section(note.span, "note", note.message, palette.cyan).map((line) => `  ${line}`)),
  ];
  return `${lines.join("\n")}\n`;
}

/** The span's first line, and under it the marks. */
function excerpt({ source, start, end }: Span, line: number, palette: Palette, paint: Paint): string[] {
  if (source.text === "") return [];
  const starts = lineStarts(source);
  const lineStart = starts[line - 1] ?? 0;
  const lineEnd = (starts[line] ?? source.text.length + 1) - 1;
  const from = start - lineStart > LEAD_LIMIT ? start - LEAD_LIMIT / 2 : lineStart;
  const to = Math.min(lineEnd, from + LINE_LIMIT);
  const shown = (left: number, right: number): string =>
    printable(source.text.slice(left, right).replaceAll("\t", "    "));

  const before = (from > lineStart ? "..." : "") + shown(from, start);
  const text = before + shown(start, to) + (to < lineEnd ? "..." : "");
  const marks = "^".padEnd(displayWidth(shown(start, Math.min(end, to))), "~");
  return [
    `  ${palette.dim(`${line} |`)} ${text}`.trimEnd(),
    `  ${palette.dim(`${" ".repeat(String(line).length)} |`)} ${" ".repeat(displayWidth(before))}${paint(marks)}`,
  ];
}

/** Replaces the characters that would move the cursor, change the terminal or reorder the line. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- they are the subject
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

const TAKES_NO_CELL = /[\p{Mn}\p{Me}\p{Cf}]/u;
const TAKES_TWO_CELLS =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{20000}-\u{3fffd}]/u;

function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\u0300") width += 1;
    else if (!TAKES_NO_CELL.test(character)) width += TAKES_TWO_CELLS.test(character) ? 2 : 1;
  }
  return width;
}
