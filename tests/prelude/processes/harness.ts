/** Runs shell snippets with the units that they link, and checks that nothing is left behind. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { describe, test } from "vitest";
import { cutShell } from "../../../runtime-prelude/cut-shell.js";
import { link, type Linked, type Target } from "../../../targets/common/link.js";

const SHELLS: Record<string, string[]> = {
  bash: ["bash"],
  dash: ["dash"],
  busybox: ["busybox", "sh"],
  "bash-posix": ["bash", "--posix"],
  mksh: ["mksh"],
  ksh: ["ksh"],
  yash: ["yash"],
  zsh: ["zsh", "--emulate", "sh"],
};
const TIME_LIMIT_MS = 10_000;

const folder = fileURLToPath(new URL("../../../runtime-prelude/shell/", import.meta.url));
const prelude = cutShell(
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".sh"))
    .sort()
    .map((path) => ({ path, text: readFileSync(join(folder, path), "utf8") })),
);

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

export interface Case {
  /** The script, or one for each target. */
  readonly code: string | Record<Target, string>;
  readonly stdout: string;
  /** Empty unless given. */
  readonly stderr?: string | RegExp;
  /** An exit status or a signal's name; 0 unless given. */
  readonly ends?: number | string;
  /** The status on zsh, which can block the signal that the script would die of. */
  readonly endsOnZsh?: number;
  readonly stdin?: string;
  readonly env?: Record<string, string>;
}

export function linkSnippet(code: string, target: Target): Linked {
  return link(prelude, target, code.match(/\bsh2_\w+/g) ?? [], new Set());
}

/** The command lines of a process group's members that still run. */
async function survivors(group: number): Promise<string[]> {
  const { stdout } = await execa("pgrep", ["-a", "-g", String(group), "-r", "R,S,D,T"], { reject: false });
  return stdout.split("\n").filter(Boolean);
}

function killGroup(group: number): void {
  try {
    process.kill(-group, "SIGKILL");
  } catch {
    // The group has ended.
  }
}

/** Declares a test for each shell. The script leads its own process group, in an empty directory. */
export function onEveryShell(title: string, expected: Case): void {
  describe.concurrent(title, () => {
    test.for(Object.entries(SHELLS))("$0", { timeout: 2 * TIME_LIMIT_MS }, async ([name, command], context) => {
      const { expect, onTestFinished } = context;
      const target = name === "bash" ? "bash" : "posix";
      const code = HELPERS + (typeof expected.code === "string" ? expected.code : expected.code[target]);
      const linked = linkSnippet(code, target);
      const root = realpathSync(mkdtempSync(join(tmpdir(), "sh2-processes-")));
      const [cwd, scratch, script] = [join(root, "work"), join(root, "t m p"), join(root, "script")];
      for (const directory of [cwd, scratch]) mkdirSync(directory);
      writeFileSync(script, [linked.text, ...linked.starts, code].join("\n"));

      const [program = "", ...options] = command;
      const child = execa(program, [...options, script], {
        cwd,
        env: { PATH: process.env.PATH, LANG: "C.UTF-8", TMPDIR: scratch, ...expected.env },
        extendEnv: false,
        input: expected.stdin ?? "",
        detached: true,
        reject: false,
        maxBuffer: 10_000,
        stripFinalNewline: false,
      });
      const group = child.pid;
      if (group === undefined) throw new Error(`${program} is not installed`);
      const timer = setTimeout(() => killGroup(group), TIME_LIMIT_MS);
      onTestFinished(() => {
        clearTimeout(timer);
        killGroup(group);
        rmSync(root, { recursive: true, force: true });
      });

      const { stdout, stderr, signal, exitCode } = await child;
      expect({ stdout, stderr, ends: signal ?? exitCode }).toEqual({
        stdout: expected.stdout,
        stderr: expected.stderr instanceof RegExp ? expect.stringMatching(expected.stderr) : (expected.stderr ?? ""),
        ends: (name === "zsh" ? expected.endsOnZsh : undefined) ?? expected.ends ?? 0,
      });
      expect(readdirSync(scratch)).toEqual([]);
      await expect.poll(() => survivors(group)).toEqual([]);
    });
  });
}

/** Joins lines of expected output. */
export function lines(...texts: string[]): string {
  return texts.map((text) => `${text}\n`).join("");
}

/** For stderr where some shells announce a child's death by a signal, each in its own words. */
export const AT_MOST_A_DEATH_NOTICE = /^(?:.*(?:Killed|Terminated).*\n)*$/i;
