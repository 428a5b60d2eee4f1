/** Command lines, tasks and remote blocks. */
import type { Span } from "../../source.js";
import { error } from "../diagnostic.js";

export const badCommandLine = error(
  "bad-command-line",
  "The parameters of `main` and of a task come from the command line, so each is a `string`, `int`, `float` or `bool`, an optional of one, or a list of one. `--help` is taken.",
  (message: string, hint: string) => ({ message, hint }),
);

export const mainWithTasks = error(
  "main-with-tasks",
  "A file with tasks compiles to a task runner, which is its entry point.",
  (task: Span) => ({
    message: "A file with tasks cannot have a `main`.",
    hint: "Make `main` a task, or move it to a file of its own.",
    notes: [{ span: task, message: "The first task is here." }],
  }),
);

export const unknownTask = error(
  "unknown-task",
  "`needs` names tasks of this file, or of a file that it imports without an alias.",
  (name: string, near: string | undefined) => ({
    message: `There is no task called \`${name}\`.`,
    hint: near
      ? `Did you mean \`${near}\`?`
      : "Declare it with `task`. A function is called from the task's body instead.",
    replacement: near,
  }),
);

export const taskCycle = error(
  "task-cycle",
  "A task runs after all that it needs, so tasks cannot need each other in a circle.",
  (names: readonly string[]) => ({
    message: `These tasks need each other: ${names.join(" -> ")}.`,
    hint: "Remove one of the needs, or move what they share into a task of its own.",
  }),
);

export const needsArguments = error(
  "needs-arguments",
  "A task that runs because another needs it gets the defaults of its parameters, so each must have one.",
  (task: string, parameter: string) => ({
    message: `\`${task}\` cannot be needed, because \`${parameter}\` has no default.`,
    hint: `Give \`${parameter}\` a default, or move the work into a function that both tasks call.`,
  }),
);

export const remoteRecursion = error(
  "remote-recursion",
  "A `with ssh` block is sent along with all the code that it reaches, so that code cannot include the block itself.",
  () => ({
    message: "This block calls the function that it is part of.",
    hint: "Move the work into a function without `with ssh`, and call that.",
  }),
);
