/**
 * The kinds of row in the table of habits: what people bring from Bash, Python, JavaScript and Go, and the sh2 way.
 *
 * A hint shows whole forms in backquotes, which the tests compile, and says so where a form behaves differently.
 */

/** A replacement is given only where putting it in the word's place keeps the meaning. */
export type Advice = string | { readonly hint: string; readonly replacement: string };

/** Words with spaces between them, and the advice for each. */
export type WordRow = readonly [words: string, advice: Advice];

/**
 * The pattern is tried on the line of a diagnostic, with the text of strings blanked out, and must reach its place.
 * It explains what the parser refuses, and also the `codes`, for a habit that happens to parse.
 */
export type SyntaxRow = readonly [pattern: RegExp, message: string, hint: string, codes?: readonly string[]];

export const write = (word: string): Advice => ({ hint: `Write \`${word}\`.`, replacement: word });

/** The pattern, where a statement starts. */
export const statement = (pattern: RegExp): RegExp => new RegExp(`(?<=(?:^|[{};])\\s*)(?:${pattern.source})`);
