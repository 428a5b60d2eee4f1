/** The rows for the syntax of shells. */
import { statement, type SyntaxRow } from "./habit.js";

/** What `run("a") > "b"` is refused with, or warned of, since it parses as a comparison. */
const AS_COMPARISON = ["no-effect", "no-value", "not-a-command", "always-fails", "type-mismatch"];
const NAME = ["unknown-name"];
const DOLLAR = ["stray-character", "unknown-name"];

const NO_REDIRECT = "A redirect is not written with `>` or `<`.";
const NO_TEST = "A condition is not written as a shell's test.";
const NO_EXPANSION = "sh2 has no `${...}`.";

const redirects = (): SyntaxRow[] => [
  [
    statement(/exec\s+[12&]?>.*/),
    NO_REDIRECT,
    "Put the rest in `with redirect { stdout: file(path), stderr: stdout } { ... }`, or in `with log(path) { ... }` to show it too.",
    AS_COMPARISON,
  ],
  [/\b(?:print\(.*\)|(?:echo|printf) .*?)\s*1?>\s*(?:&\s*2|\/dev\/stderr)/, NO_REDIRECT, "Write `print_err(text)`."],
  [/\b(?:print\(.*\)|echo .*?)\s*>>.*/, NO_REDIRECT, 'Write `append_file(path, text & "\\n")`.'],
  [
    statement(/(?:print\(.*\)|echo .*?)\s*>.*/),
    NO_REDIRECT,
    'Write `write_file(path, text & "\\n")`.',
    [...AS_COMPARISON, ...NAME],
  ],
  [/(?:&>\s*"?\/dev\/null|>\s*\/dev\/null\s+2>&1)/, NO_REDIRECT, "Give the command `stdout=null, stderr=null`."],
  [
    /&>.*|>>?\s*\S+\s+2>&1/,
    NO_REDIRECT,
    "Give the command `stdout=file(path), stderr=stdout`. To add to the file, write `stdout=file(path, append=true)`.",
  ],
  [/2>&1/, NO_REDIRECT, "Give the command `stderr=stdout`."],
  [/1?>&2/, NO_REDIRECT, "Give the command `stdout=stderr`."],
  [/(?<=[\s)])2>\s*\/dev\/null/, NO_REDIRECT, "Give the command `stderr=null`."],
  [
    /(?<=\)\s*)2>.*/,
    NO_REDIRECT,
    "Give the command `stderr=file(path)`, or `stderr=null` to drop it.",
    [...AS_COMPARISON, ...NAME],
  ],
  [/1?>\s*\/dev\/null/, NO_REDIRECT, "Give the command `stdout=null`."],
  [/<<</, NO_REDIRECT, 'Give the command `stdin=text & "\\n"`.'],
  [
    /<<-?\s*['"]?[A-Z_]+|\)\s*<</,
    "sh2 has no here-documents.",
    'Give the command `stdin=text`. A string in `$"""` may span lines.',
  ],
  [
    /<\s*<\(.*|\s<\(.*/,
    "sh2 has no process substitution.",
    'Write `run("command") | each_line line { ... }`, or put the output in a `fs.temp_file()`.',
  ],
  [
    /\}\s*(?:>>?|<)\s*["$\w/].*/,
    NO_REDIRECT,
    "For a block, write `with redirect { stdout: file(path) } { ... }`. It takes `stdin` too.",
  ],
  [/\)\s*>>.*/, NO_REDIRECT, "Give the command `stdout=file(path, append=true)`."],
  [
    statement(/(?:run|sudo|sh)\(.*\)\s*1?>.*/),
    NO_REDIRECT,
    "Give the command `stdout=file(path)`, or `stdout=null` to drop its output.",
    [...AS_COMPARISON, ...NAME],
  ],
  [
    /\b(?:run|sudo|sh)\(.*\)\s*>\s*\$?".*/,
    NO_REDIRECT,
    "Give the command `stdout=file(path)`, or `stdout=null` to drop its output.",
    AS_COMPARISON,
  ],
  [
    statement(/(?:run|sudo|sh)\(.*\)\s*<.*/),
    NO_REDIRECT,
    "Give the command `stdin=file(path)`.",
    [...AS_COMPARISON, ...NAME],
  ],
  [
    statement(/(?!let |set |return )\w+\(.*\)\s*&(?=\s*(?:$|[};]))/),
    "`&` joins text, and starts no job.",
    'Write `let job = spawn(run("command"))`, and later `wait(job)`.',
    ["no-effect", "no-value"],
  ],
];

/** The whole of a test such as `[ -f x ]` or `!test -f x`, by its operators. */
function test(operators: RegExp, hint: string): SyntaxRow {
  const opening = /(?:\[\[?|\b(?:if|elif|while|test)\b|&&|\|\|)\s*(?:!\s*)?/;
  return [new RegExp(`${opening.source}-(?:${operators.source})\\s+["$\\w/.~].*`), NO_TEST, hint];
}

function comparison(word: string, operator: string): SyntaxRow {
  const pattern = new RegExp(`(?:\\[.*)?\\s-${word}\\s.*`);
  return [
    pattern,
    `sh2 has no \`-${word}\`.`,
    `Write \`a ${operator} b\`, with no brackets around it.`,
    [...NAME, "unknown-function"],
  ];
}

const tests = (): SyntaxRow[] => [
  test(/f/, "Write `is_file(path)`."),
  test(/d/, "Write `is_dir(path)`."),
  test(/e/, "Write `exists(path)`."),
  test(/[Lh]/, "Write `is_symlink(path)`."),
  test(/s/, "Write `is_non_empty(path)`."),
  test(/x/, "Write `is_exec(path)`."),
  test(/r/, "Write `is_readable(path)`."),
  test(/w/, "Write `is_writable(path)`."),
  test(/z/, 'Write `text == ""`.'),
  test(/n/, 'Write `text != ""`.'),
  comparison("eq", "=="),
  comparison("ne", "!="),
  comparison("lt", "<"),
  comparison("le", "<="),
  comparison("gt", ">"),
  comparison("ge", ">="),
  [/(?:\[.*)?\s-[no]t\s.*/, NO_TEST, "Compare `fs.stat(path).modified` of the two files."],
  [
    /(?:\[.*)?=~.*/,
    "sh2 has no `=~`.",
    "Write `matches(text, pattern)`, or `regex.groups(text, pattern)` for the parts.",
    ["stray-character"],
  ],
  [
    /(?:\b(?:if|elif|while)\s+!?\s*|^\s*)\[\[?\s[^,]*\s\]\]?/,
    NO_TEST,
    'Leave the brackets out: `if text == "a" { ... }`. Conditions are joined by `&&` and `||`.',
    ["type-mismatch", "no-effect"],
  ],
  [
    /\b(?:if|while)\s+(?:!\s*)?(?:command -v|type|which|hash) .*/,
    "A command is not written in bare words.",
    'Write `if which("command") != "" { ... }`.',
    NAME,
  ],
  [
    /\bwhile\s+(?:IFS=\S*\s+)?read\b.*/,
    "sh2 has no `read`.",
    'Write `for line in stdin_lines() { ... }`, `for line in fs.lines(path) { ... }`, or `run("command") | each_line line { ... }`.',
  ],
  [
    /\bwhile\s+getopts\b.*/,
    "sh2 has no `getopts`.",
    "Options are the parameters of `main`: `func main(verbose: bool = false) { ... }`.",
  ],
];

const expansions = (): SyntaxRow[] => [
  [/\$\(\(.*/, "sh2 has no `$((...))`.", "Arithmetic is written as it is: `(a + b) / 2`.", NAME],
  [
    /\$\(\s*[a-z][\w-]*(?:\s+[^\s,|)]|-).*/,
    "The words of a command are not written bare.",
    'Each is a string: `capture(run("date", "+%F"))`.',
    [...DOLLAR, "type-mismatch", "single-quotes", "invalid-number"],
  ],
  [
    /\$\?/,
    "sh2 has no `$?`.",
    'Test the command itself: `if run("command") { ... }`. After `allow_fail=true`, read `status()`.',
  ],
  [/\$[@*]/, "sh2 has no `$@`.", "Write `args`.", DOLLAR],
  [/\$#/, "sh2 has no `$#`.", "Write `argc()`."],
  [/\$\$/, "sh2 has no `$$`.", "Write `self_pid()`."],
  [/\$!/, "sh2 has no `$!`.", 'Keep the id: `let job = spawn(run("command"))`.'],
  [/\$0\b/, "sh2 has no `$0`.", "Write `argv0()`, or `os.script_dir()` for the script's folder."],
  [/\$\{#.*/, NO_EXPANSION, "Write `len(value)`."],
  [/\$\{!\w+\[.*/, NO_EXPANSION, "Write `keys(m)`, or `for (i, x) in xs { ... }`."],
  [
    /\$\{\w+\[[@*]\].*/,
    NO_EXPANSION,
    'Write the list\'s name. A command gets a word for each item: `run("command", xs)`.',
    DOLLAR,
  ],
  [
    /\$(?:"[^"]*)?\{\w+:?[-=].*/,
    NO_EXPANSION,
    'Write `env.NAME ?? "default"`, or `default(value, "default")` if empty text counts as missing.',
  ],
  [/\$\{\w+:?\?.*/, NO_EXPANSION, 'Write `env.NAME ?? fail("NAME is not set")`.'],
  [
    /\$\{\w+%.*/,
    NO_EXPANSION,
    "Write `strip_suffix(text, part)`, `before_last(text, separator)` or `before(text, separator)`.",
  ],
  [
    /\$\{\w+#.*/,
    NO_EXPANSION,
    "Write `strip_prefix(text, part)`, `after(text, separator)` or `after_last(text, separator)`.",
  ],
  [/\$\{\w+\/.*/, NO_EXPANSION, "Write `replace(text, old, new)`, which replaces every one."],
  [/\$\{\w+[\^,].*/, NO_EXPANSION, "Write `upper(text)` or `lower(text)`.", DOLLAR],
  [/\$\{\w+:.*/, NO_EXPANSION, "Write `slice(text, start, end)`, which takes the end and not the length."],
  [/\$\{\d+\}/, NO_EXPANSION, "Write `arg(1)` for the first argument."],
  [
    /\$\{\w.*/,
    NO_EXPANSION,
    'Write the variable\'s name, or `env.NAME` for the environment. In text, write `$"{name}"`.',
  ],
  [
    /(?<![\w)\]] ?)~(?:\/.*|(?=[\s,)]))/,
    "Nothing expands `~`.",
    'Write `home()`, or `path.join(home(), "name")`.',
    DOLLAR,
  ],
];

const statements = (): SyntaxRow[] => [
  [/\bwhile\s+:.*/, "sh2 has no `:` command.", "Write `while true { ... }`."],
  [
    /\b(?:if|elif|while)\s+(?:!\s*)?[a-z][\w-]*\s+-+\w+\s+["$\w/].*/,
    "A command is not written in bare words.",
    'Write `if run("grep", "-q", text, path) { ... }`.',
  ],
  [/;\s*then\b/, "`then` and `fi` are not keywords of sh2.", "A body goes between braces: `if condition { ... }`."],
  [/;\s*do\b/, "`do` and `done` are not keywords of sh2.", "A body goes between braces: `for x in xs { ... }`."],
  [
    /(?:\|\||&&)\s*\{/,
    "A block cannot follow `||` or `&&`.",
    'Write `run("command") || group { ... }`, or use an `if`.',
  ],
  [
    /\b(?:run|sudo|try_run|exec)\(.*,\s*--?[A-Za-z][\w-]*/,
    "The words of a command are not written bare.",
    'Put each in quotes: `run("ls", "-l")`.',
    NAME,
  ],
  [
    statement(/set\s+[-+]\w*x.*/),
    "sh2 has no shell options.",
    "Failures always stop the script. To trace it, build with `--debug` and run with `SH2_TRACE=1`.",
  ],
  [
    statement(/(?:set\s+[-+]|shopt\b).*/),
    "sh2 has no shell options.",
    "Remove it: every failure stops the script, in a pipeline too, and an unknown variable does not compile.",
    NAME,
  ],
  [statement(/(?:declare|local|typeset)\s+-\w*A.*/), "A map is not declared with `-A`.", "Write `let m = {}`.", NAME],
  [
    statement(/(?:declare|local|typeset)\s+-.*/),
    "A variable is declared with `let`.",
    "Write `let name = value`, or `let xs = []` for a list.",
    NAME,
  ],
  [
    statement(/(?:let\s+|set\s+)?\w+\s*\+?=\s*\((?:\s*\)(?!\s*=>)|[^(),]*[\w"]\s+[\w"$][^(),]*\))/),
    "A list is not written in parentheses.",
    'Write `let xs = ["a", "b"]`, and `set xs += ["c"]` to add to it.',
  ],
  [
    statement(/[A-Z_][A-Z\d_]*=\S*\s+[a-z].*/),
    "A command's environment is not set in front of it.",
    'Write `run("command", env={ NAME: value })`.',
    ["undeclared-assignment"],
  ],
  [statement(/\(\(.*\)\)/), "sh2 has no `((...))`.", "Write `set n += 1`."],
  [
    statement(/\(\s*(?:cd\b|run\().*/),
    "Parentheses start no subshell.",
    'Write `with cwd("dir") { ... }`, or `subshell { ... }`.',
  ],
  [
    statement(/\.\s+\S.*/),
    "sh2 has no `.` command.",
    "Write `source(path)` for a shell file. An sh2 file is imported.",
  ],
  [statement(/(?:\.{0,2}\/[\w.]).*/), "A command is not written in bare words.", 'Write `run("./command", "word")`.'],
  [statement(/fi\s+[^\s;}].*\{/), "`fi` is not a keyword of sh2.", "Did you mean `if`?"],
  [
    /^main\s*(?:\(.*\)|"\S*")?\s*;?\s*$/,
    "`main` is not called.",
    "Remove this line: the script starts at `main` by itself.",
  ],
  [/^[\w-]+\s*\(\)\s*\{/, "A function is declared with `func`.", "Write `func name() { ... }`."],
  [/\bfor\s+\w+\s+in\s+\{\w+\.\..*/, "A range takes no braces.", "Write `for i in 1..5 { ... }`."],
  [
    /\bfor\s+\w+\s+in\s+[\w./]*\*[\w./\s].*/,
    "A pattern of files is not written bare.",
    'Write `for file in glob("*.txt") { ... }`.',
    NAME,
  ],
  [
    /\bfor\s+\w+\s+in\s+(?:"_*"|[\w.]+)\s+(?!or |in |to |step |workers)["\w].*/,
    "A loop does not take bare words.",
    'Write `for x in ["a", "b"] { ... }`.',
  ],
  [
    /\bcase\s.*\sin\s*$|^\s*[^\s(]+(?:\s*\|\s*[^\s(]+)*\).*|(?<=^|[{}])\s*\*\s*=>/,
    "`case` is not written as in a shell.",
    'Write `case value { "a" | "b" => { ... } glob("*.txt") => { ... } _ => { ... } }`.',
  ],
];

export const shellSyntaxRows = (): SyntaxRow[] => [...redirects(), ...tests(), ...expansions(), ...statements()];
