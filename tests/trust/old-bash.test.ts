/** macOS ships Bash 3.2 and Debian has none, so this looks in the text for what came later. */
import { expect, test } from "vitest";
import { prelude } from "../../runtime-prelude/embedded.generated.js";
import { scanShell } from "../../runtime-prelude/scan-shell.js";
import { findCases, readStored } from "../support/golden.js";

/** A pattern, and a line that it must find. Those in `SYNTAX` are sought outside all quotes. */
type Construct = readonly [RegExp, string];

const SYNTAX: Construct[] = [
  [/\b(?:declare|local|typeset|readonly)(?: +-\w+)* +-\w*[AnglucI]/, "local -r -A table"],
  [/(?:^|[;&|({] *|^ +)(?:mapfile|readarray|coproc|compopt)\b/, "  mapfile -t lines"],
  [/\bwait +-[nfp]/, "wait -n"],
  [/\bunset +-n/, "unset -n name"],
  [/\bread(?: +-\w+)* +(?:-\w*[iN]|-t *\d*\.)/, "read -r -N 1 byte"],
  [/(?:\[|\btest) +(?:! +)?-[vR] /, "[[ -v name ]]"],
  [/\bshopt .*(?:globstar|lastpipe|inherit_errexit|globasciiranges|patsub_replacement|compat)/, "shopt -s lastpipe"],
  [/\blocal +-(?: |;|$)/, "local -"],
  [/(?<!\$)\{\w+\}[<>]/, "exec {fd}>file"],
  [/\|&|&>>/, "a |& b"],
  [/;;?&/, "a) b ;;&"],
  [/\{-?\w+\.\.-?\w+\.\.-?\d+\}|\{0\d+\.\./, "echo {1..9..2}"],
  [/\w\[ *-\d+\]\+?=/, "items[-1]=x"],
  [/\bprintf +-v +\S*\[/, "printf -v items[0] x"],
];

const EXPANSIONS: Construct[] = [
  [/\$\{!?\w+(?:\[[^\]]*\])?(?:[\^,]|@[A-Za-z]\})/, 'echo "${name^^}"'],
  [/\$\{#?\w+\[ *-/, 'echo "${items[-1]}"'],
  [/\$\{\w+:[^-=+?:}][^:}]*: *-/, 'echo "${text:1:-1}"'],
  [/\$\{[ |]/, "echo ${ date; }"],
  [/\$\{?(?:BASHPID|EPOCH\w+|SRANDOM|BASH_ARGV0|BASHOPTS)\b/, 'echo "$BASHPID"'],
  // Before 4.3, these inner quotes stay in the result.
  [/"\$\{\w+\/\/?(?:"[^"]*"|[^/}"])+\/"/, 'echo "${text//"$old"/"$new"}"'],
];

const IN_QUOTES: Construct[] = [
  [/\$'(?:[^'\\]|\\[^uU])*\\[uU]/, "echo $'\\u00e9'"],
  [/\bprintf +['"][^'"]*%\(/, "printf '%(%s)T' -1"],
];

function newerLines(script: string): string[] {
  const { bare, expanded, uncommented } = scanShell(script);
  const lines = script.split("\n");
  const search = (view: string, constructs: Construct[]) =>
    view
      .split("\n")
      .flatMap((line, at) =>
        !/^\s*#/.test(line) && constructs.some(([pattern]) => pattern.test(line)) ? lines[at]! : [],
      );
  return [...search(bare, SYNTAX), ...search(expanded, EXPANSIONS), ...search(uncommented, IN_QUOTES)];
}

test.for([...SYNTAX, ...EXPANSIONS, ...IN_QUOTES].map(([, line]) => line))("the search finds %s", (line) => {
  expect(newerLines(`${line}\n`)).toEqual([line]);
});

test("the Bash prelude uses nothing newer than Bash 3.2", () => {
  const units = prelude.units.filter((unit) => unit.targets.includes("bash"));
  expect(units.length).toBeGreaterThan(100);
  expect(units.flatMap((unit) => newerLines(`${unit.text}\n`))).toEqual([]);
});

test("the Bash goldens use nothing newer than Bash 3.2", () => {
  const scripts = findCases().flatMap((name) => readStored(name)[".bash.sh"] ?? []);
  expect(scripts.length).toBeGreaterThan(100);
  expect(scripts.flatMap(newerLines)).toEqual([]);
});
