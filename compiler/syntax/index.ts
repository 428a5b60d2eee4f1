/** What the tools may use of the syntax: the tree, the parser, and tokens for text that does not parse yet. */
export type * as ast from "./ast.js";
export { decodeSource } from "./decode.js";
export { standsAlone } from "./documentation.js";
export { PRECEDENCE } from "./grammar/precedence.js";
export { createLexer, tokenize } from "./lexer.js";
export { parse } from "./parse.js";
export { Problems } from "./problems.js";
export { namesBoundBy, survey } from "./survey.js";
export * as T from "./tokens.js";
export { is, spellings, type Token } from "./tokens.js";
