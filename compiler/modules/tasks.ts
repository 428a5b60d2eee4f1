/** Finds a program's tasks, and checks what they need. */
import * as faults from "../diagnostics/catalogue/automation.js";
import { duplicateName } from "../diagnostics/catalogue/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { nearMiss } from "../diagnostics/near-miss.js";
import { reachable } from "../graph.js";
import type * as ast from "../syntax/ast.js";
import { Modules, type Definition } from "./modules.js";

export type TaskDefinition = Definition<ast.Task>;

/** The tasks of the entry file and of those that it imports without an alias. */
export function findTasks(modules: Modules, diagnostics: Diagnostic[]): Map<string, TaskDefinition> {
  const tasks = new Map<string, TaskDefinition>();
  for (const module of reachable([modules.entry], (each) => each.plainImports)) {
    for (const declaration of module.syntax.declarations) {
      if (declaration.kind !== "task") continue;
      const { text, span } = declaration.name;
      const first = tasks.get(text);
      if (first) diagnostics.push(duplicateName(span, "task", text, first.declaration.name.span));
      else tasks.set(text, { module, declaration });
    }
  }
  checkNeeds(tasks, diagnostics);
  return tasks;
}

/** Follows the needs of a task that is not `done` yet, and refuses each that closes a circle. */
function refuseCycles(
  tasks: ReadonlyMap<string, TaskDefinition>,
  goal: TaskDefinition,
  done: Set<TaskDefinition>,
  diagnostics: Diagnostic[],
): void {
  const path = [{ task: goal, next: 0 }];
  const open = new Set([goal]);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const need = top.task.declaration.needs[top.next++];
    const task = need && tasks.get(need.text);
    if (!need) {
      done.add(top.task);
      open.delete(top.task);
      path.pop();
    } else if (task && open.has(task)) {
      const circle = path
        .slice(path.findIndex((step) => step.task === task))
        .map((step) => step.task.declaration.name.text);
      diagnostics.push(faults.taskCycle(need.span, [...circle, need.text]));
    } else if (task && !done.has(task)) {
      open.add(task);
      path.push({ task, next: 0 });
    }
  }
}

function isRequired({ fallback, type, gathers, attributes = [] }: ast.Parameter): boolean {
  const has = (wanted: string): boolean => attributes.some(({ name }) => name.text === wanted);
  if (fallback || gathers || has("env") || type?.kind === "optional") return false;
  return has("option") || !(type?.kind === "named" && type.name.text === "list");
}

function checkNeeds(tasks: ReadonlyMap<string, TaskDefinition>, diagnostics: Diagnostic[]): void {
  const done = new Set<TaskDefinition>();
  for (const task of tasks.values()) {
    if (!done.has(task)) refuseCycles(tasks, task, done, diagnostics);
    for (const { text, span } of task.declaration.needs) {
      const needed = tasks.get(text);

      const required = needed?.declaration.parameters.find(isRequired);
      if (!needed) diagnostics.push(faults.unknownTask(span, text, nearMiss(text, tasks.keys())));
      if (required) diagnostics.push(faults.needsArguments(span, text, required.name.text));
    }
  }
}
