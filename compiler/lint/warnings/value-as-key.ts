/** `m[k]` inside `for k in m`, where `k` is a value of the map and not a key. */
import { valueAsKey } from "../../diagnostics/catalogue/traps.js";
import { textOf } from "../../source.js";
import { NEVER, present } from "../../types/index.js";
import { isInside } from "../facts/tree.js";
import { readsNear } from "../facts/variables.js";
import type { Pass } from "../pass.js";

export const valueAsKeyPass: Pass = {
  dependsOnTypes: true,
  *find({ statements, values }, { tree }) {
    for (const loop of statements) {
      if (loop.kind !== "for" || loop.key || loop.iterable.kind === "range" || loop.iterable.kind === "items") continue;
      const type = present(values.get(loop.iterable)?.type ?? NEVER);
      // The items of a list of ints may well be places in it.
      if (type.kind === "list" ? type.item.kind === "int" : type.kind !== "map" && type.kind !== "json") continue;
      const container = textOf(loop.iterable.span);
      for (const read of readsNear(tree, loop.name.text, loop)) {
        const lookup = tree.parentOf(read);
        if (lookup?.kind !== "index" || lookup.index !== read || !isInside(read.span, loop.body.span)) continue;
        if (textOf(lookup.subject.span) !== container) continue;
        yield valueAsKey(lookup.span, loop.name.text, container, type.kind === "list");
        break;
      }
    }
  },
};
