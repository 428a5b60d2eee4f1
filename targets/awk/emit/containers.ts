/** Copying, packing and unpacking, whatever the type. */
import { itemType } from "../../../compiler/ir/loops.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import { STRING, STRINGS, type Type } from "../../../compiler/types/index.js";
import {
  isComposite,
  leaf,
  type Form,
  type Leaf,
  type ListPlace,
  type MapPlace,
  type Place,
  type Value,
} from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";

export const slotOf = (code: Expression): Value => ({ code, form: "slot" });

export function inForm({ code, form }: Value, wanted: Form): Expression {
  if (form === wanted) return code;
  if (form === "number") return inForm(slotOf(awk.call("float_slot", code)), wanted);
  if (form === "test") {
    const [yes, no] = [awk.string("true"), awk.string("false")];
    return code.kind === "number" ? (code.text === "1" ? yes : no) : awk.choice(code, yes, no);
  }
  return wanted === "test" ? awk.binary(code, "==", awk.string("true")) : awk.call("float_value", code);
}

/** A list of the slots in an array. */
export function arrayView(type: Type, array: string, size: Expression): ListPlace {
  return { kind: "list", type, size, array, item: (at) => leaf(itemType(type), awk.element(array, at)) };
}

function openedRow(writer: Writer, type: Type, row: Expression, { names, columns }: NonNullable<Leaf["table"]>): Place {
  const cells = writer.claim("cells");
  const read = awk.call("read_cells", row, awk.name(cells));
  if (type.kind === "list") return arrayView(type, cells, writer.save(read, "cells_size"));
  const cell = (name: Expression): Expression => awk.element(cells, awk.element(columns, name));
  if (type.kind === "record") {
    writer.emit(awk.perform(read));
    const fields = type.fields.map(({ name, type: of }) =>
      of.kind === "float"
        ? leaf(of, awk.call("float_value", cell(awk.string(name))), "number")
        : leaf(of, cell(awk.string(name))),
    );
    return { kind: "record", type, fields };
  }
  writer.emit(awk.perform(awk.call("read_named_cells", row, ...[cells, names, columns].map(awk.name))));
  const keys = arrayView(STRINGS, names, awk.element(names, awk.ZERO));
  const has = (key: Expression): Expression => awk.isIn(columns, key);
  return { kind: "map", type, size: keys.size, keys, has, locate: undefined, item: (key) => leaf(STRING, cell(key)) };
}

/** The place with its parts within reach. A packed value is unpacked by one level, and can then only be read. */
export function opened(writer: Writer, place: Place, type = place.type): Place {
  if (place.kind !== "leaf" || !isComposite(type)) return place;
  if (place.table) return openedRow(writer, place.type, place.code, place.table);
  const packed = inForm(place, "slot");
  if (type.kind === "optional") {
    const slot = writer.keep(packed, "optional");
    const inner = leaf(type.inner, awk.call("substr", slot, awk.number(PRESENT_MARK.length + 1)));
    return { kind: "optional", type, has: awk.binary(slot, "!=", awk.EMPTY), inner };
  }
  const slots = writer.claim("slots");
  const unpack = awk.call("unpack", packed, awk.name(slots));
  const part = (of: Type, at: Expression): Place => leaf(of, awk.element(slots, at));
  if (type.kind === "record") {
    writer.emit(awk.perform(unpack));
    return { kind: "record", type, fields: type.fields.map((field, at) => part(field.type, awk.number(at + 1))) };
  }
  const count = writer.save(unpack, "slots_size");
  if (type.kind === "list") return arrayView(type, slots, count);
  const two = awk.number(2);
  const size = awk.binary(count, "/", two);
  const locate = (key: Expression): Expression => awk.call("place_of_key", key, awk.name(slots), count);
  return {
    kind: "map",
    type,
    size,
    keys: { kind: "list", type: STRINGS, size, item: (at) => part(STRING, awk.plus(awk.binary(two, "*", at), -1)) },
    has: (key) => awk.binary(locate(key), ">", awk.ZERO),
    locate,
    item: (at) => part(itemType(type), at),
  };
}

/** The opened place, which the types say is of this kind. */
export function openedAs<Kind extends Place["kind"]>(
  writer: Writer,
  kind: Kind,
  place: Place,
  type = place.type,
): Place & { kind: Kind } {
  const open = opened(writer, place, type);
  if (open.kind !== kind) throw new Error(`a ${open.kind} stands where a ${kind} should`);
  return open as Place & { kind: Kind };
}

/** The item of a key that is there. */
export function itemAt(writer: Writer, map: MapPlace, key: Expression): Place {
  return map.item(map.locate ? writer.save(map.entry?.(key) ?? map.locate(key), "at") : key);
}

export function eachEntry(writer: Writer, map: MapPlace, body: (key: Expression, item: Place) => void): void {
  writer.each(map.size, (at) => {
    const key = valueOf(writer, map.keys.item(at)).code;
    body(key, map.locate && map.entry ? map.item(at) : itemAt(writer, map, key));
  });
}

/** Joins the texts that `each` gives to `add`. Appending to one text would take quadratic time. */
export function joined(writer: Writer, gap: string, each: (add: (text: Expression) => void) => void): Expression {
  const pieces = writer.claim("pieces");
  const count = writer.save(awk.ZERO, "pieces_size");
  each((text) => writer.emit(awk.assign(awk.element(pieces, awk.increment(count)), text)));
  return awk.call("join", awk.name(pieces), awk.ONE, count, awk.string(gap));
}

/** The place's slot as it stands in a packed value. */
export function packedPart(writer: Writer, place: Place): Expression {
  const slot = inForm(valueOf(writer, place), "slot");
  return ["int", "float", "bool"].includes(place.type.kind)
    ? awk.concat(slot, awk.string("\x1f"))
    : awk.call("pack", slot);
}

/** A container is packed. */
export function valueOf(writer: Writer, place: Place): Value {
  switch (place.kind) {
    case "leaf":
      return place.table ? valueOf(writer, opened(writer, place)) : place;
    case "record":
      return slotOf(awk.concat(...place.fields.map((field) => packedPart(writer, field))));
    case "optional": {
      const slot = writer.save(awk.EMPTY, "optional");
      const mark = awk.string(PRESENT_MARK);
      const fill = (): void => writer.assign(slot, awk.concat(mark, valueOf(writer, place.inner).code));
      writer.emit(awk.when(place.has, writer.block(fill)));
      return slotOf(slot);
    }
    case "list":
      return slotOf(
        joined(writer, "", (add) => writer.each(place.size, (at) => add(packedPart(writer, place.item(at))))),
      );
    case "map":
      return slotOf(
        joined(writer, "", (add) =>
          eachEntry(writer, place, (key, item) => add(awk.concat(awk.call("pack", key), packedPart(writer, item)))),
        ),
      );
  }
}

export function clear(writer: Writer, place: ListPlace | MapPlace): void {
  const entry = place.kind === "map" ? place.entry : undefined;
  const sample = entry?.(awk.EMPTY);
  // What runs once starts with empty arrays.
  const isNew = writer.isMain && writer.frames.length === 0 && !writer.cleared.has(place);
  writer.cleared.add(place);
  if (place.kind === "map" && entry && sample?.kind === "element" && !(isNew && sample.subscripts.length === 1)) {
    if (sample.subscripts.length === 1) writer.emit({ kind: "delete", value: awk.name(sample.array) });
    else
      writer.each(place.size, (at) =>
        writer.emit({ kind: "delete", value: entry(valueOf(writer, place.keys.item(at)).code) }),
      );
  }
  writer.assign(place.size, awk.ZERO);
}

/** Makes sure that the map has the key, and gives its item. `start` fills the item of a key that is new. */
export function entryOf(writer: Writer, map: MapPlace, key: Expression, start?: (item: Place) => void): Place {
  const entry = map.entry?.(key);
  if (!entry) throw new Error("a packed map cannot be changed");
  const add = writer.block(() => {
    writer.assign(valueOf(writer, map.keys.item(awk.increment(map.size))).code, key);
    if (map.locate) writer.assign(entry, map.size);
    start?.(map.item(map.locate ? map.size : key));
  });
  writer.emit(awk.when(awk.not(map.has(key)), add));
  return itemAt(writer, map, key);
}

/** Adds an item that `fill` writes. The list has it only once that is done. */
export function push(writer: Writer, list: ListPlace, fill: (item: Place) => void): void {
  const at = writer.save(awk.plus(list.size, 1), "at");
  fill(list.item(at));
  writer.assign(list.size, at);
}

/** Adds a value that can be worked out at any moment. */
export function pushCopy(writer: Writer, list: ListPlace, item: Place): void {
  const target = list.item(awk.increment(list.size));
  if (target.kind === "leaf") copy(writer, target, item);
  else push(writer, list, (place) => copy(writer, place, item));
}

export function mergeInto(writer: Writer, target: MapPlace, source: MapPlace): void {
  eachEntry(writer, source, (key, item) => copy(writer, entryOf(writer, target, key), item));
}

export function copy(writer: Writer, target: Place, source: Place): void {
  if (target === source) return;
  const like = <Kind extends Place["kind"]>(kind: Kind): Place & { kind: Kind } =>
    openedAs(writer, kind, source, target.type);
  switch (target.kind) {
    case "leaf":
      return writer.assign(target.code, inForm(valueOf(writer, source), target.form));
    case "record":
      return like("record").fields.forEach((field, at) => copy(writer, target.fields[at] ?? field, field));
    case "optional": {
      const { has, inner } = like("optional");
      writer.assign(target.has, has);
      const fill = writer.block(() => copy(writer, target.inner, inner));
      return writer.emit(awk.when(target.has, fill));
    }
    case "list": {
      const list = like("list");
      writer.assign(target.size, list.size);
      return writer.each(target.size, (at) => copy(writer, target.item(at), list.item(at)));
    }
    case "map": {
      const map = like("map");
      clear(writer, target);
      return mergeInto(writer, target, map);
    }
  }
}

/** The list as an array whose items have this form. It is copied if it is not one. */
export function asArray(writer: Writer, list: ListPlace, form: Form = "slot"): [array: Expression, size: Expression] {
  const first = list.item(awk.ONE);
  if (list.array && first.kind === "leaf" && first.form === form) return [awk.name(list.array), list.size];
  const array = writer.claim("items");
  writer.each(list.size, (at) => copy(writer, leaf(first.type, awk.element(array, at), form), list.item(at)));
  return [awk.name(array), list.size];
}

/** Makes the list hold the slots with which a function fills an array. `fill` gives their number. */
export function fillFromArray(writer: Writer, list: ListPlace, fill: (array: Expression) => Expression): void {
  const first = list.item(awk.ONE);
  if (list.array && first.kind === "leaf" && first.form === "slot")
    return writer.assign(list.size, fill(awk.name(list.array)));
  const array = writer.claim("items");
  copy(writer, list, arrayView(list.type, array, writer.save(fill(awk.name(array)), "items_size")));
}
