/** Lists and maps. A variable's own is unpacked and goes by name; any other is packed until it is needed. */
import { isAtom } from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains } from "../../../compiler/ir/walk.js";
import { nounFor } from "../../plan/nouns.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { callFunction, callNative } from "./calls.js";
import { parallel } from "../processes/captures.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked, survivesFailure } from "../frames.js";
import { underlying } from "./records.js";
import { statements } from "../control/statements.js";
import { collectionNamed, type Collection } from "../state/places.js";
import { pack, slot, slots, store } from "./values.js";

export const SCRIPT_ARGUMENTS = "sh2_arguments_";

const kindOf = (node: ir.Expression): "list" | "map" => (node.type.kind === "map" ? "map" : "list");

/** Whether the node is the shell function's own `"$@"`. */
export function isPositional(emitter: Emitter, written: ir.Expression): boolean {
  const node = underlying(written);
  return node.kind === "arguments" && !argumentList(emitter, node);
}

function argumentList(emitter: Emitter, node: ir.Arguments): Collection | undefined {
  const { func, script, storage } = emitter;
  const wantsScript = node.of === "script" || func.family.arguments === "script";
  if (wantsScript && (func !== script.program.entry || script.isRemote))
    return collectionNamed(sh.text(SCRIPT_ARGUMENTS));
  return storage.ownArguments;
}

/** The list or map that the node is, if it needs no work. */
function existing(emitter: Emitter, written: ir.Expression): Collection | undefined {
  const node = underlying(written);
  if (node.kind === "keys") return existing(emitter, node.operand);
  if (node.kind === "arguments") return argumentList(emitter, node);
  const place = node.kind === "read" ? emitter.storage.placeOf(node.variable) : undefined;
  return place?.kind === "collection" ? place : undefined;
}

/** The value by name, only to be read. `purpose` names it if nothing else does. */
export function collectionOf(emitter: Emitter, written: ir.Expression, purpose?: string): Collection {
  const node = underlying(written);
  const shortcut = emitter.shortcuts.expressions.get(node);
  if (shortcut) return collectionOf(emitter, shortcut, purpose);
  if (node.kind === "keys") return collectionOf(emitter, node.operand);
  if (node.kind === "sequence") {
    statements(emitter, node.body);
    return collectionOf(emitter, node.value, purpose);
  }
  const known = existing(emitter, node);
  if (known) return known;
  const temporary = emitter.storage.temporaryCollection(kindOf(node), nounFor(node) ?? purpose);
  store(emitter, temporary, node, true);
  return temporary;
}

export function packedCollection(emitter: Emitter, node: ir.Expression): Word {
  if (node.kind === "map" && node.entries.length === 0) return [];
  if (node.kind !== "list") {
    if (isPositional(emitter, node)) return pack(emitter, [sh.ALL_ARGUMENTS]);
    emitter.emit(sh.command(`sh2_${kindOf(node)}_pack`, collectionOf(emitter, node).word));
    return RESULT_WORD;
  }
  // Packed lists join end to end, so a spread one is never unpacked.
  const pieces = runsOf(node.items).map((run) => () => [
    Array.isArray(run) ? pack(emitter, slots(emitter, run)) : slot(emitter, run),
  ]);
  return sh.joined(emitter.inOrder(pieces).flat());
}

/** Each spread list alone, and the single items between them together. */
function runsOf(items: readonly ir.Item[]): (ir.Expression | ir.Expression[])[] {
  const runs: (ir.Expression | ir.Expression[])[] = [];
  for (const { value, spread } of items) {
    const last = runs.at(-1);
    if (spread) runs.push(value);
    else if (Array.isArray(last)) last.push(value);
    else runs.push([value]);
  }
  return runs;
}

export function lengthOf(emitter: Emitter, node: ir.Expression): Word {
  if (isPositional(emitter, node)) return sh.variable("#");
  const { name, word } = collectionOf(emitter, node);
  if (name) return emitter.dialect.lists.length(name);
  emitter.emit(sh.command("sh2_list_length", word));
  return RESULT_WORD;
}

export interface Spread {
  readonly words: Word[];
  /** The places, from 0, of the words that are names of lists. Only `sh2_spread` can put their items there. */
  readonly named: number[];
}

/** Whether the shell itself can put the items of each spread list among the words. */
export function spreadsInPlace(emitter: Emitter, items: readonly ir.Item[]): boolean {
  const hasArrays = !!emitter.dialect.lists.items;
  return items.every(
    ({ value, spread }) => !spread || isPositional(emitter, value) || (hasArrays && isNamedStatically(emitter, value)),
  );
}

/** The items as words. With `oneEach`, no word expands to several. */
export function spreadItems(emitter: Emitter, items: readonly ir.Item[], oneEach = false): Spread {
  const { lists } = emitter.dialect;
  const collections = new Map<ir.Item, Collection>();
  const staysDirect = !oneEach && spreadsInPlace(emitter, items);
  const operands = items.map((item) => (): Word[] => {
    if (!item.spread) return [slot(emitter, item.value)];
    if (staysDirect && isPositional(emitter, item.value)) return [sh.ALL_ARGUMENTS];
    const collection = collectionOf(emitter, item.value);
    if (staysDirect && collection.name && lists.items) return [lists.items(collection.name)];
    collections.set(item, collection);
    return [collection.word];
  });
  const words = emitter.inOrder(operands).flat();
  return { words, named: items.flatMap((item, index) => (collections.has(item) ? [index] : [])) };
}

/** Whether the collection's name will be known when compiling: it is no parameter's, and no recursion's. */
function isNamedStatically(emitter: Emitter, written: ir.Expression): boolean {
  const node = underlying(written);
  if (node.kind === "sequence")
    return node.value.kind === "read" && node.value.variable.origin === "hidden"
      ? !emitter.storage.isRecursive
      : isNamedStatically(emitter, node.value);
  if (node.kind === "keys") return isNamedStatically(emitter, node.operand);
  const known = existing(emitter, node);
  return known ? known.name !== undefined : !emitter.storage.isRecursive;
}

/** A command made of leading words and spread items. */
export function spreadCommand(head: readonly sh.WordLike[], { words, named }: Spread): Word[] {
  const all = [...head.map(sh.word), ...words];
  if (named.length === 0) return all;
  return [sh.text("sh2_spread"), sh.text(named.map((index) => index + head.length + 1).join()), ...all];
}

function putWords(emitter: Emitter, list: Collection, spread: Spread, append: boolean): Command {
  const direct =
    list.name && spread.named.length === 0 ? emitter.dialect.lists.fill(list.name, spread.words, append) : undefined;
  const isOneItem = spread.words.length === 1 && spread.named.length === 0 && !spread.words.some(sh.isList);
  const helper = !append ? "sh2_list_set" : isOneItem ? "sh2_list_add" : "sh2_list_push";
  return direct ?? sh.commandOf(spreadCommand([helper, list.word], spread));
}

export function appendItems(emitter: Emitter, list: Collection, items: readonly ir.Item[]): void {
  const spread = spreadItems(emitter, items);
  const [only] = spread.words;
  if (only && items.length === 1 && spread.named.length === 1)
    emitter.emit(sh.command("sh2_list_extend", list.word, only));
  else if (only) emitter.emit(putWords(emitter, list, spread, true));
}

function copy(emitter: Emitter, kind: "list" | "map", to: Collection, from: Collection): void {
  const { items } = emitter.dialect.lists;
  if (to === from) return;
  if (kind === "list" && to.name && from.name && items)
    emitter.emit(putWords(emitter, to, { words: [items(from.name)], named: [] }, false));
  else emitter.emit(sh.command(`sh2_${kind}_copy`, to.word, from.word));
}

/** Whether the new value is worked out from the old one alone, as in `set m[k] = (m[k] ?? 0) + 1`. */
function isUpdate({ variable, key, value }: ir.Put): boolean {
  if (value.kind !== "arithmetic" || value.type.kind !== "int" || !value.rest.every((step) => isAtom(step.operand)))
    return false;
  const old = value.first;
  if (old.kind !== "lookup" || old.container.kind !== "read" || old.container.variable !== variable) return false;
  const isSameKey = key.kind === "read" && old.key.kind === "read" && key.variable === old.key.variable;
  return isSameKey && (old.fallback?.kind === "literal" || !!old.isInsisted);
}

export function put(emitter: Emitter, node: ir.Put, collection: Collection): void {
  const [key = [], value = []] = slots(emitter, [node.key, node.value]);
  const isMap = node.variable.type.kind === "map";
  const command = sh.command(
    isMap ? (isUpdate(node) ? "sh2_map_update" : "sh2_map_put") : "sh2_list_put",
    collection.word,
    key,
    value,
  );
  emitter.emit(isMap ? command : checked(emitter, command));
}

/** Makes the place hold the value. Unless it is fresh, it stays as it was until the value is complete. */
export function fill(emitter: Emitter, place: Collection, written: ir.Expression, isFresh: boolean): void {
  const node = underlying(written);
  const kind = kindOf(node);
  const isRead = (): boolean => contains([node], (each) => each.kind === "read" && existing(emitter, each) === place);
  const fillsStepwise = node.kind === "map" || node.kind === "native" || node.kind === "parallel";
  if (
    existing(emitter, node) ||
    emitter.shortcuts.expressions.has(node) ||
    node.kind === "keys" ||
    node.kind === "sequence" ||
    (fillsStepwise && !isFresh && (survivesFailure(emitter) || isRead()))
  ) {
    return copy(emitter, kind, place, collectionOf(emitter, node));
  }
  switch (node.kind) {
    case "list":
      return emitter.emit(putWords(emitter, place, spreadItems(emitter, node.items), false));
    case "arguments":
      return emitter.emit(putWords(emitter, place, { words: [sh.ALL_ARGUMENTS], named: [] }, false));
    case "map":
      emitter.emit(sh.command("sh2_map_clear", place.word));
      for (const { key, value } of node.entries) {
        if (key) emitter.emit(sh.commandOf(["sh2_map_put", place.word, ...slots(emitter, [key, value])]));
        else emitter.emit(sh.command("sh2_map_merge", place.word, collectionOf(emitter, value).word));
      }
      return;
    case "call":
      callFunction(emitter, node);
      return copy(emitter, kind, place, collectionNamed(RESULT_WORD));
    case "native":
      return callNative(emitter, node, place);
    case "parallel":
      return parallel(emitter, node, place);
    default:
      return emitter.emit(sh.command(`sh2_${kind}_unpack`, place.word, slot(emitter, node)));
  }
}
