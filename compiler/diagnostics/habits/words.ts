/** The rows for single words: keywords, values, types, named arguments and `with` blocks. */
import { write, type WordRow } from "./habit.js";

/** The parser itself knows these, and gives them the code `foreign-keyword`. */
export const FOREIGN_LET = ["var", "local", "declare", "readonly"];
export const FOREIGN_FUNC = ["function", "def", "fn", "fun"];

/** Words that start a statement. Anywhere else they may well be variables. */
export const keywordRows = (): WordRow[] => [
  [[...FOREIGN_LET, "typeset val my auto"].join(" "), "Declare a variable with `let name = value`."],
  [[...FOREIGN_FUNC, "sub proc"].join(" "), "Declare a function at the top level, with `func name(x) { ... }`."],
  ["throw raise panic die", 'Write `fail("message")`. In `catch`, `fail(error)` passes a failure on.'],
  ["except rescue recover", "Write `try { ... } catch error { ... }`. One `catch` takes every failure."],
  ["switch match when select", 'Write `case value { "a" => { ... } _ => { ... } }`.'],
  [
    "fallthrough",
    'An arm never runs on into the next. Give it several patterns: `case value { "a" | "b" => { ... } }`.',
  ],
  ["elseif elsif", write("elif")],
  ["unless", "Write `if !(condition) { ... }`."],
  ["until", "Write `while !(condition) { ... }`."],
  ["loop forever", "Write `while true { ... }`."],
  ["foreach", "Write `for x in xs { ... }`."],
  ["fi done esac end endif endfor", "A body goes between braces, and ends with its `}`."],
  ["pass", "Leave the block empty."],
  [
    "class struct interface enum",
    "Name a record's shape with `type Host = { name: string }`, and write functions that take it.",
  ],
  ["del delete", "Write `set m = omit(m, [key])` for a map, and `set xs = filter(xs, x => x != value)` for a list."],
  ["go", "Write `spawn { ... }` and `wait()`, or `parallel x in xs { ... }`."],
  [
    "global nonlocal",
    "Remove it. A variable that `let` declares at the top level is changed with `set` in any function.",
  ],
  ["package", "Remove it: a file needs no package."],
  ["from use include", 'The library needs no import. A file of your own is imported with `import "file"`.'],
  ["public private static pub", "Remove it: all that a file defines can be imported."],
  ["goto", "Use a loop with `break` or `continue`, or a function with `return`."],
];

/** Words that also stand within a statement. */
export const innerKeywordRows = (): WordRow[] => [
  ["lambda", "Write `x => x + 1`, or `func(x) { ... }` for statements."],
  ["do", "A body goes between braces: `while condition { ... }`. To test at the end, use `while true` and `break`."],
  ["then", "A body goes between braces: `if condition { ... }`."],
  ["and", write("&&")],
  ["not", "Write `!`, with parentheses around a comparison: `!(a == b)`."],
  ["is", "Compare with `==` or `!=`, as in `value == null`."],
  ["eq ne lt le gt ge", "Compare with `==`, `!=`, `<`, `<=`, `>` or `>=`."],
  ["div", "Write `/`, which on ints drops the fraction."],
  ["mod", write("%")],
  ["to step", "Write `for i in 1..n { ... }`, or `for i in range(0, n, step=2) { ... }`, which leaves out `n`."],
  ["of", "Write `for x in xs { ... }`."],
  ["new", 'There are no classes. Write a literal, such as `[]` or `{ name: "a" }`, or call a function.'],
  ["typeof instanceof", "Types are known when compiling. To require one, annotate: `let n: int = value`."],
  [
    "async await",
    'A call waits by itself. For work in the background, write `let job = spawn(run("command"))` and `wait(job)`.',
  ],
];

const NO_SELF = "There are no methods. Pass the record as a parameter.";

/** Names that stand alone, and are not called. */
export const valueRows = (): WordRow[] => [
  ["True TRUE", write("true")],
  ["False FALSE", write("false")],
  ["None nil undefined NULL Null none", write("null")],
  ["self this", NO_SELF],
  ["ENV environ", "Write `env.NAME`, or `env(name)`."],
  ["arguments", "Write `args`, `arg(1)` or `argc()`."],
  ["__name__", "Remove the test: a script starts at `func main() { ... }`, and importing a file runs nothing."],
  ["__dirname", "Write `os.script_dir()`."],
  ["__file__ __filename BASH_SOURCE", "Write `argv0()` for the script, or `os.script_dir()` for its folder."],
  ["RANDOM", "Write `math.random(0, 32767)`."],
  ["UID EUID", "Write `uid()`, or `os.is_root()`."],
  ["PPID", "Write `ppid()`."],
  ["HOSTNAME", "Write `os.hostname()`."],
  ["OSTYPE", "Write `os.name()`."],
  ["SECONDS", "Keep `let start = time.unix()`, and later take `time.unix() - start`."],
  ["IFS", "Nothing is split by itself. Write `split(text, separator)`, `words(text)` or `lines(text)`."],
  ["BASH_REMATCH", "Write `regex.groups(text, pattern)`."],
  ["PIPESTATUS", "A pipeline fails if any stage does, and `status()` then gives that stage's status."],
  ["OPTARG OPTIND", "Options are the parameters of `main`: `func main(verbose: bool = false) { ... }`."],
  ["shift", "Arguments stay where they are. Write `drop(args, 1)` for those after the first."],
];

export const typeRows = (): WordRow[] => [
  ["str text String Path char rune", write("string")],
  ["integer Int Integer long int32 int64 uint uint64 i32 i64", write("int")],
  ["number Number", "Write `int` for whole numbers, or `float`."],
  ["double Float float32 float64 f64", write("float")],
  ["boolean Boolean Bool", write("bool")],
  ["array Array List Sequence Iterable set Set", "Write `list<string>`, with the type of the items."],
  ["dict Dict Map Record Mapping", "Write `map<string>`, with the type of the values. Keys are always text."],
  ["tuple Tuple", "Write a record's type, such as `{ name: string, port: int }`."],
  ["Optional Option", "Put `?` after the type, as in `string?`."],
  ["any Any object Object unknown", "Leave the annotation out, or write `json` for data of any shape."],
  ["void None Unit", "A function that gives nothing has no `->`."],
  ["error Error", 'A failure is no value. Leave this out, and raise one with `fail("message")`.'],
  ["Callable Function", "Write a function's type, such as `func(int) -> string`."],
];

/** `CALLEE.NAME` for one callee. `run` stands for every builtin that starts a command. */
export const optionRows = (): WordRow[] => [
  ["run.cwd run.dir", 'Write `with cwd(dir, dynamic=true) { run("command") }`.'],
  ["run.check", "A command that fails stops the script. To go on, give it `allow_fail=true`."],
  ["run.shell", 'Give each word apart: `run("ls", "-l")`. Only `sh(text)` starts a shell.'],
  [
    "run.capture_output run.capture",
    'Write `capture(run("command"))`, or `try_run("command")` for status, stdout and stderr.',
  ],
  ["run.text run.encoding run.universal_newlines", "Remove it: output is always text."],
  ["run.input", write("stdin")],
  ["run.quiet run.silent", "Give the command `stdout=null`, and perhaps `stderr=null`."],
  ["run.background", 'Write `spawn(run("command"))`.'],
  ["print.file", "Write `print_err(text)` for stderr, or `append_file(path, text)` for a file."],
  ["print.sep", "Write `print(join(xs, separator))`."],
  ["print.flush", "Remove it: output is never held back."],
  ["sort.key", "Write `sort_by(xs, x => len(x))`."],
  ["json.stringify.indent", "Write `json.stringify(value, pretty=true)`."],
  [
    "fs.mkdir.parents fs.mkdir.exist_ok fs.mkdir.recursive",
    "Remove it: the parents are made, and a directory that exists is no failure.",
  ],
  ["fs.copy.recursive", "Remove it: a directory is copied with all that it holds."],
  ["fs.remove.force fs.remove.missing_ok", "Write `if exists(path) { fs.remove(path) }`."],
];

export const blockRows = (): WordRow[] => [
  ["cd chdir dir directory pushd", write("cwd")],
  ["open file", "Write `read_file(path)` or `write_file(path, text)`. Nothing needs closing."],
  ["timeout", 'Give the command a limit: `run("command", timeout=5)`.'],
  ["sudo", 'Start each command with `sudo("command")`.'],
  ["tempdir temp_dir tmpdir tempfile", "Write `let dir = fs.temp_dir()`. It is removed when the script ends."],
  ["trap", 'Write `defer { ... }` for clean-up, or `with signal("HUP", handler) { ... }`.'],
  ["flock", write("lock")],
];
