import { expect, test } from "vitest";
import { RegexFault, readRegex } from "../../compiler/check/builtins/regex-syntax.js";
import { compileSource, isLongRun } from "../support/index.js";
import { chooser } from "./chooser.js";
import { checks, dash, mainSystems, PASSED, program, quote, systemsFor } from "./systems.js";

const call = (name, suffix, text, pattern, ...others) =>
  `regex.${name}(${[quote(text), quote(pattern) + suffix, ...others.map(quote)].join(", ")})`;

/** Each case is run with its pattern as a literal, which awk or Bash may match, and as a computed one. */
const gives = (name, texts, expected) => [
  `json.stringify([${call(name, "", ...texts)}, ${call(name, ' & (arg(1) ?? "")', ...texts)}])`,
  JSON.stringify([expected, expected]),
];

const basics = [
  gives("find", ["a12 b3", "[0-9]+"], "12"),
  gives("find", ["abc", "[0-9]+"], null),
  gives("find", ["abc", "x*"], ""),
  gives("find_all", ["é😀\n\x1f", "."], ["é", "😀", "\n", "\x1f"]),
  gives("find_all", ["abc", "x"], []),
  gives("groups", ["k=é\n", "^(.)=(x)?([^,]*)$"], ["k=é\n", "k", "", "é\n"]),
  gives("groups", ["abc", "(x)"], null),
  gives("replace", ["a.b\n\n", "[.]", "&\\1$$$0$x$"], "a&\\1$.$x$b\n\n"),
  gives("split", [",a,,b,", ","], ["", "a", "", "b", ""]),
  ['print(regex.replace("a", "(a)", "$2"))', { fails: '2: "(a)" has no group $2' }],
];

const runBasics = checks(basics);

test.for(systemsFor("each function"))("each function on $name", async (system) => {
  expect(await runBasics(system)).toEqual(PASSED);
});

const runDetails = checks([
  gives("find", ["abcd", "a|ab|abc"], "abc"),
  gives("find", ["xabcd", "bcd|ab"], "ab"),
  gives("find_all", ["a\na", "^a|a$"], ["a", "a"]),
  gives("find_all", ["aaa\nb\n", "^a|^b|b$"], ["a"]),
  gives("find_all", ["1 22 333 4444", "[0-9]{3}"], ["333", "444"]),
  gives("find_all", ["aaaaa", "a{2,3}"], ["aaa", "aa"]),
  gives("find_all", ["aaaaa", "a{,2}"], ["aa", "aa", "a"]),
  gives("find_all", ["ab abab", "(ab){2,}"], ["abab"]),
  gives("find_all", ["a{x} 0", "a{x}|0{1}b{0}"], ["a{x}", "0"]),
  gives("find_all", ["éééñ", "é{2}"], ["éé"]),
  gives("find_all", ["aβγя😀", "[α-ω]+|[^a-я]"], ["βγ", "😀"]),
  gives("find_all", ["Aé1_ -~", "[[:alpha:][:digit:]]|[[:punct:]]+"], ["A", "1", "_", "-~"]),
  gives("find_all", ["a]-^\\\t", "[]^-]+|[\\\\\\t]+"], ["]-^", "\\\t"]),
  gives("find_all", ["a-b", "[[.-.][=b=]]"], ["-", "b"]),
  gives("find_all", ["cat concat cats", "\\bcat\\b|\\Bat\\>"], ["cat", "at"]),
  gives("find_all", ["a_1 \tb", "\\<\\w+|\\s+"], ["a_1", " \t", "b"]),
  gives("find_all", ["s w\\\t-é", "[\\s-]+"], [" ", "\t-"]),
  gives("find_all", ["a.b_1\\é w", "[\\w.]+"], ["a.b_1", "w"]),
  gives("find_all", ["S\né W", "[\\S]"], ["S", "é", "W"]),
  gives("find_all", ["W\\é_", "[^\\W]"], ["W", "_"]),
  gives("replace", ["aaa ba", "^a|a$", "[$0&$$]"], "[a&$]aa b[a&$]"),
  gives(
    "replace",
    ["k=1\nend-of-text=22", "([a-z-]+)=([0-9]+)", '$2\\"\n\x01$1'],
    '1\\"\n\x01k\n22\\"\n\x01end-of-text',
  ),
  gives("groups", ["> é: a b\x1f\x01", "([^ :]+): *(x)?(.*)"], ["é: a b\x1f\x01", "é", "", "a b\x1f\x01"]),
  gives("groups", ["v12.007", "^v([0-9]{1,3})\\.([0-9]+)$"], ["v12.007", "12", "007"]),
  gives("groups", ["ééx", "(é+)(x|y)"], ["ééx", "éé", "x"]),
  gives("split", [" a\x1f \x1eb ", " "], ["", "a\x1f", "\x1eb", ""]),
  gives("split", ["", "-+"], [""]),
  gives("find_all", ["a\x1fb\n1e3 007", "[^\\n ]+"], ["a\x1fb", "1e3", "007"]),
  gives("find_all", ["baac", "a*"], ["", "aa", ""]),
  gives("groups", ["abc", "(a|ab)(c|bc)"], ["abc", "a", "bc"]),
  gives("groups", ["abc", "(.)*()(x|)"], ["abc", "c", "", ""]),
  gives("replace", ["abcdefghijk", "(.)".repeat(11), "${11}$10"], "ka0"),
  gives("replace", ["é😀", "", "-"], "-é-😀-"),
  gives("replace", ["baac", "a*", "-"], "-b-c-"),
  gives("replace", ["", "^$", "empty"], "empty"),
  gives("replace", ["a\r\nb\n", "\\r?\\n", "|"], "a|b|"),
  gives("split", ["aé😀", ""], ["a", "é", "😀"]),
  gives("split", ["a  b", " *"], ["a", "b"]),
  gives("split", ["", ","], [""]),
  gives("find", [`${"a".repeat(60)}!`, "^(a*)*(a|aa)+$"], null),
  gives("find", ["w299", Array.from({ length: 300 }, (_, index) => `w${index}`).join("|")], "w299"),
  gives("find", ["aa", "(a?){255}"], "aa"),
]);

test.for(mainSystems)("the syntax and its corners on $name", async (system) => {
  expect(await runDetails(system)).toEqual(PASSED);
});

const long = program(`
    let text = repeat("line é 12345\\n", 500)
    print(len(regex.find_all(text, "[0-9]+")))
    print(regex.replace(text, "(é) ([0-9]+)", "$2 $1") == repeat("line 12345 é\\n", 500))
    print(regex.split(text & "," & text, ",") == [text, text])`);

test.for(mainSystems)("text longer than the matcher's window on $name", async (system) => {
  expect(await long(system)).toMatchObject({ stdout: "500\ntrue\ntrue\n", stderr: "" });
});

const eachPair = program(`
    let cases = lines(read_file("cases"))
    for at in range(0, len(cases), 2) {
        print(regex.replace(cases[at] ?? "", cases[at + 1] ?? "", "<$0>") or "refused")
    }`);

async function marked(pairs) {
  const { stdout } = await eachPair(dash, { files: { cases: `${pairs.flat().join("\n")}\n` } });
  return stdout.split("\n").slice(0, -1);
}

/** Finds the leftmost, longest matches by trying every part of the text. */
function markByForce(text, pattern) {
  const whole = new RegExp(`^(?:${pattern})$`, "u");
  let [result, lastEnd] = ["", -1];
  for (let from = 0; from <= text.length;) {
    let to = text.length;
    while (to >= from && !whole.test(text.slice(from, to))) to -= 1;
    if (to >= from && to !== lastEnd) [result, lastEnd] = [`${result}<${text.slice(from, to)}>`, to];
    if (to <= from) result += text.charAt(from);
    from = Math.max(to, from + 1);
  }
  return result;
}

test("random patterns match what trying every part finds", async () => {
  const pick = chooser(1);
  const some = (counts, make) => Array.from({ length: pick(counts) }, make);
  const atom = (depth) => (depth && pick([0, 0, 1]) ? `(${choice(depth - 1)})` : pick(["a", "b", "é", ".", "[^a]"]));
  const piece = (depth) => atom(depth) + pick(["", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}"]);
  const choice = (depth) => some([1, 1, 2], () => some([0, 1, 2, 2, 3], () => piece(depth)).join("")).join("|");
  const pairs = some([150], () => [some([0, 3, 6, 8], () => pick(["a", "b", "é"])).join(""), choice(2)]);
  expect(await marked(pairs)).toEqual(pairs.map(([text, pattern]) => markByForce(text, pattern)));
});

/** Mostly patterns that the compiler hands to awk or Bash. */
function plainPatterns(count) {
  const pick = chooser(5);
  const some = (counts, make) => Array.from({ length: pick(counts) }, make).join("");
  const run = () => pick(["a", "b", "-", "[ab]", "\\s", "é", "[0-9]"]) + pick(["", "", "+", "+", "*", "?", "{2}"]);
  const piece = () => pick([run(), run(), `(${run()})`, `(${run()}|${run()})`, `(${run()}${run()})?`, "([^a]+)"]);
  const pattern = () =>
    `${pick(["", "", "", "^"])}${some([0, 1, 2], piece)}(${run()})${pick(["", "", "", "$", "(.*)"])}`;
  return Array.from({ length: count }, pattern);
}

const bothWays = checks([
  ['let text = "aab-1 é\\nba22 --b éé ab" let nothing = arg(1) ?? ""'],
  ...plainPatterns(isLongRun ? 100 : 12).flatMap((pattern) =>
    ["find(text, P)", "find_all(text, P)", "groups(text, P)", "split(text, P)", 'replace(text, P, "<$1>")'].map(
      (code) => {
        const [literal, computed] = ["", " & nothing"].map((suffix) =>
          code.replace("P", () => quote(pattern) + suffix),
        );
        return [`regex.${literal} == regex.${computed}`, "true"];
      },
    ),
  ),
]);

test.for(mainSystems)("a literal pattern finds what a computed one does on $name", async (system) => {
  expect(await bothWays(system)).toEqual(PASSED);
});

test("the compiler and the script refuse the same patterns", async () => {
  const pick = chooser(2);
  const tokens = [..."ab1()[]^$|*+?-.{},", "\\", "\\d", "\\n", "{2}", "{3,1}", "{256}", "[:alpha:]", "[:no:]"];
  const patterns = Array.from({ length: 150 }, () =>
    Array.from({ length: pick([1, 2, 3, 4, 5]) }, () => pick(tokens)).join(""),
  );
  patterns.push("[z-a]", "[\\n-\\r]", "[]", "[^]]", "[[:alpha:]", "[[:no:]]", "[[:a]", "(a)\\1", "^*", "$*", "({2})");
  const results = await marked(patterns.map((pattern) => ["x", pattern]));
  const differ = patterns.filter(
    (pattern, at) => (results[at] === "refused") !== readRegex(pattern) instanceof RegexFault,
  );
  expect(differ).toEqual([]);
});

test("a bad pattern is an error if it is a literal, and otherwise a failure", async () => {
  expect(compileSource('print(regex.find("a", "(a"))', { snippet: true }).script).toBeUndefined();
  const run = checks([
    [
      'print(regex.split("a", arg(1) ?? ""))',
      { fails: '2: "(a" is not a valid regular expression: a ( is never closed' },
    ],
  ]);
  expect(await run(dash, { args: ["(a"] })).toEqual(PASSED);
});
