/** The shell variables that hold one value. */
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";

/** A list or a map, by its name. */
export interface Collection {
  readonly kind: "collection";
  readonly word: Word;
  /** The name, if it is known when compiling. */
  readonly name: string | undefined;
}

/** The variable for each field of a record, or undefined for a field that nothing reads. */
export type Fields = readonly (string | undefined)[];

export type Place =
  | { readonly kind: "scalar"; readonly name: string }
  | { readonly kind: "record"; readonly fields: Fields }
  | Collection;

export const collectionNamed = (word: Word): Collection => ({ kind: "collection", word, name: sh.literalOf(word) });
