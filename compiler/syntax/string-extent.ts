/** Finds where a string or template ends. Holes nest, so a regular expression cannot. */
import type { CustomPatternMatcherReturn } from "chevrotain";
import { MAX_NESTING } from "./limits.js";

export interface Extent {
  /** `"`, `"""`, or the `\"` that sh2 0.2.0 required inside a hole. */
  readonly quotes: string;
  readonly raw: boolean;
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly end: number;
  /** The offsets of each hole's `{` and `}`. */
  readonly holes: readonly (readonly [number, number])[];
  readonly fault?: { readonly kind: "unterminated" | "unclosed-hole" | "too-deep"; readonly offset: number };
}

export const ESCAPED_QUOTE = '\\"';
export const TRIPLE_QUOTE = '"""';

const BACKSLASH = 0x5c;
const QUOTE = 0x22;
const OPEN_BRACE = 0x7b;
const UNCLOSED = -1;
const TOO_DEEP = -2;

function quotesAt(text: string, at: number): string | undefined {
  if (text.charCodeAt(at) === QUOTE) return text.startsWith(TRIPLE_QUOTE, at) ? TRIPLE_QUOTE : '"';
  return text.startsWith(ESCAPED_QUOTE, at) ? ESCAPED_QUOTE : undefined;
}

export function lineEnd(text: string, from: number): number {
  const newline = text.indexOf("\n", from);
  return newline < 0 ? text.length : newline;
}

/** Takes the rest of the line, so that the lines after a forgotten quote are still read as code. */
function unterminated(text: string, start: number, quotes: string, raw: boolean, bodyStart: number): Extent {
  const end = quotes === TRIPLE_QUOTE ? text.length : lineEnd(text, bodyStart);
  return { quotes, raw, bodyStart, bodyEnd: end, end, holes: [], fault: { kind: "unterminated", offset: start } };
}

function closingQuotes(text: string, from: number, quotes: string, raw: boolean): number {
  if (raw && quotes !== '"') return text.indexOf(quotes, from);
  for (let at = from; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code === QUOTE && text.startsWith(quotes, at)) return at;
    if (code !== BACKSLASH) continue;
    if (quotes === ESCAPED_QUOTE) {
      if (text.startsWith(quotes, at)) return at;
      // Escaped twice: `\\` starts an escape of the inner string, whose letter may itself be escaped.
      if (text.charCodeAt(at + 1) === BACKSLASH) at += text.charCodeAt(at + 2) === BACKSLASH ? 2 : 1;
    }
    if (!raw || text.charCodeAt(at + 1) === QUOTE) at += 1;
  }
  return UNCLOSED;
}

export function stringExtent(text: string, start: number): Extent | undefined {
  const raw = text[start] === "r";
  const quotes = quotesAt(text, raw ? start + 1 : start);
  if (!quotes) return undefined;
  const bodyStart = start + (raw ? 1 : 0) + quotes.length;
  const bodyEnd = closingQuotes(text, bodyStart, quotes, raw);
  if (bodyEnd < 0) return unterminated(text, start, quotes, raw, bodyStart);
  return { quotes, raw, bodyStart, bodyEnd, end: bodyEnd + quotes.length, holes: [] };
}

function templateExtent(text: string, start: number, depth: number): Extent | undefined {
  if (text[start] !== "$") return undefined;
  // sh2 0.2.0 reads `$ "..."` and `$r"..."` as `$"..."`.
  let opening = start + 1;
  while (text[opening] === " " || text[opening] === "\t") opening += 1;
  if (text[opening] === "r") opening += 1;
  const quotes = quotesAt(text, opening);
  if (!quotes) return undefined;

  const bodyStart = opening + quotes.length;
  const holes: [number, number][] = [];
  let fault: Extent["fault"];
  for (let at = bodyStart; at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if ((code === QUOTE || code === BACKSLASH) && text.startsWith(quotes, at)) {
      return { quotes, raw: false, bodyStart, bodyEnd: at, end: at + quotes.length, holes, fault };
    }
    if (code === BACKSLASH) {
      at += text.startsWith("u{", at + 1) ? 2 : 1;
    } else if (code === OPEN_BRACE && !fault) {
      const close = depth < MAX_NESTING ? holeEnd(text, at + 1, depth + 1) : TOO_DEEP;
      if (close < 0) {
        fault = { kind: close === TOO_DEEP ? "too-deep" : "unclosed-hole", offset: at };
        if (depth > 0 || close === TOO_DEEP) break;
      } else {
        holes.push([at, close]);
        at = close;
      }
    }
  }
  const rest = unterminated(text, start, quotes, false, bodyStart);
  if (fault?.kind === "too-deep") return { ...rest, bodyEnd: bodyStart, end: text.length, fault };
  return fault && depth > 0 ? { ...rest, fault } : rest;
}

const WORD = /\w+/y;
const WORDS_BEFORE_A_VALUE = new Set(["in", "or", "if", "elif", "return", "exit", "case"]);

/** The offset of the `}` that ends a hole. Gives up at a quote that more likely ends the template. */
function holeEnd(text: string, from: number, depth: number): number {
  let open = 0;
  let at = from;
  while (at < text.length) {
    const inner = templateExtent(text, at, depth) ?? stringExtent(text, at);
    if (inner) {
      if (inner.fault) return inner.fault.kind === "too-deep" ? TOO_DEEP : UNCLOSED;
      if (inner.quotes === '"' && text.slice(at, inner.end).includes("\n")) return UNCLOSED;
      at = inner.end;
      continue;
    }
    if (text[at] === "{") open += 1;
    if (text[at] === "}" && open-- === 0) return at;
    WORD.lastIndex = at;
    const word = WORD.exec(text)?.[0];
    const endsValue = word ? !WORDS_BEFORE_A_VALUE.has(word) : text[at] === ")" || text[at] === "]";
    at += word?.length ?? 1;
    if (endsValue && text.charCodeAt(at) === QUOTE) return UNCLOSED;
  }
  return UNCLOSED;
}

function toMatch(text: string, start: number, extent: Extent | undefined): CustomPatternMatcherReturn | null {
  if (!extent) return null;
  const match: CustomPatternMatcherReturn = [text.slice(start, extent.end)];
  match.payload = extent;
  return match;
}

export function matchString(text: string, start: number): CustomPatternMatcherReturn | null {
  return toMatch(text, start, stringExtent(text, start));
}

export function matchTemplate(text: string, start: number): CustomPatternMatcherReturn | null {
  return toMatch(text, start, templateExtent(text, start, 0));
}
