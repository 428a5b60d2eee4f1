/** The task runner. What runs for each task, and in which order, is settled when compiling. */
import { components } from "../graph.js";
import * as build from "../ir/build.js";
import type { Task } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { STRING, VOID, optional } from "../types/index.js";
import { SCRIPT_ARGUMENTS, act, callOf, defaultsOf, parseCommandLine } from "./command-line.js";
import { answerRow, columns, summary, usageLine } from "./help-text.js";
import { Lowering } from "./lowering.js";
import { ANSWERS } from "./settings.js";

type Tasks = ReadonlyMap<string, Task>;

const print = (value: ir.Expression): ir.Print => ({ kind: "print", stream: "stdout", value });
const nameOf = (task: Task): string => task.name;

/** The task's needs, left to right and once each, and then itself. */
function runOrder(tasks: Tasks, goal: Task): Task[] {
  const needed = (task: Task): Set<Task> => new Set(task.needs.flatMap((name) => tasks.get(name) ?? []));
  return components([goal], needed).flatMap((component) => component.members);
}

/** Reads the task's options, then runs its needs and the task. */
function launcher(lowering: Lowering, tasks: Tasks, task: Task): ir.Func {
  const { asks, changesDirectory } = lowering.reach;
  const steps = runOrder(tasks, task).flatMap((step) => {
    const run = [...act("task_begin", build.text(step.name)), ...callOf(step.callee, step.parameters)];
    if (step === task) return run;
    const setups = [build.native("with_cwd", VOID, [build.text(".")], true)];
    const inPlace: ir.Block = changesDirectory ? [{ kind: "scoped", setups, body: run }] : run;
    return [...defaultsOf(step), ...inPlace];
  });
  const usage = { task: task.name, doc: task.doc, needs: task.needs };
  const reading =
    task.parameters.length > 0 || asks
      ? parseCommandLine(task, usage, asks)
      : act("task_takes_nothing", SCRIPT_ARGUMENTS, build.text(task.name), build.text(summary(usage).join("\n\n")));
  const comment = `Reads the arguments of the task ${task.name}, then runs it after what it needs.`;
  return lowering.write(task.callee, `start_${task.name}`, comment, [...reading, ...steps]);
}

function runnerOptions({ reach }: Lowering): string {
  return columns([
    ["--list", "List the tasks."],
    ["--info TASK", "Describe a task and its arguments."],
    ["--dry-run TASK", "Print the tasks that would run, in order."],
    ...(reach.asks ? ANSWERS.map(answerRow) : []),
    ["-h, --help", "Show this help and exit."],
  ]);
}

function pickTask(lowering: Lowering, all: readonly Task[]): ir.Block {
  const tasks = new Map(all.map((task) => [task.name, task]));
  const listing = columns(all.map((task) => [task.name, task.doc?.split("\n\n")[0] ?? ""]));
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
  const run = byTask(wanted, (task) => callOf(launcher(lowering, tasks, task)));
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
    build.text(`\n\nOptions:\n${runnerOptions(lowering)}`),
  ];
  const arms = [
    arm(["--list"], [print(build.read(described))]),
    arm(["--dry-run"], [build.declare(name, second), byTask(build.read(name), order)]),
    arm(["-h", "--help"], [print(build.concat(help))]),
  ];
  return [
    build.declare(described, build.text(listing)),
    ...(lowering.reach.asks ? act("task_answers", SCRIPT_ARGUMENTS) : []),
    ...act("task_wanted", SCRIPT_ARGUMENTS),
    { ...run, arms: [...run.arms, ...arms] },
  ];
}

export function taskRunner(lowering: Lowering, tasks: readonly Task[]): ir.Func | undefined {
  const [first] = tasks;
  if (!first) return undefined;
  const picker = lowering.write(
    first.callee,
    "pick_task",
    "Does what the command line asks for.",
    pickTask(lowering, tasks),
  );
  return lowering.write(first.callee, "run_tasks", "Says which task a failure came from.", [
    build.when(build.not(build.succeeds(callOf(picker), true)), [...act("task_blame"), { kind: "rethrow" }]),
  ]);
}
