/** Calls. Scalars and the fields of records go as words, lists and maps by name, and a result comes in `sh2_result`. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { isCollection } from "../../../compiler/types/index.js";
import * as sh from "../../shell/build.js";
import type { Command, Word } from "../../shell/tree.js";
import { literalMatch } from "../regex/calls.js";
import { collectionOf, spreadCommand, spreadItems, type Spread } from "./collections.js";
import type { Emitter } from "../state/emitter.js";
import { checked, checkedCall, isWatched } from "../frames.js";
import { mockPrefixOfNative } from "../processes/mocks.js";
import { fieldsOf } from "./records.js";
import { savingVariables } from "../saved-variables.js";
import type { Summary } from "../state/script.js";
import type { Collection } from "../state/places.js";
import { fused, intInPlace } from "./text.js";
import { slot } from "./values.js";

function argumentWords(emitter: Emitter, node: ir.Expression, parameter: ir.Variable | undefined): Word[] {
  if (node.type.kind === "record") return fieldsOf(emitter, node, parameter);
  return [isCollection(node.type) ? collectionOf(emitter, node, parameter?.name).word : slot(emitter, node)];
}

function withArguments(emitter: Emitter, head: readonly sh.WordLike[], node: ir.Call | ir.Native): Word[] {
  let rest: Spread = { words: [], named: [] };
  const parameters = node.kind === "call" ? node.callee.parameters : [];
  const operands = node.arguments.map((argument, index) => () => argumentWords(emitter, argument, parameters[index]));
  const evaluated = emitter.inOrder(
    node.rest.length > 0 ? [...operands, () => (rest = spreadItems(emitter, node.rest)).words] : operands,
  );
  const words = evaluated[operands.length] ?? [];
  return spreadCommand([...head, ...evaluated.slice(0, operands.length).flat()], { words, named: rest.named });
}

export function summaryOf(emitter: Emitter, callee: ir.Func): Summary {
  const summary = emitter.script.summaries.get(callee);
  if (!summary) throw new Error(`${callee.family.name} is called before it is planned`);
  return summary;
}

const isRecursive = ({ script, func }: Emitter, callee: ir.Func): boolean =>
  script.plan.cycles.has(callee.family) &&
  script.plan.cycles.get(callee.family) === script.plan.cycles.get(func.family);

/** The callee's name, and the depth of the recursion if it takes that. */
export function calleeWords(emitter: Emitter, callee: ir.Func): Word[] {
  const { name: called, anchor } = callee.family;
  if (anchor && isWatched(emitter) && !emitter.script.plan.passingBack.has(callee))
    throw new Error(`${called} was planned to end the script when it fails, but its caller must see that`);
  const name = sh.text(summaryOf(emitter, callee).name);
  if (!emitter.script.plan.countingDepth.has(callee.family)) return [name];
  return [name, isRecursive(emitter, callee) ? sh.calculate(emitter.storage.depth(), "+", "1") : sh.text("0")];
}

export function callWords(emitter: Emitter, node: ir.Call): Word[] {
  return withArguments(emitter, calleeWords(emitter, node.callee), node);
}

export function callFunction(emitter: Emitter, node: ir.Call): void {
  const { callee } = node;
  const { fails, exits, comesBack } = summaryOf(emitter, callee);
  // POSIX sh has too few descriptors for one at each level of a recursion.
  const needsRoom =
    emitter.holders.includes("lines") && !emitter.dialect.has.manyDescriptors && isRecursive(emitter, callee);
  const call = sh.commandOf([...(needsRoom ? ["sh2_aside"] : []), ...callWords(emitter, node)]);
  const check = (): Command =>
    callee.family.anchor ? checkedCall(emitter, call, callee.family.name, exits) : checked(emitter, call, exits);
  const command = fails ? emitter.placed(node, check) : call;
  if (isRecursive(emitter, callee)) savingVariables(emitter, call, command);
  else emitter.emit(command);
  emitter.reachable &&= comesBack;
}

export function nativeCommand(emitter: Emitter, written: ir.Native, destination?: Collection): Command {
  const isRepeated =
    emitter.frames.some(({ kind }) => kind === "loop") || emitter.script.plan.repeated.has(emitter.func);
  const node = written.regex ? literalMatch(emitter.dialect, written, written.regex, isRepeated) : written;
  const head = [...mockPrefixOfNative(emitter, node.name), `sh2_${node.name}`];
  return sh.commandOf(withArguments(emitter, [...head, ...(destination ? [destination.word] : [])], node));
}

export function callNative(emitter: Emitter, node: ir.Native, destination?: Collection): void {
  if (emitter.placed(node, () => intInPlace(emitter, node))) return;
  const command = nativeCommand(emitter, fused(node), destination);
  // A sourced file may call this very function again, through one that is exported.
  if (node.name === "source") savingVariables(emitter, command, checked(emitter, command));
  else emitter.emit(node.fails ? emitter.placed(node, () => checked(emitter, command)) : command);
}
