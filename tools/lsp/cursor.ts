/** What surrounds the cursor. It is read from tokens, which unfinished code has in full while its tree has gaps. */
import type { SourceFile } from "../../compiler/source.js";
import { Problems, T, createLexer, is, tokenize, type Token } from "../../compiler/syntax/index.js";

export interface Cursor {
  readonly offset: number;
  /** The tokens before the cursor, without the word that it is in or directly after. */
  readonly before: readonly Token[];
  /** The brackets that are open there, outermost first. */
  readonly open: readonly Token[];
  /** Whether it is in a comment or in the text of a string. */
  readonly isInText: boolean;
}

export interface OpenCall {
  /** `trim`, `fs.copy`, or for a block `with retry`. */
  readonly name: string;
  /** The arguments without a name before this one, a piped one included. */
  readonly position: number;
  readonly namesGiven: readonly string[];
  /** The name of the argument that the cursor is in. */
  readonly argumentName: string | undefined;
  readonly isAtArgumentStart: boolean;
}

const OPENERS = [T.OpenParen, T.OpenBracket, T.OpenBrace, T.Template, T.OpenHole];
const CLOSERS = [T.CloseParen, T.CloseBracket, T.CloseBrace];
const STARTS_A_STATEMENT = [T.Let, T.SetKeyword, T.For, T.While, T.Case, T.Try, T.With, T.Import];
const isAny = (token: Token | undefined, types: readonly Token["tokenType"][]): boolean =>
  !!token && types.includes(token.tokenType);

export function cursorAt(source: SourceFile, offset: number): Cursor {
  const { tokens, comments } = tokenize(createLexer(), new Problems(source));
  const before = tokens.filter((token) => token.startOffset < offset && !is(token, T.End));
  const last = before.at(-1);
  if (last && last.end >= offset && is(last, T.Word)) before.pop();

  let open: Token[] = [];
  const closes = (opener: Token, token: Token): boolean => opener.partner === token;
  for (const token of before) {
    const at = open.findLastIndex((opener) => closes(opener, token));
    if (at >= 0) open.length = at;
    else if (isAny(token, OPENERS)) open.push(token);
    else if (isAny(token, STARTS_A_STATEMENT) && token.startsLine) open = withoutAbandoned(open);
    else if (isAny(token, CLOSERS)) open = withoutAbandoned(open);
  }
  const isInString = !!last && is(last, T.Text) && (offset < last.end || (offset === last.end && !isClosed(last)));
  const isInComment = comments.some(({ span }) => span.start < offset && offset <= span.end);
  return { offset, before, open, isInText: isInString || isInComment || isAny(open.at(-1), [T.Template]) };
}

const isClosed = ({ image }: Token): boolean => /^r?".*"$/s.test(image);

/** Drops the innermost `(` and `[` that are never closed. */
function withoutAbandoned(open: readonly Token[]): Token[] {
  return open.slice(0, open.findLastIndex((each) => !!each.partner || is(each, T.OpenBrace)) + 1);
}

/** The dotted name that ends with the token at `end`, and the index of its first token. */
export function pathEndingAt(tokens: readonly Token[], end: number): { words: string[]; start: number } {
  const words: string[] = [];
  for (let at = end; ; at -= 2) {
    const [dot, word] = [tokens[at - 1], tokens[at]];
    if (!word || !is(word, T.Word)) return { words: [], start: end };
    words.unshift(word.image);
    if (!dot || !is(dot, T.Accessor)) return { words, start: at };
  }
}

/** The innermost call around the cursor. The body of a function literal is outside the call that it is given to. */
export function openCallAt({ before, open }: Cursor): OpenCall | undefined {
  for (const bracket of open.toReversed()) {
    const previous = before[bracket.index - 1];
    if (is(bracket, T.OpenBrace) && isAny(previous, [T.CloseParen])) return undefined;
    if (!is(bracket, T.OpenParen) || bracket.startsLine || !isAny(previous, [T.Name, T.Env, T.Dollar])) continue;
    const { words, start } = pathEndingAt(before, bracket.index - 1);
    const lead = before[start - 1];
    if (lead?.image === "func" || lead?.image === "task") return undefined;
    const name = previous?.image === "$" ? "capture" : `${lead?.image === "with" ? "with " : ""}${words.join(".")}`;
    return { name, ...argumentsSoFar(before, bracket, lead?.image === "|>") };
  }
  return undefined;
}

function argumentsSoFar(before: readonly Token[], bracket: Token, isPiped: boolean): Omit<OpenCall, "name"> {
  const starts = [bracket.index + 1];
  for (let token = before[bracket.index + 1]; token; token = before[(token.partner ?? token).index + 1]) {
    if (is(token, T.Comma)) starts.push(token.index + 1);
  }
  const names = starts.map((start) => (before[start + 1]?.image === "=" ? before[start]?.image : undefined));
  const argumentName = names.pop();
  return {
    position: names.filter((name) => name === undefined).length + Number(isPiped),
    namesGiven: names.filter((name) => name !== undefined),
    argumentName,
    isAtArgumentStart: starts.at(-1) === before.length,
  };
}
