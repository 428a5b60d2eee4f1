/** Cuts the prelude's shell files into the units that the linker picks from. */
import type { Prelude, Target, Unit } from "../targets/common/link.js";
import { scanShell, type ShellViews } from "./scan-shell.js";

export interface PreludeFile {
  /** Relative to `shell/` or `library/`, such as `common/text.sh`. */
  readonly path: string;
  readonly text: string;
}

const TARGETS: readonly Target[] = ["bash", "posix"];
const NAME = /\bsh2_\w+/g;
const FUNCTION = /^\w+(?=\(\))/gm;
const UNIT_BOUNDARY = /\n\n+(?=#|\w+(?:\(\)|=))/g;
const ARITHMETIC = /\(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)\)|\w\[[^\]\n]*\]/g;
const ASSIGNED = [
  /(?<![\w$]|\$\{)sh2_\w+(?=(?:\[[^\n]*?\])?\+?=)/g,
  /\$\{sh2_\w+:?=/g,
  /\b(?:for|printf -v) sh2_\w+/g,
  /\b(?:read|local|getopts)(?: +[\w-]*)+/g,
];
/** ShellCheck does not look into the text that `eval` gets. */
const EVALUATED = /\beval "(?:\\.|[^"\\])*"/gs;
const ASSIGNED_IN_ARITHMETIC = /sh2_\w+ *(?:[-+*/%&|^]?=(?!=)|\+\+|--)|(?:\+\+|--)sh2_\w+/g;
/** The target of a plain assignment, and the start of a computed name. */
const NOT_READ_IN_ARITHMETIC = /sh2_\w+(?: *=(?!=)|(?=[$}]))/g;
const READ = /\$(?:\{[#!]?)?sh2_\w+|\bexport(?: +\w+)+/g;

export function cutShell(files: readonly PreludeFile[]): Prelude {
  const [common = [], ...specific] = ["common", ...TARGETS].map((folder) =>
    cutFolder(
      files.filter((file) => file.path.startsWith(`${folder}/`)),
      TARGETS.filter((target) => folder === "common" || folder === target),
    ),
  );
  const replacements = specific.flat();
  // A replacement stands where the common unit stood, so both targets' scripts read in one order.
  const units = common.flatMap((unit) => {
    const others = replacements.filter((other) => other.defines.some((name) => unit.defines.includes(name)));
    const targets = TARGETS.filter((target) => !others.some((other) => other.targets.includes(target)));
    return [{ ...unit, targets }, ...others];
  });
  return { units: [...new Set([...units, ...replacements])] };
}

function cutFolder(files: readonly PreludeFile[], targets: readonly Target[]): Unit[] {
  const homes = new Map<string, string>();
  return files.flatMap((file) => {
    try {
      const units = cutFile(file.text, targets);
      for (const name of units.flatMap((unit) => unit.defines)) {
        if (homes.has(name)) throw new Error(`${name} is already defined in ${homes.get(name)}`);
        homes.set(name, file.path);
      }
      return units;
    } catch (cause) {
      throw new Error(`${file.path}: ${(cause as Error).message}`, { cause });
    }
  });
}

function cutFile(text: string, targets: readonly Target[]): Unit[] {
  const views = scanShell(text);
  const starts = [0, ...[...views.bare.matchAll(UNIT_BOUNDARY)].map((match) => match.index + match[0].length)];
  return starts.flatMap((start, index) => {
    const part = (whole: string): string => whole.slice(start, starts[index + 1]);
    const own = { uncommented: part(views.uncommented), expanded: part(views.expanded), bare: part(views.bare) };
    return own.uncommented.trim() === "" ? [] : [describeUnit(part(text), own, targets)];
  });
}

function describeUnit(text: string, views: ShellViews, targets: readonly Target[]): Unit {
  const code = views.bare.replace(/^#.*/gm, "").trim();
  const functions: string[] = code.match(FUNCTION) ?? [];
  const variables = namesIn(matches(code, /^\w+=.*/gm).flatMap((line) => matches(line, /(?<!\S)\w+=/g)));
  const defines = [...functions, ...variables];
  if (defines.length === 0 || functions.some((name) => !name.startsWith("sh2_"))) {
    throw new Error(`a unit must define a function or variables named sh2_...: ${code.split("\n")[0]}`);
  }

  const settings = { needs: [] as string[], starts: [] as string[] };
  for (const line of matches(views.bare, /^#:.*/gm)) {
    const [, setting, ...words] = line.trim().split(/\s+/);
    if (setting !== "needs" && setting !== "starts") throw new Error(`unknown setting: ${line}`);
    settings[setting].push(...words);
  }

  const arithmetic = matches(views.expanded, ARITHMETIC).map((text) => text.slice(1));
  return {
    kind: variables.length > 0 ? "assignments" : "function",
    targets,
    text: text.replace(/^(?:#:|# shellcheck shell=).*\n/gm, "").trim(),
    defines,
    mentions: namesIn([views.uncommented]),
    assigned: namesIn([
      ...ASSIGNED.flatMap((pattern) => matches(views.expanded.replace(EVALUATED, ""), pattern)),
      ...arithmetic.flatMap((text) => matches(text, ASSIGNED_IN_ARITHMETIC)),
    ]),
    read: namesIn([
      ...matches(views.expanded, READ),
      ...arithmetic.map((text) => text.replace(NOT_READ_IN_ARITHMETIC, "")),
    ]),
    needs: settings.needs,
    startedBy: settings.starts,
  };
}

function matches(text: string, pattern: RegExp): string[] {
  return text.match(pattern) ?? [];
}

function namesIn(texts: readonly string[]): string[] {
  return [...new Set(texts.flatMap((text) => matches(text, NAME)))];
}
