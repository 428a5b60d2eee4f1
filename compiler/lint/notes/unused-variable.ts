/** A `let` whose variable nothing reads. A parameter or a loop's variable often has to be there, so it gets no note. */
import { unusedVariable } from "../../diagnostics/catalogue/tidiness.js";
import { variablesOf } from "../facts/variables.js";
import type { Pass } from "../pass.js";

export const unusedVariablePass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    for (const home of tree.homes.filter(({ module }) => module === tree.modules.entry)) {
      const { binders, reads } = variablesOf(tree, home);
      for (const { name, by } of [...binders.values()].flat()) {
        const isRead = reads.get(name.text)?.some((read) => read.span.start >= by.span.end);
        if (by.kind === "let" && !isRead && !name.text.startsWith("_")) yield unusedVariable(name.span, name.text);
      }
    }
  },
};
