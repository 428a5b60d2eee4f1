/** Problems found while decoding, lexing and parsing a file. */
import type { Span } from "../../source.js";
import { error, warning } from "../diagnostic.js";

// Encoding

export const fileTooLarge = error(
  "file-too-large",
  "A source file may hold at most 16 MiB. Split a larger program with `import`, and read data at run time.",
  (limit: string) => ({
    message: `This file is larger than ${limit}.`,
    hint: "Split it into several files with `import`, or move its data to a file that the script reads.",
  }),
);

export const invalidEncoding = error(
  "invalid-encoding",
  "Source files are UTF-8, or UTF-16 with a byte-order mark. Other encodings cannot be told apart reliably.",
  (cause: string) => ({ message: cause, hint: "Save the file as UTF-8." }),
);

export const binaryFile = error(
  "binary-file",
  "A shell cannot hold a NUL byte, so no source file may contain one. Usually the file is not text at all.",
  () => ({
    message: "This file contains a NUL byte, so it looks like binary data, not sh2 source.",
    hint: "Check the file's name, or remove the NUL byte.",
  }),
);

export const shellScript = error(
  "shell-script",
  "The compiler reads sh2 and writes shell. This file is shell already, perhaps the output of an earlier build.",
  () => ({
    message: "This looks like a Bash or sh script, not sh2 source.",
    hint: "Give the compiler the `.sh2` file. An sh2 program starts at `func main() { ... }`.",
  }),
);

// Characters and literals

export const typographicQuote = error(
  "typographic-quote",
  'Word processors and chat programs turn `"` into curly quotes, which do not delimit a string.',
  (replacement: string) => ({
    message: "Typographic (curly) quotes cannot delimit a string.",
    hint: 'Use straight double quotes: `"`.',
    replacement,
  }),
);

export const singleQuotes = error(
  "single-quotes",
  'Strings take double quotes. `r"..."` keeps backslashes, as single quotes do in a shell.',
  (replacement: string) => ({
    message: "A string takes double quotes, not single quotes.",
    hint: 'Write `"text"`, or `r"text"` to keep backslashes as they are.',
    replacement,
  }),
);

export const invisibleCharacter = error(
  "invisible-character",
  "Only spaces, tabs and line ends separate words. Text copied from a web page often has look-alikes.",
  (description: string, replacement: string) => ({
    message: `There is ${description} here.`,
    hint: replacement ? "Replace it with an ordinary space." : "Delete it.",
    replacement,
  }),
);

export const strayCharacter = error(
  "stray-character",
  "Outside strings and comments, sh2 uses ASCII letters, digits and a fixed set of operators.",
  (description: string, hint: string) => ({ message: `The character ${description} has no meaning here.`, hint }),
);

export const unterminatedString = error(
  "unterminated-string",
  "A string runs, across lines if need be, to its closing quotes. These have none.",
  (quotes: string, raw: boolean) => ({
    message: "Unterminated string: its closing quote is missing.",
    hint: `Close it with \`${quotes}\`.${raw ? " A quote directly after a backslash does not end a raw string." : ""}`,
  }),
);

export const unclosedHole = error(
  "unclosed-hole",
  'In `$"..."`, a `{` opens an expression that runs to the matching `}`.',
  () => ({
    message: "This `{` opens an interpolation that is never closed.",
    hint: "Add the missing `}`, or write `\\{` for a literal brace.",
  }),
);

export const emptyHole = error("empty-hole", 'In `$"..."`, braces must hold an expression.', () => ({
  message: "This interpolation is empty.",
  hint: "Put an expression between the braces, or write `\\{\\}` for literal ones.",
  replacement: "\\{\\}",
}));

export const invalidEscape = error(
  "invalid-escape",
  "`\\u{...}` takes one to six hexadecimal digits that name a Unicode character other than NUL.",
  (escape: string, isNul: boolean) =>
    isNul
      ? { message: "A string cannot hold the NUL character.", hint: `Remove \`${escape}\`: no shell can store it.` }
      : {
          message: `\`${escape}\` does not name a Unicode character.`,
          hint: "Write a code point in hexadecimal, such as `\\u{1F600}`, or `\\\\u` for a backslash and a `u`.",
        },
);

export const droppedBackslash = warning(
  "dropped-backslash",
  'As in sh2 0.2.0, `"\\\\$"` is a lone `$`. A `$` is never expanded, so it needs no escape.',
  () => ({
    message: "`\\\\$` gives just `$`: the backslash is dropped.",
    hint: "Write `$` alone, or `\\\\\\$` for a backslash and a dollar sign.",
    replacement: "$",
  }),
);

export const numberTooLarge = error("number-too-large", "Integers have 64 bits, and floats are doubles.", () => ({
  message: "This number is too large.",
  hint: "The largest integer is 9223372036854775807. Put longer digits in a string.",
}));

export const invalidNumber = error(
  "invalid-number",
  "A number is decimal digits with an optional fraction. It has no base prefix, exponent, separator or unit.",
  (text: string) => ({
    message: `\`${text}\` is not a number, and a name cannot start with a digit.`,
    hint: "Write decimal digits, such as `1000` or `1.5`, or put the text in quotes.",
  }),
);

// Grammar

export const unexpectedToken = error(
  "unexpected-token",
  "The grammar does not allow this here. The message says what it allows.",
  (wanted: string, found: string, hint?: string) => ({ message: `Expected ${wanted}, but found ${found}.`, hint }),
);

export const unclosedBracket = error(
  "unclosed-bracket",
  "Every `(`, `[` and `{` needs its closing partner.",
  (opener: string, closer: string, noticedAt: Span) => ({
    message: `This \`${opener}\` is never closed.`,
    hint: `Add the missing \`${closer}\`.`,
    notes: [{ span: noticedAt, message: `Expected \`${closer}\` by here.` }],
  }),
);

export const nestingTooDeep = error(
  "nesting-too-deep",
  "Blocks, expressions, types and interpolations may nest 200 deep. Chains of operators and of `elif` are flat.",
  (limit: number) => ({
    message: `The nesting here is deeper than ${limit} levels.`,
    hint: "Move the inner part to a function or a variable.",
  }),
);

export const topLevelStatement = error(
  "top-level-statement",
  "The top level of a file holds imports, functions, types, constants, variables, tasks and tests. Statements go in a function.",
  (isLet: boolean) => ({
    message: "A statement cannot stand at the top level of a file.",
    hint: `Move it into \`func main() { ... }\`${isLet ? ", or give each script-wide variable a `let NAME = value` of its own" : ""}.`,
  }),
);

export const foreignKeyword = error(
  "foreign-keyword",
  "This keyword belongs to another language. sh2 spells it differently.",
  (word: string, replacement: string) => ({
    message: `\`${word}\` is not a keyword of sh2.`,
    hint: `Write \`${replacement}\`.`,
    replacement,
  }),
);

export const nestedDeclaration = error(
  "nested-declaration",
  "Imports, named functions, types, constants, tasks and tests belong to the top level of a file.",
  (keyword: string, alternative?: string) => ({
    message: `\`${keyword}\` is only allowed at the top level of a file.`,
    hint: `Move it out of the function${alternative ? `, or write \`${alternative}\`` : ""}.`,
  }),
);

export const libraryOnly = error(
  "library-only",
  "`native` and `inline` are for the declarations of the standard library.",
  (form: string, hint: string) => ({ message: `Only the standard library may use \`${form}\` here.`, hint }),
);

export const reservedWord = error(
  "reserved-word",
  "A few keywords cannot name a variable, parameter, function or alias. Any word may be a field or an argument's name.",
  (word: string) => ({
    message: `\`${word}\` is a reserved word, so it cannot be a name.`,
    hint: `Choose another name, such as \`${word}_value\`.`,
  }),
);

export const chainedComparison = error(
  "chained-comparison",
  "A comparison has two sides. `a < b < c` would compare a boolean with `c`.",
  () => ({ message: "Comparisons cannot be chained.", hint: "Join them with `&&`: `a < b && b < c`." }),
);

export const assignmentInCondition = error(
  "assignment-in-condition",
  "`=` assigns, and is not an expression. `==` compares.",
  () => ({ message: "`=` assigns, so it cannot be a condition.", hint: "Compare with `==`.", replacement: "==" }),
);

export const missingSet = error(
  "missing-set",
  "Only `name = value` may leave out `set`. Fields, items, the environment and `+=` need it.",
  (target: string) => ({
    message: "This assignment needs `set`.",
    hint: "Put `set` in front: only `name = value` may leave it out.",
    replacement: `set ${target}`,
  }),
);

export const invalidTarget = error(
  "invalid-assignment-target",
  "An assignment changes a variable, a field or item inside one, or `env.NAME`.",
  () => ({
    message: "This cannot be assigned to.",
    hint: "Assign to a variable, such as `x`, `x.field`, `x[i]` or `env.NAME`.",
  }),
);

export const misplacedJump = error(
  "misplaced-jump",
  "`return`, `exit`, `break` and `continue` are statements. In an expression they may only follow `or`, `??` or the `=>` of a `case` arm.",
  (keyword: string) => ({
    message: `\`${keyword}\` is a reserved word that gives no value.`,
    hint: "Use it as a statement, or after `or` or `??`.",
  }),
);

export const dollarVariable = error(
  "dollar-variable",
  'A variable is written without `$`. `$` only starts `$(...)` and `$"..."`.',
  (name: string) => ({
    message: "A variable is written without `$`.",
    hint: /^\d/.test(name)
      ? `Write \`arg(${name})\` for an argument.`
      : `Write \`${name}\`, or \`env.${name}\` for the environment.`,
    replacement: /^\d/.test(name) ? `arg(${name})` : name,
  }),
);

export const bareBlock = error(
  "bare-block",
  "A block stands after a keyword, or as a stage of a pipeline. It is not a statement by itself.",
  () => ({ message: "A block cannot stand alone.", hint: "Write `group { ... }`, or remove the braces." }),
);

export const bareCommand = error(
  "bare-command",
  "sh2 has no bare words. A call has parentheses, and a command is started by `run`, with each word a string.",
  (name: string) => ({
    message: `\`${name}\` is followed by words, as in a shell. A call needs parentheses.`,
    hint: `Write \`${name}(...)\` to call a function, or \`run("${name}", ...)\` to start a command.`,
  }),
);

export const misplacedEachLine = error(
  "misplaced-each-line",
  "`each_line` reads the output of the stages before it, and ends the pipeline.",
  () => ({
    message: "`each_line` must be the last stage of a pipeline.",
    hint: 'Write `run("command") | each_line line { ... }`, or `for line in stdin_lines() { ... }`.',
  }),
);

export const misplacedRest = error(
  "misplaced-rest",
  "`...name` in a list pattern takes all the remaining items, so nothing can follow it.",
  () => ({ message: "`...` must come last in a list pattern.", hint: "Move it to the end: `[first, ...rest]`." }),
);

// Formatting

export const cannotFormat = error(
  "cannot-format",
  "The formatter reads its own output back, and leaves a file alone unless the program and its comments are the same.",
  () => ({
    message: "Formatting would change the meaning of this code, so the file is left as it is.",
    hint: "It depends on a line break. Add parentheses, or split it into simpler statements.",
  }),
);
