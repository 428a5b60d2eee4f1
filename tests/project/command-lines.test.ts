/** The many ways to call one script, which goldens would need a case each for. */
import { test } from "vitest";
import { runShell, scriptOf, shellsForCase } from "../support/index.js";

const SOURCE = `
let started = announce()
func announce() -> string { print_err("started"); return "here" }

@version("0.3")
func main(
    @short("n") @env("TIMES") times: int = 1,
    @short("q") @env("QUIET") quiet: bool = false,
    @short("d") delimiter: string = ",",
    @option @env("TAG") tag: list<string> = ["none"],
    place: string = started,
    in_: bool = false,
    @env("PORT") port: int,
    ...rest: list<string>,
) {
    print($"{times} {quiet} {delimiter} {tag} {place} {in_} {port} {join(rest, "|")}.")
}`;

const accepted = (line) => `started\n${line}.\n0`;
const refused = (problem) => `cli.sh: ${problem}\nTry 'cli.sh --help' for more information.\n2`;
const unknown = (option) =>
  refused(`unknown option '${option}' (options: --times --quiet --delimiter --tag --place --in --version --help)`);

/** What stands before the script's name, its words, and its output and status. */
const CALLS = [
  ["", "80", accepted("1 false , none here false 80 ")],
  ["", "-n 5 -d '' 80", accepted("5 false  none here false 80 ")],
  ["", "-qqn -5 -d= 80", accepted("-5 true = none here false 80 ")],
  ["", "-n=7 -dq=x 80 -q --place there", accepted("7 true q=x none there false 80 ")],
  ["", "--in- 80 ls --help -- -q", accepted("1 false , none here true 80 ls|--help|--|-q")],
  ["", "--in --no-in- -- 80 -q", accepted("1 false , none here false 80 -q")],
  ["TIMES=3 QUIET=true TAG='a b' PORT=1", "", accepted("3 true , a b here false 1 ")],
  ["TIMES=x QUIET=true TAG=a PORT=x", "-n2 --no-quiet --tag b 8", accepted("2 false , b here false 8 ")],
  ["TIMES=x", "--version", "0.3\n0"],
  ["TIMES=x", "80", refused("--times (from TIMES) must be an integer, not 'x'")],
  ["QUIET=1", "80", refused("--quiet (from QUIET) must be true or false, not '1'")],
  ["PORT=", "", refused("PORT (from PORT) must be an integer, not ''")],
  ["", "", refused("missing PORT (or set PORT)")],
  ["", "80 -qn", refused("-n needs a value")],
  ["", "-qx 80", unknown("-x")],
  ["", "-q- 80", unknown("-q-")],
  ["", "-q5 80", unknown("-q5")],
];

test.concurrent.for(shellsForCase("command lines"))("attributes on $name", async (shell, { expect }) => {
  const files = { "cli.sh": scriptOf(SOURCE, { target: shell.target }) };
  const calls = CALLS.map(
    ([variables, words]) => `(export ${variables || "A="}; set -- ${words}; . ./cli.sh) 2>&1; echo "$?"`,
  );
  const { stdout } = await runShell(calls.join("\n"), { shell, files });
  expect(stdout.replace(/\bscript\.sh\b/g, "cli.sh")).toBe(CALLS.map(([, , wanted]) => `${wanted}\n`).join(""));
});
