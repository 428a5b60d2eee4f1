/** The global functions as programs call them: with inferred types, nested values and function values. */
import { describe, expect, it } from "vitest";
import { compileSource, runScript, scriptOf, shellcheck, shellsForCase } from "../../support/index.js";

const HOSTS = `let hosts = [
  { name: "web 1", port: 80, tags: ["a", "b\\nc"] },
  { name: "db*", port: 5432, tags: [] },
  { name: "", port: 80, tags: ["a"] },
]`;

/** Expressions, with what \`print\` shows for them. */
const TOPICS: Record<string, readonly (readonly [string, string])[]> = {
  "lists of records": [
    ["hosts |> filter(h => h.port == 80) |> map(h => h.name) |> join(',')", "web 1,"],
    ["sort_by(hosts, h => h.port, reverse=true) |> map(h => h.name) |> join(',')", "db*,web 1,"],
    ["sort_by(hosts, h => h.name) |> map(h => h.port)", "80 5432 80"],
    [
      "group_by(hosts, h => h.port) |> map_values(group => map(group, h => h.name) |> join(',')) |> json_kv()",
      '{"80":"web 1,","5432":"db*"}',
    ],
    ["hosts |> map(h => h.tags) |> flatten() |> unique() |> join('|')", "a|b\nc"],
    ["find(hosts, h => h.port > 100)?.name", "db*"],
    ["find(hosts, h => h.port < 0) == null", "true"],
    ["last(hosts)?.name == ''", "true"],
    ["index_of(reverse(hosts), hosts[0])", "2"],
    ["fold(hosts, 0, (total, h) => total + len(h.tags))", "3"],
    ["zip(hosts, ['x', 'y']) |> map(pair => pair.right & pair.left.port)", "x80 y5432"],
    ["any(hosts, h => h.name == '') && !all(hosts, h => h.name)", "true"],
  ],
  "empty lists": [
    ["first(none) == null && last(none) == null && min(none) == null && max(none) == null", "true"],
    ["sum(none) + len(sort(none)) + len(take(none, 2)) + len(group_by(none, n => n))", "0"],
    ["find_index(none, n => true)", "-1"],
    ["all(none, n => false) && !any(none, n => true)", "true"],
  ],
  maps: [
    ["entries(ports) |> reverse() |> from_entries() |> json_kv()", '{"":"1","a.b":"443","z":"80"}'],
    ["merge(ports, { 'z': 8080, 'new': 2 }) |> values()", "8080 443 1 2"],
    ["pick(ports, ['', 'z', 'absent']) |> values()", "80 1"],
    ["omit({ 'a': ['x'], 'b': ['y'] }, ['a']) |> values() |> flatten()", "y"],
    ["sort_by(keys(ports), key => ports[key]) |> join(',')", ",z,a.b"],
    ["json_kv({ 'a': 'x\\ty' }) & json_kv('k\\tv')", '{"a":"x\\ty"}{"k":"v"}'],
  ],
  "JSON values": [
    ["sum(data.numbers) & ' ' & sum(take(data.numbers, 2)) / 2", "21.5 9"],
    ["int(data.numbers[2]) & ' ' & abs(data.numbers[2]) & ' ' & max(data.numbers)", "2 2.5 10"],
    ["sort(data.numbers)", "[2.5,9,10]"],
    ["reverse(data.word) & slice(data.word, 1, 3) & index_of(data.word, 'b')", "béaéb2"],
    ["join(reverse(data.letters), '') & join(slice(data.letters, 1), '') & index_of(data.letters, 'x')", "xyx1"],
    ["sort_by(data.letters, letter => letter) |> join('')", "xy"],
  ],
  numbers: [
    ["sort([2.5, -1.0, 10.0])", "-1 2.5 10"],
    ["sum([0.5, 0.25]) + max(1, 1.5) + min(4, 3)", "5.25"],
    ["max([3, -9, 12]) & min(['b', 'a'])", "12a"],
    ["[round(-0.5), floor(7), ceil(1.01), int(9.99), int(' 08'), abs(-3)]", "-1 7 2 9 8 3"],
    ["int('x') or -1", "-1"],
    ["float('2.50') * 2", "5"],
    ["fold([1.5, 2.0], 0, (total, x) => total + x)", "3.5"],
    ["fold([1, 2], [], (seen, x) => [x] + seen)", "2 1"],
    ["range(3, 0, -1) |> drop(1)", "2 1"],
  ],
  text: [
    ["slice('añejo', 1, 3) & index_of('añejo', 'j') & reverse('añ')", "ñe3ña"],
    ["pad_start(7, 3, '0') & pad_end('é', 2) & '|'", "007é |"],
    ["join(range(0, 3), '-') & upper(' ok')", "0-1-2 OK"],
    ["words(' b  a ') |> sort() |> map(upper)", "A B"],
    ["index_of(['1', '2'], 2) & join(slice(['a', 'b'], '1'), '')", "1b"],
    ["path_join('a', 'b')", "a/b"],
  ],
};

const PREAMBLE = `${HOSTS}
let none: list<int> = []
let data = { "numbers": [10, 9, 2.5], "word": "aéb", "letters": ["y", "x"] }
let ports = { "z": 80, "a.b": 443, "": 1 }`;

// Single quotes keep the table readable; sh2 has only double ones.
const sourceOf = (cases: (typeof TOPICS)[string]) =>
  `func main() {\n${PREAMBLE}\n${cases.map(([code]) => `print(${code.replaceAll("'", '"')})`).join("\n")}\n}\n`;

describe.concurrent.each(Object.entries(TOPICS))("the library on %s", (topic, cases) => {
  it.each(shellsForCase(topic))("runs on $name", async (shell) => {
    const expected = cases.map(([, output]) => `${output}\n`).join("");
    expect(await runScript(sourceOf(cases), { shell })).toMatchObject({ stdout: expected, stderr: "", status: 0 });
  });

  it("is clean under ShellCheck", async () => {
    const source = sourceOf(cases);
    const scripts = { bash: scriptOf(source, { target: "bash" }), posix: scriptOf(source, { target: "posix" }) };
    expect(await shellcheck(scripts)).toEqual([]);
  });
});

it("refuses to sort by a record", () => {
  const { diagnostics } = compileSource("func main() { print(len(sort([{ port: 80 }]))) }");
  expect(diagnostics.map(({ code }) => code)).toEqual(["type-mismatch"]);
});
