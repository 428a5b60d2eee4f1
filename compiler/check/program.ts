/** Checks a whole program: what the entry reaches with its real types, then the rest as far as it can be. */
import { missingMain } from "../diagnostics/catalogue/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { directCallees, reachable } from "../ir/call-graph.js";
import type * as ir from "../ir/nodes.js";
import { dropUnobservedNulls } from "../ir/null-demand.js";
import { NEVER, show } from "../ir/types.js";
import { walk } from "../ir/walk.js";
import { aliasType, annotationOf } from "./annotations.js";
import type { Checker } from "./checker.js";
import { openingComments } from "./comments.js";
import { constantOf } from "./constants.js";
import { startContext, type Context } from "./context.js";
import { Instance, type Routine } from "./instances.js";
import type { Module } from "./modules.js";
import { soleDefinition } from "./names.js";
import type { Occurrence } from "./occurrences.js";

export interface Checked {
  readonly hasEntry: boolean;
  readonly occurrences: Occurrence[];
  /** Only of use if there is no error. */
  lower(): ir.Program | undefined;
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

function declareAll(context: Context): Routine[] {
  const { checker, module } = context;
  for (const definition of module.types.values()) aliasType(context, definition);
  return [...module.values.values()].flatMap(({ declaration }) => {
    if (declaration.kind === "function") return [checker.routineOf({ module, declaration })];
    constantOf(context, { module, declaration });
    return [];
  });
}

function findEntry(context: Context): Instance | undefined {
  const { checker, module } = context;
  const name = { text: "main", span: context.instance.routine.span };
  const main = soleDefinition(context, name, checker.modules.findValue(module, "main"));
  if (main?.declaration.kind !== "function") return undefined;
  const routine = checker.routineOf({ module: main.module, declaration: main.declaration });
  routine.isGivenArguments = true;
  return checker.instances.demand(routine, { types: [], takesWords: true, isEntry: true });
}

export function checkProgram(checker: Checker, needsEntry: boolean): Checked {
  const { modules, instances } = checker;
  const contexts = new Map(modules.all.map((module) => [module, topLevelContext(checker, module)]));
  const routines = [...contexts.values()].flatMap(declareAll);
  const top = contexts.get(modules.entry) ?? topLevelContext(checker, modules.entry);
  const entry = findEntry(top);
  if (!entry && needsEntry && !modules.isIncomplete) checker.diagnostics.push(missingMain(top.instance.routine.span));
  instances.settle();

  const live = reachable(entry ? [entry] : [], (instance) => instance.uses);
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
  return { hasEntry: !!entry, occurrences, lower: () => entry && lower(checker, entry.func, routines) };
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

function lower(checker: Checker, entry: ir.Func, routines: readonly Routine[]): ir.Program {
  for (const { family, isGivenArguments } of routines) {
    if (family.arguments === "own" && !isGivenArguments) family.arguments = "script";
  }
  const order = new Map(checker.routines.map((routine, index) => [routine.family, index]));
  const functions = [...reachable([entry], (func) => directCallees(func.body))];
  functions.sort((a, b) => (order.get(a.family) ?? 0) - (order.get(b.family) ?? 0));
  dropUnobservedNulls(functions);

  const used = new Set<ir.Variable>();
  if (checker.constants.size > 0) {
    for (const func of functions) walk(func.body, (node) => node.kind === "read" && used.add(node.variable));
  }
  const constants = [...checker.constants.values()].filter(
    (constant): constant is ir.Constant => !!constant && used.has(constant.variable),
  );
  const { syntax } = checker.modules.entry;
  return { source: syntax.source, comments: openingComments(syntax), constants, functions, entry };
}
