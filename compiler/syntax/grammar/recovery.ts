/**
 * The base of the grammar: its state for one file, and error recovery.
 *
 * An error throws nothing. It retypes the next token as `Halt`, which no rule accepts, so each open rule returns
 * what it has: the partial tree that an editor needs. Parsing resumes at the bracket that closes the faulty
 * part, at the block that follows it, or on the next line.
 *
 * To analyse the grammar, Chevrotain runs each rule once with no input. Everything here is harmless during that run.
 */
import { EmbeddedActionsParser, type ParserMethod, type TokenType } from "chevrotain";
import { nestingTooDeep, reservedWord, unclosedBracket } from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../source.js";
import type { Comment, Identifier, Invalid } from "../ast.js";
import type { TokenStream } from "../lexer.js";
import { MAX_NESTING } from "../limits.js";
import { Problems } from "../problems.js";
import * as T from "../tokens.js";
import { is, retype, type Token } from "../tokens.js";
import { diagnoseToken, likelyUnclosed } from "./advice.js";

export interface ParseOptions {
  /** Allows `native`, `inline` and `fails`, and any word as a function's or parameter's name. */
  readonly library?: boolean;
  /** Gathers top-level statements into a `main`. */
  readonly snippet?: boolean;
}

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

interface Fault {
  readonly token: Token;
  readonly type: TokenType;
  diagnostic: Diagnostic | undefined;
}

const NO_SOURCE = { path: "", name: "", text: "" };
const ENDS_A_HEADER = [T.Semicolon, T.CloseBrace, T.CloseHole, T.End];

export abstract class RecoveringParser extends EmbeddedActionsParser {
  protected problems = new Problems(NO_SOURCE);
  protected options: ParseOptions = {};
  protected tokens: readonly Token[] = [];
  protected comments: readonly Comment[] = [];
  private lostText = false;
  private fault: Fault | undefined;
  /** Where a block was last found unclosed. The blocks around it end there too, and say nothing. */
  private abandonedAt: Token | undefined;
  private depth = 0;
  /** The greatest depth within the current operand, which each suffix pushes one further down. */
  protected deepest = 0;

  constructor() {
    super(T.vocabulary, { maxLookahead: 1 });
  }

  /** `RULE`, typed so that the declared result guides the body. */
  protected rule<Result, Arguments extends unknown[]>(
    name: string,
    body: (...given: NoInfer<Arguments>) => NoInfer<Result>,
  ): Rule<Result, Arguments> {
    return this.RULE(name, body);
  }

  protected load(stream: TokenStream, problems: Problems, options: ParseOptions): void {
    this.input = stream.tokens;
    this.tokens = stream.tokens;
    this.comments = stream.comments;
    this.lostText = stream.lostText;
    this.problems = problems;
    this.options = options;
    this.fault = this.abandonedAt = undefined;
    this.depth = this.deepest = 0;
  }

  /** The parser outlives the file, and must not keep it in memory. */
  protected unload(): void {
    this.load({ tokens: [], comments: [], lostText: false }, new Problems(NO_SOURCE), {});
  }

  // Looking around

  protected peek(distance = 1): Token {
    return this.LA(distance) as Token;
  }

  protected at(type: TokenType): boolean {
    return is(this.LA(1), type);
  }

  protected atWord(word: string): boolean {
    return this.at(T.Name) && this.LA(1).image === word;
  }

  /** Gives the next token the type that its neighbours call for. */
  protected classify(role: (tokens: readonly Token[], token: Token) => TokenType | undefined): void {
    const token = this.peek();
    const type = this.RECORDING_PHASE ? undefined : role(this.tokens, token);
    if (type) retype(token, type);
  }

  protected spanOf(token: Token): Span {
    return this.problems.span(token.startOffset, token.end);
  }

  /** From `first` to the last token read. If none was read, the empty span after the one before. */
  protected spanFrom(first: Token): Span {
    const end = this.peek(0).end ?? 0;
    return this.problems.span(Math.min(first.startOffset, end), end);
  }

  // Reporting

  protected get wasAbandoned(): boolean {
    return this.abandonedAt === this.peek();
  }

  /** For an error after which parsing simply goes on. */
  protected report(diagnostic: Diagnostic): void {
    if (!this.RECORDING_PHASE && !this.fault) this.problems.addUnlessEcho(diagnostic);
  }

  /** Stops at the next token, which is not what the grammar wants. */
  protected halt(wanted: string, hint?: string): void {
    if (this.RECORDING_PHASE || this.fault) return;
    const token = this.peek();
    const diagnostic = diagnoseToken(this.problems, this.tokens, token, wanted, hint);
    this.fault = {
      token,
      type: token.tokenType,
      diagnostic: is(token, T.End) && this.lostText ? undefined : diagnostic,
    };
    retype(token, T.Halt);
  }

  protected missing(wanted: string, hint?: string): Invalid {
    this.halt(wanted, hint);
    return { kind: "invalid", span: this.spanFrom(this.peek()) };
  }

  /** Whether the next token fails a test that a rule needs it to pass. */
  protected lacks(test: (token: Token) => boolean): boolean {
    return !this.RECORDING_PHASE && !test(this.peek());
  }

  protected resume(): void {
    if (!this.fault) return;
    const { token, type, diagnostic } = this.fault;
    retype(token, type);
    if (diagnostic) this.problems.addUnlessEcho(diagnostic, type === T.End);
    if (type === T.End) this.abandonedAt = token;
    this.fault = undefined;
  }

  // Reading

  /** The next token, which lookahead has shown to be of this type. `index` tells its uses in one rule apart. */
  protected take(type: TokenType, index = 0): Token {
    return this.consume(index, type) as Token;
  }

  protected expect(type: TokenType, hint?: string, index = 0): Token | undefined {
    if (this.RECORDING_PHASE || this.at(type)) return this.take(type, index);
    this.halt(`\`${type.LABEL}\``, hint);
    return undefined;
  }

  protected identifier(token: Token): Identifier {
    return { text: token.image, span: this.spanOf(token) };
  }

  /** Any word, reserved or not. A missing one is empty. */
  protected word(wanted: string, index = 0): Identifier {
    if (this.RECORDING_PHASE || this.at(T.Word)) return this.identifier(this.take(T.Word, index));
    return { text: "", span: this.missing(wanted).span };
  }

  /** A word that is being declared. */
  protected name(wanted: string, index = 0, mayBeReserved = false): Identifier {
    const token = this.peek();
    if (is(token, T.Word) && !is(token, T.Name) && !mayBeReserved) {
      const next = this.peek(2);
      const isNextStatement = token.startsLine && ![T.Comma, T.Colon, T.Assign].includes(next.tokenType);
      if (isNextStatement || (is(token, T.In) && !is(next, T.In) && is(this.peek(0), T.For))) this.halt(wanted);
      else this.report(reservedWord(this.spanOf(token), token.image));
    }
    return this.word(wanted, index);
  }

  /** Items with commas between them, and perhaps one after. At most one such list in a rule. */
  protected commaSeparated<Item>(item: () => Item, commasAreOptional = false): Item[] {
    const items: Item[] = [];
    let more = true;
    this.MANY9({
      GATE: () => more,
      DEF: () => {
        items.push(item());
        more = this.OPTION9(() => this.CONSUME9(T.Comma)) !== undefined || commasAreOptional;
      },
    });
    return items;
  }

  // Resuming

  private skipThrough(last: Token): void {
    while (this.peek().index <= last.index) this.SKIP_TOKEN();
  }

  /** Reads the bracket that closes `open`, skipping to it after an error. */
  protected close(open: Token | undefined, type: TokenType, wanted?: string, hint?: string, index = 0): void {
    if (this.RECORDING_PHASE || (open && this.at(type))) {
      this.take(type, index);
      return;
    }
    this.halt(wanted ?? `\`,\` or \`${type.LABEL}\``, hint);
    if (!open || !this.fault) return;
    const { token, type: found } = this.fault;
    if (open.partner && open.partner.index >= token.index) {
      this.resume();
      this.skipThrough(open.partner);
    } else if (token.startsLine || found === T.CloseBrace || found === T.End) {
      this.fault.diagnostic = this.unclosed(open, type, token);
    }
  }

  private unclosed(open: Token, closer: TokenType, noticedAt: Token): Diagnostic | undefined {
    if (this.lostText) return undefined;
    return unclosedBracket(this.spanOf(open), open.image, closer.LABEL ?? "", this.spanOf(noticedAt));
  }

  /** Reads the `{` of a body. After an error in the header, looks for it on the rest of the line. */
  protected openBody(index = 0): Token | undefined {
    if (!this.RECORDING_PHASE && !this.at(T.OpenBrace)) {
      this.halt("`{`", "A body goes between braces.");
      const brace = this.braceOnThisLine();
      if (!brace) return undefined;
      this.resume();
      while (this.peek() !== brace) this.SKIP_TOKEN();
    }
    return this.take(T.OpenBrace, index);
  }

  private braceOnThisLine(): Token | undefined {
    for (let token: Token | undefined = this.peek(); token; token = this.tokens[(token.partner ?? token).index + 1]) {
      const type = token === this.fault?.token ? this.fault.type : token.tokenType;
      if (type === T.OpenBrace) return token;
      if (token.startsLine || ENDS_A_HEADER.includes(type)) break;
      if ((type === T.CloseParen || type === T.CloseBracket) && token !== this.fault?.token) break;
    }
    return undefined;
  }

  protected closeBody(open: Token, index = 0): void {
    if (this.RECORDING_PHASE || this.at(T.CloseBrace)) {
      this.take(T.CloseBrace, index);
      return;
    }
    const token = this.peek();
    if (this.wasAbandoned) return;
    this.abandonedAt = token;
    const culprit = likelyUnclosed(this.problems.source, this.tokens.slice(open.index, token.index)) ?? open;
    const diagnostic = this.unclosed(culprit, T.CloseBrace, token);
    if (diagnostic) this.problems.addUnlessEcho(diagnostic, is(token, T.End));
  }

  /** Moves on to where the next item of a sequence starts, or the sequence ends. */
  protected synchronize(wanted: string, starts: (token: Token) => boolean, ends: (token: Token) => boolean): void {
    if (this.RECORDING_PHASE) return;
    for (;;) {
      while (this.at(T.Semicolon)) this.SKIP_TOKEN();
      let token = this.peek();
      if (!this.fault && (starts(token) || ends(token))) return;
      const followsItem = !token.startsLine && !is(this.peek(0), T.OpenBrace) && !is(this.peek(0), T.Semicolon);
      this.halt(followsItem ? "the end of the line" : wanted);
      this.resume();
      while (!ends(token) && !is(token, T.Semicolon) && !(token.startsLine && starts(token))) {
        this.skipThrough(token.partner ?? token);
        token = this.peek();
      }
    }
  }

  // Nesting

  protected descend(): void {
    this.depth += 1;
    this.reach(this.depth);
  }

  protected ascend(): void {
    this.depth -= 1;
  }

  /** Starts measuring an operand, and gives what `deepest` was. */
  protected startMeasuring(): number {
    const before = this.deepest;
    this.deepest = this.depth;
    return before;
  }

  protected reach(depth: number): void {
    if (depth > this.deepest) this.deepest = depth;
    if (depth > MAX_NESTING && !this.RECORDING_PHASE) throw new RangeError("Nested too deeply.");
  }

  /** Reports the `RangeError` from `reach`, or from an engine whose stack is too small for the limit. */
  protected refuseNesting(): void {
    this.resume();
    this.problems.addUnlessEcho(nestingTooDeep(this.spanOf(this.peek()), MAX_NESTING));
  }
}
