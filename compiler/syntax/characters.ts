/** Names the characters that cannot stand in code, and what their author probably meant. */
import { invisibleCharacter, singleQuotes, strayCharacter, typographicQuote } from "../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { textOf, type SourceFile, type Span } from "../source.js";

function hintFor(character: string): string {
  if (/[\u2010-\u2015\u2212]/.test(character)) return "It is a typographic dash. Use the ASCII `-`.";
  if (/\p{L}/u.test(character)) return "Names use ASCII letters, digits and `_`.";
  return "Remove it, or put it in a string.";
}

export function diagnoseCharacter(source: SourceFile, start: number): Diagnostic {
  const code = source.text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const span = { source, start, end: start + character.length };
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if (character === "'") return singleQuotes(span, '"');
  if (/[“”„‘’«»]/.test(character)) return typographicQuote(span, '"');
  if (/[\u00A0\u2007\u202F]/.test(character)) return invisibleCharacter(span, `a no-break space (${number})`, " ");
  if (/\p{Z}/u.test(character)) return invisibleCharacter(span, `an unusual space (${number})`, " ");
  if (code === 0xfeff) return invisibleCharacter(span, `a stray byte-order mark (${number})`, "");
  if (/\p{C}/u.test(character)) return invisibleCharacter(span, `an invisible character (${number})`, "");
  const shown = character === "`" ? "` (backquote)" : `\`${character}\``;
  return strayCharacter(span, code < 0x80 ? shown : `${shown} (${number})`, hintFor(character));
}

/** For text between single or typographic quotes. */
export function diagnoseQuotes(span: Span): Diagnostic {
  const text = textOf(span);
  const body = text.slice(1, -1);
  if (!text.startsWith("'")) return typographicQuote(span, `"${body}"`);
  return singleQuotes(span, `"${body.replace(/["\\]/g, "\\$&").replaceAll("\\\\$", "\\\\\\$$")}"`);
}
