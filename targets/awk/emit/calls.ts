/**
 * Calls of functions that are written in sh2. Plain values and the fields of flat records go as arguments. Any other
 * container stays where it is, and the function is emitted once for each set of such places that it is called with.
 * Nothing recurses, so all other variables can be global.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { Type } from "../../../compiler/types/index.js";
import { formOf, isComposite, leaf, signatureOf, type Place } from "../state/places.js";
import { Writer, type Instance } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { changedBy, isScriptWide, reachedBy } from "../variables.js";
import { rootsOf } from "./assignments.js";
import { copy, inForm, opened, openedAs, valueOf } from "./containers.js";
import { limitSorts } from "./lists.js";
import { withPositions } from "./positions.js";
import { statements } from "./statements.js";
import { inNewPlace, placeOf } from "./storing.js";
import { inOrder } from "./values.js";

const MOST_FIELDS_AS_ARGUMENTS = 8;

function isFlat(type: Type): boolean {
  if (type.kind !== "record") return !isComposite(type);
  return type.fields.length <= MOST_FIELDS_AS_ARGUMENTS && !type.fields.some((field) => isComposite(field.type));
}

function leavesOf(writer: Writer, place: Place, type: Type): Expression[] {
  if (type.kind !== "record") return [inForm(valueOf(writer, place), formOf(type))];
  const { fields } = openedAs(writer, "record", place, type);
  return type.fields.flatMap((field, at) => leavesOf(writer, fields[at] ?? leaf(field.type, awk.EMPTY), field.type));
}

function define(caller: Writer, func: ir.Func, given: ReadonlyMap<ir.Variable, Place>): Instance {
  const { shared } = caller;
  const { family, body } = func;
  const writer = new Writer(shared, func, body, false);
  const wanted = `${family.anchor ? "fn_" : ""}${family.name.replace(/\W/g, "_")}`;
  let name = family.anchor || wanted.startsWith("lib_") ? wanted : `lib_${wanted}`;
  for (let count = 2; shared.names.has(name); count += 1) name = `${wanted}_${count}`;
  shared.names.add(name);
  const parameters: Expression[] = [];
  writer.result = isComposite(func.result) ? writer.newPlace(func.result, `${family.name}_result`) : undefined;
  const block = writer.block(() => {
    for (const parameter of func.parameters) {
      const outer = given.get(parameter);
      const isOwn = !outer || writer.lifetimes.timesChanged(parameter) > 0;
      const place = isOwn ? writer.newPlace(parameter.type, parameter.name) : outer;
      writer.places.set(parameter, place);
      if (outer) copy(writer, place, outer);
      else parameters.push(...leavesOf(writer, place, parameter.type));
    }
    limitSorts(writer, body);
    statements(writer, body);
  });
  const last = block.at(-1);
  shared.definitions.push({
    comments: family.comments,
    name,
    parameters: parameters.flatMap((each) => (each.kind === "name" ? [each.name] : [])),
    body: withPositions(last?.kind === "return" && !last.value ? block.slice(0, -1) : block),
  });
  return { name, result: writer.result, fails: writer.fails };
}

function evaluateArguments(writer: Writer, node: ir.Call, given: Map<ir.Variable, Place>): Expression[] {
  const { parameters } = node.callee;
  if (!parameters.some(({ type }) => isComposite(type))) return inOrder(writer, node.arguments);
  const changed = reachedBy([node]).flatMap(changedBy).filter(isScriptWide);
  return parameters.flatMap((parameter, at) => {
    const value = node.arguments[at];
    if (!value) return [];
    const mayChange = changed.length > 0 && rootsOf(writer, value).some((root) => changed.includes(root));
    const place = mayChange ? inNewPlace(writer, value) : placeOf(writer, value);
    if (isFlat(parameter.type)) return leavesOf(writer, place, parameter.type);
    // The callee cannot see the arguments of its caller, so a packed value among those is unpacked here.
    given.set(parameter, opened(writer, place, parameter.type));
    return [];
  });
}

/** Gives the code for a plain result, or the place of a container, which lasts until the next call. */
export function callFunction(
  writer: Writer,
  node: ir.Call,
  isUsed = true,
): { code: Expression; result: Place | undefined } {
  const { callee } = node;
  const given = new Map<ir.Variable, Place>();
  const args = evaluateArguments(writer, node, given);
  const instances = writer.shared.instances.get(callee) ?? new Map<string, Instance>();
  const key = [...given.values()].map(signatureOf).join();
  const instance = instances.get(key) ?? define(writer, callee, given);
  writer.shared.instances.set(callee, instances.set(key, instance));

  const { name, result, fails } = instance;
  const moves = fails && !!callee.family.anchor;
  const plain = { ...awk.call(name, ...args), acts: true, moves };
  const call = fails && !moves ? writer.located(plain) : plain;
  writer.fails ||= fails;
  // A function that notes its own positions must not run between the note and the failure of something else.
  const standsAlone = !isUsed || !!result || moves || (fails && writer.isTrying);
  if (!standsAlone) return { code: call, result };
  const code = isUsed && !result ? writer.save(call, "result") : awk.EMPTY;
  if (code === awk.EMPTY) writer.emit(awk.perform(call));
  else writer.passing.add(code);
  if (fails) writer.check();
  return { code, result };
}
