/** A variable's record is one shell variable for each field. Any other record is packed. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { mentions } from "../../shell/walk.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { statements } from "../control/statements.js";
import { slot, slots } from "./values.js";

/** The node under any change of type that leaves it the same kind of container. */
export function underlying(node: ir.Expression): ir.Expression {
  return node.kind === "retype" && node.operand.type.kind === node.type.kind ? underlying(node.operand) : node;
}

/** The fields, if they are at hand without unpacking. */
function looseFields(emitter: Emitter, written: ir.Expression): Word[] | undefined {
  const node = underlying(written);
  if (node.kind === "record") return slots(emitter, node.fields);
  const place = node.kind === "read" ? emitter.storage.placeOf(node.variable) : undefined;
  return place?.kind === "record" ? place.fields.map((name) => sh.variable(name)) : undefined;
}

export function unpack(emitter: Emitter, packed: Word, names: readonly string[]): void {
  if (names.length > 0) emitter.emit({ ...sh.commandOf(["sh2_unpack", packed, ...names]), sets: names });
}

export function fieldsOf(emitter: Emitter, node: ir.Expression): Word[] {
  if (node.kind === "sequence") {
    statements(emitter, node.body);
    return fieldsOf(emitter, node.value);
  }
  const loose = looseFields(emitter, node);
  if (loose) return loose;
  const packed = slot(emitter, node);
  const names = node.type.kind === "record" ? node.type.fields.map(() => emitter.storage.temporary()) : [];
  unpack(emitter, packed, names);
  return names.map((name) => sh.variable(name));
}

export function fieldSlot(emitter: Emitter, node: ir.Field): Word {
  const loose = looseFields(emitter, node.operand);
  if (loose) return loose[node.index] ?? [];
  emitter.emit(sh.command("sh2_field", slot(emitter, node.operand), String(node.index)));
  return RESULT_WORD;
}

export function storeRecord(emitter: Emitter, names: readonly string[], node: ir.Expression): void {
  const loose = looseFields(emitter, node);
  if (!loose) return unpack(emitter, slot(emitter, node), names);
  const changes = names.flatMap((name, index) => {
    const word = loose[index] ?? [];
    if (sh.variableOf(word) === name) return [];
    // In `set p = { x: p.y, y: p.x }`, one field must be read before the other is written.
    return [
      [name, mentions(word, (other) => other !== name && names.includes(other)) ? emitter.keep(word) : word] as const,
    ];
  });
  const FIELDS_ON_A_LINE = 3;
  for (let at = 0; at < changes.length; at += FIELDS_ON_A_LINE)
    emitter.emit(sh.assignAll(changes.slice(at, at + FIELDS_ON_A_LINE)));
}
