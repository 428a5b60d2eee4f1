/** Which loops become awk, what `sh2 check --speed` says of the others, and that the prelude's awk is fit for any awk. */
import { expect, test } from "vitest";
import { prelude } from "../../runtime-prelude/embedded.generated.js";
import { slowLoops } from "../../targets/generate.js";
import { link } from "../../targets/link/link.js";
import { analyzeInput, emitScript } from "../../tools/host/embedded-compiler.js";
import { mainSystems } from "../library/systems.js";
import { runShell, scriptOf } from "../support/index.js";

const EACH = 'for line in lines(read_file("f"))';
const programOf = (body, others = "") =>
  analyzeInput({ path: "main.sh2", content: `func main() {\n${body}\n}\n${others}` }).program;
const ownPart = (program, options) =>
  emitScript(program, { target: "posix", ...options }).split("# --- sh2 runtime")[0];
const regionsIn = (program) => ownPart(program).match(/\bsh2_region\w* .*'$/gm)?.length ?? 0;

test.each([
  [
    "a chain",
    'print(lines(read_file("f")) |> map(l => words(l)) |> filter(w => len(w) > 1) |> map(w => float(w[1])) |> sum())',
  ],
  ["a sort with no loop", 'print(join(sort(unique(lines(read_file("f")))), ","))'],
  [
    "a top ten after the loop",
    `let n = {}\n${EACH} { set n[line] = (n[line] ?? 0) + 1 }\nprint(take(sort(values(n)), 10))`,
  ],
  ["a join", `let m = {}\nfor r in csv.read("a") { set m[r["k"]] = r["v"] }\n${EACH} { print(m[line] ?? "") }`],
  ["many files", 'let n = 0\nfor f in glob("*") { for line in fs.lines(f) { set n += len(line) } }\nprint(n)'],
  ["captured output", 'for line in lines(run("ls")) { print(float(line) / 3) }'],
  ["a pattern from outside", `${EACH} { if matches(line, arg(1)) { print(line) } }`],
  ["a result for a file", `let out = []\n${EACH} { set out += [upper(line)] }\nwrite_file("g", join(out, "\\n"))`],
  [
    "functions that load and report",
    'report(load("f"))',
    "func load(p) { return json.read(p).rows }\nfunc report(rows) { for r in rows { print(r.a) } }",
  ],
  [
    "a script-wide variable",
    `${EACH} { note(line) }\nprint(seen)`,
    "let seen = 0\nfunc note(l) { set seen += len(l) }",
  ],
])("%s is one awk program, and leaves no loop in shell", (_, body, others) => {
  const program = programOf(body, others);
  expect(regionsIn(program)).toBe(1);
  expect(ownPart(program).replace(/'\n[^']*'|_input\d\(\) \{[^}]*\}/g, "")).not.toMatch(/\bdone$/m);
  expect(slowLoops(program, "posix")).toEqual([]);
});

test.each([
  ["only prints each line", `${EACH} { print($"- {line}") }`],
  ["goes over a few known items", "for x in [1.5, 2.5] { print(x * 2) }"],
])("a loop that %s stays in shell", (_, body) => expect(regionsIn(programOf(body))).toBe(0));

test.each([
  [`${EACH} { run("touch", line) }`, "runs `touch`", "it starts a command"],
  [`${EACH} { if exists(line) { print(float(line)) } }`, "starts awk for a float", "it tests a file"],
  [`${EACH} { print(deep(float(line))) }`, "starts awk for a float", "`deep` is recursive"],
  [
    "for line in stdin_lines() { if float(line) > 1.0 { break } }",
    "starts awk for a float",
    "it may stop before the end of stdin",
  ],
  [
    "let m = {}\nfor n in 1..9 { set m[str(n)] = [n] }\nprint(m)",
    "copies a container inside `m`",
    "it does not go over a file",
  ],
  [
    `let n = 0.0\ndefer { print(n) }\nfor line in stdin_lines() { set n += float(line) }`,
    "starts awk for a float",
    "code that runs on a signal",
  ],
  [
    'let t = read_file("f")\nfor n in 1..9 {\nrun("true")\nfor l in lines(t) { print(float(l)) }\n}',
    "starts awk for a float",
    "it is itself repeated",
  ],
])("%s is listed as slow", (body, cost, reason) => {
  const program = programOf(body, "func deep(x: float) -> float { return if x > 9.0 { x } else { deep(x * 2) } }");
  expect(regionsIn(program)).toBe(0);
  expect(slowLoops(program, "posix").at(-1)).toMatchObject({ costs: [cost], reason: expect.stringContaining(reason) });
});

test("a pattern that Bash matches by itself is slow only on the other target", () => {
  const program = programOf('for word in args() { print(regex.find(word, "[0-9]+")) }');
  expect(["bash", "posix"].map((target) => slowLoops(program, target).length)).toEqual([0, 1]);
});

test("making a region leaves the program as it was, for a script with none", () => {
  const body = `let n = 0\n${EACH} { set n += int(line) }\nrun("echo", n)`;
  const program = programOf(body);
  expect(regionsIn(program)).toBe(1);
  expect(ownPart(program, { awk: false })).toBe(ownPart(programOf(body), { awk: false }));
  expect(ownPart(program, { awk: false })).not.toContain("sh2_region");
});

test("a script carries only the awk functions that it reaches", () => {
  const script = scriptOf(`${EACH} { print(trim(line)) }`, { snippet: true });
  expect(script).toContain("function trim_end(");
  expect(script).not.toMatch(/function (to_int|json_parse|cut)\(/);
});

test.each(mainSystems)("all the awk functions together are a program that $name accepts", async ({ shell, env }) => {
  const { text } = link(prelude, "posix", ["sh2_awk_library"]);
  const result = await runShell(
    `${text}\nLC_ALL=C awk "$sh2_awk_library"'BEGIN { print plus("9007199254740992", 1) }'`,
    { shell, env },
  );
  expect(result).toMatchObject({ stdout: "9007199254740993\n", stderr: "", status: 0 });
});
