/** What the text of a string or template stands for. */
import { droppedBackslash, invalidEscape } from "../diagnostics/catalogue/syntax.js";
import type { Problems } from "./problems.js";
import { ESCAPED_QUOTE, stringExtent, TRIPLE_QUOTE, type Extent } from "./string-extent.js";

/** In the lines of `sh { }` a backslash before `$` is meant for the shell, and stays. */
export type Dialect = "string" | "template" | "shell";

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  e: "\x1b",
  "\\": "\\",
  '"': '"',
  "'": "'",
};

function codePoint(escape: string, offset: number, problems: Problems): string {
  const code = /^\\u\{[\da-f]{1,6}\}$/i.test(escape) ? parseInt(escape.slice(3), 16) : NaN;
  if (code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
  problems.add(invalidEscape(problems.span(offset, offset + escape.length), escape, code === 0));
  return "";
}

function unescape(text: string, offset: number, dialect: Dialect, problems: Problems): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:u\{\w*\}?|\\\$|.)/gs, (escape: string, at: number) => {
    if (escape.startsWith("\\u{")) return codePoint(escape, offset + at, problems);
    if (escape === "\\\\$") {
      if (dialect !== "string") return "\\$";
      problems.add(droppedBackslash(problems.span(offset + at, offset + at + escape.length)));
      return "$";
    }
    const letter = escape.slice(1);
    if (letter === "$") return dialect === "shell" ? escape : letter;
    if (letter === "{" || letter === "}") return dialect === "template" ? letter : escape;
    return ESCAPES[letter] ?? escape;
  });
}

/** The value of the string literal `image`, which stands at `offset`. */
export function stringValue(image: string, offset: number, dialect: Dialect, problems: Problems): string {
  const extent = stringExtent(image, 0);
  if (!extent) return image.slice(1, -1);
  let body = image.slice(extent.bodyStart, extent.bodyEnd);
  // sh2 0.2.0 decoded the template first, and then the strings in its holes.
  if (extent.quotes === ESCAPED_QUOTE) body = body.replace(/\\([\\"{}])/g, "$1");
  return extent.raw ? body : unescape(body, offset + extent.bodyStart, dialect, problems);
}

/** The blanks before the closing quotes of a `$"""` template, if they stand on a line of their own. */
function closingIndentation(body: string): string | undefined {
  const lastLine = body.lastIndexOf("\n") + 1;
  return lastLine > 0 && /^[ \t]*$/.test(body.slice(lastLine)) ? body.slice(lastLine) : undefined;
}

/** The text before, between and after a template's holes. `text` starts at `base` in the file. */
export function templateTexts(text: string, base: number, extent: Extent, problems: Problems): string[] {
  const starts = [extent.bodyStart, ...extent.holes.map(([, close]) => close + 1)];
  const indentation =
    extent.quotes === TRIPLE_QUOTE && (closingIndentation(text.slice(extent.bodyStart, extent.bodyEnd)) ?? "");
  return starts.map((start, index) => {
    const piece = text.slice(start, extent.holes[index]?.[0] ?? extent.bodyEnd);
    if (indentation === false) return unescape(piece, base + start, "template", problems);

    // Line by line and before decoding, so that `\n` and `\t` never count as layout.
    let offset = base + start;
    const lines = piece.split("\n");
    const decoded = lines.map((line, number) => {
      let margin = 0;
      while (number > 0 && margin < indentation.length && line[margin] === indentation[margin]) margin += 1;
      const value = unescape(line.slice(margin), offset + margin, "template", problems);
      offset += line.length + 1;
      return value;
    });
    const opensWithNewline = index === 0 && lines.length > 1 && /^[ \t]*$/.test(lines[0] ?? "");
    return decoded.slice(opensWithNewline ? 1 : 0).join("\n");
  });
}
