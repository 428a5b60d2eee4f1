/** Which shells a test runs on. CONTRIBUTING.md describes the variables that are read here. */
import { createHash } from "node:crypto";
import { accessSync, constants, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Target } from "../../targets/prelude.js";

export interface Shell {
  readonly name: string;
  readonly target: Target;
  readonly command: readonly [string, ...string[]];
  /** A folder of the utilities that go with this shell. */
  readonly firstOnPath?: string;
}

const MAIN: readonly Shell[] = [
  { name: "bash", target: "bash", command: ["bash"] },
  { name: "dash", target: "posix", command: ["dash"] },
  { name: "busybox", target: "posix", command: ["busybox", "sh"] },
];

const OTHERS: readonly Shell[] = [
  { name: "bash-posix", target: "posix", command: ["bash", "--posix"] },
  { name: "mksh", target: "posix", command: ["mksh"] },
  { name: "ksh", target: "posix", command: ["ksh"] },
  { name: "yash", target: "posix", command: ["yash"] },
  { name: "zsh", target: "posix", command: ["zsh", "--emulate", "sh"] },
];

/** The names that a golden may skip: those above, and the agreed names of two extra shells. */
export const SKIPPABLE = [...[...MAIN, ...OTHERS].map(({ name }) => name), "bash32", "alpine"];

export interface ShellChoice {
  /** Every shell that a test can ask for by name, even in a narrowed run. */
  readonly known: readonly Shell[];
  /** The shells of this run. */
  readonly all: readonly Shell[];
  /** Those of `all` that run every case. The rest take turns. */
  readonly main: readonly Shell[];
  /** Those of `all` that come from SH2_TEST_SHELLS. */
  readonly extra: readonly Shell[];
}

export function chooseShells(env: Readonly<Record<string, string | undefined>>): ShellChoice {
  const extra = entriesOf(env.SH2_TEST_SHELLS).map(readExtraShell);
  const known = [...MAIN, ...OTHERS, ...extra];
  const names = known.map(({ name }) => name);
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice) throw new Error(`SH2_TEST_SHELLS: there is already a shell named ${twice}`);

  const only = entriesOf(env.SH2_ONLY_SHELLS);
  if (only.length === 0) return { known, all: known, main: [...MAIN, ...extra], extra };
  const unknown = only.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new Error(`SH2_ONLY_SHELLS: no shell is named "${unknown}"; there are ${names.join(", ")}`);
  }
  const all = known.filter(({ name }) => only.includes(name));
  return { known, all, main: all, extra: extra.filter((shell) => all.includes(shell)) };
}

function entriesOf(list = ""): string[] {
  return list.trim() === "" ? [] : list.split(",").map((entry) => entry.trim());
}

function readExtraShell(entry: string): Shell {
  const bad = (problem: string): Error => new Error(`SH2_TEST_SHELLS: in "${entry}", ${problem}`);
  const [name = "", target, program, firstOnPath, ...rest] = entry.split(":");
  if (!/^[\w.-]+$/.test(name) || !program || rest.length > 0) throw bad("expected NAME:TARGET:PROGRAM[:FOLDER]");
  if (target !== "bash" && target !== "posix") throw bad("the target must be bash or posix");
  if (!isUsable(program, "isFile")) throw bad(`${program} is not the absolute path of a program`);
  if (firstOnPath === undefined) return { name, target, command: [program] };
  if (!isUsable(firstOnPath, "isDirectory")) throw bad(`${firstOnPath} is not the absolute path of a folder`);
  return { name, target, command: [program], firstOnPath };
}

function isUsable(path: string, kind: "isFile" | "isDirectory"): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isAbsolute(path) && statSync(path)[kind]();
  } catch {
    return false;
  }
}

/** One line for the start of a run, so that nobody takes a narrow run for a full one. */
export function describeChoice({ known, all, extra }: ShellChoice): string {
  const list = (some: readonly Shell[]): string => some.map(({ name }) => name).join(", ");
  if (all.length < known.length) return `SH2_ONLY_SHELLS narrows this run to: ${list(all)}.`;
  if (extra.length > 0) return `Extra shells from SH2_TEST_SHELLS: ${list(extra)}.`;
  return "No extra shells: SH2_TEST_SHELLS is not set, so Bash 3.2 and Alpine's shell are NOT tested (see CONTRIBUTING.md).";
}

export const choice = chooseShells(process.env);
export const { all: shells, main: mainShells, extra: extraShells } = choice;

/** In a long run no shell waits for its turn, and each matrix is run whole. */
export const isLongRun = Boolean(process.env.SH2_LONG_RUN);

export function shellOf(shell: Shell | string = "bash"): Shell {
  const found = typeof shell === "string" ? choice.known.find((candidate) => candidate.name === shell) : shell;
  if (!found) throw new Error(`unknown shell: ${String(shell)}`);
  return found;
}

/** The PATH on which the shell finds its own utilities first. */
export function pathFor({ firstOnPath }: Shell): string {
  return [firstOnPath, process.env.PATH].filter(Boolean).join(":");
}

/**
 * The item whose turn it is for the case `name`, or every item in a long run. The turn depends on the name alone, so a
 * failure repeats, and a new case does not change the turn of the others.
 */
export function inTurn<Item>(name: string, items: readonly Item[]): Item[] {
  if (isLongRun || items.length === 0) return [...items];
  const turn = createHash("sha256").update(name).digest().readUInt32BE() % items.length;
  return items.slice(turn, turn + 1);
}

/** The shells for one case: each main shell, and the other whose turn it is. */
export function shellsForCase(name: string, among: readonly Shell[] = shells): Shell[] {
  const isMain = (shell: Shell): boolean => mainShells.includes(shell);
  const others = among.filter((shell) => !isMain(shell));
  return [...among.filter(isMain), ...inTurn(name, others)];
}
