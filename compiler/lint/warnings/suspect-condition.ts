/** A number, a `result` or a string literal as a condition, which does not test what it seems to. */
import { suspectCondition } from "../../diagnostics/catalogue/types.js";
import { RESULT, isNumber, same } from "../../types/index.js";
import type { Pass } from "../pass.js";

export const suspectConditionPass: Pass = {
  dependsOnTypes: true,
  *find({ roles, values }) {
    for (const node of values.keys()) {
      if (node.kind !== "binary" || node.operator !== "||" || node.right.kind !== "string" || !node.right.value)
        continue;
      const hint = "For a default, write `??` or `default(a, b)`. To compare with several texts, write `a in [b, c]`.";
      yield suspectCondition(node.right.span, "This text is always true, so `||` always gives `true`.", hint);
    }
    for (const { role, value, span } of roles) {
      if (role !== "condition") continue;
      if (isNumber(value.type))
        yield suspectCondition(span, "A number is always true, even 0.", "Compare it, as in `n != 0`.");
      if (same(value.type, RESULT))
        yield suspectCondition(span, "A `result` is true when its stdout is not empty.", "Test `.ok` or `.stdout`.");
    }
  },
};
