/** Runs shell code with the units that it links. Text is Latin-1 here, so that a character is a byte. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathFor, type Shell as PlainShell, shellOf, shells } from "../../support/shells.js";
import { linkSnippet } from "../processes/harness.js";

export interface Shell extends PlainShell {
  readonly locale?: string;
  /** Commands that stand in for utilities. */
  readonly utilities?: Readonly<Record<string, string>>;
}

export const SHELLS: readonly Shell[] = [
  ...shells,
  { ...shellOf("bash"), name: "bash in the C locale, with mawk", locale: "C", utilities: { awk: "mawk" } },
  { ...shellOf("dash"), name: "dash with original-awk", utilities: { awk: "original-awk" } },
  {
    ...shellOf("dash"),
    name: "dash with BusyBox utilities",
    utilities: Object.fromEntries(["awk", "cat", "sed", "tr"].map((name) => [name, `busybox ${name}`])),
  },
];

/** The bytes of `text` in UTF-8. */
export const utf8 = (text: string): string => Buffer.from(text).toString("latin1");

const AWKWARD = [
  "",
  " ",
  "plain",
  " two  words ",
  "-n",
  "*",
  "[a-z]?",
  "{a,b}",
  "'\"",
  "$(echo run) `echo run` $HOME",
  "back\\slash\\n\\",
  "a&b \\& %s",
  "line\n\nline\n\n",
  "\t\r",
  "\x01\x7f",
  "\x1f",
  "\x1ea\x1f\x1eb\x1e",
  "\x1fend-of-text\x1f",
  "=",
  "_1_",
  utf8("é日本😀\u2003"),
];

/** Strings that break careless shell. yash cannot hold invalid UTF-8. */
export const awkward = ({ name }: Shell): string[] =>
  name === "yash" ? AWKWARD : [...AWKWARD, "caf\xe9", "\xc3", "\x81\x88\xff\xa9"];

export const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export const words = (texts: readonly string[]): string => texts.map(quote).join(" ");

export const pack = (slots: readonly string[]): string =>
  slots.map((slot) => `${slot.replaceAll("\x1e", "\x1eb").replaceAll("\x1f", "\x1ea")}\x1f`).join("");

const REPORTERS = `
show() { for shown; do sh2_write "$shown\x02"; done; }
result() { if "$@"; then show "$sh2_result"; else show "failed $sh2_code: $sh2_message"; fi; }
items() { sh2_with_items "$1" show; show /; }
`;

/**
 * Runs `code` in an empty directory and gives what it showed. It may call `show WORD...`, `result COMMAND...` (the
 * command's result or failure) and `items LIST` (the items, then `/`). Anything on stderr is an error.
 */
function shown(on: Shell, code: string, input = ""): string[] {
  const { text: helpers, starts } = linkSnippet(REPORTERS + code, on.target);
  const directory = mkdtempSync(path.join(tmpdir(), "sh2-values-"));
  try {
    const standIns = Object.entries(on.utilities ?? {}).map(([name, other]) => `${name}() { ${other} "$@"; }`);
    const script = path.join(directory, "script");
    const text = [
      utf8(helpers),
      ...starts,
      REPORTERS,
      ...standIns,
      "mkdir work && cd work || exit",
      "IFS=e1",
      code,
      '[ "$IFS" = e1 ]',
    ].join("\n");
    writeFileSync(script, text, "latin1");
    const [command, ...options] = on.command;
    const { stdout, stderr, status, error } = spawnSync(command, [...options, script], {
      cwd: directory,
      env: { PATH: pathFor(on), LANG: on.locale ?? "C.UTF-8" },
      input,
      encoding: "latin1",
      maxBuffer: 1 << 26,
      timeout: 60_000,
    });
    if (error ?? (status !== 0 || stderr !== "")) throw new Error(`${on.name}: ${error?.message ?? status} ${stderr}`);
    return stdout.split("\x02").slice(0, -1);
  } finally {
    rmSync(directory, { recursive: true });
  }
}

/** Lines of shell, each with what it must show. */
export type Checks = readonly (readonly [code: string, ...expected: string[]])[];

/** Runs the checks in one script, and gives them back with what they did show. */
export function perform(on: Shell, checks: Checks, input = ""): Checks {
  const results: string[][] = [[]];
  for (const word of shown(on, checks.map(([code]) => `${code}\nshow @@`).join("\n"), input)) {
    if (word === "@@") results.push([]);
    else results.at(-1)?.push(word);
  }
  return checks.map(([code], index) => [code, ...(results[index] ?? [])]);
}
