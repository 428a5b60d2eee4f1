/** The stages that follow loading, in order: check, lint, lower, optimise. */
import { checkInstance } from "./check/functions.js";
import { checkProgram, type Checked } from "./check/program.js";
import { Checker } from "./check/state/checker.js";
import { missingMain } from "./diagnostics/catalogue/names.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { reachable } from "./graph.js";
import { successors } from "./ir/call-graph.js";
import type { CheckedProgram } from "./ir/checked.js";
import type * as ir from "./ir/nodes.js";
import type { Library } from "./library.js";
import { withoutAllowed } from "./lint/allow.js";
import { Tree } from "./lint/facts/tree.js";
import { lint } from "./lint/lint.js";
import { lower } from "./lower/lower.js";
import { prepareHandlers } from "./lower/signals.js";
import { findEntry } from "./modules/entry.js";
import { LibraryIndex } from "./modules/library-index.js";
import { Modules, hasError } from "./modules/modules.js";
import { optimise } from "./optimise/optimise.js";
import type { Span } from "./source.js";

export interface TestProgram {
  readonly title: string;
  readonly span: Span;
  readonly program: ir.Program;
}

export interface Programs {
  /** Undefined with no entry point. */
  readonly program: ir.Program | undefined;
  readonly tests: TestProgram[];
}

export interface Goal {
  readonly needsEntry: boolean;
  readonly withTests: boolean;
  /** Whether to keep occurrences for an editor. */
  readonly observes: boolean;
  readonly withNotes?: boolean | undefined;
  /** Whether the program is that of a REPL, which later entries will add to. */
  readonly isSession?: boolean;
}

/** `diagnostics` holds what loading has found, and is added to. The result has those that are to be shown. */
export function checkAndLint(
  modules: Modules,
  library: Library,
  diagnostics: Diagnostic[],
  goal: Goal,
): Checked & { checker: Checker; diagnostics: Diagnostic[] } {
  const entry = findEntry(modules, diagnostics);
  if (!entry && goal.needsEntry && !modules.isIncomplete) {
    const { source } = modules.entry.syntax;
    diagnostics.push(missingMain({ source, start: 0, end: 0 }, source.text.trim() === ""));
  }
  const checker = new Checker(modules, new LibraryIndex(library), diagnostics, goal.observes, checkInstance);
  const checked = checkProgram(checker, entry, goal.withTests);
  const tree = new Tree(modules);
  const isWhole = !goal.isSession && !hasError(diagnostics);
  const program = { tree, functions: checked.findings, widenings: checker.widenings };
  const warnings = lint(program, { isWhole, withNotes: !!goal.withNotes });
  return { ...checked, checker, diagnostics: withoutAllowed([...diagnostics, ...warnings], tree) };
}

/** For a program with no error. */
export function lowerAndOptimise(checked: CheckedProgram): Programs {
  const { source, comments, constants, tests } = checked;
  const { entry, functions: lowered } = lower(checked);
  optimise(lowered, checked);
  const roots = [...(entry ? [entry] : []), ...tests.map(({ func }) => func)];
  const functions = prepareHandlers(lowered, roots, checked.functionNames);

  const programFrom = (func: ir.Func): ir.Program => {
    const own = tests.length > 0 ? reachable([func], (each) => successors(each.body)) : undefined;
    return { source, comments, constants, functions: functions.filter((each) => own?.has(each) ?? true), entry: func };
  };
  return {
    program: entry && programFrom(entry),
    tests: tests.map(({ title, span, func }) => ({ title, span, program: programFrom(func) })),
  };
}
