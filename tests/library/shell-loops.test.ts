/** A loop that starts a command stays in shell. Its patterns and its floats must still start few processes. */
import { expect, test } from "vitest";
import { isLongRun, runScript } from "../support/index.js";
import { chooser } from "./chooser.js";
import { bash, checks, dash, onlyWith, PASSED, quote, systemsFor } from "./systems.js";

const TEXTS = ["", "a", "ab12", "aa=1, b=22é", "é=é 7", "x a*b(1) ", "1,2,,b\n3", "ba=ba=9"];

/** Each atom's neighbours in this list share no character with it, so no run ever has to give one back. */
const ATOMS = ["[a-z]", "=", "[0-9]", "[,(]", "a", "\\s", "b", "[^ab]"];

function simplePatterns(seed, count) {
  const pick = chooser(seed);
  return Array.from({ length: count }, () => {
    const from = pick([0, 1, 2, 3, 4, 5, 6]);
    const atoms = ATOMS.slice(from, from + pick([1, 2, 2, 3]));
    const pieces = atoms.map((atom) => atom + (atom === "[^ab]" ? "+" : pick(["", "+", "+", "{2}"])));
    const grouped = pieces.map((piece) => pick([piece, `(${piece})`]));
    return pick(["", "", "", "^"]) + grouped.join("") + pick(["", "", "", "$"]);
  });
}

function checkOf(pattern) {
  const [one, all] = [new RegExp(pattern, "su"), new RegExp(pattern, "gsu")];
  const expected = (text) =>
    [
      one.test(text),
      one.exec(text)?.[0] ?? "none",
      one.exec(text)?.join("/") ?? "",
      text.match(all)?.join("/") ?? "",
      text.replace(all, "/"),
      text.replace(all, "<&>"),
    ].join("|");
  const given = `text, ${quote(pattern)}`;
  const parts = [
    `str(matches(${given}))`,
    `regex.find(${given}) ?? "none"`,
    `join(regex.groups(${given}) ?? [], "/")`,
    `join(regex.find_all(${given}), "/")`,
    `join(regex.split(${given}), "/")`,
    `regex.replace(${given}, "<&>")`,
  ];
  return [
    `map(texts, func(text) { run("true"); return join([${parts.join(", ")}], "|") })`,
    TEXTS.map(expected).join(" "),
  ];
}

const searches = checks([
  [`let texts = [${TEXTS.map(quote).join(", ")}]`],
  ...simplePatterns(15, isLongRun ? 120 : 14).map(checkOf),
]);

test.for(systemsFor("simple patterns"))("simple patterns give the module's answers on $name", async (system) => {
  expect(await searches(system)).toEqual(PASSED);
});

test("simple patterns need no awk", async () => {
  expect(await searches(onlyWith())).toEqual(PASSED);
});

const long = checks([
  [
    `map([1, 600], func(n) { run("true"); return len(regex.replace(repeat("a1 ", n), "[0-9]+", "")) & regex.find(repeat("a", n * 2) & "42", "[0-9]+") })`,
    "242 120042",
  ],
]);

test.for([bash, dash])("a long text goes to awk on $name", async (system) => {
  expect(await long(system)).toEqual(PASSED);
});

const FLOATS = [
  ["float(a) * float(b) + 1", "-2.75"],
  ["math.sqrt(abs(float(a) * float(b)) + 0.25) / 4", "0.5"],
  ["round(float(a) / 7 * 100) / 100.0", "0.21"],
  ["floor(float(b) * 1.0) + ceil(float(b) * 1.0) * 0.5", "-4"],
  ["min(float(a) * 2, math.pow(float(b), 2.0))", "3"],
  ["abs(float(min(len(a), 9)) * 1.0) - abs(float(min(len(b) - 1, 9)) * 1.0)", "1"],
  ["abs(float(a) - float(b)) > 3.9", "true"],
  ["math.log(float(b) * 2) + 1", "-5 has no logarithm"],
  ["round(float(a) * 10000000000000000000.0) + 0.5", '"15000000000000000000" is too large for an integer'],
];

test.for(["bash", "dash"])("a float expression starts one process on %s", async (shell) => {
  const steps = FLOATS.map(([code]) => `try { print(${code}) } catch e { print(e.message) }`);
  const source = `func main(a: string, b: string) {\n${steps.join("\n")}\nprint(len(read_file("starts")))\n}`;
  const commands = { awk: 'printf . >>starts; exec gawk "$@"' };
  const { stdout } = await runScript(source, { shell, args: ["--", "1.50", "-2.5"], commands });
  expect(stdout.trimEnd().split("\n")).toEqual([...FLOATS.map(([, printed]) => printed), String(FLOATS.length)]);
});
