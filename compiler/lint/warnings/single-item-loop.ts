/** `for x in text`, which runs once, since text is never split. Parentheses say that this is meant. */
import { singleItemLoop } from "../../diagnostics/catalogue/types.js";
import { NEVER, isTextual, present } from "../../types/index.js";
import type { Pass } from "../pass.js";

export const singleItemLoopPass: Pass = {
  dependsOnTypes: true,
  *find({ statements, values }) {
    for (const node of statements) {
      if (node.kind !== "for") continue;
      const { iterable } = node;
      if (iterable.kind === "range" || iterable.kind === "items" || iterable.kind === "parenthesized") continue;
      const type = present(values.get(iterable)?.type ?? NEVER);
      if (isTextual(type) && type.kind !== "json" && type.kind !== "never") yield singleItemLoop(iterable.span);
    }
  },
};
