/** The parser indexes what it reads. Only a script that gets JSON containers in another way needs a second indexer. */
import type * as ir from "../../compiler/ir/nodes.js";
import { mentions } from "../../compiler/types/index.js";
import { contains, type AnyNode } from "../../compiler/ir/walk.js";

const BUILDERS = /^json_(from_items|from_members|encode|put_)/;

function makesContainer(node: AnyNode): boolean {
  switch (node.kind) {
    case "literal":
      return node.type.kind === "json" && /^[[{][^\]}]/.test(node.slot);
    case "retype":
      return node.type.kind === "json" && node.operand.type.kind === "string";
    case "native":
      return BUILDERS.test(node.name);
    case "awk":
    case "remote":
      return mentions(node.type, "json");
    default:
      return false;
  }
}

export function buildsJson({ entry, constants, functions }: ir.Program): boolean {
  // The entry of a script that runs on another machine is given values.
  if (entry.parameters.some(({ type }) => mentions(type, "json"))) return true;
  return contains([...constants.map(({ value }) => value), ...functions.flatMap(({ body }) => body)], makesContainer);
}
