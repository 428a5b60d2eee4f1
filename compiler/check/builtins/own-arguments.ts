/** `arg`, `argc` and `args`. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { INT, STRING, STRINGS, optional } from "../../types/index.js";
import { nameValue } from "../expressions/names.js";
import type { Context } from "../state/context.js";

/** The name under which a function literal captures the arguments of the function around it. */
export const CAPTURED_ARGUMENTS = "own-arguments";

export function ownArguments(context: Context): ir.Expression {
  if (!context.scope.find(CAPTURED_ARGUMENTS)) return { kind: "arguments", type: STRINGS, of: "function" };
  return nameValue(context, { kind: "name", text: CAPTURED_ARGUMENTS, span: context.instance.routine.span });
}

/** The argument at this index from 0, or null. */
export function argumentAt(context: Context, index: ir.Expression): ir.Lookup {
  return { kind: "lookup", type: optional(STRING), container: ownArguments(context), key: index, fallback: undefined };
}

/** `arg(number)` where the number is computed, so that a wrong one is a failure. */
export function checkedArgument(context: Context, number: ir.Expression): ir.Expression {
  return build.using(number, "index", (held) => {
    const count = (): ir.Expression => build.length(ownArguments(context));
    const asText = (value: ir.Expression): ir.Expression => build.retype(value, STRING);
    const outOfRange = [build.text("arg(): index "), asText(held), build.text(" out of range (argc="), asText(count())];
    const checks: ir.If = {
      kind: "if",
      branches: [
        {
          condition: build.compare("<", held, build.int(1)),
          body: [build.fail(build.text("arg(): index must be an integer >= 1"))],
        },
        {
          condition: build.compare(">", held, count()),
          body: [build.fail(build.concat([...outOfRange, build.text(")")]))],
        },
      ],
      otherwise: [],
    };
    const index = build.arithmetic("-", build.retype(held, INT), build.int(1));
    return build.sequence([checks], { ...argumentAt(context, index), type: STRING, fallback: build.text("") });
  });
}
