/** Makes `parallel` and `parallel_map`, in ways that hide the order in which the items end. */
import { INT, listOf, literal, variable, type Expression, type Statement, type Type } from "../tree.js";
import { fixed, functionValue } from "./calls.js";
import { expression } from "./expressions.js";
import { dataType, declare, isolatedScope, readOnlyScope, type Scope } from "./scope.js";
import { block, show } from "./statements.js";

function pool(scope: Scope, workers: number | undefined): Statement {
  const item = dataType(scope, 1);
  const subject = expression(scope, listOf(item), 1);
  const inner = { ...readOnlyScope(scope), inItem: true };
  const name = declare(inner, item, true);
  return { kind: "parallel", name, subject, workers, body: [show(variable(item, name)), ...block(inner, 2)] };
}

/** One worker keeps the order of the list. The output of more goes through `sort`. */
export function parallel(scope: Scope): Statement {
  if (scope.choose.chance(40)) return pool(scope, 1);
  const several = pool({ ...isolatedScope(scope), room: scope.room }, scope.choose.pick([2, 3, undefined]));
  const stages = [
    { kind: "block" as const, body: [several] },
    { kind: "run" as const, words: fixed("sort"), allowFail: false },
  ];
  return { kind: "pipeline", stages, body: [] };
}

export function parallelMap(scope: Scope, result: Type, size: number): Expression {
  const item = dataType(scope, 1);
  const args = [
    { value: expression(scope, listOf(item), size) },
    { value: functionValue(scope, { kind: "func", parameters: [item], result }, size) },
    { name: "workers", value: literal(INT, scope.choose.between(1, 3)) },
  ];
  return { kind: "builtin", type: listOf(result), name: "parallel_map", args };
}
