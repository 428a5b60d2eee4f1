/** The standard library as the compiler sees it: text that is parsed only when a program reaches it. */
export interface Library {
  /**
   * The source of each name's declarations, with their `##` lines. Overloads share an entry.
   * Keys are `trim`, `fs.copy`, `_private` and the names of types.
   */
  readonly declarations: ReadonlyMap<string, string>;
  /** Each module's description: the comment that opens its file. */
  readonly modules: ReadonlyMap<string, string>;
}

/** The path of every piece of the library's source. */
export const LIBRARY_PATH = "<library>";

/** The named arguments of `run` and its like. A declaration cannot list them, as they stand among any number of words. */
export const COMMAND_OPTIONS = ["allow_fail", "timeout", "stdin"];
