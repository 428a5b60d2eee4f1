/** `matches` picks a matcher by the pattern, the text and the target. Each must give the regex module's answer. */
import { expect, test } from "vitest";
import { isLongRun, runShell, scriptOf } from "../support/index.js";
import { chooser } from "./chooser.js";
import { bash, checks, dash, mainSystems, onlyWith, PASSED, program, quote, systems } from "./systems.js";

/** A pattern, texts that it matches, and texts that it does not. */
const CASES = [
  ["", ["", "a"], []],
  ["x\\r$", ["x\r"], ["xr", "x\r\n"]],
  ["^[^\\n]+$", ["n\\"], ["one\ntwo", "one\n"]],
  ["^[^\n\t]*$", ["nt\\"], ["\n", "a\tb"]],
  ["k\\t\\S+\\n", ["k\té\n"], ["k\t \n", "ktSn"]],
  ["^\\w+\\s*=\\W$", ["a_1 \v=é", "w=-"], ["é=-", "wss=W"]],
  ["^[\\w.-]+[\\s,]", ["a.b-c\f", "_,"], ["\\ ", "as"]],
  ["^[^\\s]$", ["s", "\\", "日"], [" ", "\r"]],
  ["^[\\S][^\\W]$", ["éw"], [" w", "SÉ"]],
  ["^[\\\\t]+$", ["\\t"], ["\t"]],
  ["\\\\s", ["\\s"], ["\\ "]],
  ["^[]^[-]+/}$", ["]^[-/}"], ["\\/}"]],
  ["\\bid\\b", ["id", "é id.", "éidé"], ["_id", "ids"]],
  ["\\<a|b\\>|\\B-", [" a", "b ", "--"], ["ca", "bc", "c-"]],
  ["^(a|)(b*)*c{,2}$", ["", "abcc"], ["ccc"]],
  ["^a+?{x}$", ["{x}", "aa{x}"], ["b{x}"]],
  ["^[a-f]{2,3}[0-9]{2,}$", ["ab12", "abc123"], ["aB12", "abcd12", "ab1"]],
  ["^v.[^a]$", ["vé日", "v\n\n"], ["vé", "véa"]],
  ["^.+.+$", ["éé"], ["é"]],
  ["^[äö]é+$", ["öéé"], ["é", "üé"]],
  ["^[а-я]{2}[^я]$", ["даé"], ["дая"]],
  ["^[[:alpha:]]|[[:cntrl:]]$", ["a", "é\x01", "\x7f"], ["é"]],
  ["^\x01[\x01\x7f]\x1f", ["\x01\x7f\x1f"], ["\x01\\\x1f"]],
  ["^[a-c_-]+$", ["a-_c"], ["", "aB", "a\n", "é", "\\"]],
  ["^v[0-9]+\\.[0-9]*-[a-z]+$", ["v10.-rc", "v1.22-a"], ["v.1-a", "v1.2-", "v1.2-aB", "xv1.2-a"]],
  ["^\\s*#", ["#", " \t\n# a"], ["a #", "\\#"]],
  ["\\.(tar|tgz)$|^(a.*z)?$", ["x.tar", ".tgz", "", "a\néz"], ["xtar", "b.tar.gz"]],
  ["[^0-9]", ["1é", "\n"], ["", "12"]],
  ["^\\(a\\|[*?]\\[!\\^]{&~<1-2>}$", ["(a|*[!^]{&~<1-2>}"], ["a", "(a|x[!^]{&~<1-2>}"]],
  ["^[(|)&$'\"; ]+$", ["(|)&$'\"; "], ["a", "\\"]],
  ["^(a+)+$", ["aaa"], [`${"a".repeat(50)}!`]],
];

const asks = (pattern, texts) => `map([${texts.map(quote).join(", ")}], text => matches(text, ${pattern}))`;
const run = checks(
  CASES.flatMap(([pattern, found, missed]) => {
    const answers = [...found.map(() => true), ...missed.map(() => false)].join(" ");
    return [quote(pattern), `${quote(pattern)} & (arg(1) ?? "")`].map((code) => [
      asks(code, [...found, ...missed]),
      answers,
    ]);
  }),
);

test.for(isLongRun ? systems : mainSystems)("literal and computed patterns on $name", async (system) => {
  const options = { env: { POSIXLY_CORRECT: system === dash ? "1" : undefined }, commands: { sed: "exit 9" } };
  expect(await run(system, options)).toEqual(PASSED);
});

test("Bash gives regcomp no escape that BSD lacks", async () => {
  const source = CASES.map(
    ([pattern]) => `print(matches("a" & argc(), ${quote(pattern)}) & matches("a", ${quote(pattern)} & argc()))`,
  );
  const script = scriptOf(source.join("\n"), { snippet: true, target: "bash" });
  const spy = script.replace("[[ $1 =~ $2 ]]", () => 'printf "%s\\0" "$2" >>patterns; [[ $1 =~ $2 ]]');
  const patterns = (await runShell(spy)).files.patterns.split("\0");
  expect(patterns.length).toBeGreaterThan(CASES.length / 2);
  expect(patterns.filter((pattern) => /\\[\w<>]/.test(pattern.replaceAll("\\\\", "")))).toEqual([]);
});

test("a literal pattern brings no translator or matcher of ours", () => {
  for (const target of ["bash", "posix"]) {
    const script = scriptOf('print(matches(arg(1) ?? "", r"^\\s*\\w+[\\t\\r]\\S*(x|y)"))', { snippet: true, target });
    expect(script).not.toMatch(/sh2_regex|sh2_plain_pattern/);
  }
});

test("a simple literal pattern starts no process", async () => {
  const patterns = ["^[0-9]+$", "^v[0-9]+\\.[0-9]+", " (404|500) ", "\\bTODO\\b", "^[0-9]{4}-[0-9]{2}$", "^\\s*$"];
  const source = patterns.map((pattern) => `print(matches("v1.2 " & argc(), ${quote(pattern)}))`).join("\n");
  const stdout = "false\ntrue\nfalse\nfalse\nfalse\nfalse\n";
  expect(await program(source)(onlyWith())).toMatchObject({ stdout, stderr: "" });
});

const TEXTS = [
  "",
  "a",
  "b",
  "ab",
  "aab",
  "abab",
  "é",
  "aé",
  "éb",
  "aéb",
  "a b",
  "a\nb",
  " a",
  "b ",
  "a-1",
  "ba\\",
  "éé",
];
const ROUNDS = isLongRun ? 90 : 16;

function randomPatterns(seed) {
  const pick = chooser(seed);
  const some = (counts, make) => Array.from({ length: pick(counts) }, make);
  const sets = [
    "a",
    "a",
    "b",
    "b",
    "é",
    ".",
    "[^a]",
    "[ab]",
    "\\s",
    "\\S",
    "\\w",
    "\\n",
    "[\\w-]",
    "[^\\s]",
    "\\\\",
    "[aé]",
    " ",
  ];
  const atom = (depth) => (depth && pick([0, 0, 0, 1]) ? `(${choice(depth - 1)})` : pick(sets));
  const piece = (depth) => atom(depth) + pick(["", "", "", "", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}"]);
  const branch = (depth) =>
    pick(depth > 1 ? ["", "^", "^", "\\b"] : ["", "", "", "", "", "^"]) +
    some([1, 1, 2, 2, 3], () => piece(depth)).join("") +
    pick(depth > 1 ? ["", "$", "$", "\\b"] : ["", "", "", "", "", "$"]);
  const choice = (depth) => some([1, 1, 1, 2], () => branch(depth)).join("|");
  return some([ROUNDS], () => choice(2));
}

/** JavaScript's matcher agrees on all that these patterns use. */
const randomChecks = checks([
  [`let texts = [${TEXTS.map(quote).join(", ")}]`],
  ...randomPatterns(3).map((pattern) => [
    `map(texts, text => matches(text, ${quote(pattern)}))`,
    TEXTS.map((text) => new RegExp(pattern, "su").test(text)).join(" "),
  ]),
]);

test.for(isLongRun ? mainSystems : [bash, dash])("random literal patterns on $name", async (system) => {
  expect(await randomChecks(system)).toEqual(PASSED);
});

const compared = program(`
    for pattern in lines(read_file("patterns")) {
        for text in ["aab", "a{1)"] {
            let wanted = str(regex.find(text, pattern) != null) or "refused"
            if (str(matches(text, pattern)) or "refused") != wanted { print(pattern) }
        }
    }`);

test("Bash refuses and matches a computed pattern as the module does", async () => {
  const pick = chooser(4);
  const tokens = [
    ..."aab1()[]^$|*+?-.{},",
    "\\",
    "\\w",
    "\\S",
    "\\)",
    "\\d",
    "{2}",
    "{,1}",
    "{256}",
    "[:alpha:]",
    "[ab]",
  ];
  const token = () => pick(tokens);
  const patterns = Array.from({ length: ROUNDS * 3 }, () =>
    Array.from({ length: pick([1, 2, 3, 4, 5]) }, token).join(""),
  );
  const files = { patterns: `${patterns.join("\n")}\n` };
  expect(await compared(bash, { files })).toMatchObject({ stdout: "", stderr: "", status: 0 });
});
