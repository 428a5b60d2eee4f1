/** Names the script-wide variables. They choose before any function's, so no local can hide one from a callee. */
import type * as ir from "../../compiler/ir/nodes.js";
import { isCollection } from "../../compiler/types/index.js";
import * as sh from "../shell/build.js";
import { collectionNamed, type Place } from "./state/places.js";
import type { Script } from "./state/script.js";

/** Gives every name that they have in the shell. */
export function placeGlobals({ names, plan, topLevel }: Script): string[] {
  const claimed: string[] = [];
  const claim = (wanted: string): string => {
    const name = names.variable(`global ${claimed.length}`, wanted);
    claimed.push(name);
    return name;
  };
  const placeFor = (variable: ir.Variable): Place => {
    const { name, type } = variable;
    if (isCollection(type)) return collectionNamed(sh.text(claim(name)));
    if (type.kind !== "record") return { kind: "scalar", name: claim(name) };
    const read = plan.fieldsRead.get(variable);
    const fields = type.fields.map((field, index) => (read?.has(index) ? claim(`${name}_${field.name}`) : undefined));
    return { kind: "record", fields };
  };
  for (const variable of plan.globals) topLevel.set(variable, placeFor(variable));
  return claimed;
}
