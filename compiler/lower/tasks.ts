/** The task runner: a case for each task. What runs for each, and in which order, is settled when compiling. */
import { components } from "../graph.js";
import * as build from "../ir/build.js";
import type { Task } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { BOOL, STRING, VOID } from "../types/index.js";
import { WORDS, act, arm, call, shift, word, type Arm } from "./code.js";
import { callWithSettings, readCommandLine, versionArms } from "./command-line.js";
import { columns, generatedRow, summary } from "./help-text.js";
import { Lowering } from "./lowering.js";
import { valueWithoutWords } from "./setting-values.js";
import { ANSWERS, settingsOf } from "./settings.js";

type Tasks = ReadonlyMap<string, Task>;

/** The widest option in the runner's help, which the prelude's tasks.sh holds. */
const WIDEST_OPTION = "--dry-run TASK";

const allWords = (): ir.Item[] => [build.spread(WORDS)];

/** The task's needs, left to right and once each, and then itself. */
function runOrder(tasks: Tasks, goal: Task): Task[] {
  const needed = (task: Task): Set<Task> => new Set(task.needs.flatMap((name) => tasks.get(name) ?? []));
  return components([goal], needed).flatMap((component) => component.members);
}

/** Each runs with its `@env` and its defaults, and a `cd` of its own ends with it. */
function runNeeds({ reach }: Lowering, needs: readonly Task[]): ir.Block {
  const runs = needs.map((need) => call(need.callee, settingsOf(need, reach.asks).map(valueWithoutWords)));
  if (!reach.changesDirectory || needs.length === 0) return runs.flat();
  const directory = build.hidden("directory", STRING);
  const here: ir.Environment = { kind: "environment", type: STRING, name: "PWD", fallback: build.text("") };
  const goBack = (): ir.Block => build.evaluate(build.native("cd", VOID, [build.read(directory)], true));
  return [build.declare(directory, here), ...runs.flatMap((run) => [...run, ...goBack()])];
}

function taskArm(lowering: Lowering, tasks: Tasks, task: Task): Arm {
  const { name, callee, parameters } = task;
  const order = runOrder(tasks, task);
  const names = [name, name.replace(/(?<!^)_/g, "-")];
  const plan = act("task_plan", ...order.map((step) => build.text(step.name)));
  const run = [...runNeeds(lowering, order.slice(0, -1)), ...callWithSettings(task)];
  if (parameters.length === 0 && task.version === undefined && !lowering.reach.asks) {
    const description = build.text(summary(task.doc, task.needs).join("\n\n"));
    const check = build.native("task_takes_nothing", VOID, [description], false, allWords());
    return arm(names, [...plan, ...build.evaluate(check), ...lowering.initialise, ...run]);
  }
  const reading = readCommandLine(lowering, task, `help_${name}`, task.needs);
  const comment = `Reads the arguments of the task ${name}, then runs it after what it needs.`;
  const start = lowering.write(callee, `start_${name}`, comment, [shift(), ...reading, ...run]);
  return arm(names, [...plan, ...call(start, [], allWords())]);
}

/** The runner has a version of its own if its tasks name just one. */
function versionOfAll(tasks: readonly Task[]): string | undefined {
  const [version, another] = new Set(tasks.flatMap((task) => task.version ?? []));
  return another === undefined ? version : undefined;
}

function pickTask(lowering: Lowering, all: readonly Task[]): ir.Case {
  const tasks = new Map(all.map((task) => [task.name, task]));
  const listing = columns(all.map((task) => [task.name, task.doc?.split("\n\n")[0] ?? ""]));
  const generated = [
    ...(lowering.reach.asks ? ANSWERS : []),
    ...(versionOfAll(all) === undefined ? [] : ["--version"]),
  ];
  const more = generated.length > 0 ? [columns(generated.map(generatedRow), WIDEST_OPTION.length)] : [];
  return {
    kind: "case",
    subject: word(1),
    arms: all.map((task) => taskArm(lowering, tasks, task)),
    otherwise: act("task_menu", word(1), ...[listing, ...more].map(build.text)),
  };
}

export function taskRunner(lowering: Lowering, tasks: readonly Task[]): ir.Func | undefined {
  const [first] = tasks;
  if (!first) return undefined;
  // Only the runner calls a task, so each can announce itself.
  for (const { name, callee } of tasks) callee.body = [...act("task_begin", build.text(name)), ...callee.body];

  const runTask = lowering.write(first.callee, "run_task", "Runs the task $1, after those that it needs.", [
    pickTask(lowering, tasks),
  ]);
  const onNamedTask = (...more: string[]): ir.Block =>
    call(runTask, [], [word(2), ...more.map(build.text)].map(build.item));
  const takeAnswers: ir.While = {
    kind: "while",
    label: Symbol(),
    condition: build.native("task_answer", BOOL, [word(1)]),
    body: [shift()],
  };
  const choice: ir.Case = {
    kind: "case",
    subject: word(1),
    arms: [
      arm(["--info"], onNamedTask("--help")),
      arm(["--dry-run"], [...act("plan_only"), ...onNamedTask()]),
      ...versionArms(versionOfAll(tasks)),
    ],
    otherwise: call(runTask, [], allWords()),
  };
  const body = lowering.reach.asks ? [takeAnswers, choice] : [choice];
  return lowering.write(first.callee, "options", "Does what the command line asks for.", body);
}
