/** Checks a whole program: what the entry reaches with its real types, then the rest as far as it can be. */
import { remoteRecursion } from "../diagnostics/catalogue/automation.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { components, reachable } from "../graph.js";
import { successors } from "../ir/call-graph.js";
import type { CheckedProgram } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { walk } from "../ir/walk.js";
import type { Entry } from "../modules/entry.js";
import type { Module, ValueDefinition } from "../modules/modules.js";
import { openingComments } from "../syntax/comments.js";
import { NEVER, show } from "../types/index.js";
import { checkEntry, checkTests } from "./entry.js";
import { declareExports, refuseHiddenCommands } from "./exports.js";
import { constantOf } from "./expressions/constants.js";
import { startContext } from "./functions.js";
import { findLostChanges, refuseEarlyUses } from "./global-uses.js";
import { declareGlobals } from "./globals.js";
import { aliasType, annotationOf, typeNames } from "./names/annotations.js";
import type { Checker } from "./state/checker.js";
import type { Context } from "./state/context.js";
import { Findings } from "./state/findings.js";
import { Instance, type Routine } from "./state/instances.js";
import type { Occurrence } from "./state/occurrences.js";

export interface Checked {
  /** Only of use if there is no error. */
  readonly program: CheckedProgram;
  readonly occurrences: Occurrence[];
  /** For each function, and for each file's constants, the findings of each of its instances. */
  readonly findings: Findings[][];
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

/** Checks the functions that nothing calls, with the types that their annotations give. */
function checkUnreached(
  checker: Checker,
  contexts: ReadonlyMap<Module, Context>,
  live: ReadonlySet<Instance>,
): Instance[] {
  const { instances } = checker;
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
  return unused;
}

function findingsByRoutine(instances: readonly Instance[]): Findings[][] {
  const groups = new Map<Routine, Findings[]>();
  for (const { routine, findings, types } of instances) {
    findings.lacksTypes = types.includes(NEVER);
    if (!routine.module.isLibrary) groups.set(routine, [...(groups.get(routine) ?? []), findings]);
  }
  return [...groups.values()];
}

export function checkProgram(checker: Checker, entry: Entry | undefined, withTests: boolean): Checked {
  const { modules, instances, routines } = checker;
  const contexts = new Map(modules.all.map((module) => [module, topLevelContext(checker, module)]));
  contexts.forEach(declareAll);
  contexts.forEach(declareExports);
  const declaredCount = routines.length;
  for (const context of modules.importsFirst.flatMap((module) => contexts.get(module) ?? [])) declareGlobals(context);
  const globals = [...checker.globals.values()].map((global) => ({
    ...global,
    instance: instances.demand(global.routine, { types: [] }),
  }));
  const startingPoint = entry && checkEntry(checker, entry, contexts);
  const tests = withTests ? checkTests(checker) : [];
  instances.settle();

  const roots = [...(startingPoint?.instances ?? []), ...[...tests, ...globals].map((each) => each.instance)];
  const usedBy = (instance: Instance): Set<Instance> => instance.uses;
  const unreached = checkUnreached(checker, contexts, reachable(roots, usedBy));
  // A function that nothing calls may still have widened a global, and so changed which instances the rest calls.
  const live = reachable(roots, usedBy);
  const checked = reachable([...live, ...unreached], usedBy);
  gatherDiagnostics(checked, checker.diagnostics);
  refuseRemoteRecursion(checker, live);
  refuseHiddenCommands(checker, live);
  if (globals.length > 0) checker.diagnostics.push(...refuseEarlyUses(globals), ...findLostChanges(checked));
  for (const { family, isGivenArguments } of routines) {
    if (family.arguments === "own" && !isGivenArguments) family.arguments = "script";
  }

  const all = [...[...contexts.values()].map((context) => context.instance), ...checked];
  const families = routines.map((routine) => routine.family);
  const { syntax } = modules.entry;
  const program: CheckedProgram = {
    source: syntax.source,
    comments: openingComments(syntax),
    constants: [...checker.constants.values()].filter((constant) => !!constant),
    start: startingPoint?.start(),
    tests,
    globals: globals.map(({ declared, instance }) => ({ variable: declared.variable, initialiser: instance.func })),
    declared: families.slice(0, declaredCount),
    reached: [...checker.printers.values(), ...families.slice(declaredCount)],
    functionNames: checker.functionNames,
    looping: checker.looping,
  };
  return { program, occurrences: all.flatMap((instance) => instance.occurrences), findings: findingsByRoutine(all) };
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

function gatherDiagnostics(instances: ReadonlySet<Instance>, into: Diagnostic[]): void {
  for (const instance of instances) {
    const { routine, site, types } = instance;
    for (const diagnostic of instance.diagnostics) {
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
