/** Cuts the prelude's shell files into the units that the linker picks from. */
import type { Passage, Prelude, Target, Unit } from "../targets/prelude.js";
import { PreludeError, readDirectives, withoutDirectives } from "./directives.js";
import { callsIn, keepsItsArguments, withCallsThatMatter } from "./helper-calls.js";
import { scanShell, type ShellViews } from "./scan-shell.js";

export interface PreludeFile {
  /** Relative to `shell/` or `library/`, such as `text/text.sh`. */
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
/** A loop whose variable only `eval` reads, as its directive has told ShellCheck. */
const EXCUSED_LOOP = /(?<=disable=SC2034.*\n *for )sh2_\w+/g;
const TESTED_UNSET = /\$\{sh2_\w+(?:\+|[-=](?!\}))/g;
const BARE_RETURN = /\breturn(?= *(?:$|;|\|\||&&))/gm;

/** A condition may also ask for one of the `otherNames`. */
export function cutShell(files: readonly PreludeFile[], otherNames: readonly string[] = []): Prelude {
  const names = new Set([...namesIn(files.map((file) => withoutDirectives(file.text))), ...otherNames]);
  const sorted = files.toSorted((a, b) => (orderKey(a) < orderKey(b) ? -1 : 1));
  const [common = [], ...specific] = [undefined, ...TARGETS].map((target) =>
    cutFiles(
      sorted.filter((file) => targetOf(file) === target),
      target ? [target] : TARGETS,
      names,
    ),
  );
  const replacements = specific.flat();
  // A replacement stands where the common unit stood, so both targets' scripts read in one order.
  const units = common.flatMap((unit) => {
    const others = replacements.filter((other) => other.defines.some((name) => unit.defines.includes(name)));
    const targets = TARGETS.filter((target) => !others.some((other) => other.targets.includes(target)));
    return [{ ...unit, targets }, ...others];
  });
  return { units: withCallsThatMatter([...new Set([...units, ...replacements])]) };
}

/** `lists.bash.sh` is for Bash alone, and `lists.sh` for both targets. */
function targetOf({ path }: PreludeFile): Target | undefined {
  return TARGETS.find((target) => path.endsWith(`.${target}.sh`));
}

/** Files are ordered by name, so that filing one under another topic changes no script. */
function orderKey({ path }: PreludeFile): string {
  return `${path.replace(/^.*\/|\..*/g, "")}.sh ${path}`;
}

function cutFiles(files: readonly PreludeFile[], targets: readonly Target[], names: ReadonlySet<string>): Unit[] {
  const homes = new Map<string, string>();
  return files.flatMap((file) => {
    try {
      const units = cutFile(file.text, targets, names);
      for (const name of units.flatMap((unit) => unit.defines)) {
        if (homes.has(name)) throw new Error(`${name} is already defined in ${homes.get(name)}`);
        homes.set(name, file.path);
      }
      return units;
    } catch (cause) {
      const line = cause instanceof PreludeError ? `:${file.text.slice(0, cause.offset).split("\n").length}` : "";
      throw new Error(`${file.path}${line}: ${(cause as Error).message}`, { cause });
    }
  });
}

function cutFile(text: string, targets: readonly Target[], names: ReadonlySet<string>): Unit[] {
  const views = scanShell(withoutDirectives(text));
  const starts = [0, ...[...views.bare.matchAll(UNIT_BOUNDARY)].map((match) => match.index + match[0].length)];
  return starts.flatMap((start, index) => {
    const own = partOf(views, start, starts[index + 1]);
    const source = text.slice(start, starts[index + 1]);
    const isComment = own.uncommented.trim() === "";
    if (isComment && source !== withoutDirectives(source))
      throw new PreludeError(start, "a directive must belong to a unit, with no blank line between them");
    return isComment ? [] : [{ ...describeUnit(source, own, start, names), targets }];
  });
}

function partOf({ uncommented, expanded, bare }: ShellViews, start: number, end: number | undefined): ShellViews {
  return {
    uncommented: uncommented.slice(start, end),
    expanded: expanded.slice(start, end),
    bare: bare.slice(start, end),
  };
}

function describeUnit(
  text: string,
  views: ShellViews,
  offset: number,
  names: ReadonlySet<string>,
): Omit<Unit, "targets"> {
  const code = views.bare.replace(/^#.*/gm, "").trim();
  // A function may be written once for each side of a condition.
  const functions = [...new Set(matches(code, FUNCTION))];
  const variables = namesIn(matches(code, /^\w+=.*/gm).flatMap((line) => matches(line, /(?<!\S)\w+=/g)));
  const defines = [...functions, ...variables];
  if (defines.length === 0 || functions.some((name) => !name.startsWith("sh2_"))) {
    throw new PreludeError(offset, `a unit must define a function or variables named sh2_...: ${code.split("\n")[0]}`);
  }

  const callee = defines.length === 1 ? functions[0] : undefined;
  const { runs, startedBy } = readDirectives(text, { offset, callee, names });
  const inTraps = readDirectives(fitForTraps(text, views), { offset, callee, names }).runs;
  const mayPassOn = callee !== undefined && keepsItsArguments(views);
  const passages = runs.map(({ start, end, ...run }, index): Passage => ({
    ...run,
    textInTraps: inTraps[index]?.text === run.text ? undefined : inTraps[index]?.text,
    ...namesUsed(partOf(views, start, end), run.text),
    calls: callsIn(views, start, end, mayPassOn),
  }));
  return { kind: variables.length > 0 ? "assignments" : "function", defines, startedBy, passages };
}

/** Deferred blocks may run in a trap, where Bash, mksh and yash give a bare `return` the status from before the trap. */
function fitForTraps(text: string, { expanded }: ShellViews): string {
  const ends = [...expanded.matchAll(BARE_RETURN)].map((match) => match.index + match[0].length);
  return [0, ...ends].map((start, index) => text.slice(start, ends[index])).join(' "$?"');
}

function namesUsed(
  { uncommented, expanded }: ShellViews,
  text: string,
): Pick<Passage, "mentions" | "assigned" | "read" | "testedUnset"> {
  const arithmetic = matches(expanded, ARITHMETIC).map((text) => text.slice(1));
  return {
    mentions: namesIn([uncommented]),
    assigned: namesIn([
      ...ASSIGNED.flatMap((pattern) => matches(expanded.replace(EVALUATED, ""), pattern)),
      ...arithmetic.flatMap((text) => matches(text, ASSIGNED_IN_ARITHMETIC)),
    ]),
    read: namesIn([
      ...matches(expanded, READ),
      ...matches(text, EXCUSED_LOOP),
      ...arithmetic.map((text) => text.replace(NOT_READ_IN_ARITHMETIC, "")),
    ]),
    testedUnset: namesIn(matches(uncommented, TESTED_UNSET)),
  };
}

function matches(text: string, pattern: RegExp): string[] {
  return text.match(pattern) ?? [];
}

function namesIn(texts: readonly string[]): string[] {
  return [...new Set(texts.flatMap((text) => matches(text, NAME)))];
}
