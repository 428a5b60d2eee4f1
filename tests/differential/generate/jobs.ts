/** Makes jobs, and the statements that wait for them. Only one has the script's stdout, so no order is left open. */
import { BOOL, INT, STRING, builtin, define, listOf, literal, variable } from "../tree.js";
import type { Argument, Expression, Stage, Statement } from "../tree.js";
import { commandWords, fixed } from "./calls.js";
import { isolatedBlock } from "./pipelines.js";
import { freshName, type Scope } from "./scope.js";
import { show } from "./statements.js";

interface Job {
  work: Stage;
  /** Where its output goes, if not to the script's. */
  file?: string;
}

const command = (words: Expression[]): Job => ({ work: { kind: "run", words, allowFail: false } });

function loudJob(scope: Scope): Job {
  return scope.choose.chance(40)
    ? command(commandWords(scope, 1))
    : { work: { kind: "block", body: isolatedBlock(scope) } };
}

function quietJob(scope: Scope, at: number): Job {
  if (scope.choose.chance(50)) return command(fixed("sh", "-c", `exit ${scope.choose.pick([0, 0, 4, 9])}`));
  const file = `job${scope.room}-${at}`;
  const setting = { kind: "redirect", file, append: false } as const;
  return { work: { kind: "block", body: [{ kind: "with", setting, body: isolatedBlock(scope) }] }, file };
}

function starting(name: string, job: Stage): Statement[] {
  const effect: Expression = { kind: "spawn", type: INT, job };
  return job.kind === "run" ? [define(name, effect)] : [{ kind: "do", effect }, define(name, builtin(INT, "pid"))];
}

function waiting({ choose }: Scope, ids: Expression[]): Statement[] {
  const wait = (name: string, mayRaise: boolean, ...values: Expression[]): Statement => {
    const args: Argument[] = values.map((value) => ({ value }));
    if (mayRaise && choose.chance(50)) return { kind: "do", effect: { kind: "builtin", type: INT, name, args } };
    args.push({ name: "allow_fail", value: literal(BOOL, true) });
    return show({ kind: "builtin", type: INT, name, args });
  };
  const all: Expression = { kind: "list", type: listOf(INT), items: choose.chance(50) ? ids : ids.toReversed() };
  const made = choose.among({
    "waits for each": [3, () => ids.map((id, at) => wait("wait", at === ids.length - 1, id))],
    "waits for a list": [2, () => [wait(choose.pick(["wait", "wait_all"]), true, all)]],
  });
  return made && choose.chance(75) ? made : [wait("wait", true)];
}

export function jobs(scope: Scope): Statement[] {
  const all = [loudJob(scope), ...scope.choose.some(0, 2, (at) => quietJob(scope, at))];
  // The ids stay out of the scope, since their values cannot be known.
  const names = all.map(() => freshName(scope, INT));
  const starts = all.flatMap(({ work }, at) => starting(names[at]!, work));
  const ids = names.map((name) => variable(INT, name));
  const readings = all.flatMap(({ file }) => (file ? [show(builtin(STRING, "read_file", literal(STRING, file)))] : []));
  return [...starts, ...waiting(scope, ids), ...readings];
}
