/** The library's functions that rearrange a list or map, whatever its items are. */
import { itemType } from "../../../compiler/ir/loops.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import type { ListPlace, Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { nodesIn } from "../variables.js";
import { asArray, clear, copy, entryOf, inForm, mergeInto, openedAs, pushCopy, valueOf } from "./containers.js";
import { listOf, mapOf } from "./lookups.js";
import { codeOf, inOrder } from "./values.js";

export const LIST_FUNCTIONS: ReadonlySet<string> = new Set(
  "list_item list_slice list_reverse sort_by_bytes sort_by_value unique group merge".split(" "),
);

/** Picking out more than these takes longer than sorting all. */
const MOST_PICKED = 100;

/** How many items at the start of a list the node reads, if it reads no others. */
function itemsRead(node: ir.Expression): { list: ir.Expression; count: number } | undefined {
  const [list, from, to] = node.kind === "native" && node.name === "list_slice" ? node.arguments : [];
  const numberOf = (value: ir.Expression | undefined): number =>
    value?.kind === "literal" && /^\d+$/.test(value.slot) ? Number(value.slot) : Infinity;
  if (list && numberOf(from) < Infinity) return { list, count: numberOf(to) };
  return node.kind === "lookup" ? { list: node.container, count: numberOf(node.key) + 1 } : undefined;
}

/** Finds the sorts of which only the first few items are read. */
export function limitSorts(writer: Writer, body: ir.Block): void {
  const { lifetimes, shared, sortLimits } = writer;
  const origin = (node: ir.Expression): ir.Expression => {
    if (node.kind === "sequence") return origin(node.value);
    if (node.kind !== "read") return node;
    const { variable } = node;
    const value = lifetimes.timesRead(variable) === 1 && !shared.outputs.has(variable) && lifetimes.soleValue(variable);
    return value ? origin(value) : node;
  };
  for (const node of nodesIn(body)) {
    const read = "type" in node ? itemsRead(node) : undefined;
    if (read && read.count <= MOST_PICKED) sortLimits.set(origin(read.list), read.count);
  }
}

/** Fills the target with `size` items of the list. */
function gather(
  writer: Writer,
  target: ListPlace,
  list: ListPlace,
  size: Expression,
  from: (at: Expression) => Expression,
): void {
  writer.assign(target.size, size);
  writer.each(target.size, (at) => copy(writer, target.item(at), list.item(writer.keep(from(at), "from"))));
}

function sort(writer: Writer, target: ListPlace, list: ListPlace, node: ir.Native): void {
  const [items, keys, reverse] = node.arguments;
  if (!items || !keys || !reverse) return;
  const isFloat = node.name === "sort_by_value" && itemType(keys.type).kind === "float";
  const [array, size] = asArray(writer, listOf(writer, keys), isFloat ? "number" : "slot");
  const [rank, order] = [writer.temporary("rank"), writer.claim("order")];
  const ranking = isFloat ? "rank_floats" : node.name === "sort_by_value" ? "rank_numbers" : "rank_texts";
  writer.emit(awk.perform(awk.call(ranking, array, size, rank)));
  const args = [rank, size, codeOf(writer, reverse, "test"), awk.name(order)];
  const limit = writer.sortLimits.get(node);
  const sorted =
    limit === undefined ? awk.call("sort_ranks", ...args) : awk.call("sort_first", ...args, awk.number(limit));
  gather(writer, target, list, sorted, (at) => awk.element(order, at));
}

function slice(writer: Writer, target: ListPlace, list: ListPlace, bounds: ir.Expression[]): void {
  const [start = awk.ZERO, end = awk.ZERO] = inOrder(writer, bounds, "slot").map((bound, at) =>
    bound.kind === "number" && bound.text === "0"
      ? bound
      : writer.save(awk.call("bound", list.size, bound), at ? "end" : "start"),
  );
  if (start.kind === "number") return gather(writer, target, list, end, (at) => at);
  const size = awk.choice(awk.binary(end, ">", start), awk.binary(end, "-", start), awk.ZERO);
  gather(writer, target, list, size, (at) => awk.binary(start, "+", at));
}

function unique(writer: Writer, target: ListPlace, list: ListPlace): void {
  const seen = writer.claim("seen");
  writer.emit({ kind: "delete", value: awk.name(seen) });
  clear(writer, target);
  writer.each(list.size, (at) => {
    const item = list.item(at);
    const key = writer.keep(inForm(valueOf(writer, item), "slot"), "key");
    const add = writer.block(() => pushCopy(writer, target, item));
    writer.emit(awk.when(awk.not(awk.isIn(seen, key)), [awk.assign(awk.element(seen, key), awk.ONE), ...add]));
  });
}

function group(writer: Writer, place: Place, list: ListPlace, keys: ListPlace): void {
  const groups = openedAs(writer, "map", place);
  clear(writer, groups);
  writer.each(list.size, (at) => {
    const key = writer.keep(inForm(valueOf(writer, keys.item(at)), "slot"), "key");
    const members = entryOf(writer, groups, key, (item) => clear(writer, openedAs(writer, "list", item)));
    pushCopy(writer, openedAs(writer, "list", members), list.item(at));
  });
}

export function storeListResult(writer: Writer, place: Place, node: ir.Native): void {
  const [first, ...others] = node.arguments;
  const [second] = others;
  if (!first) return;
  if (node.name === "merge" && second) {
    const maps = [mapOf(writer, first), mapOf(writer, second)];
    const target = openedAs(writer, "map", place);
    clear(writer, target);
    return maps.forEach((map) => mergeInto(writer, target, map));
  }
  const list = listOf(writer, first);
  if (node.name === "group" && second) return group(writer, place, list, listOf(writer, second));
  const target = openedAs(writer, "list", place);
  if (node.name === "list_slice") slice(writer, target, list, others);
  else if (node.name === "unique") unique(writer, target, list);
  else if (node.name !== "list_reverse") sort(writer, target, list, node);
  else gather(writer, target, list, list.size, (at) => awk.binary(awk.plus(list.size, 1), "-", at));
}
