/** Machines for the library's tests. Each shell and each awk is in one of them, so a suite need not run every pair. */
import { existsSync, mkdtempSync, symlinkSync } from "node:fs";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { inject } from "vitest";
import { extraShells, inTurn, pathFor, runShell, scriptOf, shellOf, shells } from "../support/index.js";
import type { RunOptions, RunResult } from "../support/index.js";

export interface System {
  readonly name: string;
  readonly shell: string;
  readonly env: { readonly PATH: string; readonly LC_ALL?: string };
}

export function locate(program: string): string {
  const found = process.env.PATH?.split(":").find((directory) => existsSync(join(directory, program)));
  if (!found) throw new Error(`${program} is not installed`);
  return join(found, program);
}

/** A directory for the PATH. It has each name, which runs the program beside it. */
function tools(programs: Readonly<Record<string, string>>): string {
  const directory = mkdtempSync(join(inject("scratch"), "tools-"));
  for (const [name, program] of Object.entries(programs)) symlinkSync(locate(program), join(directory, name));
  return directory;
}

/** A test's stand-in commands come first. */
const pathOf = (...directories: string[]): string => ["../bin", ...directories].join(":");

function withAwk(shell: string, awk: string, LC_ALL?: string): System {
  return { name: `${shell} with ${awk}`, shell, env: { PATH: pathOf(tools({ awk }), process.env.PATH ?? ""), LC_ALL } };
}

/** dash, and only these programs. */
export function onlyWith(...programs: string[]): System {
  const PATH = pathOf(tools(Object.fromEntries(["dash", ...programs].map((name) => [name, name]))));
  return { name: `only ${programs.join(", ")}`, shell: "dash", env: { PATH } };
}

/** BusyBox's shell and utilities, and only these other programs. */
export function busyboxWith(...programs: string[]): System {
  const applets = execFileSync("busybox", ["--list"], { encoding: "utf8" }).trim().split("\n");
  const links = [...["busybox", ...applets].map((name) => [name, "busybox"]), ...programs.map((name) => [name, name])];
  const PATH = pathOf(tools(Object.fromEntries(links) as Record<string, string>));
  return { name: "BusyBox alone", shell: "busybox", env: { PATH } };
}

export const bash = withAwk("bash", "gawk");
export const dash = withAwk("dash", "mawk");

const extraSystems = extraShells.map((shell): System => {
  return { name: shell.name, shell: shell.name, env: { PATH: pathOf(pathFor(shell)) } };
});

/** Those of the systems whose shell is in this run. A system is only made if it is, since it needs its awk. */
function inThisRun(makers: Readonly<Record<string, (shell: string) => System>>): System[] {
  return shells.flatMap(({ name }) => makers[name]?.(name) ?? []);
}

/** Both targets, all four awks, and the extra shells. */
export const mainSystems = [
  ...inThisRun({
    bash: () => bash,
    dash: () => dash,
    busybox: () => busyboxWith("curl"),
    "bash-posix": (shell) => withAwk(shell, "original-awk", "C"),
  }),
  ...extraSystems,
];

export const systems = [
  ...mainSystems,
  ...inThisRun({
    mksh: (shell) => withAwk(shell, "mawk"),
    ksh: (shell) => withAwk(shell, "original-awk"),
    yash: (shell) => withAwk(shell, "mawk"),
    zsh: (shell) => withAwk(shell, "gawk"),
  }),
];

/** The systems for one test: the main ones, and the other whose turn it is. In a long run, all. */
export function systemsFor(title: string, among: readonly System[] = systems): System[] {
  const isMain = (system: System): boolean => mainSystems.includes(system);
  const others = among.filter((system) => !isMain(system));
  return [...among.filter(isMain), ...inTurn(title, others)];
}

/** BusyBox's shell runs its own utilities, whatever stands in for them on the PATH. */
export const systemsWithStandIns = systems.filter((system) => system.shell !== "busybox");

export type Program = (system: System, options?: RunOptions) => Promise<RunResult>;

/** Compiles statements once for each target. */
export function program(source: string): Program {
  const scripts = new Map<string, string>();
  return (system, options = {}) => {
    const { target } = shellOf(system.shell);
    const script = scripts.get(target) ?? scriptOf(source, { target, snippet: true });
    scripts.set(target, script);
    return runShell(script, { ...options, shell: system.shell, env: { ...system.env, ...options.env } });
  };
}

/** An expression and how it prints, or a statement and the `STATUS: MESSAGE` of its failure, or only a statement. */
export type Check = readonly [code: string, expected?: string | { readonly fails: string | RegExp }];

/** One program for many checks. Its run gives those that printed something else. */
export function checks(list: readonly Check[]) {
  const END = "<end>\n";
  const statement = ([code, expected]: Check): string => {
    if (expected === undefined) return code;
    if (typeof expected === "string") return `print(${code})`;
    return `try { ${code} } catch e { print($"{e.status}: {e.message}") }`;
  };
  const run = program(list.map((check) => `${statement(check)}\nprint("<end>")`).join("\n"));
  return async (system: System, options?: RunOptions) => {
    const { stdout, stderr, status, leftInTmp } = await run(system, options);
    const printed = stdout.split(END).map((text) => text.replace(/\n$/, ""));
    const wrong = list.flatMap(([code, expected = ""], index) => {
      const [wanted, actual] = [typeof expected === "string" ? expected : expected.fails, printed[index]];
      const agrees = typeof wanted === "string" ? wanted === actual : wanted.test(actual ?? "");
      return agrees ? [] : [{ code, wanted, actual }];
    });
    return { wrong: wrong.slice(0, 10), stderr, status, leftInTmp };
  };
}

/** What `checks` gives when all is well. */
export const PASSED = { wrong: [], stderr: "", status: 0, leftInTmp: [] };

/** Text as an sh2 literal. */
export function quote(text: string): string {
  return `"${text.replace(/[^ -~]|["\\$]/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)}"`;
}
