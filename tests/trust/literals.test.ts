/** Text that the compiler writes into a script stays text, wherever it stands. */
import { describe, expect, test } from "vitest";
import { isLongRun, runShell, scriptOf, shellcheck, shellsForCase } from "../support/index.js";
import type { Target } from "../../tools/api/index.js";
import { AWKWARD_TEXT, bytesOf, SHOW, shown } from "./awkward.js";

const literal = (text: string) =>
  `"${text.replace(/[^\w ]/gu, (char) => `\\u{${char.codePointAt(0)!.toString(16)}}`)}"`;

/** Words that mean something at the start of a command, or at the end of a here-document. */
const SHELL_WORDS = ["if", "done", "a=b", "{", "[[", "time", "#x", "EOF", "%1", "a\\\nb", "$"];
const TEXTS = [...AWKWARD_TEXT, ...SHELL_WORDS];

/** A statement for the literal, and what it shows. */
const POSITIONS: [(quoted: string) => string, (text: string) => string][] = [
  [(quoted) => `show(${quoted})`, (text) => text],
  [(quoted) => `print(${quoted} & "<end>")`, (text) => text],
  [(quoted) => `set s = ${quoted}; show(s & ${quoted} & s)`, (text) => text.repeat(3)],
  [(quoted) => `run("printf", "%s<end>\\n", ${quoted})`, (text) => text],
  [(quoted) => `case s & "z" { ${quoted} => { show("wrong") } _ => { show("other") } }`, () => "other"],
  [(quoted) => `case s { ${quoted} => { show("same") } _ => { show("wrong") } }`, () => "same"],
  [(quoted) => `show(str(s == ${quoted} && ${quoted} in s && starts_with(s, ${quoted})))`, () => "true"],
  [(quoted) => `show(replace(s, ${quoted}, "<" & ${quoted}))`, (text) => (text ? `<${text}` : "")],
  [(quoted) => `show(before("q" & s, ${quoted}) & after(s & "q", ${quoted}))`, (text) => (text ? "qq" : "q")],
  [(quoted) => `set m = { ${quoted}: ${quoted} }; show(keys(m)[0] & m[${quoted}])`, (text) => text + text],
  [(quoted) => `for item in [${quoted}] { show(item) }`, (text) => text],
  [(quoted) => `show(env.NOT_SET ?? ${quoted})`, (text) => text],
  [(quoted) => `show(env(${quoted}) ?? "unset")`, () => "unset"],
  [(quoted) => `with env { V: ${quoted} } { show(env.V ?? "null") }`, (text) => text],
  [(quoted) => `try { fail("." & ${quoted}) } catch e { show(e.message) }`, (text) => `.${text}`],
  [
    (quoted) => `with redirect { stdin: heredoc(${quoted}) } { run("cat") }; show("")`,
    (text) => (text.endsWith("\n") ? text : `${text}\n`),
  ],
];

/** These need a name that a file can have. The command is a stand-in, which shows its own name. */
const AS_NAMES: typeof POSITIONS = [
  [(quoted) => `run(${quoted})`, (text) => text],
  [(quoted) => `run("true") | run(${quoted})`, (text) => text],
  [(quoted) => `with redirect { stdout: file(${quoted}) } { print("a") }; show(read_file(s))`, () => "a\n"],
  [(quoted) => `show(str(is_file(${quoted})))`, () => "true"],
];

/** Commands of some shell's own: zsh's `-`, BusyBox's `[[` and Bash's job names. */
const BUILT_IN = /^(-$|\[\[$|%)/;

const positionsFor = (text: string) => (text === "" || BUILT_IN.test(text) ? POSITIONS : [...POSITIONS, ...AS_NAMES]);

const programOf = (texts: readonly string[]) => `${SHOW}
  ${texts
    .map((text, at) => {
      const statements = positionsFor(text).map(([statement]) => statement(literal(text)));
      return `func text${at}(s: string) {\nlet m = { "": "" }\n${statements.join("\n")}\n}`;
    })
    .join("\n")}
  func main() { ${texts.map((text, at) => `text${at}(${literal(text)})`).join("; ")} }`;

/** A comment ends at a line end. The last two would be directives to ShellCheck. */
const COMMENTS = [...AWKWARD_TEXT.filter((text) => !/[\n\r]/.test(text)), "shellcheck disable=all", "shellcheck x"];
const commented = (mark: string) => COMMENTS.map((text) => `${mark} ${text}\n`).join("");
const PLAIN = ["$(touch ran)`touch ran`${HOME}$1", "%s%n #;|<>()^", "\\n\\c\\0101\\\\&\\1\\"];

const DOCUMENTED = {
  main: `${commented("#")}\n${commented("##")}func main(${commented("##")} name: string = ${literal(PLAIN.join("'"))}) {
    ${commented("#")}print(name)\n${commented("//")}}`,
  tasks: `${commented("##")}task build(${commented("##")} name: string = ${literal(PLAIN.join("'"))}) { print(name) }`,
};

const FILE_NAMES = ["$(touch ran)`touch ran`'\" %s\\.sh2", "a\ntouch ran\n#.sh2", "-é *.sh2"];

function namedScript(name: string, target: Target): string {
  const source = `import ${literal(`lib${name}`)}\nfunc main() { try { f() } catch e { print(e.location) } fail("b") }`;
  return scriptOf(source, { name, target, imports: { [`lib${name}`]: 'func f() { fail("a") }' } });
}

const scriptsFor = (target: Target) => ({
  literals: scriptOf(programOf(TEXTS), { target }),
  main: scriptOf(DOCUMENTED.main, { target }),
  tasks: scriptOf(DOCUMENTED.tasks, { target }),
});
const scripts = { bash: scriptsFor("bash"), posix: scriptsFor("posix") };

describe.concurrent.each(shellsForCase("literals"))("on $name", (shell) => {
  const { literals, main, tasks } = scripts[shell.target];

  test("a literal is the same bytes in every position", async ({ expect }) => {
    const commands = Object.fromEntries(TEXTS.filter(Boolean).map((name) => [name, `printf '%s<end>\\n' "\${0##*/}"`]));
    const result = await runShell(literals, { shell, commands });
    const values = shown(result);
    const wrong = TEXTS.flatMap((text) => positionsFor(text).map((position) => ({ text, position }))).flatMap(
      ({ text, position: [statement, expected] }, at) =>
        values[at] === bytesOf(expected(text)) ? [] : [[statement("TEXT"), text, values[at]]],
    );
    expect({ stderr: result.stderr, wrong: wrong.slice(0, 3) }).toEqual({ stderr: "", wrong: [] });
    expect(result.files.ran).toBeUndefined();
  });

  test("comments and help are not run", async ({ expect }) => {
    for (const [script, helpArguments, runArguments] of [
      [main, ["--help"], []],
      [tasks, ["--info", "build"], ["build"]],
    ] as const) {
      const help = await runShell(script, { shell, args: helpArguments });
      for (const text of PLAIN) expect(help.stdout).toContain(text);
      const run = await runShell(script, { shell, args: runArguments });
      expect([run.stdout, run.status, help.files, run.files]).toEqual([`${PLAIN.join("'")}\n`, 0, {}, {}]);
    }
  });

  test("the name of a source file is only reported", async ({ expect }) => {
    for (const name of FILE_NAMES) {
      const { stdout, stderr, files } = await runShell(namedScript(name, shell.target), { shell });
      expect([stdout, stderr, files]).toEqual([`lib${name}:1:12\n`, `Error in ${name}:2:57: b\n`, {}]);
    }
  });
});

test("ShellCheck finds nothing in these scripts", { timeout: 300_000 }, async () => {
  // ShellCheck is slow on a long script, so most of the texts go together.
  const texts = isLongRun ? TEXTS : [TEXTS.join(""), "", "~", "done", "a=b"];
  const all = (["bash", "posix"] as const).flatMap((target) =>
    [
      scriptOf(programOf(texts), { target }),
      scripts[target].main,
      scripts[target].tasks,
      ...FILE_NAMES.map((name) => namedScript(name, target)),
    ].map((script, at) => [`${target}-${at}.sh`, script]),
  );
  expect(await shellcheck(Object.fromEntries(all))).toEqual([]);
  expect(scripts.posix.main).not.toMatch(/^\s*# shellcheck disable=all/m);
});
