// How much longer ten times the data takes. Linear work gives 10, or less where starting up counts.
import { SHELLS, compile, ratio, row, time, write } from "./support.mjs";

const ITEMS = 'let items = range(0, size) |> map(n => $"item {n * 7919 % size}")';
const TEXT = 'let text = repeat("grüße, wide world ", size)';

/** A name, the smaller size, and the body of a `main` that is given `size`. */
const CASES = [
  ["build a list", 1000, `${ITEMS}\nprint(len(items))`],
  ["index it", 1000, `${ITEMS}\nlet n = 0\nfor at in 0..size - 1 { set n += len(items[at]) }\nprint(n)`],
  ["pass it to a function", 1000, `${ITEMS}\nlet n = 0\nfor at in 1..size { set n += size_of(items) }\nprint(n)`],
  ["join and split it", 1000, `${ITEMS}\nprint(len(split(join(items, ", "), ", ")))`],
  ["sort it", 1000, `${ITEMS}\nprint(sort(items)[0])`],
  [
    "fill and read a map",
    1000,
    `let m = {}\nfor n in 1..size { set m[$"k{n}"] = n }\nlet sum = 0\nfor n in 1..size { set sum += m[$"k{n}"] }\nprint(sum)`,
  ],
  [
    "index and change a JSON array",
    1000,
    `let doc = json.parse("{\\"rows\\":[" & repeat("[1,2],", size) & "0]}")\nfor at in 0..size - 1 { run("true"); set doc.rows[at] = doc.rows[at][1] }\nprint(len(doc.rows))`,
  ],
  [
    "append to a list in a map",
    1000,
    `let lists: map<list<string>> = { "all": [] }\nfor at in 1..size { run("true"); set lists["all"] += [$"item {at}"] }\nprint(len(lists["all"]))`,
  ],
  [
    "text builtins, to 1 MB",
    5000,
    `${TEXT}\nprint(len(upper(trim(replace(before(text & "|", "|"), "wide", "narrow")))))`,
  ],
  ["calls that build a list, to 100,000", 10_000, "let n = 0\nfor at in 1..size { set n += len(three(at)) }\nprint(n)"],
];
const HELPERS = "func size_of(items) { return len(items) }\nfunc three(n) { return [n, n + 1, n + 2] }\n";

row("Ten times the data", ...SHELLS.map(({ shell }) => shell));
for (const [name, size, body] of CASES) {
  const source = write("growth.sh2", `${HELPERS}func main() {\nlet size = int(arg(1))\n${body}\n}\n`);
  const growth = SHELLS.map(({ shell, target }) => {
    const script = compile(source, target);
    return ratio(
      () => time([shell, script, String(size * 10)]),
      () => time([shell, script, String(size)]),
      3,
    );
  });
  row(name, ...growth);
}

// Linux shows a process's peak memory in /proc.
const peak = 'print(words(capture(run("grep", "VmHWM", $"/proc/{self_pid()}/status")))[1])';
const calls = write(
  "memory.sh2",
  `${HELPERS}func main() {\nlet n = 0\nfor at in 1..int(arg(1)) { set n += len(three(at)) }\n${peak}\n}\n`,
);
const memory = SHELLS.map(({ shell, target }) => {
  const script = compile(calls, target);
  return Number(time([shell, script, "100000"]).stdout) / Number(time([shell, script, "10000"]).stdout);
});
row("  the peak memory of those calls", ...memory);
