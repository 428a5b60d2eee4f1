/**
 * The rows for functions and modules. A bare name also stands for itself in any module, as `basename` does for
 * `os.path.basename`. One that the library has under the same name, in a module or not, needs no row.
 */
import type { WordRow } from "./habit.js";

/** Programs that people call as if they were functions. Their names are no slips for those of builtins. */
export const COMMANDS = `apt awk brew cargo cat chown cp curl cut date df diff docker du git grep gzip head jq kill ln ls
  make mv nc node npm pip ps python rm rmdir rsync scp sed ssh systemctl tail tar tee touch tr uname uniq unzip wc wget
  whoami xargs`;

const commandOr = (name: string, form: string): WordRow => [
  name,
  `Write \`${form}\`, or start the command with \`run("${name}", ...)\`.`,
];

const output = (): WordRow[] => [
  ["echo puts println say writeln console.log console.info console.debug fmt.Print pprint", "Write `print(text)`."],
  ["printf fmt.Printf log.Printf", 'Write `print($"{a} and {b}")`, or `run("printf", "%5s\\n", text)` for a format.'],
  ["sprintf format", 'Write `$"{a} and {b}"`. For widths there are `pad_start(text, n)` and `pad_end(text, n)`.'],
  ["sys.stdout process.stdout os.Stdout", 'Write `print(text)`, or `print(text, end="")` for no line end.'],
  [
    "console.error console.warn eprint eprintln sys.stderr process.stderr os.Stderr Fprintln Fprintf",
    "Write `print_err(text)` for stderr.",
  ],
  ["log info warn warning log.Println log.Print", "Write `log_info(text)`, `log_warn(text)` or `log_error(text)`."],
  ["logging.error log.error logger.error", "Write `log_error(text)`."],
  [
    "read readline raw_input prompt Scan Scanln",
    'Write `let line = input("Name: ")`, or `for line in stdin_lines() { ... }`.',
  ],
  [
    "sys.stdin process.stdin os.Stdin NewScanner",
    "Write `for line in stdin_lines() { ... }`, or `input()` for one line.",
  ],
  ["getpass", 'Write `term.secret("Password: ")`.'],
];

const control = (): WordRow[] => [
  [
    "trap atexit onexit",
    'For clean-up, write `defer { ... }`. For a signal, write `with signal("HUP", handler) { ... }`.',
  ],
  ["signal process.on", 'Write `with signal("HUP", handler) { ... }`, or `defer { ... }` for clean-up.'],
  ["error abort fatal Fatalf Fatalln Errorf errors.New Exception ValueError RuntimeError", 'Write `fail("message")`.'],
  ["quit sys.exit os.exit process.exit", 'Write `exit 1`, or `fail("message")` to say why.'],
  ["retry", "Write `with retry(3) { ... }`."],
  ["timeout", 'Give the command a limit: `run("command", timeout=5)`.'],
  ["sleep usleep setTimeout delay", "Write `time.sleep(1.5)`, which takes seconds."],
  ["setInterval", "Write `for tick in time.every(5) { ... }`, which takes seconds."],
  ["eval", "Only raw shell runs text as code: `sh(text)`. For a command in a list, write `run(xs)`."],
  [
    "system shell call check_call subprocess.run exec.Command child_process.exec child_process.spawn execFile",
    'Write `run("command", "word")`, with each word apart.',
  ],
  ["check_output getoutput popen", 'Write `capture(run("command", "word"))`, with each word apart.'],
  [
    "subprocess.Popen nohup",
    'Write `spawn(run("command"))`. With `spawn(run("command"), detach=true)` it outlives the script.',
  ],
  ["LookPath", 'Write `which("command")`, which is empty if there is none.'],
  ["command type", 'To look for a program, write `which("command")`. The types of values are known when compiling.'],
  ["isinstance Array.isArray", "Types are known when compiling. To require one, annotate: `let n: int = value`."],
  [
    "getopts getopt ArgumentParser",
    "Options are the parameters of `main`: `func main(verbose: bool = false) { ... }`.",
  ],
  ["sys.argv process.argv os.Args os.argv", "Write `args`, which holds only the arguments: `arg(1)` is `args[0]`."],
  ["shift", "Arguments stay where they are. Write `drop(args, 1)` for those after the first."],
  ["getenv environ process.env os.env LookupEnv", 'Write `env.NAME`, `env(name)`, or `env.NAME ?? "default"`.'],
  ["setenv putenv", "Write `set env.NAME = value`."],
  ["export", "Write `set env.NAME = value`."],
  ["unset unsetenv", 'Write `unset("NAME")` for the environment, or `set m = omit(m, [key])` for a map.'],
  ["source", "Write `source(path)` for a shell file. An sh2 file is imported."],
  ["alias", "Write a function: `func name() { ... }`."],
  ["umask", 'Write `with umask("077") { ... }`.'],
  ["flock", "Write `with lock(path) { ... }`."],
  ["test", "Write the condition itself, such as `is_file(path)` or `a == b`."],
  ["expr bc", "Arithmetic is written as it is: `(a + b) / 2`."],
  [
    "exit_code exit_status last_status",
    'Write `status()`, after a command with `allow_fail=true`, or `try_run("command").status`.',
  ],
  ["getpid process.pid", "Write `self_pid()`."],
  ["getuid geteuid", "Write `uid()`, or `os.is_root()`."],
  ["sys.platform process.platform os.platform platform.system runtime.GOOS", "Write `os.name()`."],
  ["gethostname", "Write `os.hostname()`."],
  ["cpu_count NumCPU nproc", "Write `os.cpus()`."],
];

const files = (): WordRow[] => [
  [
    "open fopen file",
    "Write `read_file(path)`, `write_file(path, text)` or `append_file(path, text)`. Nothing needs closing.",
  ],
  ["fs.read readlines mapfile readarray", "Write `fs.read_text(path)`, or `fs.lines(path)`."],
  ["fs.write write", "Write `write_file(path, text)`."],
  ["fs.append", "Write `append_file(path, text)`."],
  ["file_exists path_exists access", "Write `exists(path)`."],
  ["is_directory dir_exists", "Write `is_dir(path)`."],
  ["islink", "Write `is_symlink(path)`."],
  ["fs.delete fs.rm fs.rmdir os.remove os.rmdir unlink remove_file delete_file", "Write `fs.remove(path)`."],
  ["rmtree RemoveAll remove_dir", "Write `fs.remove(path, recursive=true)`."],
  ["rename os.replace fs.mv", "Write `fs.move(path, other)`."],
  ["copyfile copytree copy2 fs.cp", "Write `fs.copy(path, other)`."],
  ["makedirs mkdirs mkdirp MkdirAll create_dir make_dir", "Write `fs.mkdir(path)`, which also makes the parents."],
  ["listdir readdir scandir fs.ls", "Write `fs.list(dir)`."],
  ["walk WalkDir rglob", 'Write `find_files(dir, "*.log")`.'],
  ["getsize", "Write `fs.size(path)`."],
  ["getmtime", "Write `fs.stat(path).modified`."],
  [
    "mktemp mkstemp CreateTemp NamedTemporaryFile",
    "Write `fs.temp_file()` or `fs.temp_dir()`. Each is removed when the script ends.",
  ],
  ["mkdtemp MkdirTemp TemporaryDirectory tmpdir", "Write `fs.temp_dir()`. It is removed when the script ends."],
  ["basename filepath.Base path.base", "Write `path.name(path)`."],
  ["dirname filepath.Dir path.dir", "Write `path.parent(path)`."],
  ["extname splitext filepath.Ext path.extension", "Write `path.ext(path)`, which has no dot, and `path.stem(path)`."],
  ["abspath realpath path.resolve filepath.Abs path.abs", "Write `path.absolute(path)`."],
  ["normpath filepath.Clean", "Write `path.normalize(path)`."],
  [
    "path.split os.path.split filepath.Split",
    'Write `path.parent(path)` and `path.name(path)`, or `split(path, "/")` for every part.',
  ],
  ["expanduser homedir UserHomeDir", "Write `home()`."],
  ["getcwd cwd Getwd", "Write `pwd()`."],
  ["chdir cd", "Write `cd(dir)`, or `with cwd(dir, dynamic=true) { ... }` to come back afterwards."],
  ["pushd popd", "Write `with cwd(dir, dynamic=true) { ... }`, which comes back afterwards."],
  ["Path", "A path is plain text. Write `path.join(dir, name)` to build one."],
  commandOr("cat", "read_file(path)"),
  commandOr("cp", "fs.copy(path, other)"),
  commandOr("mv", "fs.move(path, other)"),
  commandOr("rm", "fs.remove(path)"),
  commandOr("ls", "fs.list(dir)"),
  commandOr("mkdir", "fs.mkdir(path)"),
  commandOr("chmod", 'fs.chmod(path, "755")'),
  commandOr("date", 'time.format(time.unix(), "%Y-%m-%d")'),
  commandOr("jq", "json.parse(text).name"),
];

const values = (): WordRow[] => [
  ["length size strlen sizeof", "Write `len(value)`."],
  ["string to_string to_str Itoa repr", "Write `str(value)`."],
  ["parseInt Atoi to_int", "Write `int(text)`, which fails if that is no number."],
  ["parseFloat Number to_float", "Write `float(text)` or `int(text)`, which fail if that is no number."],
  ["bool Boolean", 'Compare the value: `text != ""`, or `text == "true"`.'],
  ["list Array make dict set", "Write a literal: `[]` for a list, `{}` for a map. For a set, use `unique(xs)`."],
  ["enumerate", "Write `for (i, x) in xs { ... }`."],
  [
    "sorted sort.Strings sort.Ints sort.Slice slices.Sort",
    "Write `sort(xs)` or `sort_by(xs, x => len(x))`. Each gives a new list.",
  ],
  ["reversed", "Write `reverse(xs)`."],
  [
    "xrange seq",
    "Write `for i in 1..n { ... }`, which includes both ends, or `range(0, n)`, which leaves out the last.",
  ],
  ["Object.assign", "Write `merge(m, other)`, which gives a new map."],
  ["Object.entries", "Write `for (key, value) in m { ... }`."],
  ["deepcopy structuredClone", "Assigning makes a copy: `let other = value`."],
  ["strings.Join", "Write `join(xs, separator)`."],
  ["strings.Trim", "Write `trim(text)` for blanks, or `strip_prefix(text, part)` and `strip_suffix(text, part)`."],
  ["Math.random random randint randrange Intn", "Write `math.random(1, 6)`, which includes both ends."],
  ["choice", "Write `xs[math.random(0, len(xs) - 1)]`."],
  ["trunc", "Write `int(value)`."],
  ["json.loads json.decode Unmarshal", "Write `json.parse(text)`."],
  ["json.load", "Write `json.read(path)`."],
  [
    "json.dumps json.dump json.encode Marshal MarshalIndent",
    "Write `json.stringify(value)`, or `json.stringify(value, pretty=true)`.",
  ],
  ["yaml.dump yaml.safe_dump", "Write `yaml.stringify(value)`."],
  ["yaml.load yaml.safe_load", "Write `yaml.read(path)` or `yaml.parse(text)`."],
  ["toml.load toml.loads tomllib.load", "Write `toml.read(path)` or `toml.parse(text)`."],
  ["csv.reader csv.DictReader", "Write `csv.read(path)` for a map for each row, or `csv.parse(text)` for lists."],
  ["Date.parse datetime.fromisoformat strptime", "Write `time.parse(text)`, which gives seconds."],
  ["btoa b64encode", "Write `base64.encode(text)`."],
  ["atob b64decode", "Write `base64.decode(text)`."],
  ["shlex.quote", "Write `shell_quote(text)`."],
  ["shlex.split", "Write `shell_words(text)`."],
  [
    "re.match re.search re.fullmatch regex.match regex.matches regex.test regex.search MatchString",
    "Write `matches(text, pattern)`, with the text first. It looks anywhere, unless the pattern has `^` or `$`.",
  ],
  ["re.sub regex.sub gsub", "Write `regex.replace(text, pattern, new)`, with the text first."],
  ["re.compile MustCompile RegExp regex", "A pattern is plain text: `matches(text, pattern)`."],
  ["time.time Date.now time.timestamp", "Write `time.unix()` for seconds, or `time.millis()`."],
  [
    "Date datetime.now datetime.datetime date.today strftime",
    'Write `time.now()`, or `time.format(time.unix(), "%Y-%m-%d")`.',
  ],
  ["fetch urlopen", "Write `http.get(url)`, or `http.download(url, path)`."],
  ["encodeURIComponent urlencode quote_plus QueryEscape", "Write `http.encode(text)`."],
];

export const functionRows = (): WordRow[] => [...output(), ...control(), ...files(), ...values()];

/** Modules of other languages, the module of ours that is most like them, and the advice if that has no match. */
export type ModuleRow = readonly [names: string, ours: string | undefined, hint?: string];

export const moduleRows = (): ModuleRow[] => [
  ["JSON", "json"],
  ["YAML", "yaml"],
  ["Math random rand", "math"],
  ["re regexp", "regex"],
  ["shutil ioutil tempfile io", "fs"],
  ["filepath pathlib Path", "path"],
  ["datetime Date", "time"],
  ["requests urllib axios", "http"],
  ["hashlib crypto", "hash"],
  ["sys process platform runtime socket", "os"],
  ["console fmt", undefined, "Write `print(text)`, or `print_err(text)` for stderr."],
  ["log logging logger", undefined, "Write `log_info(text)`, `log_warn(text)` or `log_error(text)`."],
  [
    "subprocess child_process exec",
    undefined,
    'Write `run("command", "word")`, or `capture(run("command"))` for its output.',
  ],
  [
    "argparse flag click yargs",
    undefined,
    "Options are the parameters of `main`: `func main(verbose: bool = false) { ... }`.",
  ],
  [
    "threading asyncio sync Promise multiprocessing",
    undefined,
    "Write `parallel x in xs { ... }`, or `parallel_map(xs, x => len(x))` for results.",
  ],
  [
    "signal atexit",
    undefined,
    'For clean-up, write `defer { ... }`. For a signal, write `with signal("HUP", handler) { ... }`.',
  ],
  [
    "str strings strconv string String Number Object Array slices maps sort glob shlex bufio errors copy getpass",
    undefined,
  ],
];
