/** The library as the table of habits reads it, to find our name for a foreign one. */
import type { Vocabulary } from "../../diagnostics/habits/name-advice.js";
import type { Library } from "../../library.js";
import { LibraryIndex } from "../../modules/library-index.js";
import { usageOf } from "./arguments.js";

export function vocabularyOf(library: Library): Vocabulary {
  const index = new LibraryIndex(library);
  const required = (name: string) =>
    index.functions(name)[0]?.declaration.parameters.filter((parameter) => !parameter.fallback) ?? [];
  return {
    names: () => [...library.declarations.keys()].filter((name) => !/(?:^|\.)[_A-Z]/.test(name)),
    usageOf: (name) => usageOf(name, required(name)),
  };
}
