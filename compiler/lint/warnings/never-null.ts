/** `a ?? b`, where `a` cannot be null. */
import { neverNull } from "../../diagnostics/catalogue/types.js";
import { show } from "../../types/index.js";
import type { Pass } from "../pass.js";

export const neverNullPass: Pass = {
  dependsOnTypes: true,
  *find({ values }) {
    for (const node of values.keys()) {
      if (node.kind !== "binary" || node.operator !== "??") continue;
      const type = values.get(node.left)?.type;
      if (type && !["optional", "json", "never"].includes(type.kind)) yield neverNull(node.left.span, show(type));
    }
  },
};
