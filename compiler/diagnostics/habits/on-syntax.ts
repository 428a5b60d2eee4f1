/** Finds the habit behind what the lexer or the parser reports. */
import type { Diagnostic } from "../diagnostic.js";
import { Place } from "./place.js";
import { GRAMMAR_CODES, LEXER_CODES, asCommand, bySyntax, foreign, misspelt, withAdvice } from "./reword.js";
import { habits } from "./table.js";

export function adviseOnSyntax(diagnostic: Diagnostic): Diagnostic {
  const { code } = diagnostic;
  if (!GRAMMAR_CODES.has(code) && !LEXER_CODES.includes(code)) return diagnostic;
  const place = new Place(diagnostic.span);
  const first = (code !== "bare-command" && place.firstWordOfStatement) || place.word;
  const words = code === "foreign-keyword" || LEXER_CODES.includes(code) ? [] : [first, place.wordBefore, place.word];
  const isShellLine =
    code === "bare-command" || (code === "unexpected-token" && /^ +[-/.~*]\S/.test(first?.rest ?? ""));
  const byWords = (advise: typeof foreign): Diagnostic | undefined =>
    words.map((word) => advise(diagnostic, word)).find((advised) => advised);
  return (
    bySyntax(diagnostic, place) ??
    (first?.text === "with" ? withAdvice(diagnostic, habits().blocks.get(place.wordBefore?.text ?? "")) : undefined) ??
    byWords(foreign) ??
    byWords(misspelt) ??
    (isShellLine ? asCommand(diagnostic, first) : undefined) ??
    diagnostic
  );
}
