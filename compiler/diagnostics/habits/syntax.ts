/** The rows for the syntax of Python, JavaScript and Go, and for what is ours but stands in the wrong place. */
import { statement, type SyntaxRow } from "./habit.js";

const NAME = ["unknown-name"];

const CASE = 'Write `case value { "a" | "b" => { ... } _ => { ... } }`.';
const NO_IMPORT =
  'The library needs no import: `json.parse(text)`, `fs.copy(path, other)` and the rest are always there. A file of your own is imported with `import "file"`.';

const declarations = (): SyntaxRow[] => [
  [
    statement(/(?:int|string|String|float|bool)\s+\w+\s*=.*/),
    "A variable is declared with `let`.",
    "Write `let n = 0`, or `let n: int = 0` with its type.",
  ],
  [/\bfunc\b.*\w\?\s*:/, "The `?` follows the type.", "Write `func name(text: string? = null) { ... }`."],
  [
    /[=(,]\s*(?:(?:function|fn|def)\s*\([^()]*\)\s*[{:]|\w+\s*->|\|[\w, ]+\|)/,
    "That is not how a function value is written.",
    "Write `x => x + 1`, or `func(x) { ... }` for statements.",
  ],
  [/\bimport\s*(?:[\w{*(]).*|^from\s+\S+\s+import\b.*/, "`import` takes the path of a file, in quotes.", NO_IMPORT],
  [
    /\b(?:const|let|var)\b.*=\s*require\(.*/,
    "Nothing is imported with `require`.",
    NO_IMPORT,
    ["not-constant", "no-value", "type-mismatch", "single-quotes"],
  ],
  [
    /^if\s+__name__.*/,
    "A script needs no test of how it was started.",
    "Remove it: a script starts at `func main() { ... }`, and importing a file runs nothing.",
  ],
  [
    /^(?:module\.exports\b|export\s+(?:default|const|let|function|\{)).*/,
    "Nothing needs exporting to other sh2 files.",
    "Remove it: all that a file defines can be imported.",
  ],
  [
    /^func\s*\(\w+\s+\*?\w+\)\s*\w+\(.*/,
    "sh2 has no methods.",
    "Make the receiver the first parameter: `func name(x: string) { ... }`.",
  ],
  [
    /\btype\s+\w+\s+(?:struct|interface)\b.*/,
    "A type is declared with `=`.",
    "Write `type Host = { name: string, port: int }`.",
  ],
  [
    /\bfunc\b[^(]*\((?:[^()]*,\s*)?\*\w+.*/,
    "The remaining arguments are not gathered with `*`.",
    "Write `func name(...rest: list<string>) { ... }`.",
  ],
  [
    /\bfunc\b[^(]*\((?:[^():]*,\s*)?\w+\s+(?:\.\.\.|\[\]|\*)?\w+.*/,
    "A parameter's type follows a colon.",
    "Write `func name(text: string, n: int) -> int { ... }`.",
  ],
  [
    /(?:\bfunc\b[^(]*\([^()]*\)\s*(?:->\s*)?|->\s*)\(.*,.*/,
    "A function has one result.",
    'Return a record, as in `return { name: name, size: n }`. An error is no result: raise it with `fail("message")`.',
  ],
  [
    /\bfunc\b[^(]*\([^()]*\)\s*:?\s*[\w[][\w<>[\]]*\s*\{/,
    "A result's type follows an arrow.",
    "Write `func name() -> int { ... }`.",
  ],
  [
    /(?::|->)\s*(?:\w+\[[\w, ]*\]|\[\]\w+|\[\w+\])\w*/,
    "A type is not written with square brackets.",
    "Write `list<string>`, `map<int>` with the type of the values, or `string?` for one that may be null.",
  ],
  [
    /(?::|->)\s*\w+\s*\|\s*(?:None|null|undefined)/,
    "A type is not joined with null by `|`.",
    "Put `?` after it, as in `string?`.",
  ],
  [
    /(?<![\w)\]])\[\]\w+\s*\{.*|\bmap\[\w+\]\w+.*|\bmake\(\[\].*/,
    "A literal takes no type in front.",
    'Write `["a", "b"]` for a list, or `{ "a": 1 }` for a map.',
  ],
  [
    /\b(?:let|const|var)?\s*\w+\s*,\s*err\s*:?=.*|\berr\s*!=\s*nil\b/,
    "An error is no value in sh2.",
    'A failure stops the script by itself. To handle one, write `read_file(path) or "default"`, or `try { ... } catch error { ... }`.',
    NAME,
  ],
  [
    /\bfor\b.*:=\s*range\b.*|\bfor\b.*\brange\s+\w.*/,
    "A loop is written with `in`.",
    "Write `for x in xs { ... }`, or `for (i, x) in xs { ... }` for the position or key too.",
  ],
  [
    /\bfor\s*\(+\s*;\s*;.*/,
    "A loop has no three parts.",
    "Write `while true { ... }`. One that counts is `for i in 1..n { ... }`.",
  ],
  [
    /\bfor\b[^{]*;[^{]*;.*/,
    "A loop has no three parts.",
    "Write `for i in 1..n { ... }`, which includes both ends, or `for i in range(0, n) { ... }`, which leaves out the last.",
  ],
  [/\bif\b[^{]*:=[^{]*;.*/, "An `if` declares nothing.", "Write `let name = value` on the line above."],
  [
    statement(/(?:let\s+)?\w+(?:\s*,\s*\w+)+\s*:?=(?!=).*|let\s*\(.*\)\s*=.*/),
    "Several variables are declared from a list or a record.",
    "Write `let [first, second] = xs`, or give each a statement of its own.",
  ],
  [/\w+\s*:=/, "sh2 has no `:=`.", "Write `let name = value`."],
  [/\blet\s+mut\b.*/, "Every variable can be changed.", "Write `let name = value`, and later `set name = other`."],
  [
    /\b(?:let|var)\s+\w+\s+(?:\[\])?(?:string|int|bool|float\d*)\b.*/,
    "A variable is declared with `let` and a value.",
    "Write `let n = 0`, or `let n: int = 0` with its type.",
  ],
  [statement(/\w+\s*:\s*\w[\w<>[\]]*\s*=(?![=>]).*/), "A variable is declared with `let`.", "Write `let n: int = 0`."],
  [statement(/defer\s+[\w.]+\s*\(.*/), "`defer` takes a block.", "Write `defer { fs.remove(path) }`."],
];

const control = (): SyntaxRow[] => [
  [/\}\s*else\s+(?!if\b)[\w!(][^{}]*\{/, "`else` takes no condition.", "Write `elif`."],
  [/\bparallel\s+for\b/, "`parallel` stands in place of `for`.", "Write `parallel x in xs { ... }`.", NAME],
  [statement(/case\s+(?:"_*"|\d+)\s*=>/), "An arm does not start with `case`.", CASE],
  [
    /[[({][^{};]*[\w)\]"]\s+for\s+[\w(), ]+\s+in\b.*|\{[^{};]*:[^{};]*\sfor\s.*/,
    "sh2 has no comprehensions.",
    'Write `xs |> filter(x => x != "") |> map(x => upper(x))`.',
  ],
  [
    /\bfor\s*\(\s*(?:const|let|var)\s+\w+\s+in\b.*/,
    "A loop is written without `(` and `let`.",
    "Write `for (key, value) in m { ... }`. With one variable, a loop gives the values.",
  ],
  [
    /\bfor\s*\(\s*(?:(?:const|let|var)\s.*|\w+\s+(?:of|in|:)\s.*)/,
    "A loop is written without `(` and `let`.",
    "Write `for x in xs { ... }`, or `for (key, value) in m { ... }`.",
  ],
  [
    /\bfor\s+\w+\s*,.*/,
    "A loop's two variables go in parentheses.",
    "Write `for (i, x) in xs { ... }`, or `for (key, value) in m { ... }`. Neither needs a call around the container.",
  ],
  [/\bfor\s*\{/, "`for` always goes through something.", "Write `while true { ... }`."],
  [
    /\bfor\s+[\w.!()]+\s*(?:[<>]=?|[=!]=).*/,
    "`for` always goes through something.",
    "Write `while condition { ... }`.",
  ],
  [
    /\.\.[.<=]\s*[\w(]+(?=.*\{)(?<=\bin\b.*)/,
    "A range is written with two dots.",
    "Write `for i in 1..n { ... }`, which includes both ends, or `for i in range(0, n) { ... }`, which leaves out the last.",
  ],
  [statement(/(?:case\s.*|default\s*):(?!.*\{\s*$).*/), "An arm of `case` is not written with a colon.", CASE],
  [/\b(?:default|else|otherwise)\s*=>/, "The arm for anything else is `_`.", CASE, ["bad-pattern"]],
  [/"\s*,\s*"_*"\s*=>/, "The patterns of an arm are joined by `|`.", CASE],
  [
    /\bwith\s+open\(.*/,
    "A file is not opened.",
    "Write `read_file(path)`, `fs.lines(path)` or `write_file(path, text)`.",
  ],
  [
    /\bcatch\s*(?:\(|\w+\s+as\b).*/,
    "`catch` takes only a name.",
    "Write `try { ... } catch error { ... }`. One `catch` takes every failure.",
  ],
  [
    /^\s*(?:if|elif|else|while|for|try|finally|func|with)\b[^{]*:(?:\s*$|\s+[a-z]+[ (].*)/,
    "A body does not follow a colon.",
    "It goes between braces: `if condition { ... }`.",
  ],
  [/(?<=[\w)\]"])\s+if\s[^{]*\selse\b.*/, "The condition comes first.", "Write `if condition { a } else { b }`."],
  [/(?<!\?)\?(?![?.])[^:]*:|\s\?\s/, "sh2 has no `? :`.", "Write `if condition { a } else { b }`."],
  [
    /\breturn\s[^({[]*,.*/,
    "A function has one result.",
    "Return a record, as in `return { name: name, size: n }`, or a list.",
  ],
  [
    /\b(?:break|continue)\s+\w+/,
    "`break` and `continue` act on the nearest loop.",
    "To leave several, put them in a function and `return`.",
  ],
];

const operators = (): SyntaxRow[] => [
  [/\bnot\s+in\b|!\s*in\b/, "sh2 has no `not in`.", "Write `!(x in xs)`."],
  [/\bis\s+not\b/, "sh2 has no `is not`.", "Write `value != null`."],
  [/===/, "sh2 has no `===`.", "Write `a == b`."],
  [/!==|<>/, "That is no operator of sh2.", "Write `a != b`."],
  [/[\w\]]\s*\+\+|\+\+\w+/, "sh2 has no `++`.", "Write `set n += 1`."],
  [
    /[\w\]]--(?=\s*(?:$|[;})]))|(?<=^\s*)--\w+\s*$/,
    "sh2 has no `--`.",
    "Write `set n -= 1`.",
    ["no-effect", "no-value"],
  ],
  [
    /\/\*.*|\*\/|^\s*\*\s.*/,
    "A comment is not written between `/*` and `*/`.",
    "It starts with `#` or `//`, and runs to the end of its line.",
  ],
  [
    /[(,]\s*\*\*?\w+|[(,]\s*\.\.\.\w+(?=[^\]}]*\))|\w\.\.\.\s*\)/,
    "Arguments are not spread.",
    'A list spreads into a command by itself: `run("command", xs)`. A function takes the list as one argument.',
  ],
  [/\*\*/, "sh2 has no `**`.", "Write `math.pow(a, b)`, which gives a float."],
  [
    /[([][^/]*[\w)]\s*\/\/\s*[\w(].*\).*/,
    "`//` starts a comment, which hides the rest of this line.",
    "Write `a / b`, which on ints drops the fraction.",
  ],
  [
    /(?:\?\?|\|\|)=/,
    "That is no operator of sh2.",
    'Write `set name = name ?? "default"`, or `default(name, "default")` if empty text counts as missing.',
  ],
  [
    /\w\s*\.=|["\w]\s\.\s["$\w]/,
    "Text is not joined with `.`.",
    "Write `a & b`, or `set text &= part`.",
    ["unknown-field"],
  ],
  [
    /[\w)]\s*(?:<<|>>|\^)\s*[\w(]/,
    "sh2 has no operators on bits.",
    "Use `*`, `/` and `%`. For a power, write `math.pow(a, b)`.",
    ["stray-character"],
  ],
  [/\[[^\]]*::\s*-1\]/, "sh2 has no slices in brackets.", "Write `reverse(value)`."],
  [
    /[\w)\]"]\[[^\]"]*:[^\]]*\]/,
    "sh2 has no slices in brackets.",
    "Write `slice(xs, start, end)`, `take(xs, n)` or `drop(xs, n)`. `slice` takes text too.",
  ],
  [
    /(?:=|\bin|\breturn|,)\s*\([^()]*,[^()]*\)(?!\s*=>)|\[\([^()]*,/,
    "sh2 has no tuples.",
    "Write a list, `[a, b]`, or a record, `{ name: name, size: n }`.",
  ],
];

const text = (): SyntaxRow[] => [
  [/(?<![\w.:)\]])\.\d+/, "A number starts with a digit.", "Write `0.5`."],
  [/\b[fF]["']/, "An interpolated string starts with `$`, not `f`.", 'Write `$"Hello, {name}"`.', ["single-quotes"]],
  [
    /`[^`]*\$\{[^`]*`?/,
    "Backquotes delimit no string.",
    'Write `$"Hello, {name}"`, with no `$` before the braces.',
    ["stray-character"],
  ],
  [
    /`/,
    "Backquotes delimit nothing.",
    'For a command\'s output, write `capture(run("date"))`. Text goes in double quotes.',
    ["stray-character"],
  ],
  [
    /\\\s*$/,
    "A line is not continued with a backslash.",
    "Remove it: a statement goes on over a line end by itself.",
    ["stray-character"],
  ],
  [
    /\$"[^"]*\{[^{}":]*[:!][^{}"]*\}/,
    "An interpolation takes no format.",
    'Write the call in the braces: `$"{pad_start(n, 5)}"`, or `$"{fixed(n, 2)}"`.',
  ],
  [
    /(?:[(,=]|\bif)\s*\/[^/\s][^/]*\/[gim]*(?=[,).]|\s*$)/,
    "A pattern is not written between slashes.",
    'It is text: `matches(text, r"^a+$")`.',
    ["stray-character"],
  ],
  [/\b0[oO][0-7]+/, "A number has no base prefix.", 'A mode is text: `fs.chmod(path, "755")`.', ["invalid-number"]],
  [/\b\d+(?:ms|s|m|h)\b/, "A number has no unit.", "Times are in seconds: `time.sleep(0.5)`.", ["invalid-number"]],
];

/** Ours, in the wrong place. */
const misplaced = (): SyntaxRow[] => [
  [
    /\b(?:if|elif|while)\b[^{]*[=<>][^{|]*(?<!\|)\|(?![|>])/,
    "`|` joins commands, not conditions.",
    "Write `condition || other`.",
  ],
  [
    /\)\s*\|\s*[a-z]\w*(?:\s+[-"\w].*|\s*$)(?<!\|\s*each_line.*)/,
    "A stage is not written in bare words.",
    'Write `run("a") | run("grep", "word")`.',
    ["not-a-command", ...NAME],
  ],
  [
    /(?<!\|)\|(?![|>])(?<!\b(?:run|sudo|pipe|type)\b.*)/,
    "`|` joins only commands.",
    'To give a value to a function, write `text |> upper()`; to a command, `run("command", stdin=text)`. Conditions are joined by `||`.',
    ["not-a-command"],
  ],
  [
    statement(/(?:retry|cwd|log|ssh|mock|lock|umask|signal)\(.*\)\s*\{/),
    "Such a block starts with `with`.",
    "Write it as in `with retry(3) { ... }`.",
  ],
  [
    /[\w)]\s*\.\.(?!\.)(?<!\b(?:for|parallel)\b.*)/,
    "A range can only follow the `in` of a loop.",
    "Elsewhere write `range(start, end)`, which leaves out the end.",
  ],
];

export const syntaxRows = (): SyntaxRow[] => [
  ...declarations(),
  ...control(),
  ...operators(),
  ...text(),
  ...misplaced(),
];
