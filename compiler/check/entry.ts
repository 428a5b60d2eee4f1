/** Starts the check of `main` or of the tasks, and of the tests. */
import { components } from "../graph.js";
import type { Invocation, Start, Task, Test } from "../ir/checked.js";
import type { Entry } from "../modules/entry.js";
import type { Definition, Module } from "../modules/modules.js";
import type { TaskDefinition } from "../modules/tasks.js";
import type * as ast from "../syntax/ast.js";
import { versionOf } from "./attributes.js";
import { Checker } from "./state/checker.js";
import type { Context } from "./state/context.js";
import { Instance, type Routine } from "./state/instances.js";

export interface StartingPoint {
  readonly instances: readonly Instance[];
  /** Only of use once the instances have settled. */
  start(): Start;
}

/** The call of a function from the command line is checked like a function, since its defaults are expressions. */
function demandInvocation(checker: Checker, invokes: Definition<ast.FunctionDeclaration | ast.Task>): Instance {
  checker.readsCommandLine = true;
  const routine = { ...checker.routineOf(invokes), parameters: [], instances: new Map(), invokes };
  return checker.instances.demand(routine, { types: [] });
}

function invocationOf({ invocation, routine }: Instance): Invocation {
  if (!invocation) throw new Error(`the call of ${routine.family.name} is not checked yet`);
  return invocation;
}

function startAtTasks(checker: Checker, tasks: ReadonlyMap<string, TaskDefinition>): StartingPoint {
  const needsOf = ({ declaration }: TaskDefinition): string[] => declaration.needs.map((need) => need.text);
  const needed = (task: TaskDefinition): Set<TaskDefinition> =>
    new Set(needsOf(task).flatMap((name) => tasks.get(name) ?? []));
  const inRunningOrder = components(tasks.values(), needed).flatMap((component) => component.members);
  const instances = new Map(inRunningOrder.map((task) => [task, demandInvocation(checker, task)]));
  const checkedTask = (task: TaskDefinition): Task[] => {
    const instance = instances.get(task);
    return instance ? [{ ...invocationOf(instance), needs: needsOf(task) }] : [];
  };
  return {
    instances: [...instances.values()],
    start: () => ({ kind: "tasks", tasks: [...tasks.values()].flatMap(checkedTask) }),
  };
}

const ARGUMENT_READERS = ["arg", "argc", "args", "argv", "parse_args"];

/** Types and attributes ask for a reader. `@version` alone does not, if `main` reads the arguments in its own way. */
function wantsCommandLine({ parameters, attributes }: ast.FunctionDeclaration, { survey }: Routine): boolean {
  if (parameters.some((parameter) => parameter.type ?? parameter.attributes)) return true;
  return !!attributes && parameters.length === 0 && !ARGUMENT_READERS.some((name) => survey.names.has(name));
}

/** `contexts` has one for the top level of each file. */
export function checkEntry(checker: Checker, entry: Entry, contexts: ReadonlyMap<Module, Context>): StartingPoint {
  if (entry.kind === "tasks") return startAtTasks(checker, entry.tasks);
  const { module, declaration } = entry.main;
  const routine = checker.routineOf(entry.main);
  if (wantsCommandLine(declaration, routine)) {
    const instance = demandInvocation(checker, entry.main);
    return { instances: [instance], start: () => ({ kind: "command-line", main: invocationOf(instance) }) };
  }
  const context = contexts.get(module);
  const version = context && versionOf(context, declaration);
  if (version !== undefined) routine.family.arguments = "own";
  routine.isGivenArguments = true;
  const instance = checker.instances.demand(routine, { types: [], takesWords: true, isEntry: true });
  return { instances: [instance], start: () => ({ kind: "function", func: instance.func, version }) };
}

export function checkTests(checker: Checker): (Test & { instance: Instance })[] {
  const module = checker.modules.entry;
  return module.syntax.declarations
    .filter((declaration) => declaration.kind === "test")
    .map((declaration) => {
      const instance = checker.instances.demand(checker.routineOf({ module, declaration }), {
        types: [],
        isTask: true,
      });
      return { title: declaration.title.value, span: declaration.span, func: instance.func, instance };
    });
}
