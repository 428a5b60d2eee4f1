/** Reading something that may not be there: an item, a map's value, the environment. */
import { itemType } from "../../../compiler/ir/loops.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import { STRING, needsMark, optional, present, same } from "../../../compiler/types/index.js";
import { formOf, isComposite, leaf, type ListPlace, type MapPlace, type Place, type Value } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { copy, inForm, itemAt, openedAs, valueOf } from "./containers.js";
import { statements } from "./statements.js";
import { ambientPlace, placeOf, store } from "./storing.js";
import { codeOf, either, slot } from "./values.js";

export const listOf = (writer: Writer, node: ir.Expression): ListPlace =>
  openedAs(writer, "list", placeOf(writer, node), node.type);

export const mapOf = (writer: Writer, node: ir.Expression): MapPlace =>
  openedAs(writer, "map", placeOf(writer, node), node.type);

/** Whether an item is there, and then where. */
interface Probe {
  readonly has: Expression;
  readonly item: Place;
}

/** Sets a variable to the subscript of the item, or to 0. */
function locate(writer: Writer, container: ListPlace | MapPlace, key: Expression): Expression {
  if (container.kind === "list") return writer.save(awk.call("place_in", container.size, key), "at");
  return writer.save(container.locate?.(writer.keep(key, "key")) ?? awk.ZERO, "at");
}

const containerOf = (writer: Writer, { container }: ir.Lookup): ListPlace | MapPlace =>
  container.type.kind === "map" ? mapOf(writer, container) : listOf(writer, container);

function probeItem(writer: Writer, node: ir.Lookup): Probe {
  const container = containerOf(writer, node);
  const key = slot(writer, node.key);
  if (container.kind === "list" && key.kind === "number") {
    const index = Number(key.text);
    const at = index < 0 ? writer.keep(awk.plus(container.size, index + 1), "at") : awk.number(index + 1);
    return {
      has: index < 0 ? awk.binary(at, ">", awk.ZERO) : awk.binary(container.size, ">", key),
      item: container.item(at),
    };
  }
  if (container.kind === "map" && (!container.locate || node.isKnown)) {
    const kept = writer.keep(key, "key");
    return { has: container.has(kept), item: itemAt(writer, container, kept) };
  }
  const at = locate(writer, container, key);
  return { has: at, item: container.item(at) };
}

function probeEnvironment(writer: Writer, node: ir.Environment): Probe {
  const plain: ir.Environment = { ...node, type: optional(STRING), fallback: undefined };
  const { code } = valueOf(writer, ambientPlace(writer, node.name.toLowerCase(), `environment ${node.name}`, plain));
  const text = awk.call("substr", code, awk.number(PRESENT_MARK.length + 1));
  return { has: awk.binary(code, "!=", awk.EMPTY), item: leaf(STRING, text) };
}

/** For an item that is no container. */
export function lookUp(writer: Writer, node: ir.Lookup | ir.Environment): Value {
  const { has, item } = node.kind === "lookup" ? probeItem(writer, node) : probeEnvironment(writer, node);
  if (node.kind === "lookup" && node.isKnown) return valueOf(writer, item);
  const { fallback, type } = node;
  const form = formOf(type);
  const isMarked = !fallback && needsMark(present(type)) && !["optional", "json"].includes(item.type.kind);
  const found = (): Expression => {
    const code = inForm(valueOf(writer, item), form);
    return isMarked ? awk.concat(awk.string(PRESENT_MARK), code) : code;
  };
  const missing = (): Expression =>
    fallback ? codeOf(writer, fallback, form) : awk.string(type.kind === "json" ? "null" : "");
  return either(writer, has, form, found, missing);
}

/** The statements of a fallback that never gives a value. */
export function refusalIn(fallback: ir.Expression | undefined): ir.Block | undefined {
  const last = fallback?.kind === "sequence" ? fallback.body.at(-1) : undefined;
  const ends = last && ["fail", "return", "break", "continue", "exit"].includes(last.kind);
  return ends && fallback?.kind === "sequence" ? fallback.body : undefined;
}

/** The item or the fallback in a new place, because the fallback has a type that the items cannot hold. */
function widened(writer: Writer, { type }: ir.Lookup, fallback: ir.Expression, { has, item }: Probe): Place {
  const place = writer.newPlace(type, "item");
  const [found, missing] = [() => copy(writer, place, item), () => store(writer, place, fallback)];
  writer.emit(awk.when(has, writer.block(found), writer.block(missing)));
  return place;
}

/** For an item that is a container. Nothing is copied: a fallback is put among the items, where no key leads. */
export function itemPlace(writer: Writer, node: ir.Lookup): Place {
  const { fallback, type } = node;
  const refusal = refusalIn(fallback);
  const stored = itemType(node.container.type);
  // An empty container has no item, and no arrays that could hold the fallback.
  if (!isComposite(stored)) return leaf(type, lookUp(writer, node).code);
  if (node.isKnown || refusal || (!fallback && stored.kind !== "optional")) {
    const { has, item } = probeItem(writer, node);
    const refuse = writer.block(() => statements(writer, refusal ?? []));
    if (refusal) writer.emit(awk.when(awk.not(has), refuse));
    return fallback ? item : { kind: "optional", type, has, inner: item };
  }
  const container = containerOf(writer, node);
  const at = locate(writer, container, slot(writer, node.key));
  if (fallback && !same(container.item(at).type, type))
    return widened(writer, node, fallback, { has: at, item: container.item(at) });
  const spare = awk.number((writer.shared.fallbacks -= 1));
  const fill = writer.block(() =>
    store(writer, container.item(spare), fallback ?? { kind: "literal", type, slot: "" }),
  );
  writer.emit(awk.when(awk.not(at), [...fill, awk.assign(at, spare)]));
  return container.item(at);
}
