/** The vocabulary of the lexer and the grammar. */
import { Lexer, type IToken, type TokenType } from "chevrotain";
import { matchString, matchTemplate } from "./string-extent.js";

export interface Token extends IToken {
  readonly end: number;
  /** The token's place in the stream. */
  readonly index: number;
  readonly startsLine: boolean;
  /** The bracket that closes this one, if any does. */
  partner: Token | undefined;
  /** A template's decoded text before, between and after its holes. */
  texts: readonly string[] | undefined;
}

export const vocabulary: TokenType[] = [];

/** What the lexer tries, in order. */
export const lexicon: TokenType[] = [];

/** The reserved words and the symbols. The lexer matches each kind with one pattern, and looks the text up here. */
export const spellings = new Map<string, TokenType>();

/** A category, or a token made from another. A plain object, since `createToken` is slow enough to notice. */
function derived(name: string, label = name, ...categories: TokenType[]): TokenType {
  const type = { name, LABEL: label, CATEGORIES: categories };
  vocabulary.push(type);
  return type;
}

function symbol(name: string, text: string, ...categories: TokenType[]): TokenType {
  const type = derived(name, text, ...categories);
  spellings.set(text, type);
  return type;
}

/** Naming the first characters spares Chevrotain from analysing the pattern at each start. */
function matched(
  name: string,
  pattern: RegExp | typeof matchString,
  firstCharacters: string,
  more: Partial<TokenType> = {},
): TokenType {
  const hints = { START_CHARS_HINT: [...firstCharacters], LINE_BREAKS: true };
  const type = Object.assign(derived(name), { PATTERN: pattern }, hints, more);
  lexicon.push(type);
  return type;
}

export const Word = derived("Word");
export const BinaryOperator = derived("BinaryOperator");
export const PrefixOperator = derived("PrefixOperator");
export const AssignOperator = derived("AssignOperator", "=");
export const Accessor = derived("Accessor");
export const ChainOperator = derived("ChainOperator", "ChainOperator", BinaryOperator);
export const JumpKeyword = derived("JumpKeyword", "JumpKeyword", Word);
export const BooleanKeyword = derived("BooleanKeyword", "BooleanKeyword", Word);

matched("Space", /[ \t\n]+/, " \t\n", { GROUP: Lexer.SKIPPED });
matched("Comment", /(?:#|\/\/)[^\n]*/, "#/", { GROUP: "comments" });
export const Template = matched("Template", matchTemplate, "$");
export const Text = matched("Text", matchString, '"r\\');
export const Name = matched("Name", /[A-Za-z_]\w*/, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_", {
  CATEGORIES: [Word],
});
export const Attribute = matched("Attribute", /@[A-Za-z_]\w*/, "@");
export const Numeral = matched("Numeral", /\d+(?:\.\d+)?\w*/, "0123456789");
export const MisquotedText = matched("MisquotedText", /'[^'\n]*'|[“”„][^“”"\n]*[“”"]|[‘’][^‘’'\n]*[‘’']/, "'“”„‘’");

export const Punctuation = matched(
  "Punctuation",
  /[()[\]{},:;$]|\.{1,3}|\?[.?]?|[=-]>|&&|\|[|>]?|[-+*/%&=!<>]=?/,
  "()[]{},:;$.?|-+*/%&=!<>",
);

export const Ellipsis = symbol("Ellipsis", "...");
export const DotDot = symbol("DotDot", "..");
export const Dot = symbol("Dot", ".", Accessor);
symbol("QuestionDot", "?.", Accessor);
symbol("Coalesce", "??", BinaryOperator);
export const Question = symbol("Question", "?");
export const FatArrow = symbol("FatArrow", "=>");
export const Arrow = symbol("Arrow", "->");
symbol("Equal", "==", BinaryOperator);
symbol("NotEqual", "!=", BinaryOperator);
symbol("LessOrEqual", "<=", BinaryOperator);
export const GreaterOrEqual = symbol("GreaterOrEqual", ">=", BinaryOperator);
symbol("AndAnd", "&&", ChainOperator);
symbol("BarBar", "||", ChainOperator);
symbol("BarArrow", "|>", BinaryOperator);
symbol("PlusAssign", "+=", AssignOperator);
symbol("MinusAssign", "-=", AssignOperator);
symbol("StarAssign", "*=", AssignOperator);
symbol("SlashAssign", "/=", AssignOperator);
symbol("PercentAssign", "%=", AssignOperator);
symbol("AmpersandAssign", "&=", AssignOperator);
export const Assign = symbol("Assign", "=", AssignOperator);
export const Less = symbol("Less", "<", BinaryOperator);
export const Greater = symbol("Greater", ">", BinaryOperator);
symbol("Ampersand", "&", BinaryOperator);
symbol("Plus", "+", BinaryOperator);
export const Minus = symbol("Minus", "-", BinaryOperator, PrefixOperator);
symbol("Star", "*", BinaryOperator);
symbol("Slash", "/", BinaryOperator);
symbol("Percent", "%", BinaryOperator);
export const Bang = symbol("Bang", "!", PrefixOperator);
export const Bar = symbol("Bar", "|");
export const Dollar = symbol("Dollar", "$");
export const Comma = symbol("Comma", ",");
export const Colon = symbol("Colon", ":");
export const Semicolon = symbol("Semicolon", ";");
export const OpenParen = symbol("OpenParen", "(");
export const CloseParen = symbol("CloseParen", ")");
export const OpenBracket = symbol("OpenBracket", "[");
export const CloseBracket = symbol("CloseBracket", "]");
export const OpenBrace = symbol("OpenBrace", "{");
export const CloseBrace = symbol("CloseBrace", "}");

// A template becomes: Template, then OpenHole, tokens and CloseHole for each hole, then TemplateEnd.
export const OpenHole = derived("OpenHole", "{");
export const CloseHole = derived("CloseHole", "}");
export const TemplateEnd = derived("TemplateEnd", '"');
export const End = derived("End");

/** Stands in for the token at which an error was found. No rule accepts it, so they all wind up. */
export const Halt = derived("Halt");

function reserved(word: string, ...categories: TokenType[]): TokenType {
  return symbol(word, word, Word, ...categories);
}

export const Func = reserved("func");
export const Let = reserved("let");
export const SetKeyword = reserved("set");
export const If = reserved("if");
export const Elif = reserved("elif");
export const Else = reserved("else");
export const While = reserved("while");
export const For = reserved("for");
export const In = reserved("in", BinaryOperator);
export const Case = reserved("case");
export const Try = reserved("try");
export const Catch = reserved("catch");
export const With = reserved("with");
export const Import = reserved("import");
export const As = reserved("as");
export const Return = reserved("return", JumpKeyword);
export const Exit = reserved("exit", JumpKeyword);
export const Break = reserved("break", JumpKeyword);
export const Continue = reserved("continue", JumpKeyword);
export const True = reserved("true", BooleanKeyword);
export const False = reserved("false", BooleanKeyword);
export const Null = reserved("null");
export const Env = reserved("env");

// The parser gives a token one of these types once its neighbours show what it is; see `context.ts`.
export const Or = derived("Or", "or", BinaryOperator);
export const Capture = derived("Capture");
export const Pipe = derived("Pipe");
export const BlockKeyword = derived("BlockKeyword");
export const Spawn = derived("Spawn");
export const Parallel = derived("Parallel");
export const Sh = derived("Sh");
export const EachLine = derived("EachLine");
export const TextPattern = derived("TextPattern");
export const Redirect = derived("Redirect");
export const Task = derived("Task");
export const Test = derived("Test");
export const Type = derived("Type");
export const Const = derived("Const");
export const GlobalLet = derived("GlobalLet", "let");
export const Modifier = derived("Modifier");
export const NamedFunc = derived("NamedFunc", "func");
export const IfStatement = derived("IfStatement", "if");
export const CaseStatement = derived("CaseStatement", "case");
export const JumpStatement = derived("JumpStatement");
export const ElseIf = derived("ElseIf", "else");
export const LambdaParameter = derived("LambdaParameter");
export const OpenParameters = derived("OpenParameters", "(");
export const OpenItems = derived("OpenItems", "(");
export const OpenStage = derived("OpenStage", "{");

export function is(token: IToken, type: TokenType): boolean {
  return token.tokenType === type || type.categoryMatchesMap?.[token.tokenTypeIdx] === true;
}

export function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}
