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

/** Global functions that release 1.0 lacks. A program may have had its own of that name, in any of its files. */
export const ADDED_BUILTINS: ReadonlySet<string> = new Set([
  "after_last",
  "before_last",
  "fixed",
  "shell_words",
  "strip_prefix",
  "strip_suffix",
]);

/** The options that give one command its streams and its environment. */
export const COMMAND_SETTINGS = ["stdin", "stdout", "stderr", "env"];

/** The named arguments of `run` and its like. A declaration cannot list them, as they stand among any number of words. */
export const COMMAND_OPTIONS = ["allow_fail", "timeout", ...COMMAND_SETTINGS];
