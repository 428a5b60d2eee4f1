/** Limits on source files, well above real use. Past them comes a refusal, never a crash. */

export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Later passes recurse over the tree, and count on this. */
export const MAX_NESTING = 200;

/** More errors or warnings than this from one file help nobody. */
export const MAX_ERRORS = 100;
