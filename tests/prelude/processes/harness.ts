/** Runs shell snippets with the units that they link, and checks that nothing is left behind. */
import { describe, test, type ExpectStatic } from "vitest";
import { cutPrelude } from "../../../scripts/embed.js";
import { link, type Linked } from "../../../targets/link/link.js";
import { FACTS, type Target } from "../../../targets/prelude.js";
import { scriptOf } from "../../support/index.js";
import { runProcess, runShell, shellsForCase, type RunOptions, type Shell } from "../../support/shells.js";

const TIME_LIMIT_MS = 50_000;

const prelude = cutPrelude();

/** Stand-ins for what the compiler writes, and for waiting without a fixed delay. */
const HELPERS = String.raw`
sh2_file=t.sh2 sh2_line_f=10
say() { printf '%s\n' "$*"; }
boom() { sh2_fail "$1" "boom $1" || sh2_at f+1:2; }
show() {
  if "$@"; then say ok
  elif [ -n "$sh2_exiting" ]; then say "exit $sh2_code"; sh2_exiting=
  else say "$sh2_code|$sh2_message|$sh2_where"; fi
}
await() { until [ -e "$1" ]; do sleep 0.01; done; }
`;

export interface Outcome extends RunOptions {
  /** Code for Bash that starts the script, whose command is `"$@"`. */
  readonly launch?: string;
  readonly stdout: string;
  /** Empty unless given. */
  readonly stderr?: string | RegExp;
  /** An exit status or a signal's name; 0 unless given. */
  readonly ends?: number | string;
}

/** Links as for a program that may do anything with the helpers that the snippet names. */
export function linkSnippet(code: string, target: Target): Linked {
  const names = code.match(/\bsh2_\w+/g) ?? [];
  const calls = names.map((callee) => ({ callee, words: [], rest: "unknown" as const }));
  return link(prelude, target, names, { facts: new Set(FACTS), calls });
}

/** The members of a process group that still run. */
async function survivors(group: number | undefined): Promise<string> {
  const { stdout, stderr } = await runProcess(["pgrep", "-a", "-g", String(group), "-r", "R,S,D,T"]);
  return stdout + stderr;
}

/** Runs a script as the leader of a process group, and checks its outcome and that it leaves nothing. */
export async function checkRun(expect: ExpectStatic, shell: Shell, script: string, expected: Outcome): Promise<void> {
  let group: number | undefined;
  const { stdout, stderr, signal, status, leftInTmp } = await runShell(script, {
    ...expected,
    shell: expected.launch
      ? { ...shell, command: ["/bin/bash", "-c", expected.launch, "bash", ...shell.command] }
      : shell,
    timeoutMs: TIME_LIMIT_MS,
    onStart: (child) => (group = child.pid),
  });
  // zsh may hold SIGHUP back; the script then exits with the status that stands for it.
  const ends = shell.name === "zsh" && status === 129 ? "SIGHUP" : (signal ?? status);
  const outcome = { stdout, stderr, ends, leftInTmp };
  expect(outcome, JSON.stringify(outcome)).toEqual({
    stdout: expected.stdout,
    stderr: expected.stderr instanceof RegExp ? expect.stringMatching(expected.stderr) : (expected.stderr ?? ""),
    ends: expected.ends ?? 0,
    leftInTmp: [],
  });
  await expect.poll(() => survivors(group), { timeout: TIME_LIMIT_MS }).toBe("");
}

/** Declares a test of an sh2 program for each shell whose turn it is. */
export function programOnShells(title: string, expected: Outcome & { source: string; skip?: readonly string[] }): void {
  const able = shellsForCase(title).filter(({ name }) => !expected.skip?.includes(name));
  describe.concurrent(title, () => {
    test.for(able)("$name", { timeout: 2 * TIME_LIMIT_MS }, (shell, { expect }) =>
      checkRun(expect, shell, scriptOf(expected.source, { target: shell.target }), expected),
    );
  });
}

/** Declares a test for each shell whose turn it is. `code` is a script, or one for each target. */
export function onEveryShell(title: string, expected: Outcome & { code: string | Record<Target, string> }): void {
  describe.concurrent(title, () => {
    test.for(shellsForCase(title))("$name", { timeout: 2 * TIME_LIMIT_MS }, async (shell, { expect }) => {
      const code = HELPERS + (typeof expected.code === "string" ? expected.code : expected.code[shell.target]);
      const linked = linkSnippet(code, shell.target);
      await checkRun(expect, shell, [linked.text, ...linked.starts, code].join("\n"), expected);
    });
  });
}

/** Joins lines of expected output. */
export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}

/** For stderr where some shells announce a child's death by a signal, each in its own words. */
export const AT_MOST_A_DEATH_NOTICE = /^(?:.*(?:Killed|Terminated|Stopped).*\n)*$/i;
