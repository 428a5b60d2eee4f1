/** Converts a container by converting its parts, where their slots differ between the two types. */
import * as build from "../../ir/build.js";
import { mapEntries, mapItems } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { sharesSlots, type ListType, type MapType, type RecordType, type Type } from "../../types/index.js";

export type ConvertPart = (part: ir.Expression, to: Type) => ir.Expression;

export function convertCollection(
  value: ir.Expression,
  from: ListType | MapType,
  to: ListType | MapType,
  convertPart: ConvertPart,
): ir.Expression {
  const part = (each: ir.Expression, isWhole: boolean): ir.Expression => convertPart(each, isWhole ? to : to.item);
  if (value.kind === "list") {
    return {
      kind: "list",
      type: to,
      items: value.items.map((item) => ({ ...item, value: part(item.value, item.spread) })),
    };
  }
  if (value.kind === "map") {
    const entries = value.entries.map((entry) => ({ ...entry, value: part(entry.value, !entry.key) }));
    return { kind: "map", type: to, entries };
  }
  if (sharesSlots(from, to)) return build.retype(value, to);
  return (from.kind === "list" ? mapItems : mapEntries)(value, (each) => part(each, false));
}

/** The fields of a record, each usable once and in any order. */
export function fieldsOf(value: ir.Expression, type: RecordType, body: ir.Statement[]): Map<string, ir.Expression> {
  const held = value.kind === "record" ? value : build.hold(value, "record", body);
  return new Map(
    type.fields.map(({ name }, index) => {
      const written = held.kind === "record" ? held.fields[index] : undefined;
      return [name, written ? build.hold(written, name, body) : build.field(held, index)];
    }),
  );
}

export function convertRecord(
  value: ir.Expression,
  from: RecordType,
  to: RecordType,
  convertPart: ConvertPart,
): ir.Expression {
  if (value.kind !== "record" && sharesSlots(from, to)) return build.retype(value, to);
  const body: ir.Statement[] = [];
  const isInOrder = from.fields.every((field, index) => field.name === to.fields[index]?.name);
  const given =
    value.kind === "record" && isInOrder
      ? new Map(from.fields.map(({ name }, index) => [name, value.fields[index]]))
      : fieldsOf(value, from, body);
  const fields = to.fields.map(({ name, type }) => convertPart(given.get(name) ?? build.nullOf(), type));
  return build.sequence(body, { kind: "record", type: to, fields });
}

export function recordAsMap(
  value: ir.Expression,
  from: RecordType,
  to: MapType,
  convertPart: ConvertPart,
): ir.Expression {
  const body: ir.Statement[] = [];
  const entries = [...fieldsOf(value, from, body)].map(([name, field]) => ({
    key: build.text(name),
    value: convertPart(field, to.item),
  }));
  return build.sequence(body, { kind: "map", type: to, entries });
}
