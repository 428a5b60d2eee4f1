/** Text in, tokens out: with keywords told from names, templates opened up and brackets paired. */
import { Lexer, type ILexingResult, type IToken, type TokenType } from "chevrotain";
import { emptyHole, nestingTooDeep, unclosedHole, unterminatedString } from "../diagnostics/catalogue/syntax.js";
import type { Comment } from "./ast.js";
import { diagnoseCharacter, diagnoseQuotes } from "./characters.js";
import { MAX_ERRORS, MAX_NESTING } from "./limits.js";
import type { Problems } from "./problems.js";
import { ESCAPED_QUOTE, lineEnd, type Extent } from "./string-extent.js";
import { templateTexts } from "./string-value.js";
import * as T from "./tokens.js";
import type { Token } from "./tokens.js";

export interface TokenStream {
  /** The last one is `End`. */
  readonly tokens: Token[];
  readonly comments: Comment[];
  /** A string swallowed the rest of its line, and perhaps closing brackets with it. */
  readonly lostText: boolean;
}

/** Each search for a forgotten quote reads the rest of the file again. */
const MAX_FORGOTTEN_QUOTES = 5;

const OPENERS = new Map([
  [T.CloseParen, T.OpenParen],
  [T.CloseBracket, T.OpenBracket],
  [T.CloseBrace, T.OpenBrace],
]);

export function createLexer(validate = false): Lexer {
  return new Lexer(T.lexicon, {
    positionTracking: "onlyOffset",
    skipValidations: !validate,
    ensureOptimizations: true,
  });
}

export function tokenize(lexer: Lexer, problems: Problems): TokenStream {
  const stream = new StreamBuilder(lexer, problems);
  stream.readFile();
  return stream;
}

function extentOf(token: IToken): Extent | undefined {
  return token.payload as Extent | undefined;
}

/**
 * Strings may span lines, so a forgotten quote turns all later ones inside out, and only the last is left open.
 * The culprit is the first string that spans lines and whose closing quote looks like an opening one.
 */
function forgottenQuote(text: string, tokens: readonly IToken[]): IToken | undefined {
  if (!tokens.some((token) => extentOf(token)?.fault?.kind === "unterminated")) return undefined;
  return tokens.find((token) => {
    const extent = extentOf(token);
    if (extent?.quotes !== '"' || !token.image.includes("\n")) return false;
    return /[^\s,;)\]}]/.test(text.charAt(extent.end)) || /[([=,&:] ?\$?"$/.test(token.image.slice(-4));
  });
}

class StreamBuilder implements TokenStream {
  readonly tokens: Token[] = [];
  readonly comments: Comment[] = [];
  lostText = false;
  private readonly text: string;
  /** The first line end at or after the previous token. */
  private nextNewline = -1;

  constructor(
    private readonly lexer: Lexer,
    private readonly problems: Problems,
  ) {
    this.text = problems.source.text;
  }

  readFile(): void {
    const open: Token[] = [];
    let from = 0;
    for (let attempt = 0; ; attempt += 1) {
      const rest = this.text.slice(from);
      const result = this.lexer.tokenize(rest);
      const culprit = attempt < MAX_FORGOTTEN_QUOTES ? forgottenQuote(rest, result.tokens) : undefined;
      if (!culprit) {
        this.append(result, rest, from, open, false);
        break;
      }
      const head = rest.slice(0, lineEnd(rest, culprit.startOffset));
      this.append(this.lexer.tokenize(head), head, from, open, false);
      from += head.length;
    }
    this.push(T.End, "", this.text.length);
  }

  private push(type: TokenType, image: string, start: number): Token {
    const end = start + image.length;
    const startsLine = this.nextNewline < start;
    if (this.nextNewline < end) this.nextNewline = lineEnd(this.text, end);
    const token: Token = {
      image,
      startOffset: start,
      tokenType: type,
      tokenTypeIdx: type.tokenTypeIdx ?? 0,
      end,
      index: this.tokens.length,
      startsLine,
      partner: undefined,
      texts: undefined,
    };
    this.tokens.push(token);
    return token;
  }

  /** Adds the tokens of `text`, which starts at `base` in the file. `open` holds the brackets not yet closed. */
  private append(result: ILexingResult, text: string, base: number, open: Token[], inHole: boolean): void {
    const { problems } = this;
    for (const lexed of result.tokens) {
      const { image, tokenType: type } = lexed;
      const start = base + lexed.startOffset;
      if (type === T.Name || type === T.Punctuation) {
        const token = this.push(T.spellings.get(image) ?? type, image, start);
        if (type === T.Punctuation) pair(token, open);
        continue;
      }
      const extent = extentOf(lexed);
      if (extent) {
        if (extent.quotes === ESCAPED_QUOTE && !inHole) {
          problems.addUnlessEcho(diagnoseCharacter(problems.source, base + extent.bodyStart - 2));
        }
        if (extent.fault) this.reportFault(extent, base, base + text.length === this.text.length);
        if (type === T.Template) this.appendTemplate(text, base, lexed.startOffset, extent);
        else this.push(type, image, start);
      } else if (type === T.MisquotedText) {
        problems.add(diagnoseQuotes(problems.span(start, start + image.length)));
        this.push(T.Text, image, start);
      } else {
        this.push(type, image, start);
      }
    }
    for (const { offset } of result.errors.slice(0, MAX_ERRORS)) {
      problems.addUnlessEcho(diagnoseCharacter(problems.source, base + offset));
    }
    if (inHole) return;
    for (const { image, startOffset } of result.groups["comments"] ?? []) {
      this.comments.push({ text: image, span: problems.span(base + startOffset, base + startOffset + image.length) });
    }
  }

  private reportFault({ fault, quotes, raw, bodyStart }: Extent, base: number, reachesEnd: boolean): void {
    if (!fault) return;
    const { problems } = this;
    const start = base + fault.offset;
    this.lostText = true;
    if (fault.kind === "unterminated") {
      const opening = problems.span(start, base + bodyStart);
      problems.addUnlessEcho(unterminatedString(opening, quotes, raw && quotes === '"'), reachesEnd);
    } else {
      const brace = problems.span(start, start + 1);
      problems.add(fault.kind === "too-deep" ? nestingTooDeep(brace, MAX_NESTING) : unclosedHole(brace));
    }
  }

  private appendTemplate(text: string, base: number, start: number, extent: Extent): void {
    const template = this.push(T.Template, text.slice(start, extent.bodyStart), base + start);
    template.texts = templateTexts(text, base, extent, this.problems);
    for (const [open, close] of extent.holes) {
      const code = text.slice(open + 1, close);
      if (code.trim() === "") this.problems.add(emptyHole(this.problems.span(base + open, base + close + 1)));
      const hole = this.push(T.OpenHole, "{", base + open);
      this.append(this.lexer.tokenize(code), code, base + open + 1, [], true);
      hole.partner = this.push(T.CloseHole, "}", base + close);
    }
    template.partner = this.push(T.TemplateEnd, text.slice(extent.bodyEnd, extent.end), base + extent.bodyEnd);
  }
}

/** `}` abandons any `(` and `[` left open. `)` and `]` abandon at most one bracket, and never a brace. */
function pair(token: Token, open: Token[]): void {
  const type = token.tokenType;
  if (type === T.OpenParen || type === T.OpenBracket || type === T.OpenBrace) {
    open.push(token);
    return;
  }
  const wanted = OPENERS.get(type);
  if (!wanted) return;
  if (type === T.CloseBrace) {
    while (open.length > 0 && open.at(-1)?.tokenType !== wanted) open.pop();
  } else if (open.at(-2)?.tokenType === wanted && ![wanted, T.OpenBrace].includes(open.at(-1)?.tokenType ?? wanted)) {
    open.pop();
  }
  const opener = open.at(-1);
  if (opener?.tokenType !== wanted) return;
  opener.partner = token;
  open.pop();
}
