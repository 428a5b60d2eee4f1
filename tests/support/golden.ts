/** Finds, compiles and runs the cases in golden/, for the test and for the refresh. See golden/README.md. */
import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse as parseYaml } from "yaml";
import { root } from "../../scripts/script.js";
import { compile, type Target } from "../../tools/api/index.js";
import { runShell, shells, SKIPPABLE, type RunOptions, type RunResult, type Shell } from "./shells.js";

export const goldenFolder = join(root, "golden");
export const STORED_SUFFIXES = [".bash.sh", ".posix.sh", ".expected"] as const;
/** The content of each of a case's stored files, or `undefined` where it has none. */
export type Stored = Record<(typeof STORED_SUFFIXES)[number], string | undefined>;

interface Settings extends Pick<RunOptions, "args" | "stdin" | "env" | "files" | "commands"> {
  readonly skip?: Readonly<Record<string, string>>;
  readonly keepStderr?: string;
  readonly refused?: boolean;
  readonly runtimeDiagnostics?: boolean;
  readonly debug?: boolean;
}

const SETTINGS = [
  "args",
  "stdin",
  "env",
  "files",
  "commands",
  "skip",
  "keepStderr",
  "refused",
  "runtimeDiagnostics",
  "debug",
];

export interface Compiled {
  readonly settings: Settings;
  readonly diagnostics: string;
  /** Whole scripts. A case that holds only diagnostics has none. */
  readonly scripts: Record<Target, string> | undefined;
}

export function goldenFiles(): string[] {
  return readdirSync(goldenFolder, { recursive: true, encoding: "utf8" }).sort();
}

/** Names such as `containers/append`. */
export function findCases(): string[] {
  return goldenFiles()
    .filter((path) => path.endsWith(".sh2") && !/(^|\/)_/.test(path))
    .map((path) => path.slice(0, -".sh2".length));
}

/** The code that a case in `diagnostics/` is named for. */
export function codeOfCase(name: string): string | undefined {
  return name.startsWith("diagnostics/") ? basename(name).split(".")[0] : undefined;
}

function readSettings(source: string): Settings {
  const lines = source.match(/(?<=^#\|).*/gm) ?? [];
  // With this schema every scalar is text, so `args: [010]` stays as written.
  const settings = (parseYaml(lines.join("\n"), { schema: "failsafe" }) ?? {}) as Record<string, unknown>;
  const unknown = Object.keys(settings).find((key) => !SETTINGS.includes(key));
  if (unknown) throw new Error(`unknown setting ${unknown}; there are ${SETTINGS.join(", ")}`);
  for (const [shell, reason] of Object.entries(settings.skip ?? {})) {
    if (!SKIPPABLE.includes(shell)) throw new Error(`cannot skip ${shell}; there are ${SKIPPABLE.join(", ")}`);
    if (!reason) throw new Error(`skipping ${shell} needs a reason`);
  }
  if (SKIPPABLE.every((shell) => Object.hasOwn(settings.skip ?? {}, shell))) throw new Error("skips every shell");
  return {
    ...settings,
    refused: settings.refused === "true",
    runtimeDiagnostics: settings.runtimeDiagnostics !== "false",
    debug: settings.debug === "true",
  };
}

const compiledCases = new Map<string, Compiled>();

/** It throws if the case is refused, or accepted, against its own word. Several suites share the result. */
export function compileCase(name: string): Compiled {
  const compiled = compiledCases.get(name) ?? compileAfresh(name);
  compiledCases.set(name, compiled);
  return compiled;
}

function compileAfresh(name: string): Compiled {
  const path = join(goldenFolder, `${name}.sh2`);
  const settings = readSettings(readFileSync(path, "utf8"));
  const { runtimeDiagnostics, debug } = settings;
  const compileFor = (target: Target) => compile({ path, target, runtimeDiagnostics, debug });
  const { script, diagnostics: found } = compileFor("bash");
  const diagnostics = found.map((diagnostic) => diagnostic.rendered).join("\n");

  const code = codeOfCase(name);
  if (code && !found.some((diagnostic) => diagnostic.code === code))
    throw new Error(`gives no ${code}\n${diagnostics}`);
  if (settings.refused && script !== undefined) throw new Error("compiles, but says that it is refused");
  if (code || settings.refused) return { settings, diagnostics, scripts: undefined };
  if (script === undefined) throw new Error(`does not compile\n${diagnostics}`);
  return { settings, diagnostics, scripts: { bash: script, posix: compileFor("posix").script ?? "" } };
}

/** The case's whole scripts, by the names of their stored files. */
export function scriptsToLint(name: string, { scripts }: Compiled): Record<string, string> {
  return scripts ? { [`${name}.bash.sh`]: scripts.bash, [`${name}.posix.sh`]: scripts.posix } : {};
}

/** The shells of this run that the case does not skip. */
export function ableShells({ settings, scripts }: Compiled): Shell[] {
  // macOS has no device that stands for a full disk.
  if (process.platform === "darwin" && withoutRuntime(scripts?.posix)?.includes("/dev/full")) return [];
  return shells.filter(({ name }) => !settings.skip?.[name]);
}

/** What `NAME.expected` would hold after a run on each of the shells. */
export async function runCase(compiled: Compiled, on = ableShells(compiled)): Promise<Map<string, string>> {
  const { settings, diagnostics, scripts } = compiled;
  const compiling = section("diagnostics", diagnostics);
  if (!scripts) return new Map([["the compiler", compiling]]);
  const transcripts = new Map<string, string>();
  for (const shell of on) {
    const result = await runShell(scripts[shell.target], { ...settings, shell, timeoutMs: 30_000 });
    if (result.leftInTmp.length > 0) throw new Error(`${shell.name} left ${result.leftInTmp.join(", ")} in TMPDIR`);
    transcripts.set(shell.name, compiling + describeRun(result, settings));
  }
  return transcripts;
}

function describeRun({ stdoutBytes, stderr, status, signal, root }: RunResult, { keepStderr = "" }: Settings): string {
  const stdout = isUtf8(stdoutBytes)
    ? String(stdoutBytes)
    : stdoutBytes.toString("latin1").replace(/[\x80-\xff]/g, hex);
  const kept = stderr.split(/(?<=\n)/).filter((line) => new RegExp(keepStderr).test(line.replace(/\n$/, "")));
  const text = section("stdout", stdout) + section("stderr", kept.join(""));
  return `${text.replaceAll(root, "$ROOT")}--- status\n${signal ?? status}\n`;
}

function section(title: string, text: string): string {
  if (text === "") return "";
  const shown = text.replace(/[^\P{Cc}\t\n]/gu, hex);
  return `--- ${title}\n${shown}${shown.endsWith("\n") ? "" : "\n--- no final newline\n"}`;
}

function hex(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/** The prelude has its own tests, and a copy in every case would bury each change to it. */
export function withoutRuntime(script: string | undefined): string | undefined {
  return script?.replace(/(^# --- sh2 runtime.*\n)[^]*/m, "$1");
}

export function readStored(name: string): Stored {
  const read = (path: string) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
  return Object.fromEntries(
    STORED_SUFFIXES.map((suffix) => [suffix, read(join(goldenFolder, name + suffix))]),
  ) as Stored;
}

/** Stored files whose source is gone. */
export function findOrphans(): string[] {
  const stored = new Set(findCases().flatMap((name) => STORED_SUFFIXES.map((suffix) => name + suffix)));
  const looksStored = (path: string) => STORED_SUFFIXES.some((suffix) => path.endsWith(suffix));
  return goldenFiles().filter((path) => looksStored(path) && !stored.has(path));
}

export function inBatches<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}
