/** The prelude as the linker gets it: cut and scanned when building. The contract is in docs/runtime.md. */

export type Target = "bash" | "posix";

/** What a condition in the prelude may ask about the program. `factsOf` says which of them hold. */
export const FACTS = [
  "posix",
  "reports",
  "many_files",
  "status",
  "catches",
  "exits",
  "undoes",
  "defers",
  "raw_shell",
  "built_json",
  "long_text",
  "survives",
  "odd_jobs",
  "reads_lines",
  "filters_lines",
  "early_reader",
  "tees_to_streams",
  "changes_stdin",
  "reads_headers",
  "hides_notes",
] as const;

export type Fact = (typeof FACTS)[number];

export type Condition =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "fact"; readonly fact: Fact }
  | { readonly kind: "argument"; readonly callee: string; readonly position: number; readonly pattern: string };

/** One `#: if`, or its `#: else`. */
export interface Guard {
  readonly anyOf: readonly Condition[];
  readonly isElse: boolean;
}

/** A literal, the caller's own argument at that position, or null for a word that is known only when running. */
export type CallWord = string | number | null;

export interface HelperCall {
  readonly callee: string;
  readonly words: readonly CallWord[];
  /** What follows the words: nothing, the caller's own `"$@"`, or anything at all. */
  readonly rest: "none" | "own" | "unknown";
}

/** Lines of a unit that are linked or left out together. */
export interface Passage {
  readonly guards: readonly Guard[];
  /** Whole lines, without directives. */
  readonly text: string;
  /** The same for a script whose helpers may run inside a trap, if that differs. */
  readonly textInTraps?: string | undefined;
  /** Every `sh2_` name outside comments. */
  readonly mentions: readonly string[];
  /** One for each mention of a function that has a condition on its arguments. */
  readonly calls: readonly HelperCall[];
  /** The variables that ShellCheck sees assigned, and those that it sees expanded. */
  readonly assigned: readonly string[];
  readonly read: readonly string[];
  /** The variables for which being unset means something else than being empty. */
  readonly testedUnset: readonly string[];
  /** Utilities, from `#: needs`. */
  readonly needs: readonly string[];
}

/** One function or one group of assignments, with its comment. */
export interface Unit {
  readonly kind: "function" | "assignments";
  /** The targets whose scripts may carry it. */
  readonly targets: readonly Target[];
  readonly defines: readonly string[];
  /** The names that make this a start-up function, from `#: starts`. */
  readonly startedBy: readonly string[];
  readonly passages: readonly Passage[];
}

export interface Prelude {
  /** In the order in which scripts carry them. */
  readonly units: readonly Unit[];
}

/** The name by which a script asks for a function of `runtime-prelude/awk/`. */
export const awkFunctionName = (name: string): string => `sh2_in_awk_${name}`;

/** The passages that are linked when just the conditions that `holds` accepts are true. */
export function passagesOf(unit: Unit, holds: (condition: Condition) => boolean): Passage[] {
  return unit.passages.filter(({ guards }) => guards.every(({ anyOf, isElse }) => anyOf.some(holds) !== isElse));
}

export function conditionsOf(unit: Unit): Condition[] {
  return unit.passages.flatMap(({ guards }) => guards.flatMap((guard) => guard.anyOf));
}

export function textOf(passages: readonly Passage[], inTraps: boolean): string {
  return passages
    .map((passage) => (inTraps && passage.textInTraps) || passage.text)
    .join("")
    .trim();
}
