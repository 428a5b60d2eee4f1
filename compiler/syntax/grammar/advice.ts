/** Places and words a syntax error. `diagnostics/habits/` then rewords one that a foreign habit explains. */
import { unexpectedToken } from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { lineAt, lineStarts, type SourceFile, type Span } from "../../source.js";
import type { Problems } from "../problems.js";
import * as T from "../tokens.js";
import { is, type Token } from "../tokens.js";
import { startsStatement, startsValue } from "./context.js";

function describe(token: Token): string {
  if (is(token, T.Text)) return "a string";
  if (is(token, T.Template)) return "an interpolated string";
  const text = token.image.length > 40 ? `${token.image.slice(0, 40)}...` : token.image;
  return is(token, T.Word) && !is(token, T.Name) ? `the reserved word \`${text}\`` : `\`${text}\``;
}

/** Words and symbols of ours that can stand in only one place. Habits of other languages have a table of their own. */
const ONLY_PLACES = new Map([
  ["else", "`else` must directly follow the `}` of an `if`."],
  ["elif", "`elif` must directly follow the `}` of an `if`."],
  ["catch", "`catch` must directly follow the `}` of a `try`."],
  ["...", "`...` spreads only inside `[ ]` and `{ }`. A list spreads into the arguments of `run` by itself."],
]);

/** A line may end in these and lack nothing. */
const ENDS_A_LINE_WELL = [T.Comma, T.Semicolon, T.OpenBrace, T.OpenParen, T.OpenBracket];

/** If the token looks like the start of the next statement, the fault lies at the end of the line before. */
export function diagnoseToken(
  problems: Problems,
  tokens: readonly Token[],
  found: Token,
  wanted: string,
  hint: string | undefined,
): Diagnostic {
  const previous = tokens[found.index - 1];
  const at = (token: Token): Span => problems.span(token.startOffset, token.end);
  if (is(found, T.End)) return unexpectedToken(at(previous ?? found), wanted, "the end of the file", hint);
  const endsBlock = is(found, T.CloseBrace) && previous?.tokenType !== T.CloseBrace;
  const opensLine = found.startsLine && (startsStatement(found) || endsBlock);
  if (opensLine && previous && !ENDS_A_LINE_WELL.includes(previous.tokenType)) {
    return unexpectedToken(at(previous), wanted, "the end of the line", hint);
  }
  const lacksComma = wanted.startsWith("`,`") && startsValue(found);
  const advice = hint ?? (lacksComma ? "Put a comma between two items, or `&` between two texts." : undefined);
  return unexpectedToken(at(found), wanted, describe(found), ONLY_PLACES.get(found.image) ?? advice);
}

function indentation(source: SourceFile, token: Token): number {
  const lineStart = lineStarts(source)[lineAt(source, token.startOffset) - 1] ?? 0;
  return source.text.slice(lineStart, token.end).search(/\S/);
}

/** A block without its `}` takes that of the block around it, which then stands too far left. */
export function likelyUnclosed(source: SourceFile, tokens: readonly Token[]): Token | undefined {
  let culprit: Token | undefined;
  for (const token of tokens) {
    const { partner } = token;
    if (token.image !== "{" || !partner?.startsLine) continue;
    if (culprit?.partner && culprit.partner.index < token.index) break;
    if (indentation(source, partner) < indentation(source, token)) culprit = token;
  }
  return culprit;
}

/** Whether a file that failed to parse is shell code. */
export function looksLikeShell(text: string): boolean {
  if (/^(?:func|task) +\w+ *[({]/m.test(text)) return false;
  const shebang = /^#![^\n]*\b(?:ba|da|a|k|mk|z)?sh\b/;
  const idiom = /^[ \t]*(?:(?:fi|done|esac)[ \t]*$|echo [^(=]|set -[eux]|\w+\(\) *\{)|; *(?:then|do)[ \t]*$/m;
  return shebang.test(text) || idiom.test(text);
}
