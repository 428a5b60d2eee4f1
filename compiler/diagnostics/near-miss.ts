import { distance } from "fastest-levenshtein";

const letters = (word: string): string => [...word].sort().join("");

/** The candidate that the word is most likely a slip for. */
export function nearMiss(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= limit) continue;
    let cost = distance(lower, candidate.toLowerCase());
    // Two swapped letters are one slip, but two edits.
    if (cost === 2 && letters(lower) === letters(candidate.toLowerCase())) cost = 1;
    if (cost < limit && cost < Math.max(word.length, candidate.length)) [best, limit] = [candidate, cost];
  }
  return best;
}
