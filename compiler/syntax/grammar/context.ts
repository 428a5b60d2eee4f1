/**
 * What a token means where it stands. Most keywords are ordinary names elsewhere, and `(`, `{`, `if` and `func` each
 * open several things. The parser asks here and retypes the token, which keeps the grammar itself LL(1).
 */
import type { TokenType } from "chevrotain";
import * as T from "../tokens.js";
import { is, type Token } from "../tokens.js";

type Tokens = readonly Token[];

const VALUE_STARTS = new Set([
  ...[T.Name, T.Numeral, T.Text, T.Template, T.True, T.False, T.Null, T.Env, T.Dollar],
  ...[T.OpenParen, T.OpenBracket, T.OpenBrace, T.Bang, T.Minus, T.If, T.Case, T.Func],
  ...[T.Return, T.Exit, T.Break, T.Continue],
]);
const STATEMENT_KEYWORDS = new Set([T.Let, T.SetKeyword, T.While, T.For, T.Try, T.With]);
const PATTERN_STARTS = new Set([
  T.Name,
  T.Numeral,
  T.Minus,
  T.Text,
  T.True,
  T.False,
  T.Null,
  T.OpenBracket,
  T.OpenBrace,
]);

export function startsValue(token: Token): boolean {
  return VALUE_STARTS.has(token.tokenType);
}

export function startsStatement(token: Token): boolean {
  return startsValue(token) || STATEMENT_KEYWORDS.has(token.tokenType);
}

export function startsPattern(token: Token): boolean {
  return PATTERN_STARTS.has(token.tokenType);
}

function after(tokens: Tokens, token: Token): Token {
  return tokens[token.index + 1] ?? token;
}

export function touches(token: Token, next: Token): boolean {
  return token.end === next.startOffset;
}

function opensParameters(tokens: Tokens, open: Token): boolean {
  return open.partner !== undefined && is(after(tokens, open.partner), T.FatArrow);
}

export function roleInValue(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType === T.OpenParen) return opensParameters(tokens, token) ? T.OpenParameters : undefined;
  if (token.tokenType !== T.Name) return undefined;
  const next = after(tokens, token);
  if (next.tokenType === T.FatArrow) return T.LambdaParameter;
  return token.image === "capture" && is(next, T.OpenParen) && !next.startsLine ? T.Capture : undefined;
}

/** `pipe` starts a pipeline in an expression only if a block or a call follows it, and then a `|`. */
export function roleOfPipeInValue(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.image !== "pipe" || token.tokenType !== T.Name) return undefined;
  const next = after(tokens, token);
  const isCall = is(next, T.Name) && next.image !== "or" && !next.startsLine;
  const open = isCall ? after(tokens, next) : next;
  const isStage = open.tokenType === (isCall ? T.OpenParen : T.OpenBrace);
  return isStage && open.partner && is(after(tokens, open.partner), T.Bar) ? T.Pipe : undefined;
}

export function roleAfterValue(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.image !== "or" || token.tokenType !== T.Name) return undefined;
  const next = after(tokens, token);
  return is(next, T.Assign) || (is(next, T.OpenParen) && touches(token, next)) ? undefined : T.Or;
}

export function roleInStage(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType === T.OpenBrace) return T.OpenStage;
  if (token.image !== "each_line" || token.tokenType !== T.Name) return undefined;
  const next = after(tokens, token);
  return is(next, T.OpenBrace) || (is(next, T.Word) && !next.startsLine) ? T.EachLine : undefined;
}

export function roleInCapture(tokens: Tokens, token: Token): TokenType | undefined {
  return token.image === "pipe" ? roleInStatement(tokens, token) : undefined;
}

/** A `{` there opens a block, unless an entry of a record or a map follows it. */
export function roleInCapturedStage(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType !== T.OpenBrace) return undefined;
  const first = after(tokens, token);
  const isEntry = is(first, T.Ellipsis) || is(after(tokens, first.partner ?? first), T.Colon);
  return isEntry ? undefined : T.OpenStage;
}

export function roleInStatement(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType === T.If) return T.IfStatement;
  if (token.tokenType === T.Case) return T.CaseStatement;
  if (is(token, T.JumpKeyword)) return T.JumpStatement;
  if (token.tokenType !== T.Name) return undefined;
  const next = after(tokens, token);
  switch (token.image) {
    case "group":
    case "subshell":
    case "defer":
      return is(next, T.OpenBrace) ? T.BlockKeyword : undefined;
    case "sh":
      return is(next, T.OpenBrace) ? T.Sh : undefined;
    case "pipe":
      return is(next, T.OpenBrace) || is(next, T.Name) ? T.Pipe : undefined;
    case "spawn":
      if (is(next, T.OpenBrace)) return T.Spawn;
      return startsStatement(next) && !touches(token, next) && !is(next, T.Minus) ? T.Spawn : undefined;
    case "parallel":
      return !next.startsLine && (is(next, T.Name) || (!touches(token, next) && startsItemPattern(tokens, next)))
        ? T.Parallel
        : undefined;
    default:
      return undefined;
  }
}

/** The type that a declaration's first token takes, or nothing if no declaration starts here. */
export function roleInDeclaration(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType === T.Import || token.tokenType === T.Attribute) return token.tokenType;
  const next = after(tokens, token);
  if (token.tokenType === T.Func) return is(next, T.OpenParen) ? undefined : T.NamedFunc;
  if (token.tokenType !== T.Name) return undefined;
  const nameFollows = is(next, T.Name) || (is(next, T.Word) && !is(next, T.In) && !next.startsLine);
  switch (token.image) {
    case "task":
      return nameFollows ? T.Task : undefined;
    case "type":
      return nameFollows ? T.Type : undefined;
    case "const":
      return nameFollows ? T.Const : undefined;
    case "test":
      return is(next, T.Text) ? T.Test : undefined;
    case "export":
    case "native":
    case "inline":
      return is(next, T.Func) ? T.Modifier : undefined;
    default:
      return undefined;
  }
}

/** At the top level, `let NAME` declares a script-wide variable. A `let` with a pattern stays a statement. */
export function roleOfTopLevelLet(tokens: Tokens, token: Token): TokenType | undefined {
  const next = after(tokens, token);
  const hasPattern = is(next, T.OpenBracket) || is(next, T.OpenBrace) || next.image === "_";
  return token.tokenType === T.Let && !hasPattern ? T.GlobalLet : undefined;
}

/** Whether the file declares `main` or a task, outside any brackets. */
export function hasEntryPoint(tokens: Tokens): boolean {
  for (let token = tokens[0]; token; token = tokens[(token.partner ?? token).index + 1]) {
    const role = roleInDeclaration(tokens, token);
    if (role === T.Task || (role === T.NamedFunc && after(tokens, token).image === "main")) return true;
  }
  return false;
}

/** After `in`, the parentheses of `()`, `(a, b)` and `(a..b)` belong to the loop, not to an expression. */
export function roleInIterable(tokens: Tokens, open: Token): TokenType | undefined {
  if (open.tokenType !== T.OpenParen || !open.partner || opensParameters(tokens, open)) return undefined;
  let token = after(tokens, open);
  if (token === open.partner) return T.OpenItems;
  for (; token.index < open.partner.index; token = after(tokens, token.partner ?? token)) {
    if (is(token, T.Comma) || is(token, T.DotDot)) return T.OpenItems;
  }
  return undefined;
}

/** The library has a parameter called `with`, as in `regex.replace(text, pattern, with)`. */
export function roleInLibrary(tokens: Tokens, token: Token): TokenType | undefined {
  if (token.tokenType !== T.With) return undefined;
  const next = after(tokens, token);
  return (is(next, T.Name) || is(next, T.Env)) && !next.startsLine ? undefined : T.Name;
}

export function roleAfterBranch(tokens: Tokens, token: Token): TokenType | undefined {
  return is(token, T.Else) && is(after(tokens, token), T.If) ? T.ElseIf : undefined;
}

export function roleInPattern(tokens: Tokens, token: Token): TokenType | undefined {
  const isNamed = is(token, T.Name) && (token.image === "glob" || token.image === "regex");
  return isNamed && is(after(tokens, token), T.OpenParen) ? T.TextPattern : undefined;
}

/** A line that starts with `-1 =>` is the next arm of a `case`, and subtracts nothing from the one before. */
export function startsNegativeArm(tokens: Tokens, token: Token): boolean {
  if (token.tokenType !== T.Minus || !token.startsLine) return false;
  const number = after(tokens, token);
  return is(number, T.Numeral) && [T.FatArrow, T.Bar].includes(after(tokens, number).tokenType);
}

/** Whether a list or record pattern stands here, as what a loop takes each item apart with. */
export function startsItemPattern(tokens: Tokens, token: Token): boolean {
  const opens = token.tokenType === T.OpenBracket || token.tokenType === T.OpenBrace;
  return opens && !!token.partner && [T.In, T.CloseParen, T.Comma].includes(after(tokens, token.partner).tokenType);
}

export function roleAfterWith(tokens: Tokens, token: Token): TokenType | undefined {
  const isRedirect = is(token, T.Name) && token.image === "redirect";
  return isRedirect && is(after(tokens, token), T.OpenBrace) ? T.Redirect : undefined;
}
