/** Changing variables. A container is copied only where working on it in its place could be told from that. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { canFail, contains, type AnyNode } from "../../../compiler/ir/walk.js";
import { same } from "../../../compiler/types/index.js";
import { jumpsOut } from "../../plan/processes.js";
import { isComposite, leaf, type Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import { changedBy, isScriptWide, mentionedBy, nodesIn, reachedBy, readBy } from "../variables.js";
import { copy, entryOf, opened, openedAs, pushCopy, valueOf } from "./containers.js";
import { refusalIn } from "./lookups.js";
import { cutInto } from "./natives.js";
import { extend, hasPlace, inNewPlace, placeOf, store, variablePlace } from "./storing.js";
import { slot } from "./values.js";

/** The variables whose places the value may be a part of. */
export function rootsOf(writer: Writer, node: ir.Expression): ir.Variable[] {
  const read = reachedBy([node]).flatMap(readBy);
  return read.flatMap((variable) => [variable, ...(writer.roots.get(variable) ?? [])]);
}

const touches = (writer: Writer, node: ir.Expression, variable: ir.Variable): boolean =>
  rootsOf(writer, node).includes(variable);

const isFailureSeen = (writer: Writer, node: ir.Expression): boolean => writer.shared.survivesFailure && canFail(node);

/** Whether building the value bit by bit in the variable would show. */
const needsDraft = (writer: Writer, node: ir.Expression, variable: ir.Variable): boolean =>
  touches(writer, node, variable) || isFailureSeen(writer, node) || jumpsOut([{ kind: "evaluate", value: node }]);

/** Whether the variable can be just another name for the place of its value. */
function mayAlias({ lifetimes, shared }: Writer, node: ir.Assign, roots: readonly ir.Variable[]): boolean {
  const { variable, value, declares } = node;
  return (
    declares &&
    hasPlace(value) &&
    lifetimes.timesChanged(variable) === 1 &&
    !shared.outputs.has(variable) &&
    !shared.places.has(variable) &&
    roots.every((root) => lifetimes.outlasts(root, node))
  );
}

export function assign(writer: Writer, node: ir.Assign): void {
  const { variable, value } = node;
  const roots = isComposite(variable.type) ? rootsOf(writer, value) : undefined;
  if (roots && mayAlias(writer, node, roots)) {
    writer.places.set(variable, opened(writer, placeOf(writer, value), variable.type));
    writer.roots.set(variable, roots);
    return;
  }
  const place = variablePlace(writer, variable);
  const isDirect = !roots || (node.declares ? !roots.includes(variable) : !needsDraft(writer, value, variable));
  if (isDirect) store(writer, place, value);
  else copy(writer, place, inNewPlace(writer, value));
}

function appendTo(writer: Writer, place: Place, variable: ir.Variable, items: ir.Item[]): void {
  const list = openedAs(writer, "list", place);
  const all: ir.List = { kind: "list", type: list.type, items };
  const isOneStep = items.length === 1 && !items[0]?.spread;
  const isDirect = isOneStep ? !touches(writer, all, variable) : !needsDraft(writer, all, variable);
  if (isDirect) return extend(writer, list, items);
  const draft = openedAs(writer, "list", inNewPlace(writer, all));
  writer.each(draft.size, (at) => pushCopy(writer, list, draft.item(at)));
}

export function append(writer: Writer, { variable, items }: ir.Append): void {
  appendTo(writer, variablePlace(writer, variable), variable, items);
}

const SIMPLE_KINDS = new Set("literal read retype strip field lookup concat native sequence fail".split(" "));

/** Whether two expressions say the same, and so give the same while their variables stay as they are. */
function areSame(first: ir.Expression, second: ir.Expression): boolean {
  const [ones, others] = [nodesIn([first]), nodesIn([second])];
  const details = (node: AnyNode): unknown[] =>
    Object.entries(node).flatMap(([key, value]) => (key === "variable" || typeof value !== "object" ? [value] : []));
  const isAlike = (node: AnyNode, other: AnyNode | undefined): boolean =>
    !!other && SIMPLE_KINDS.has(node.kind) && details(node).every((detail, at) => detail === details(other)[at]);
  return ones.length === others.length && ones.every((node, at) => isAlike(node, others[at]));
}

/** The key as it is written. The compiler holds it in a variable for the length of one statement. */
function writtenKey({ lifetimes }: Writer, key: ir.Expression): ir.Expression {
  const held =
    key.kind === "read" && key.variable.origin === "hidden" && !key.variable.isAlias
      ? lifetimes.soleValue(key.variable)
      : undefined;
  return held &&
    !nodesIn([held])
      .flatMap(readBy)
      .some((each) => each.reassigned && each.origin !== "source")
    ? held
    : key;
}

/** Whether the node reads the very part that the statement replaces. */
function readsPart(writer: Writer, node: AnyNode, change: ir.Put | ir.SetField): node is ir.Lookup | ir.Field {
  const isWhole = (whole: ir.Expression): boolean => whole.kind === "read" && whole.variable === change.variable;
  if (change.kind === "set-field") return node.kind === "field" && isWhole(node.operand) && node.index === change.index;
  if (node.kind !== "lookup" || !node.fallback || !isWhole(node.container)) return false;
  if (!areSame(node.key, change.key) && !areSame(node.key, writtenKey(writer, change.key))) return false;
  const { type } = change.variable;
  const isEntry = type.kind === "map" && same(type.item, node.type) && !canFail(node.fallback);
  return isEntry || !!refusalIn(node.fallback);
}

/** The place of a part that is about to be changed. A key that is missing is added, with the fallback. */
function partToChange(writer: Writer, part: ir.Lookup | ir.Field): Place {
  const fallback = part.kind === "lookup" && !refusalIn(part.fallback) ? part.fallback : undefined;
  if (part.kind === "field" || !fallback) return placeOf(writer, part);
  const map = openedAs(writer, "map", placeOf(writer, part.container));
  return entryOf(writer, map, writer.keep(slot(writer, part.key), "key"), (item) => store(writer, item, fallback));
}

/** `m[k] = (m[k] ?? []) + more` and `m[k] = f(m[k] ?? 0)` work on the item where it is. Gives false for anything else. */
function updateInPlace(writer: Writer, node: ir.Put | ir.SetField): boolean {
  const { variable, value } = node;
  const found = nodesIn([value]).find((each) => readsPart(writer, each, node));
  if (!found || rootsOf(writer, value).filter((root) => root === variable).length > 1) return false;
  const part = found.kind === "lookup" && node.kind === "put" ? { ...found, key: node.key } : found;
  const addsKey = part.kind === "lookup" && !refusalIn(part.fallback);
  if (addsKey && (isFailureSeen(writer, value) || contains([value], mayLeave))) return false;
  const [first, ...more] = value.kind === "list" ? value.items : [];
  if (first?.spread && first.value === found) {
    const items = more.flatMap((item) => (item.spread && item.value.kind === "list" ? item.value.items : [item]));
    appendTo(writer, partToChange(writer, part), variable, items);
  } else if (value === found) partToChange(writer, part);
  else if (addsKey && !isComposite(value.type)) {
    const place = partToChange(writer, part);
    writer.known.set(found, valueOf(writer, place));
    store(writer, place, value);
  } else return false;
  return true;
}

/** Whether the program may end here with its variables still of use. */
const mayLeave = (node: AnyNode): boolean =>
  ["break", "continue", "return", "exit"].includes(node.kind) ||
  (node.kind === "call" && reachedBy([node]).some(({ kind }) => kind === "exit"));

/** The value in a place that stays as it is while the variable changes. */
function heldApart(writer: Writer, node: ir.Expression, variable: ir.Variable): Place {
  const isRisky = touches(writer, node, variable) && hasPlace(node);
  if (isComposite(node.type)) return isRisky ? inNewPlace(writer, node) : placeOf(writer, node);
  const place = valueOf(writer, placeOf(writer, node));
  return leaf(node.type, isRisky ? writer.save(place.code, "value") : place.code, place.form);
}

export function put(writer: Writer, node: ir.Put): void {
  if (updateInPlace(writer, node)) return;
  const container = variablePlace(writer, node.variable);
  const key = writer.keep(slot(writer, node.key), "key");
  const value = heldApart(writer, node.value, node.variable);
  if (container.kind === "map") return copy(writer, entryOf(writer, container, key), value);
  const list = openedAs(writer, "list", container);
  const at = writer.save(awk.call("place_in", list.size, key), "at");
  const message = awk.concat(awk.string("index "), key, awk.string(" is outside a list of length "), list.size);
  const refuse = writer.block(() => writer.perform(awk.call("fail", message)));
  writer.emit(awk.when(awk.not(at), refuse));
  copy(writer, list.item(at), value);
}

export function setField(writer: Writer, node: ir.SetField): void {
  if (updateInPlace(writer, node)) return;
  const field = openedAs(writer, "record", variablePlace(writer, node.variable)).fields[node.index];
  if (field?.kind === "leaf") store(writer, field, node.value);
  else if (field) copy(writer, field, heldApart(writer, node.value, node.variable));
}

/**
 * For `part = m[k] ?? x; change part; m[k] = part`, makes `part` a name for the item itself. Gives the last of those
 * statements, which is then not needed. `later` are those that follow the first.
 */
export function borrowPart(writer: Writer, node: ir.Assign, later: ir.Block): ir.Statement | undefined {
  const { variable, value } = node;
  if (!node.declares || !isComposite(variable.type) || writer.shared.outputs.has(variable)) return undefined;
  const at = later.findIndex(
    (each) =>
      (each.kind === "put" || each.kind === "set-field") &&
      each.value.kind === "read" &&
      each.value.variable === variable,
  );
  const last = later[at];
  if ((last?.kind !== "put" && last?.kind !== "set-field") || !readsPart(writer, value, last)) return undefined;
  const between = reachedBy(later.slice(0, at));
  const whole = last.variable;
  const ofKey = new Set(last.kind === "put" ? nodesIn([value]).flatMap(readBy) : []);
  const seesWhole = (each: ir.Variable): boolean => each === whole || !!writer.roots.get(each)?.includes(whole);
  // The compiler's own steps fail, if at all, before they change anything.
  const isFailureHarmless = !writer.shared.survivesFailure || variable.origin === "hidden";
  const isSafe =
    !between.flatMap(mentionedBy).some(seesWhole) &&
    !between.flatMap(changedBy).some((each) => ofKey.has(each)) &&
    !contains(later.slice(0, at), mayLeave) &&
    (isFailureHarmless || !between.some(mayFail)) &&
    !writer.lifetimes.isUsedAfter(last, variable) &&
    !isScriptWide(variable) &&
    !writer.places.has(variable) &&
    !writer.shared.places.has(variable);
  if (!isSafe) return undefined;
  writer.places.set(variable, partToChange(writer, value));
  writer.roots.set(variable, [whole]);
  return last;
}

const mayFail = (node: AnyNode): boolean =>
  node.kind === "put"
    ? node.variable.type.kind === "list"
    : "type" in node
      ? canFail(node)
      : ["fail", "rethrow", "print"].includes(node.kind);

export function pickFields(writer: Writer, { value, separator, fields }: ir.PickFields): void {
  const parts = writer.claim("parts");
  writer.emit(awk.perform(cutInto(slot(writer, value), awk.string(separator), awk.name(parts))));
  for (const { index, variable } of fields)
    copy(writer, variablePlace(writer, variable), leaf(variable.type, awk.element(parts, awk.number(index + 1))));
}
