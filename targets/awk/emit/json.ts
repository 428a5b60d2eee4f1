/** JSON beyond plain calls: reading parts ahead of a loop, and converting to and from a type. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import { visitChildren, type AnyNode } from "../../../compiler/ir/walk.js";
import { needsMark, type Type } from "../../../compiler/types/index.js";
import { formOf, isComposite, leaf, type MapPlace, type Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import type { Loop } from "../variables.js";
import { clear, copy, eachEntry, entryOf, inForm, joined, opened, slotOf, valueOf } from "./containers.js";
import { invoke } from "./natives.js";
import { either, slot } from "./values.js";

const TABLE_READERS: Readonly<Record<string, string>> = {
  json_field: "table_field",
  json_item: "table_item",
  json_part: "table_part",
};

const isPart = (node: AnyNode): node is ir.Native => node.kind === "native" && Object.hasOwn(TABLE_READERS, node.name);

const member = (value: Expression, key: string): Expression =>
  awk.call("json_member", value, awk.string(`${JSON.stringify(key)}:`));

/** Finding a part costs the size of the value. So before a loop, what it cannot change is found or taken apart, once. */
export function readJsonAhead(writer: Writer, loop: Loop): void {
  const isFixed = (node: ir.Expression | undefined): node is ir.Expression => {
    if (node?.kind === "read") return !writer.lifetimes.isChangedIn(loop, node.variable);
    return !!node && isPart(node) && !node.fails && node.arguments[1]?.kind === "literal" && isFixed(node.arguments[0]);
  };
  const visit = <Node extends AnyNode>(node: Node): Node => {
    const [whole, key] = isPart(node) ? node.arguments : [];
    if (!isPart(node) || !isFixed(whole)) visitChildren(node, { expression: visit, statement: visit });
    else if (writer.known.has(node) || writer.tables.has(node)) return node;
    else if (key?.kind === "literal" && !node.fails)
      writer.known.set(node, slotOf(writer.save(slot(writer, node), key.slot)));
    else {
      const table = writer.claim("table");
      writer.emit(awk.perform(awk.call("json_table", slot(writer, whole), awk.name(table))));
      writer.tables.set(node, table);
      if (key) visit(key);
    }
    return node;
  };
  loop.body.forEach(visit);
}

/** A part of a JSON value, where there is a quicker way to it than the usual call. */
export function jsonPart(writer: Writer, node: ir.Native): Expression | undefined {
  const [whole, key] = node.arguments;
  const table = writer.tables.get(node);
  if (table && key) return invoke(writer, node, TABLE_READERS[node.name] ?? "", awk.name(table), slot(writer, key));
  return node.name === "json_field" && whole && key?.kind === "literal"
    ? member(slot(writer, whole), key.slot)
    : undefined;
}

/** Calls a function that fills two arrays from a JSON container, and then runs the body for each key and value. */
function eachMember(
  writer: Writer,
  callee: string,
  value: Expression,
  body: (key: Expression, part: Expression) => void,
): void {
  const [keys, values] = [writer.claim("keys"), writer.claim("values")];
  const size = writer.save(writer.attempt(awk.call(callee, value, awk.name(keys), awk.name(values))), "keys_size");
  writer.each(size, (at) => body(awk.element(keys, at), awk.element(values, at)));
}

export function storeEntries(writer: Writer, map: MapPlace, { name, arguments: [whole] }: ir.Native): void {
  if (!whole) return;
  const value = writer.keep(slot(writer, whole), "object");
  clear(writer, map);
  eachMember(writer, name, value, (key, part) => copy(writer, entryOf(writer, map, key), leaf(whole.type, part)));
}

/** With `hasPoints`, a whole float is written with a point. */
export function encoded(writer: Writer, given: Place, type: Type, hasPoints: boolean): Expression {
  const place = opened(writer, given, type);
  const part = (each: Place, of: Type): Expression => encoded(writer, each, of, hasPoints);
  const enclosed = (open: string, inner: Expression, close: string): Expression =>
    awk.concat(awk.string(open), inner, awk.string(close));
  if (type.kind === "record" && place.kind === "record") {
    const members = type.fields.flatMap((field, at) => [
      awk.string(`${at > 0 ? "," : ""}${JSON.stringify(field.name)}:`),
      part(place.fields[at] ?? place, field.type),
    ]);
    return enclosed("{", awk.concat(...members), "}");
  }
  if (type.kind === "list" && place.kind === "list") {
    const items = joined(writer, ",", (add) => writer.each(place.size, (at) => add(part(place.item(at), type.item))));
    return enclosed("[", items, "]");
  }
  if (type.kind === "map" && place.kind === "map") {
    const entry = (key: Expression, item: Place): Expression =>
      awk.concat(awk.call("json_from_text", key), awk.string(":"), part(item, type.item));
    const members = joined(writer, ",", (add) => eachEntry(writer, place, (key, item) => add(entry(key, item))));
    return enclosed("{", members, "}");
  }
  if (type.kind === "optional") {
    const code = place.kind === "leaf" ? place.code : awk.EMPTY;
    const bare = needsMark(type.inner) ? awk.call("substr", code, awk.number(PRESENT_MARK.length + 1)) : code;
    const { has, inner } =
      place.kind === "optional" ? place : { has: awk.binary(code, "!=", awk.EMPTY), inner: leaf(type.inner, bare) };
    const [found, missing] = [() => part(inner, type.inner), () => awk.string("null")];
    return either(writer, has, "slot", found, missing).code;
  }
  const value = valueOf(writer, place);
  if (type.kind === "string") return awk.call("json_from_text", inForm(value, "slot"));
  return type.kind === "float"
    ? awk.call("json_from_float", inForm(value, "number"), awk.number(Number(hasPoints)))
    : inForm(value, "slot");
}

/** Checks that the JSON has the shape of the place's type, and fills the place. `path` says where it is, for a message. */
function decodeInto(writer: Writer, place: Place, json: Expression, path: Expression): void {
  const { type } = place;
  if (type.kind === "json") return copy(writer, place, leaf(type, json));
  const value = isComposite(type) || type.kind === "optional" ? writer.keep(json, "part") : json;
  const step = (...parts: Expression[]): Expression => awk.concat(path, ...parts);
  const scalar = (of: Type): Place => leaf(of, writer.attempt(awk.call(`json_as_${of.kind}`, value, path)), formOf(of));
  const isThere = awk.binary(value, "!=", awk.string("null"));
  if (place.kind === "leaf" && type.kind === "optional") {
    const mark = awk.string(needsMark(type.inner) ? PRESENT_MARK : "");
    const found = (): Expression => awk.concat(mark, inForm(valueOf(writer, scalar(type.inner)), "slot"));
    writer.assign(place.code, either(writer, isThere, "slot", found, () => awk.EMPTY).code);
  } else if (place.kind === "leaf") copy(writer, place, scalar(type));
  else if (place.kind === "optional") {
    writer.assign(place.has, isThere);
    const fill = writer.block(() => decodeInto(writer, place.inner, value, path));
    writer.emit(awk.when(place.has, fill));
  } else {
    writer.perform(awk.call(place.kind === "list" ? "json_expect_array" : "json_expect_object", value, path));
    if (place.kind === "record" && type.kind === "record") {
      type.fields.forEach(({ name }, at) =>
        decodeInto(writer, place.fields[at] ?? place, member(value, name), step(awk.string(`.${name}`))),
      );
    } else if (place.kind === "list") {
      const items = writer.claim("items");
      writer.assign(place.size, awk.call("json_parts", value, awk.name(items)));
      writer.each(place.size, (at) =>
        decodeInto(
          writer,
          place.item(at),
          awk.element(items, at),
          step(awk.string("["), awk.plus(at, -1), awk.string("]")),
        ),
      );
    } else if (place.kind === "map") {
      clear(writer, place);
      eachMember(writer, "json_entries", value, (key, part) =>
        decodeInto(writer, entryOf(writer, place, key), part, step(awk.call("json_step", key))),
      );
    }
  }
}

/** The value of a call of `json_decode`, which is of this type. */
export function decoded(writer: Writer, { arguments: [json] }: ir.Native, type: Type): Place {
  const place = writer.newPlace(type, "decoded");
  if (json) decodeInto(writer, place, slot(writer, json), awk.EMPTY);
  return place;
}
