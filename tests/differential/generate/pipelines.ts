/** Makes pipelines of commands and blocks, as statements and as values. */
import { STRING, builtin, field, listOf, variable } from "../tree.js";
import type { Expression, Stage, Statement, Type } from "../tree.js";
import { called, commandWords, fixed } from "./calls.js";
import type { Options } from "./choices.js";
import { declare, isolatedScope, loopScope, nested, type Scope } from "./scope.js";
import { block, jump, show } from "./statements.js";

/** A block for a process of its own, which fails more often than most. */
export function isolatedBlock(scope: Scope): Statement[] {
  const inner = isolatedScope(scope);
  return [...block(inner, 2), ...(scope.choose.chance(15) ? [jump(inner)] : [])];
}

/** A loop that shows each line. The variable stays declared after it. */
function lineLoop(scope: Scope): { name: string; body: Statement[] } {
  const header = nested(scope, { room: scope.room });
  const name = declare(header, STRING, true);
  return { name, body: [show(variable(STRING, name)), ...block(loopScope(header), 2)] };
}

function lineReader(scope: Scope): Stage {
  const { name, body } = lineLoop(isolatedScope(scope));
  return {
    kind: "block",
    body: [{ kind: "for", names: [name], subject: builtin(listOf(STRING), "stdin_lines"), body }],
  };
}

const run = ({ choose }: Scope, words: Expression[]): Stage => ({ kind: "run", words, allowFail: choose.chance(25) });

function firstStage(scope: Scope, size: number): Stage {
  const callee = (call: Expression | undefined): Stage | undefined => call && { kind: "callee", call };
  const made = scope.choose.among<Stage>({
    "commands that start pipelines": [5, () => run(scope, commandWords(scope, size))],
    "blocks that start pipelines": [4, () => scope.room > 0 && { kind: "block", body: isolatedBlock(scope) }],
    "functions that start pipelines": [3, () => callee(called(scope, ({ kind }) => kind === "nothing", size))],
  });
  return made ?? run(scope, commandWords(scope, size));
}

function laterStage(scope: Scope, size: number): Stage {
  const { choose } = scope;
  const made = choose.among<Stage>({
    filters: [6, () => run(scope, fixed(...choose.pick([["cat"], ["sort"], ["tr", "a-z", "A-Z"]])))],
    "failing filters": [3, () => run(scope, fixed("sh", "-c", `cat; exit ${choose.pick([1, 5, 200])}`))],
    head: [1, () => run(scope, fixed("head", "-n", "1"))],
    "commands that do not read": [2, () => run(scope, commandWords(scope, size))],
    "blocks that read": [4, () => scope.room > 0 && lineReader(scope)],
    "blocks that do not read": [1, () => scope.room > 0 && { kind: "block", body: isolatedBlock(scope) }],
  });
  return made ?? run(scope, fixed("cat"));
}

export function pipeline(scope: Scope): Statement {
  const { choose } = scope;
  const first = firstStage(scope, choose.between(0, 2));
  const endsInLoop = choose.chance(55);
  const stages = [first, ...choose.some(Number(!endsInLoop), endsInLoop ? 1 : 2, () => laterStage(scope, 1))];
  return { kind: "pipeline", stages, ...(endsInLoop ? lineLoop(scope) : { body: [] }) };
}

const RESULT_FIELDS: Partial<Record<Type["kind"], string>> = { int: "status", bool: "ok", string: "stdout" };

export function capturedPipelines(scope: Scope, type: Type, size: number): Options<Expression> {
  const { choose } = scope;
  const name = RESULT_FIELDS[type.kind];
  const captured = (allowFail: boolean): Expression => {
    const stages = [firstStage(scope, size), ...choose.some(1, 2, () => laterStage(scope, size))];
    // On the last stage, `allow_fail` would be the option of `capture`.
    const last = stages.at(-1)!;
    if (last.kind === "run") last.allowFail = false;
    return { kind: "capturedPipeline", type, stages, allowFail };
  };
  return {
    "captured pipelines": [2, () => type.kind === "string" && captured(false)],
    "results of pipelines": [1, () => name !== undefined && choose.chance(40) && field(type, captured(true), name)],
  };
}
