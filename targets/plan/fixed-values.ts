/** Finds the text variables that are given a value in one place only, so that the value's form says what they hold. */
import type * as ir from "../../compiler/ir/nodes.js";
import { walk } from "../../compiler/ir/walk.js";

export function findFixedValues({ constants, functions }: ir.Program): Map<ir.Variable, ir.Expression> {
  const values = new Map(constants.map(({ variable, value }) => [variable, value]));
  const seen = new Set(functions.flatMap(({ parameters }) => parameters));
  for (const { body } of functions) {
    walk(body, (node) => {
      if (node.kind === "read" || !("variable" in node) || node.variable.type.kind !== "string") return;
      const { variable } = node;
      if (node.kind === "assign" && !variable.reassigned && !seen.has(variable)) values.set(variable, node.value);
      else values.delete(variable);
      seen.add(variable);
    });
  }
  return values;
}
