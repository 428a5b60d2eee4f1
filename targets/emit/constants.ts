/** Top-level constants, as variables that are set once. */
import type * as ir from "../../compiler/ir/nodes.js";
import { VOID, isCollection } from "../../compiler/types/index.js";
import * as sh from "../shell/build.js";
import { CONTROLS } from "../shell/quoting.js";
import type { Command } from "../shell/tree.js";
import { Emitter } from "./state/emitter.js";
import type { Script } from "./state/script.js";
import { collectionNamed, type Place } from "./state/places.js";
import { store } from "./values/values.js";

export interface Constants {
  readonly definitions: Command[];
  /** What sets those that need the prelude, once it is there. */
  readonly start: Command[];
}

function placeFor({ names }: Script, { name, type }: ir.Variable, index: number): Place {
  const claim = (wanted: string): string => names.variable(`constant ${index} ${wanted}`, wanted);
  if (isCollection(type)) return collectionNamed(sh.text(claim(`const_${name}`)));
  if (type.kind !== "record") return { kind: "scalar", name: claim(name) };
  return { kind: "record", fields: type.fields.map((field) => claim(`${name}_${field.name}`)) };
}

export function emitConstants(script: Script): Constants {
  const family: ir.Family = { name: "constants", anchor: undefined, comments: [], arguments: "unread" };
  const emitter = new Emitter(
    script,
    { family, parameters: [], parametersAreArguments: false, result: VOID, body: [] },
    "sh2_constants",
  );
  const plain: Command[] = [];
  const computed: Command[] = [];
  script.program.constants.forEach(({ variable, value, comments }, index) => {
    const place = placeFor(script, variable, index);
    script.topLevel.set(variable, place);
    const isPlain = place.kind === "scalar" && value.kind === "literal" && !CONTROLS.test(value.slot);
    (isPlain ? plain : computed).push(
      ...comments.map(sh.comment),
      ...emitter.block(() => store(emitter, place, value, true)).commands,
    );
  });
  if (computed.length === 0) return { definitions: plain, start: [] };
  const gap = plain.length > 0 ? [sh.BLANK] : [];
  return {
    definitions: [...plain, ...gap, { kind: "function", name: emitter.name, body: computed }],
    start: [sh.command(emitter.name)],
  };
}
