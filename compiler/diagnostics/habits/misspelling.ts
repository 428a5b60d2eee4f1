/** Finds the keyword that a word is a slip for. */
import { nearMiss } from "../near-miss.js";
import type { Word } from "./place.js";

/** Each keyword, and what follows it on its line. Without that, `sed` would pass for `set` and `cat` for `case`. */
const FOLLOWED_BY: readonly (readonly [keywords: string, rest: RegExp])[] = [
  ["return", /^/],
  ["break continue", /^\s*(?:$|[;}])/],
  ["exit", /^\s*\(?\d/],
  ["true false null", /^(?!\s*[\w"(.{])/],
  ["let set const type", /^\s+[\w.[\]"]+\s*(?::|[-+*&]?=)/],
  ["func", /^\s+\w+\s*\(.*\{/],
  ["import test", /^\s+"_*"\s*(?:$|\{|as\b)/],
  ["for parallel", /^\s.*\sin\s.*\{/],
  ["else try catch finally defer subshell spawn group", /^\s*\{/],
  ["if elif else while case catch with task each_line", /^\s.*\{/],
];

export function misspeltKeyword({ text, lead, rest }: Word): string | undefined {
  if (/\b(?:for|parallel)\s+(?:\w+|\(.*\))\s+$/.test(lead)) return nearMiss(text, ["in"]);
  const possible = FOLLOWED_BY.flatMap(([keywords, follows]) => (follows.test(rest) ? keywords.split(" ") : []));
  return possible.includes(text) ? undefined : nearMiss(text, possible);
}
