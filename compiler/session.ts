/** The compiler for a REPL: it checks a program that is put together from the trees of several entries. */
import { vocabularyOf } from "./check/names/vocabulary.js";
import { Checker } from "./check/state/checker.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { adviseOnMeaning } from "./diagnostics/habits/on-meaning.js";
import type { Host } from "./host.js";
import type * as ir from "./ir/nodes.js";
import type { Library } from "./library.js";
import { call } from "./lower/code.js";
import { initialisersFor } from "./lower/globals.js";
import { Modules, emptyModule, hasError } from "./modules/modules.js";
import type { Span } from "./source.js";
import { checkAndLint, lowerAndOptimise } from "./stages.js";
import type * as ast from "./syntax/ast.js";
import { isCollection, present, type Type } from "./types/index.js";

export interface SessionAnalysis {
  readonly diagnostics: readonly Diagnostic[];
  readonly trees: readonly ast.Program[];
  typeAt(span: Span): Type | undefined;
  /** Whether each function that a value of the type can be has a result, as it is called here. */
  givesResult(type: Type): boolean;
  /** Equal in two programs if a value of the type has the same slot in both. */
  layoutOf(type: Type): string;
  /** The script-wide variables that running the driver would initialise. */
  usedGlobals(): { readonly declaration: ast.GlobalVariable; readonly type: Type }[];
  /** Undefined after an error. */
  lower(): ir.Program | undefined;
}

export interface SessionHost extends Host {
  /** Gives the tree to use in place of the session's own, or of an imported file's. */
  readonly adapt: (tree: ast.Program) => ast.Program;
}

/** The entry point lies in a module of its own, so that the session and its imports are free to define `main`. */
class SessionModules extends Modules {
  override readonly entry;

  constructor(driver: ast.Program, session: ast.Program, host: SessionHost, diagnostics: Diagnostic[]) {
    super(host.adapt(session), host, diagnostics, host.adapt);
    const module = emptyModule(driver, false);
    for (const declaration of driver.declarations) {
      if (declaration.kind === "function") module.values.set(declaration.name.text, { module, declaration });
    }
    this.entry = module;
    this.all.push(module);
  }
}

export function analyzeSession(
  driver: ast.Program,
  session: ast.Program,
  host: SessionHost,
  library: Library,
): SessionAnalysis {
  const found: Diagnostic[] = [];
  const modules = new SessionModules(driver, session, host, found);
  const goal = { needsEntry: true, withTests: false, observes: true, isSession: true };
  const { checker, occurrences, program, diagnostics } = checkAndLint(modules, library, found, goal);
  const unique = new Map(diagnostics.map((each) => [`${each.code} ${each.span.start} ${each.span.source.name}`, each]));
  return {
    diagnostics: adviseOnMeaning([...unique.values()], vocabularyOf(library)),
    trees: modules.all.map((module) => module.syntax),
    typeAt({ source, start, end }) {
      const typed = occurrences.filter((each) => each.kind === "expression");
      return typed.findLast(({ span }) => span.source === source && span.start === start && span.end === end)?.type;
    },
    givesResult: (type) => givesResult(checker, present(type)),
    layoutOf: (type) => layoutOf(checker, type, new Set()),
    usedGlobals() {
      const { start, globals } = program;
      const needed = new Set(start?.kind === "function" ? initialisersFor(call(start.func), globals) : []);
      const used = new Set(globals.flatMap(({ variable, initialiser }) => (needed.has(initialiser) ? [variable] : [])));
      return [...checker.globals.values()].flatMap(({ declaration, declared: { variable } }) =>
        used.has(variable) ? [{ declaration, type: variable.type }] : [],
      );
    },
    lower: () => (hasError(found) ? undefined : lowerAndOptimise(program).program),
  };
}

function givesResult(checker: Checker, type: Type): boolean {
  const closures = type.kind === "function" ? type.targets.flatMap(({ id }) => checker.closures[id] ?? []) : [];
  const each = closures.map(({ target }) => {
    if (target.kind === "builtin")
      return checker.library.functions(target.name).some((found) => found.declaration.result);
    const routine = target.kind === "user" ? checker.routineOf(target.definition) : target.routine;
    return [...routine.instances.values()].some(({ func }) => !["void", "never"].includes(func.result.kind));
  });
  return each.length > 0 && each.every(Boolean);
}

function layoutOf(checker: Checker, type: Type, seen: Set<number>): string {
  const of = (part: Type): string => layoutOf(checker, part, seen);
  if (isCollection(type)) return `${type.kind}<${of(type.item)}>`;
  if (type.kind === "optional") return `${of(type.inner)}?`;
  if (type.kind === "record") return `{${type.fields.map((field) => of(field.type)).join()}}`;
  if (type.kind !== "function") return type.kind;
  const closures = type.targets.flatMap(({ id }) => checker.closures[id] ?? []);
  return closures
    .map(({ id, tag, target, captures }) => {
      if (seen.has(id) || target.kind !== "literal") return tag;
      seen.add(id);
      const { source, start, end } = target.routine.span;
      return `${tag} ${source.text.slice(start, end)} (${captures.map((each) => of(each.type)).join()})`;
    })
    .join("|");
}
