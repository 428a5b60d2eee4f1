/** Every diagnostic: the exports of this folder's other files, which `npm run embed` lists. */
import type { CatalogueEntry } from "../diagnostic.js";
import { topics } from "./topics.generated.js";

function isEntry(value: unknown): value is CatalogueEntry {
  return typeof value === "function" && "code" in value && "explanation" in value;
}

/** Sorted by code. */
export const catalogue: readonly CatalogueEntry[] = [...new Set(topics.flatMap((topic) => Object.values(topic)))]
  .filter(isEntry)
  .sort((left, right) => (left.code < right.code ? -1 : 1));
