/** The ways to reword a diagnostic by the table. Its code always stays, since codes are public. */
import type { Diagnostic } from "../diagnostic.js";
import type { Advice, SyntaxRow } from "./habit.js";
import { misspeltKeyword } from "./misspelling.js";
import { adviceOnFunction, isCommand } from "./name-advice.js";
import type { Place, Word } from "./place.js";
import { habits } from "./table.js";

/** What the parser says where it only knows that the text is not sh2. */
export const GRAMMAR_CODES = new Set(
  `unexpected-token unclosed-bracket bare-command bare-block top-level-statement foreign-keyword reserved-word
  dollar-variable invalid-assignment-target assignment-in-condition chained-comparison missing-set
  misplaced-jump`.split(/\s+/),
);
export const LEXER_CODES = ["stray-character", "single-quotes", "invalid-number"];

export function withAdvice(diagnostic: Diagnostic, advice: Advice | undefined): Diagnostic | undefined {
  if (advice === undefined) return undefined;
  return typeof advice === "string"
    ? { ...diagnostic, hint: advice, replacement: undefined }
    : { ...diagnostic, ...advice };
}

export function bySyntax(diagnostic: Diagnostic, place: Place): Diagnostic | undefined {
  const { code, severity, span } = diagnostic;
  const { syntax, misuses } = habits();
  const listsCode = (row: SyntaxRow): boolean => !!row[3]?.includes(code);
  const rows = [...(GRAMMAR_CODES.has(code) ? syntax : syntax.filter(listsCode)), ...misuses.filter(listsCode)];
  const row = rows.find(([pattern]) => place.isReachedBy(pattern));
  return row && { code, severity, span, message: row[1], hint: row[2] };
}

function asKeyword({ code, severity }: Diagnostic, word: Word, advice: Advice | undefined): Diagnostic | undefined {
  const message = `\`${word.text}\` is not a keyword of sh2.`;
  return withAdvice({ code, severity, span: word.span, message }, advice);
}

/** A word that is assigned to or has members is a variable, whatever it is called. */
export function foreign(diagnostic: Diagnostic, word: Word | undefined): Diagnostic | undefined {
  if (!word || /^\s*[-+&]?[.=,)]/.test(word.rest)) return undefined;
  const { keywords, innerKeywords } = habits();
  const startsStatement = /(?:^|[{};]|&&|\|\||\?\?|\bor)\s*$/.test(word.lead);
  return asKeyword(diagnostic, word, (startsStatement ? keywords : innerKeywords).get(word.text));
}

export function misspelt(diagnostic: Diagnostic, word: Word | undefined): Diagnostic | undefined {
  const keyword = word && misspeltKeyword(word);
  return keyword
    ? asKeyword(diagnostic, word, { hint: `Did you mean \`${keyword}\`?`, replacement: keyword })
    : undefined;
}

function insteadOfWords({ text, rest }: Word): Advice | undefined {
  if (/^(?:print|print_err|fail|assert|run|sudo|exec|wait|log_\w+)$/.test(text))
    return `Write \`${text}(...)\`, with commas between the arguments and text in quotes.`;
  if (isCommand(text) || habits().functions.has(text)) return adviceOnFunction(text);
  const hasOption = /^\s*-/.test(rest);
  return hasOption ? 'Start a command with `run`, and give each word as a string: `run("command", "-x")`.' : undefined;
}

/** A statement such as `git status` or `ls -l`. */
export function asCommand(diagnostic: Diagnostic, word: Word | undefined): Diagnostic | undefined {
  if (!word || !/^\s+[-\w"'$/.~*]|^-\w+\s+\w/.test(word.rest)) return undefined;
  const message = `\`${word.text}\` is followed by words, as in a shell. A call needs parentheses.`;
  return withAdvice({ ...diagnostic, span: word.span, message, notes: undefined }, insteadOfWords(word));
}
