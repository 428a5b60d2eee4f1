import { closest, distance } from "fastest-levenshtein";

/** A sentence to append, with its leading space, if one of the candidates is close to `word`. */
export function nearMiss(word: string, candidates: readonly string[]): string {
  const best = closest(word, [...candidates]) as string | undefined;
  return best !== undefined && distance(word, best) <= Math.max(2, word.length / 3) ? ` Did you mean '${best}'?` : "";
}
