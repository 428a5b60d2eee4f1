/** A variable's record is one shell variable for each field, and so is a helper's result. Any other record is packed. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { mentions } from "../../shell/walk.js";
import { triedFields } from "../processes/captures.js";
import { RESULT, RESULT_WORD, type Emitter } from "../state/emitter.js";
import { statements } from "../control/statements.js";
import type { Fields } from "../state/places.js";
import { callNative } from "./calls.js";
import { slot, slots } from "./values.js";

/** The node under any change of type that leaves it the same kind of container. */
export function underlying(node: ir.Expression): ir.Expression {
  return node.kind === "retype" && node.operand.type.kind === node.type.kind ? underlying(node.operand) : node;
}

/** A field that nothing reads has no variable, and no word worth the name. */
const wordFor = (name: string | undefined): Word => (name === undefined ? [] : sh.variable(name));

/** The fields, if they can be had without unpacking. Only the words of those that are wanted mean anything. */
function looseFields(
  emitter: Emitter,
  written: ir.Expression,
  isWanted: (index: number) => boolean,
): Word[] | undefined {
  const node = underlying(written);
  if (node.kind === "record") return slots(emitter, node.fields);
  if (node.kind === "capture") return triedFields(emitter, node, isWanted);
  if (node.kind === "native" && node.type.kind === "record") {
    callNative(emitter, node);
    return node.type.fields.map(({ name }) => sh.variable(`${RESULT}_${name}`));
  }
  const place = node.kind === "read" ? emitter.storage.placeOf(node.variable) : undefined;
  return place?.kind === "record" ? place.fields.map(wordFor) : undefined;
}

export function unpack(emitter: Emitter, packed: Word, fields: Fields): void {
  const names = fields.filter((name) => name !== undefined);
  const [only, more] = names;
  if (only === undefined) return;
  const last = fields.findLastIndex((name) => name !== undefined);
  if (more === undefined && last > 0)
    return emitter.emit(sh.command("sh2_field", packed, String(last)), sh.assign(only, RESULT_WORD));
  const places = fields.slice(0, last + 1).map((name) => name ?? "_");
  emitter.emit({ ...sh.commandOf(["sh2_unpack", packed, ...places]), sets: names });
}

/** A word for each field, or for a `parameter` those that its function reads. */
export function fieldsOf(emitter: Emitter, node: ir.Expression, parameter?: ir.Variable): Word[] {
  if (node.kind === "sequence") {
    statements(emitter, node.body);
    return fieldsOf(emitter, node.value, parameter);
  }
  const isWanted = (index: number): boolean =>
    !parameter || !!emitter.script.plan.fieldsRead.get(parameter)?.has(index);
  let words = looseFields(emitter, node, isWanted);
  if (!words) {
    const packed = slot(emitter, node);
    const names = (node.type.kind === "record" ? node.type.fields : []).map(({ name }, index) =>
      isWanted(index) ? emitter.storage.temporary(name) : undefined,
    );
    unpack(emitter, packed, names);
    words = names.map(wordFor);
  }
  return words.filter((_, index) => isWanted(index));
}

export function fieldSlot(emitter: Emitter, node: ir.Field): Word {
  const loose = looseFields(emitter, node.operand, (index) => index === node.index);
  if (loose) return loose[node.index] ?? [];
  emitter.emit(sh.command("sh2_field", slot(emitter, node.operand), String(node.index)));
  return RESULT_WORD;
}

export function evaluateRecord(emitter: Emitter, node: ir.Expression): void {
  if (!looseFields(emitter, node, () => false)) slot(emitter, node);
}

export function storeRecord(emitter: Emitter, names: Fields, node: ir.Expression): void {
  const loose = looseFields(emitter, node, (index) => names[index] !== undefined);
  if (!loose) return unpack(emitter, slot(emitter, node), names);
  const changes = names.flatMap((name, index) => {
    const word = loose[index] ?? [];
    if (name === undefined || sh.variableOf(word) === name) return [];
    // In `set p = { x: p.y, y: p.x }`, one field must be read before the other is written.
    return [
      [name, mentions(word, (other) => other !== name && names.includes(other)) ? emitter.keep(word) : word] as const,
    ];
  });
  const FIELDS_ON_A_LINE = 3;
  for (let at = 0; at < changes.length; at += FIELDS_ON_A_LINE)
    emitter.emit(sh.assignAll(changes.slice(at, at + FIELDS_ON_A_LINE)));
}
