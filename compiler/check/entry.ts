/** Where a program starts: at `main`, at the parser of its options, at the task runner, or at a test. */
import { mainWithTasks } from "../diagnostics/catalogue/automation.js";
import * as build from "../ir/build.js";
import type * as ast from "../syntax/ast.js";
import { demand, invoke } from "./expressions/calls.js";
import { commandLineOf, parseCommandLine } from "./command-line.js";
import type { Context } from "./state/context.js";
import { findValues } from "./names/definitions.js";
import type { Instance } from "./state/instances.js";
import { soleDefinition } from "./expressions/names.js";
import { findTasks, taskRunner } from "./tasks.js";

export function findEntry(context: Context): Instance | undefined {
  const { checker, module } = context;
  const tasks = findTasks(checker);
  const [firstTask] = tasks.values();
  const own = module.values.get("main")?.declaration;
  if (firstTask && own) checker.diagnostics.push(mainWithTasks(own.name.span, firstTask.declaration.name.span));
  checker.readsCommandLine = !!firstTask;
  if (firstTask) return checker.instances.demand(taskRunner(checker, tasks, firstTask), { types: [] });

  const main = soleDefinition(
    context,
    { text: "main", span: context.instance.routine.span },
    findValues(context, "main"),
  );
  if (main?.declaration.kind !== "function") return undefined;
  const { declaration } = main;
  const routine = checker.routineOf({ module: main.module, declaration });
  if (!declaration.parameters.some((parameter) => parameter.type)) {
    routine.isGivenArguments = true;
    return checker.instances.demand(routine, { types: [], takesWords: true, isEntry: true });
  }
  checker.readsCommandLine = true;
  const parser = checker.generatedRoutine(routine, "options", "Reads the command line, then calls main.", (inner) => {
    const commandLine = commandLineOf(inner, declaration.parameters);
    const values = commandLine.settings.map((setting) => build.read(setting.variable));
    const instance = demand(inner, routine, { types: values.map((value) => value.type), isEntry: true }, declaration);
    const call = build.evaluate(invoke(instance, values, [], "statement"));
    return [...parseCommandLine(inner, commandLine, { task: undefined, doc: declaration.doc }), ...call];
  });
  return checker.instances.demand(parser, { types: [] });
}

export function findTests({ checker, module }: Context): { declaration: ast.Test; instance: Instance }[] {
  return module.syntax.declarations
    .filter((declaration) => declaration.kind === "test")
    .map((declaration) => {
      const routine = checker.routineOf({ module, declaration });
      return { declaration, instance: checker.instances.demand(routine, { types: [], isTask: true }) };
    });
}
