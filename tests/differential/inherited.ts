/** The ways in which a script can be started, none of which may change what it does. */
import { createHash } from "node:crypto";
import type { Environment, Files, Shell } from "../support/shells.js";
import { Choices } from "./generate/choices.js";
import { STRING, literal, perform, type Program } from "./tree.js";

export interface Setting {
  readonly name: string;
  readonly flags?: string[];
  readonly env?: Environment;
  readonly ignoresSigpipe?: boolean;
  /** The text of a file that the program sources first. */
  readonly sourced?: string;
}

export interface Start {
  readonly shell: Shell;
  readonly setting: Setting;
  readonly delivery: "file" | "piped" | "-c";
}

const words = (text: string): string[] => text.split(" ");

const POSIX_OPTIONS = words("errexit nounset noglob noclobber allexport");
const BASH_OPTIONS = words("pipefail errtrace functrace physical posix");
const SHOPT_OPTIONS = words("nocasematch failglob nullglob dotglob nocaseglob extglob xpg_echo shift_verbose");
const NEWER_SHOPT_OPTIONS = words("lastpipe inherit_errexit localvar_inherit");

const SOURCED_FILE = "options.sh";

function settingsFor(choose: Choices, shell: Shell): Setting[] {
  const isBash = shell.target === "bash" || shell.command[0] === "bash";
  const someOf = (names: string[]) => [...new Set(choose.some(1, 5, () => choose.pick(names)))];
  const options = someOf(isBash ? [...POSIX_OPTIONS, ...BASH_OPTIONS] : POSIX_OPTIONS);
  const sourced = [
    ...options.map((option) => `set -o ${option}`),
    ...(isBash ? [`shopt -s ${someOf(SHOPT_OPTIONS).join(" ")}`] : []),
    ...(choose.chance(30) ? ["IFS=a1"] : []),
  ];
  const ofBash: Setting[] = [
    { name: "SHELLOPTS", env: { SHELLOPTS: options.join(":") } },
    { name: "BASHOPTS", env: { BASHOPTS: someOf([...SHOPT_OPTIONS, ...NEWER_SHOPT_OPTIONS]).join(":") } },
  ];
  return [
    { name: "none" },
    { name: "-x", flags: ["-x"] },
    { name: "-eu", flags: ["-eu"] },
    // Only Bash takes a fraction, which is short enough for these programs to meet.
    { name: "TMOUT", env: { TMOUT: isBash ? "0.0001" : "1" } },
    { name: "ignored SIGPIPE", ignoresSigpipe: true },
    { name: "no HOME", env: { HOME: undefined } },
    { name: "sourced options", sourced: `${sourced.join("\n")}\n` },
    ...(isBash ? ofBash : []),
  ];
}

function seededChoices(seed: string): Choices {
  let drawn = 0;
  const next = () => createHash("sha256").update(`${seed} ${drawn++}`).digest().readUInt32BE();
  return new Choices({ nextInt: (low, high) => low + (next() % (high - low + 1)) });
}

/** The same for the same seed and shell. */
export function startOf(seed: number, shell: Shell): Start {
  const choose = seededChoices(`${seed} ${shell.name}`);
  const setting = choose.pick(settingsFor(choose, shell));
  return { shell, setting, delivery: choose.pick(["file", "file", "piped", "-c"] as const) };
}

export function describeStart({ shell, setting, delivery }: Start): string {
  const { name, env, sourced } = setting;
  const detail = env?.[name] ?? sourced?.trim().replaceAll("\n", "; ");
  return `${shell.name}, ${delivery}, ${name}${detail ? ` (${detail})` : ""}`;
}

/** The program as this start needs it. */
export function adapted(program: Program, { setting }: Start): Program {
  if (!setting.sourced) return program;
  const sourcing = perform("source", literal(STRING, SOURCED_FILE));
  const functions = program.functions.map((each) =>
    each.name === "main" ? { ...each, body: [sourcing, ...each.body] } : each,
  );
  return { ...program, functions };
}

/** Linux takes no longer argument. */
export const fitsInArgument = (script: string): boolean => Buffer.byteLength(script) < 128 * 1024;

/** Options for `runShell`, which adds the script's path to the command of `shell`. */
export function launch({ shell, setting, delivery }: Start): { shell: Shell; env: Environment; files: Files } {
  const command = [...shell.command, ...(setting.flags ?? [])].map((word) => `'${word}'`).join(" ");
  const line = {
    file: `exec ${command} "$1"`,
    piped: `cat "$1" | ${command}`,
    // Given a socket as its input, `bash -c` would think that a remote login started it, and read `.bashrc`.
    "-c": `exec ${command} -c "$(cat "$1")" </dev/null`,
  }[delivery];
  // The launcher is dash, which leaves Bash's variables alone.
  const launcher = ["dash", "-c", `${setting.ignoresSigpipe ? "trap '' PIPE; " : ""}${line}`, "launcher"] as const;
  const files: Files = setting.sourced ? { [SOURCED_FILE]: setting.sourced } : {};
  return { shell: { ...shell, command: launcher }, env: setting.env ?? {}, files };
}

/** The script's first command turns tracing off, and some shells trace that command or its redirection. */
const OPENING_TRACE = /^(\+ (set \+\w+|2> ?\/dev\/null ?)\n)*/;

const ERREXIT_NOTE = /^.*(options\.sh.*set -e|set -e.*options\.sh).*\n/;

/** What the program itself wrote to stderr, or `undefined` if a line that the setting calls for is missing. */
export function ownStderr(written: string, { setting }: Start): string | undefined {
  if (setting.name === "-x") return written.replace(OPENING_TRACE, "");
  if (!setting.sourced?.includes("errexit")) return written;
  return ERREXIT_NOTE.test(written) ? written.replace(ERREXIT_NOTE, "") : undefined;
}
