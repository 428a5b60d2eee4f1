/** How text is quoted. Every literal in a script passes through here. */

/** Safe with no quotes, in every shell and position. */
const BARE = /^[\w@%+:,./-][\w@%+=:,./-]*$/;
const KEYWORDS = new Set(["if", "then", "else", "elif", "fi", "do", "done", "case", "esac", "in"]);

export const isBare = (text: string): boolean => BARE.test(text) && !KEYWORDS.has(text);

export const escapeInDoubleQuotes = (text: string): string => text.replace(/[\\$`"]/g, "\\$&");

/** ShellCheck takes an expansion, a final backslash or a typographic quote in single quotes for a mistake. */
export const suitsSingleQuotes = (text: string): boolean => !/['`‘’]|\$[\w{(]|\\$/.test(text);

export const singleQuote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** It takes these for mistakes in double quotes. */
export const TYPOGRAPHIC_DOUBLE_QUOTES = /([“”″‶]+)/;

// eslint-disable-next-line no-control-regex -- These are the bytes that a script should not hold raw.
export const CONTROLS = /([\x01-\x1f\x7f]+)/;
// eslint-disable-next-line no-control-regex -- The same, for text of many lines, whose line ends stay as they are.
export const CONTROLS_BUT_NEWLINE = /([\x01-\x09\x0b-\x1f\x7f]+)/;

// eslint-disable-next-line no-control-regex -- Bash 3.2 puts a byte 1 before these where an array literal spells them.
export const DOUBLED_IN_ARRAYS = /([\x01\x7f])/;

export const octal = (char: string): string => char.charCodeAt(0).toString(8).padStart(3, "0");

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\\": "\\\\",
  "'": "\\'",
};

/** Bash's `$'...'`. */
export function dollarQuote(text: string): string {
  const escaped = [...text].map((char) => NAMED_ESCAPES[char] ?? (CONTROLS.test(char) ? `\\${octal(char)}` : char));
  return `$'${escaped.join("")}'`;
}

/** The variable that holds a control character, in shells without `$'...'`. */
export function variableFor(char: string): string {
  return char === "\n" ? "sh2_nl" : char === "\t" ? "sh2_tab" : `sh2_byte_${octal(char)}`;
}

/** One line that stays a comment, and that no linter reads as an order. */
export function commentText(text: string): string {
  const visible = text.replace(new RegExp(CONTROLS.source, "g"), (run) => run.replace(/[^\t]/g, "?"));
  return visible.replace(/^(\s*)(shellcheck)/i, "$1($2)");
}

/** A word that ends a here-document, and that nothing in the text resembles. */
export function delimiterFor(text: string): string {
  const upper = text.toUpperCase();
  let delimiter = "EOF";
  for (let count = 2; upper.includes(delimiter); count += 1) delimiter = `EOF${count}`;
  return delimiter;
}
