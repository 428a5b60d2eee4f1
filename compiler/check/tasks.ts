/** The entry point of a file with tasks. What runs for each task, and in which order, is settled when compiling. */
import * as faults from "../diagnostics/catalogue/automation.js";
import { duplicateName } from "../diagnostics/catalogue/names.js";
import { nearMiss } from "../diagnostics/near-miss.js";
import * as build from "../ir/build.js";
import { reachable } from "../ir/call-graph.js";
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { STRING, VOID, optional } from "../types/types.js";
import type * as ast from "../syntax/ast.js";
import { demand, invoke } from "./expressions/calls.js";
import type { Checker } from "./state/checker.js";
import { SCRIPT_ARGUMENTS, commandLineOf, parseCommandLine, type CommandLine, type Usage } from "./command-line.js";
import type { Context } from "./state/context.js";
import { answerRow, columns, summary, usageLine } from "../lower/help-text.js";
import type { Routine } from "./state/instances.js";
import type { Definition } from "../modules/modules.js";

export type Task = Definition<ast.Task>;

/** The tasks of the entry file and of those that it imports without an alias. */
export function findTasks({ modules, diagnostics }: Checker): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const module of reachable([modules.entry], (each) => each.plainImports)) {
    for (const declaration of module.syntax.declarations) {
      if (declaration.kind !== "task") continue;
      const { text, span } = declaration.name;
      const first = tasks.get(text);
      if (first) diagnostics.push(duplicateName(span, "task", text, first.declaration.name.span));
      else tasks.set(text, { module, declaration });
    }
  }
  return tasks;
}

/** The task's needs, left to right and once each, and then itself. A cycle is handed to `refuse`. */
function runOrder(
  tasks: ReadonlyMap<string, Task>,
  goal: Task,
  done = new Set<Task>(),
  refuse?: (need: ast.Identifier, circle: string[]) => void,
): Task[] {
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
      refuse?.(need, [...circle, need.text]);
    } else if (task && !done.has(task)) {
      open.add(task);
      path.push({ task, next: 0 });
    }
  }
  return refuse ? [] : [...done];
}

function checkNeeds({ diagnostics }: Checker, tasks: ReadonlyMap<string, Task>): void {
  const done = new Set<Task>();
  for (const task of tasks.values()) {
    if (!done.has(task))
      runOrder(tasks, task, done, (need, circle) => diagnostics.push(faults.taskCycle(need.span, circle)));
    for (const { text, span } of task.declaration.needs) {
      const needed = tasks.get(text);
      const isRequired = ({ fallback, type }: ast.Parameter): boolean =>
        !fallback && type?.kind !== "optional" && !(type?.kind === "named" && type.name.text === "list");
      const required = needed?.declaration.parameters.find(isRequired);
      if (!needed) diagnostics.push(faults.unknownTask(span, text, nearMiss(text, tasks.keys())));
      if (required) diagnostics.push(faults.needsArguments(span, text, required.name.text));
    }
  }
}

const act = (name: string, ...args: ir.Expression[]): ir.Block => build.evaluate(build.native(name, VOID, args));
const print = (value: ir.Expression): ir.Print => ({ kind: "print", stream: "stdout", value });
const nameOf = (task: Task): string => task.declaration.name.text;

function usageOf({ declaration }: Task): Usage {
  return { task: declaration.name.text, doc: declaration.doc, needs: declaration.needs.map((need) => need.text) };
}

function commandLineFor(context: Context, task: Task): CommandLine {
  return commandLineOf({ ...context, module: task.module }, task.declaration.parameters);
}

function runTask(context: Context, task: Task, { settings }: CommandLine): ir.Block {
  const values = settings.map((setting) => build.read(setting.variable));
  const request = { types: values.map((value) => value.type), isTask: true };
  const instance = demand(context, context.checker.routineOf(task), request, task.declaration);
  return [...act("task_begin", build.text(nameOf(task))), ...build.evaluate(invoke(instance, values, [], "statement"))];
}

/** Reads the task's options, then runs its needs and the task. */
function launcher(checker: Checker, tasks: ReadonlyMap<string, Task>, task: Task): Routine {
  const comment = `Reads the arguments of the task ${nameOf(task)}, then runs it after what it needs.`;
  return checker.generatedRoutine(checker.routineOf(task), `start_${nameOf(task)}`, comment, (context) => {
    const own = commandLineFor(context, task);
    const steps = runOrder(tasks, task).flatMap((step) => {
      const commandLine = step === task ? own : commandLineFor(context, step);
      const run = runTask(context, step, commandLine);
      if (step === task) return run;
      const setups = [build.native("with_cwd", VOID, [build.text(".")], true)];
      const inPlace: ir.Block = checker.reach.changesDirectory ? [{ kind: "scoped", setups, body: run }] : run;
      return [...commandLine.defaults, ...inPlace];
    });
    const usage = usageOf(task);
    if (own.settings.length > 0 || checker.reach.asks) return [...parseCommandLine(context, own, usage), ...steps];
    return [
      ...act("task_takes_nothing", SCRIPT_ARGUMENTS, build.text(nameOf(task)), build.text(summary(usage).join("\n\n"))),
      ...steps,
    ];
  });
}

function runnerOptions({ reach }: Checker): string {
  return columns([
    ["--list", "List the tasks."],
    ["--info TASK", "Describe a task and its arguments."],
    ["--dry-run TASK", "Print the tasks that would run, in order."],
    ...(reach.asks ? ["--yes", "--no"].map(answerRow) : []),
    ["-h, --help", "Show this help and exit."],
  ]);
}

export function taskRunner(checker: Checker, tasks: ReadonlyMap<string, Task>, first: Task): Routine {
  checkNeeds(checker, tasks);
  const all = [...tasks.values()];
  const launchers = new Map(all.map((task) => [task, launcher(checker, tasks, task)]));
  const listing = columns(all.map((task) => [nameOf(task), task.declaration.doc?.split("\n\n")[0] ?? ""]));
  const described = build.hidden("tasks", STRING);
  const wanted = build.state("option", STRING);
  const arm = (names: readonly string[], body: ir.Block): ir.Case["arms"][number] => ({
    patterns: names.map((text) => ({ text, glob: false })),
    body,
  });
  const byTask = (subject: ir.Expression, body: (task: Task) => ir.Block): ir.Case => ({
    kind: "case",
    subject,
    arms: all.map((task) => arm([nameOf(task), nameOf(task).replace(/(?<!^)_/g, "-")], body(task))),
    otherwise: act("unknown_task", subject, build.read(described)),
  });
  const call = (context: Context, routine: Routine | undefined): ir.Block =>
    routine
      ? build.evaluate(invoke(demand(context, routine, { types: [] }, first.declaration), [], [], "statement"))
      : [];

  const base = checker.routineOf(first);
  const picker = checker.generatedRoutine(base, "pick_task", "Does what the command line asks for.", (context) => {
    const run = byTask(wanted, (task) => call(context, launchers.get(task)));
    const second = unwrap({
      kind: "lookup",
      type: optional(STRING),
      container: SCRIPT_ARGUMENTS,
      key: build.int(1),
      fallback: undefined,
    });
    const name = build.hidden("name", STRING);
    const order = (task: Task): ir.Block => [print(build.text(runOrder(tasks, task).map(nameOf).join("\n")))];
    const help = [
      usageLine(" TASK [ARGUMENTS]\n\nTasks:\n"),
      build.read(described),
      build.text(`\n\nOptions:\n${runnerOptions(checker)}`),
    ];
    const arms = [
      arm(["--list"], [print(build.read(described))]),
      arm(["--dry-run"], [build.declare(name, second), byTask(build.read(name), order)]),
      arm(["-h", "--help"], [print(build.concat(help))]),
    ];
    return [
      build.declare(described, build.text(listing)),
      ...(checker.reach.asks ? act("task_answers", SCRIPT_ARGUMENTS) : []),
      ...act("task_wanted", SCRIPT_ARGUMENTS),
      { ...run, arms: [...run.arms, ...arms] },
    ];
  });
  return checker.generatedRoutine(base, "run_tasks", "Says which task a failure came from.", (context) => [
    build.when(build.not(build.succeeds(call(context, picker), true)), [...act("task_blame"), { kind: "rethrow" }]),
  ]);
}
