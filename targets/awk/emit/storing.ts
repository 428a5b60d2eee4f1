/** Finding the place of a container, and putting values in places. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { PRESENT_MARK } from "../../../compiler/ir/optionals.js";
import { nounFor } from "../../plan/nouns.js";
import { sourceOf } from "../sources.js";
import { isComposite, leaf, type ListPlace, type Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import { isScriptWide } from "../variables.js";
import { callFunction } from "./calls.js";
import { clear, copy, entryOf, mergeInto, openedAs, push, pushCopy } from "./containers.js";
import { decoded } from "./json.js";
import { itemPlace, listOf, mapOf, refusalIn } from "./lookups.js";
import { storeNative } from "./natives.js";
import { allItems } from "./reading.js";
import { statements } from "./statements.js";
import { codeOf, slot, value } from "./values.js";

export function variablePlace(writer: Writer, variable: ir.Variable): Place {
  const { shared } = writer;
  const known = writer.places.get(variable) ?? shared.places.get(variable);
  if (known) return known;
  const isShared = isScriptWide(variable) || shared.outputs.has(variable);
  const seat =
    variable.origin === "source" && !isShared && !isComposite(variable.type) && `${variable.name} ${variable.type.key}`;
  const place = (seat && writer.seats.get(seat)) || writer.newPlace(variable.type, variable.name);
  if (seat) writer.seats.set(seat, place);
  (isShared ? shared.places : writer.places).set(variable, place);
  return place;
}

/** For a value that only the shell can work out, and that nothing in a region changes. */
export function ambientPlace(writer: Writer, name: string, key: string, node: ir.Expression): Place {
  const known = writer.shared.ambient.get(key) ?? { value: node, place: writer.newPlace(node.type, name) };
  writer.shared.ambient.set(key, known);
  return known.place;
}

/** The container in `"=" + container`, which is how an optional is made of it. */
function wrappedIn(node: ir.Retype): ir.Expression | undefined {
  const [mark, inner, more] = node.operand.kind === "concat" ? node.operand.parts : [];
  const isWrap = mark?.kind === "literal" && mark.slot === PRESENT_MARK && inner?.kind === "retype" && !more;
  return isWrap && node.type.kind === "optional" && isComposite(inner.operand.type) ? inner.operand : undefined;
}

/** The parts of `if condition { leave } else { value }`, as `value ?? continue` becomes. */
export function guardOf(
  node: ir.Expression,
): { condition: ir.Expression; refusal: ir.Block; value: ir.Expression } | undefined {
  const [only, more] = node.kind === "conditional" ? node.branches : [];
  const refusal = only && !more ? refusalIn(only.value) : undefined;
  return only && refusal && node.kind === "conditional"
    ? { condition: only.condition, refusal, value: node.otherwise }
    : undefined;
}

/** Emits the guard that the node has, if any, and gives the rest of it. */
export function pastGuard(writer: Writer, node: ir.Expression): ir.Expression {
  const guard = guardOf(node);
  if (!guard) return node;
  const condition = codeOf(writer, guard.condition, "test");
  writer.emit(
    awk.when(
      condition,
      writer.block(() => statements(writer, guard.refusal)),
    ),
  );
  return guard.value;
}

/** Whether the value exists already, as a variable or a part of one, or as lines that are best left as they are. */
export function hasPlace(node: ir.Expression): boolean {
  const inner = node.kind === "sequence" ? node.value : guardOf(node)?.value;
  if (inner) return hasPlace(inner);
  if (node.kind === "retype") return node.operand.type.kind !== node.type.kind || hasPlace(node.operand);
  if (node.kind === "native") return node.name === "list_item" || !!sourceOf(node);
  return ["read", "field", "strip", "lookup", "keys", "arguments", "literal"].includes(node.kind);
}

function retyped(writer: Writer, node: ir.Retype): Place {
  const { operand, type } = node;
  if (operand.type.kind === type.kind && isComposite(operand.type)) return placeOf(writer, operand);
  if (operand.kind === "native" && operand.name === "json_decode") return decoded(writer, operand, type);
  const inner = wrappedIn(node);
  if (inner) return { kind: "optional", type, has: awk.ONE, inner: placeOf(writer, inner) };
  return leaf(type, writer.keep(slot(writer, operand), "packed"));
}

/** Where the value is, to be read. Using the place runs nothing. */
export function placeOf(writer: Writer, node: ir.Expression): Place {
  return isComposite(node.type) ? writer.placed(node, () => placeByKind(writer, node)) : placeByKind(writer, node);
}

function placeByKind(writer: Writer, node: ir.Expression): Place {
  const { type } = node;
  if (guardOf(node)) return placeOf(writer, pastGuard(writer, node));
  if (node.kind === "read") return variablePlace(writer, node.variable);
  if (node.kind === "field") {
    const { fields } = openedAs(writer, "record", placeOf(writer, node.operand), node.operand.type);
    return fields[node.index] ?? leaf(type, awk.EMPTY);
  }
  if (!isComposite(type)) {
    const { code, form } = value(writer, node);
    return leaf(type, writer.keep(code, nounFor(node) ?? "value"), form);
  }
  switch (node.kind) {
    case "literal":
      return leaf(type, awk.string(node.slot));
    case "retype":
      return retyped(writer, node);
    case "strip":
      return node.operand.type.kind === "optional" && isComposite(node.operand.type)
        ? openedAs(writer, "optional", placeOf(writer, node.operand), node.operand.type).inner
        : leaf(
            type,
            writer.save(awk.call("substr", slot(writer, node.operand), awk.number(node.prefix.length + 1)), "packed"),
          );
    case "lookup":
      return itemPlace(writer, node);
    case "keys":
      return { ...mapOf(writer, node.operand).keys, type };
    case "arguments":
      return ambientPlace(writer, "args", `arguments ${node.of}`, node);
    case "sequence":
      statements(writer, node.body);
      return placeOf(writer, node.value);
    default:
      return node.kind === "native" && hasPlace(node) ? nativePlace(writer, node) : inNewPlace(writer, node);
  }
}

function nativePlace(writer: Writer, node: ir.Native): Place {
  const source = sourceOf(node);
  if (source) return allItems(writer, source, node.type);
  const [list = node, position = node] = node.arguments;
  const items = listOf(writer, list);
  return items.item(writer.save(awk.plus(slot(writer, position), 1), "at"));
}

export function inNewPlace(writer: Writer, node: ir.Expression): Place {
  const place = writer.newPlace(node.type, nounFor(node) ?? "value");
  store(writer, place, node);
  return place;
}

/** Adds the items one by one, so none may read the list. */
export function extend(writer: Writer, list: ListPlace, items: readonly ir.Item[]): void {
  for (const { value: item, spread } of items) {
    if (spread && item.kind === "list") extend(writer, list, item.items);
    else if (spread) {
      const more = listOf(writer, item);
      writer.each(more.size, (at) => pushCopy(writer, list, more.item(at)));
    } else if (isComposite(item.type)) push(writer, list, (place) => store(writer, place, item));
    else {
      const { code, form } = value(writer, item);
      const isRisky = awk.acts(code) && writer.shared.survivesFailure;
      pushCopy(writer, list, leaf(item.type, isRisky ? writer.save(code, "item") : code, form));
    }
  }
}

function storeConditional(writer: Writer, place: Place, node: ir.Conditional): void {
  const [first, ...branches] = node.branches;
  if (guardOf(node)) return store(writer, place, pastGuard(writer, node));
  if (!first) return store(writer, place, node.otherwise);
  const condition = codeOf(writer, first.condition, "test");
  const yes = writer.block(() => store(writer, place, first.value));
  const no = writer.block(() => storeConditional(writer, place, { ...node, branches }));
  writer.emit(awk.when(condition, yes, no));
}

/** Builds the value in the place. The value must not read the place, and nothing may see it after a failure. */
export function store(writer: Writer, place: Place, node: ir.Expression): void {
  if (place.kind === "leaf") return writer.assign(place.code, codeOf(writer, node, place.form));
  writer.placed(node, () => storeContainer(writer, place, node));
}

function storeContainer(writer: Writer, place: Exclude<Place, { kind: "leaf" }>, node: ir.Expression): void {
  if (node.kind === "sequence") {
    statements(writer, node.body);
    store(writer, place, node.value);
  } else if (node.kind === "conditional") storeConditional(writer, place, node);
  else if (node.kind === "retype" && node.operand.kind === node.type.kind) store(writer, place, node.operand);
  else if (node.kind === "literal" && node.slot === "") {
    // For any other type, this stands where a failure or a jump has left no value.
    if (place.kind === "optional") writer.assign(place.has, awk.ZERO);
    else if (place.kind !== "record") clear(writer, place);
  } else if (node.kind === "list" && place.kind === "list") {
    clear(writer, place);
    extend(writer, place, node.items);
  } else if (node.kind === "map" && place.kind === "map") {
    clear(writer, place);
    for (const entry of node.entries) {
      if (!entry.key) mergeInto(writer, place, mapOf(writer, entry.value));
      else store(writer, entryOf(writer, place, writer.keep(slot(writer, entry.key), "key")), entry.value);
    }
  } else if (node.kind === "record" && place.kind === "record")
    place.fields.forEach((field, at) => store(writer, field, node.fields[at] ?? node));
  else if (node.kind === "call") copy(writer, place, callFunction(writer, node).result ?? place);
  else if (node.kind === "native" && !hasPlace(node) && isComposite(node.type)) storeNative(writer, place, node);
  else copy(writer, place, placeOf(writer, node));
}
