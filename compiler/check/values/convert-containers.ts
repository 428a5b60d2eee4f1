/** Converts a container by converting its parts, where their slots differ between the two types. */
import * as build from "../../ir/build.js";
import { mapEntries, mapItems } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import type { ListType, MapType, RecordType } from "../../types/types.js";
import type { Span } from "../../source.js";
import type { Context } from "../state/context.js";
import { coerce, sharesSlots } from "./convert.js";

export function convertCollection(
  context: Context,
  value: ir.Expression,
  from: ListType | MapType,
  to: ListType | MapType,
  span: Span,
): ir.Expression {
  const part = (each: ir.Expression, isWhole: boolean): ir.Expression =>
    coerce(context, each, isWhole ? to : to.item, span);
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
  context: Context,
  value: ir.Expression,
  from: RecordType,
  to: RecordType,
  span: Span,
): ir.Expression {
  if (value.kind !== "record" && sharesSlots(from, to)) return build.retype(value, to);
  const body: ir.Statement[] = [];
  const isInOrder = from.fields.every((field, index) => field.name === to.fields[index]?.name);
  const given =
    value.kind === "record" && isInOrder
      ? new Map(from.fields.map(({ name }, index) => [name, value.fields[index]]))
      : fieldsOf(value, from, body);
  const fields = to.fields.map(({ name, type }) => coerce(context, given.get(name) ?? build.nullOf(), type, span));
  return build.sequence(body, { kind: "record", type: to, fields });
}

export function recordAsMap(
  context: Context,
  value: ir.Expression,
  from: RecordType,
  to: MapType,
  span: Span,
): ir.Expression {
  const body: ir.Statement[] = [];
  const entries = [...fieldsOf(value, from, body)].map(([name, field]) => ({
    key: build.text(name),
    value: coerce(context, field, to.item, span),
  }));
  return build.sequence(body, { kind: "map", type: to, entries });
}
