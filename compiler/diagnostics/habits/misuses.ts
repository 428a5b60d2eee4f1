/** The rows for what is good sh2 to the parser, and means something else here. Each explains only its own codes. */
import { statement, type SyntaxRow, type WordRow } from "./habit.js";

const MISMATCH = ["type-mismatch"];
const FAILS = ["always-fails", "type-mismatch"];

export const misuseRows = (): SyntaxRow[] => [
  [/\bargv\[/, "The arguments are called `args`.", "Write `args[0]` or `arg(1)` for the first.", MISMATCH],
  [/\benv\.get\(/, "`env` has no methods.", 'Write `env.NAME`, `env(name)`, or `env.NAME ?? "default"`.', MISMATCH],
  [
    /\b(\w+)\s*=\s*\1\s*\+\s*\$?".*/,
    "`+` beside a string literal joins text.",
    "To add to a list, write `set xs += [x]`.",
    MISMATCH,
  ],
  [/^\w+\s*=(?!=).*/, "A variable is declared with `let`.", "Write `let name = value`.", ["top-level-statement"]],
  [
    statement(/"""_*(?:""")?/),
    "A string by itself documents nothing.",
    "Write `##` lines above the function.",
    ["no-effect"],
  ],
  [/"_*"\s*%\s*[\w("].*/, "Text is not formatted with `%`.", 'Write `$"{a} and {b}"`.', FAILS],
  [/"_*"\s*\*\s*[\w(]|[\w)]\s*\*\s*"_*"/, "Text is not repeated with `*`.", "Write `repeat(text, n)`.", FAILS],
  [/[\w)"]\s*\/\s*"_*"|"_*"\s*\/\s*\w/, "Paths are not joined with `/`.", "Write `path.join(dir, name)`.", FAILS],
  [
    /[\w)"]\s*[<>]=?\s*"_*"|"_*"\s*[<>]=?\s/,
    "`<` and `>` compare numbers, and this text is none.",
    "To order texts by their bytes, write `compare(a, b) < 0`.",
    ["always-fails"],
  ],
  [/\bexit\s*\(?\$?"/, "`exit` takes a status, not a message.", 'Write `fail("message")`.', FAILS],
  [/\bjoin\(\s*"_*"\s*,.*/, "`join` takes the list first.", "Write `join(xs, separator)`.", MISMATCH],
  [
    /(?<!\|>\s*)\b(?:map|filter)\(\s*(?:\w+|\(.*\))\s*=>.*/,
    "The list comes first.",
    "Write `map(xs, x => upper(x))`, or `xs |> map(upper)`.",
    MISMATCH,
  ],
];

/** By builtin: what it means to give it more arguments than it takes, or fewer. */
export const argumentRows = (): WordRow[] => [
  ["print print_err log_info log_warn log_error fail", 'It takes one text. Join the values, as in `$"{a} {b}"`.'],
  ["range", "Write `range(0, n)`, which leaves out `n`."],
  ["round", "It gives a whole number. Write `fixed(n, 2)` for text with two decimals."],
  ["env", 'Write `env(name)`, or `env.NAME ?? "default"`.'],
  ["min max", "It takes two values or one list, as in `max([a, b, n])`."],
  [
    "split",
    "Write `split(text, separator)`, or `words(text)` for blanks. `before(text, separator)` and `after(text, separator)` cut once.",
  ],
  [
    "trim trim_start trim_end",
    "It takes one text, and removes blanks. For other text, write `strip_prefix(text, part)` or `strip_suffix(text, part)`.",
  ],
  ["json.stringify", "Write `json.stringify(value)`, or `json.stringify(value, pretty=true)`."],
];
