/** Checks a whole program: what the entry reaches with its real types, then the rest as far as it can be. */
import { remoteRecursion } from "../diagnostics/catalogue/automation.js";
import { missingMain } from "../diagnostics/catalogue/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { components, reachable, successors } from "../ir/call-graph.js";
import { fuseLoops } from "../optimise/fuse-loops.js";
import type * as ir from "../ir/nodes.js";
import { dropUnobservedNulls } from "../optimise/null-demand.js";
import { pickSplitFields } from "../optimise/split-fields.js";
import { NEVER, show } from "../types/types.js";
import { walk, type AnyNode } from "../ir/walk.js";
import type { Span } from "../source.js";
import { aliasType, annotationOf, typeNames } from "./names/annotations.js";
import type { Checker } from "./state/checker.js";
import { openingComments } from "./statements/comments.js";
import { constantOf } from "./expressions/constants.js";
import { startContext, type Context } from "./state/context.js";
import { findEntry, findTests } from "./entry.js";
import { Instance } from "./state/instances.js";
import type { Module, ValueDefinition } from "../modules/modules.js";
import type { Occurrence } from "./state/occurrences.js";

export interface TestProgram {
  readonly title: string;
  readonly span: Span;
  readonly program: ir.Program;
}

export interface Checked {
  readonly hasEntry: boolean;
  readonly occurrences: Occurrence[];
  /** Only of use if there is no error. */
  lower(): { program: ir.Program | undefined; tests: TestProgram[] };
}

/** For what stands outside any function. Its diagnostics go straight to the program's. */
function topLevelContext(checker: Checker, module: Module): Context {
  const span = { source: module.syntax.source, start: 0, end: 0 };
  const lambda = { kind: "lambda", span, parameters: [], result: undefined, body: { kind: "invalid", span } } as const;
  const family: ir.Family = { name: "", anchor: undefined, comments: [], arguments: "unread" };
  const instance = new Instance(
    -1,
    checker.routine(lambda, module, [], () => family),
    { types: [] },
    undefined,
  );
  instance.state = "checking";
  instance.diagnostics = checker.diagnostics;
  return startContext(checker, instance, module);
}

/** Each definition after those that it mentions, so that working one out never recurses far. */
function inDependencyOrder<Each>(
  definitions: ReadonlyMap<string, Each>,
  mentioned: (each: Each) => Iterable<string>,
): Each[] {
  const needs = (each: Each): Set<Each> => new Set([...mentioned(each)].flatMap((name) => definitions.get(name) ?? []));
  return components(definitions.values(), needs).flatMap((component) => component.members);
}

/** Names the functions in source order, and checks the types and constants, used or not. */
function declareAll(context: Context): void {
  const { checker, module } = context;
  for (const definition of inDependencyOrder(module.types, (each) => typeNames(each.declaration.type)))
    aliasType(context, definition);
  const constants = new Map([...module.values].filter(([, each]) => each.declaration.kind === "const"));
  const mentioned = ({ declaration }: ValueDefinition): Iterable<string> =>
    declaration.kind === "const" ? checker.surveyOf(declaration.value, []).names : [];
  for (const { declaration } of inDependencyOrder(constants, mentioned)) {
    if (declaration.kind === "const") constantOf(context, { module, declaration });
  }
  for (const declaration of module.syntax.declarations) {
    if (declaration.kind === "function" || declaration.kind === "task") checker.routineOf({ module, declaration });
  }
}

export function checkProgram(checker: Checker, goal: { needsEntry: boolean; withTests: boolean }): Checked {
  const { modules, instances } = checker;
  const contexts = new Map(modules.all.map((module) => [module, topLevelContext(checker, module)]));
  contexts.forEach(declareAll);
  const top = contexts.get(modules.entry) ?? topLevelContext(checker, modules.entry);
  const entry = findEntry(top);
  if (!entry && goal.needsEntry && !modules.isIncomplete)
    checker.diagnostics.push(missingMain(top.instance.routine.span, modules.entry.syntax.source.text.trim() === ""));
  const tests = goal.withTests ? findTests(top) : [];
  instances.settle();
  if (entry && checker.readsCommandLine) learnReach(checker, entry);

  const live = reachable(
    [...(entry ? [entry] : []), ...tests.map((test) => test.instance)],
    (instance) => instance.uses,
  );
  const reached = new Set([...live].map((instance) => instance.routine));
  const unused: Instance[] = [];
  // A function literal that is never called joins `checker.routines` while this loop runs.
  for (const routine of checker.routines) {
    const context = contexts.get(routine.module);
    if (reached.has(routine) || !context || routine === context.instance.routine) continue;
    const types = [
      ...routine.captures.map(() => NEVER),
      ...routine.parameters.map((each) => annotationOf(context, each.type)?.type ?? NEVER),
    ];
    unused.push(instances.demand(routine, { types, use: "statement" }));
    instances.settle();
  }
  const checked = reachable([...live, ...unused], (instance) => instance.uses);
  gatherDiagnostics(checked, checker.diagnostics);
  const occurrences = [...[...contexts.values()].map((context) => context.instance), ...checked].flatMap(
    (instance) => instance.occurrences,
  );
  refuseRemoteRecursion(checker, live);
  const lower: Checked["lower"] = () => {
    const programOf = lowerAll(checker, [...(entry ? [entry] : []), ...tests.map((test) => test.instance)]);
    const named = tests.map(({ declaration: { title, span }, instance }) => ({
      title: title.value,
      span,
      program: programOf(instance),
    }));
    return { program: entry && programOf(entry), tests: named };
  };
  return { hasEntry: !!entry, occurrences, lower };
}

/** Writes the command line and the remote blocks again, now that it is known what the program can do. */
function learnReach({ reach, instances }: Checker, entry: Instance): void {
  const dependent = new Set<Instance>();
  for (const instance of reachable([entry], (each) => each.uses)) {
    if (instance.routine.generate) dependent.add(instance);
    const see = (node: AnyNode): void => {
      const helper = node.kind === "native" ? node.name : undefined;
      reach.asks ||= helper === "confirm";
      reach.changesDirectory ||= helper === "cd" || helper === "source" || node.kind === "raw-shell";
      if (node.kind !== "remote") return;
      dependent.add(instance);
      walk(node.entry.body, see);
    };
    walk(instance.func.body, see);
  }
  if (reach.asks || reach.changesDirectory) for (const instance of dependent) instances.invalidate(instance);
  instances.settle();
}

function refuseRemoteRecursion(checker: Checker, live: ReadonlySet<Instance>): void {
  if (!checker.hasRemoteBlocks) return;
  const functions = [...live].map((instance) => instance.func);
  for (const { members, isCycle } of components(functions, (func) => successors(func.body))) {
    for (const func of isCycle ? members : []) {
      walk(
        func.body,
        (node) =>
          node.kind === "remote" &&
          members.includes(node.entry) &&
          checker.diagnostics.push(remoteRecursion(node.span)),
      );
    }
  }
}

/** Warnings that depend on types count only if every instance of the function has them. */
const TYPE_WARNINGS = new Set(["never-null", "suspect-condition", "single-item-loop"]);

function gatherDiagnostics(instances: ReadonlySet<Instance>, into: Diagnostic[]): void {
  for (const instance of instances) {
    const { routine, site, types } = instance;
    for (const diagnostic of instance.diagnostics) {
      const isShared = (other: Instance): boolean =>
        !instances.has(other) ||
        other.diagnostics.some((each) => each.code === diagnostic.code && each.span.start === diagnostic.span.start);
      if (TYPE_WARNINGS.has(diagnostic.code) && ![...routine.instances.values()].every(isShared)) continue;
      const isGeneric = routine.parameters.some((parameter) => !parameter.type) && !routine.module.isLibrary;
      const blamesCall =
        site && isGeneric && ["type-mismatch", "mixed-types", "unknown-field"].includes(diagnostic.code);
      const given = types.slice(routine.captures.length).map(show).join(", ");
      const notes = blamesCall
        ? [...(diagnostic.notes ?? []), { span: site, message: `The function is called here with \`(${given})\`.` }]
        : diagnostic.notes;
      into.push({ ...diagnostic, notes });
    }
  }
}

/** Runs the passes over all that the entries reach, and gives a way to make each entry's program. */
function lowerAll(checker: Checker, entries: readonly Instance[]): (entry: Instance) => ir.Program {
  for (const { family, isGivenArguments } of checker.routines) {
    if (family.arguments === "own" && !isGivenArguments) family.arguments = "script";
  }
  const order = new Map(checker.routines.map((routine, index) => [routine.family, index]));
  const place = (func: ir.Func): number => order.get(func.family) ?? -1;
  const roots = entries.map((entry) => entry.func);
  const functions = [...reachable(roots, (func) => successors(func.body))].sort((a, b) => place(a) - place(b));
  dropUnobservedNulls(functions);
  for (const func of functions) {
    if (!checker.looping.has(func)) continue;
    fuseLoops(func);
    pickSplitFields(func);
  }
  const constants = [...checker.constants.values()].filter((constant) => !!constant);
  const { syntax } = checker.modules.entry;
  return ({ func }) => {
    const own = entries.length > 1 ? reachable([func], (each) => successors(each.body)) : undefined;
    const reached = functions.filter((each) => own?.has(each) ?? true);
    return { source: syntax.source, comments: openingComments(syntax), constants, functions: reached, entry: func };
  };
}
