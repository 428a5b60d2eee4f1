/** Makes script-wide variables, and the calls that change one in the middle of other work. */
import type { Definition, Expression, Global } from "../tree.js";
import { expressionsIn } from "../walk.js";
import { BUILTIN_NAMES } from "./choices.js";
import { constructed } from "./expressions.js";
import { anyType, declare, type Scope } from "./scope.js";
import { assignment } from "./statements.js";

const isCall = ({ kind }: Expression): boolean => kind === "call" || kind === "function";

/** Each may use those before it. None calls a function, so none is used before it has its value. */
export function globalVariables(scope: Scope): Global[] {
  // Another file finds the builtin before a variable of a file that it does not import.
  for (const name of [...BUILTIN_NAMES, "argv"]) scope.taken.add(name);
  return scope.choose.some(1, 3, () => {
    for (;;) {
      const type = anyType(scope);
      const value = constructed(scope, type, 1);
      if (!value || expressionsIn([value]).some(isCall)) continue;
      return { name: declare(scope, type), annotation: scope.choose.chance(50) ? type : undefined, value };
    }
  });
}

/** `trace`, which is called amid other operands, made to change the variables too. */
export function changingTrace(trace: Definition, scope: Scope): Definition {
  const changes = scope.choose.some(1, 3, () => assignment(scope)?.change).flatMap((change) => change ?? []);
  return { ...trace, body: [...changes.filter((change) => !expressionsIn(change).some(isCall)), ...trace.body] };
}
