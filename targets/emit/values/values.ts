/** Expressions as words. Emitting one adds the commands that it needs, and gives a word to use straight after. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { isCollection, same } from "../../../compiler/types/index.js";
import { unreachable } from "../../../compiler/unreachable.js";
import { nounFor } from "../../plan/nouns.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { floatValue, intValue } from "./arithmetic.js";
import { isFormula } from "./formulas.js";
import { callFunction, callNative } from "./calls.js";
import { runAwk } from "../processes/awk.js";
import { captureInto, parallel } from "../processes/captures.js";
import { collectionOf, fill, lengthOf, packedCollection } from "./collections.js";
import { alternatives, test } from "./conditions.js";
import { RESULT, RESULT_WORD, type Emitter } from "../state/emitter.js";
import { lookUp } from "./lookups.js";
import { firstFilled } from "./text.js";
import { evaluateRecord, fieldSlot, fieldsOf, storeRecord } from "./records.js";
import { runRemotely } from "../processes/remote.js";
import { installHandler } from "../processes/signals.js";
import { statements } from "../control/statements.js";
import type { Place } from "../state/places.js";

const STATE_VARIABLES: Readonly<Record<Exclude<ir.StateName, "shell">, string>> = {
  status: "sh2_status",
  job_status: "sh2_status",
  last_job: "sh2_pid",
  self_pid: "$",
  ppid: "PPID",
  argv0: "0",
  failure_status: "sh2_code",
  failure_message: "sh2_message",
  parallel_item: "sh2_item",
  remote_values: "sh2_home_values",
  option: "sh2_option",
  words_used: "sh2_used",
  answer: "sh2_answer",
};

export function slots(emitter: Emitter, nodes: readonly ir.Expression[]): Word[] {
  return emitter.inOrder(nodes.map((node) => () => [slot(emitter, node)])).flat();
}

export function pack(emitter: Emitter, words: readonly Word[]): Word {
  if (words.length === 0) return [];
  emitter.emit(sh.commandOf(["sh2_pack", ...words]));
  return RESULT_WORD;
}

/** `${name#prefix}` and its like, which need the value in a variable. */
function trimmed(emitter: Emitter, word: Word, operator: "#" | "%", operand: Word): Word {
  const name = sh.variableOf(word) ?? sh.variableOf(emitter.keep(word)) ?? "";
  return sh.variable(name, { operator, operand });
}

/** Whether the shell gives this value as a status, so that it takes an `if` to make a word of it. */
export function isTest(node: ir.Expression): boolean {
  if (node.kind === "native") return node.type.kind === "bool" && !node.fails;
  return ["compare", "logic", "not", "file-test", "text-test", "has-key", "succeeds", "command-test"].includes(
    node.kind,
  );
}

/**
 * The value as one word. With `into`, the commands may leave it straight in that variable, whose old value nothing
 * can see any more.
 */
export function slot(emitter: Emitter, node: ir.Expression, into?: string): Word {
  const shortcut = emitter.shortcuts.expressions.get(node);
  if (shortcut) return slot(emitter, shortcut, into);
  if (isFormula(node)) return floatValue(emitter, node);
  const destination = (): string => into ?? emitter.storage.temporary(nounFor(node));
  if (isTest(node)) {
    const condition = test(emitter, node);
    if (condition === sh.TRUE || condition === sh.FALSE) return sh.text(String(condition === sh.TRUE));
    const name = destination();
    emitter.emit(sh.when(condition, [sh.assign(name, "true")], [sh.assign(name, "false")]));
    return sh.variable(name);
  }
  switch (node.kind) {
    case "literal":
      return sh.text(node.slot);
    case "read": {
      const place = emitter.storage.placeOf(node.variable);
      if (place.kind === "scalar") return sh.variable(place.name);
      return place.kind === "record" ? pack(emitter, fieldsOf(emitter, node)) : packedCollection(emitter, node);
    }
    case "retype":
      return slot(emitter, node.operand, into);
    case "strip":
      return trimmed(emitter, slot(emitter, node.operand), "#", sh.text(node.prefix));
    case "float-text":
      return trimmed(emitter, slot(emitter, node.operand), "%", sh.concat(":", sh.ANYTHING));
    case "concat":
      return sh.joined(slots(emitter, node.parts));
    case "arithmetic":
      return intValue(emitter, node);
    case "record":
      return pack(emitter, fieldsOf(emitter, node));
    case "field":
      return fieldSlot(emitter, node);
    case "lookup":
    case "environment":
      return lookUp(emitter, node, destination);
    case "length":
      return lengthOf(emitter, node.operand);
    case "shell-variable":
      return sh.variable(node.name, { operator: "-" });
    case "state":
      if (node.name === "failure_message" && emitter.script.plan.hidesNotes) {
        emitter.emit(sh.command("sh2_plain_message"));
        return RESULT_WORD;
      }
      return node.name === "shell" ? sh.text(emitter.dialect.shell) : sh.variable(STATE_VARIABLES[node.name]);
    case "call":
    case "native":
      if (isCollection(node.type)) return packedCollection(emitter, node);
      if (node.kind === "native" && ["default", "coalesce"].includes(node.name)) return firstFilled(emitter, node);
      if (node.kind === "native" && node.type.kind === "record") return pack(emitter, fieldsOf(emitter, node));
      if (node.kind === "call") callFunction(emitter, node);
      else callNative(emitter, node);
      return RESULT_WORD;
    case "list":
    case "map":
    case "keys":
    case "arguments":
    case "parallel":
      return packedCollection(emitter, node);
    case "conditional": {
      const name = destination();
      alternatives(emitter, node, (value) => storeSlot(emitter, name, value, true));
      return sh.variable(name);
    }
    case "sequence":
      statements(emitter, node.body);
      return slot(emitter, node.value, into);
    case "capture":
      return emitter.placed(node, () => captureInto(emitter, node, destination));
    case "on-signal":
      return installHandler(emitter, node);
    case "awk":
      return runAwk(emitter, node);
    case "remote":
      return runRemotely(emitter, node);
    case "compare":
    case "logic":
    case "not":
    case "file-test":
    case "text-test":
    case "has-key":
    case "succeeds":
    case "command-test":
      throw new Error(`${node.kind} is a test`);
    default:
      return unreachable(node);
  }
}

export function storeSlot(emitter: Emitter, name: string, node: ir.Expression, isFresh: boolean): void {
  const word = slot(emitter, node, isFresh ? name : undefined);
  if (sh.variableOf(word) !== name) emitter.emit(sh.assign(name, word));
}

/** `isFresh` says that nothing can see the place's old value, not even after a failure. */
export function store(emitter: Emitter, place: Place, node: ir.Expression, isFresh: boolean): void {
  if (node.kind === "sequence" && !isFormula(node)) {
    const { value } = node;
    // What an expanded function builds up can be built in its final place.
    const isBuilt =
      value.kind === "read" && value.variable.origin === "hidden" && !emitter.storage.isPlaced(value.variable);
    const isWhole = place.kind !== "record" || !place.fields.includes(undefined);
    const isAliased =
      isFresh &&
      isWhole &&
      isBuilt &&
      same(value.type, node.type) &&
      !(place.kind === "scalar" && place.name === RESULT);
    if (isAliased) emitter.storage.alias(value.variable, place);
    statements(emitter, node.body);
    if (!isAliased) store(emitter, place, value, isFresh);
  } else if (place.kind === "scalar") storeSlot(emitter, place.name, node, isFresh);
  else if (node.kind === "conditional") alternatives(emitter, node, (value) => store(emitter, place, value, isFresh));
  else if (place.kind === "record") storeRecord(emitter, place.fields, node);
  else fill(emitter, place, node, isFresh);
}

/** Runs the expression for its effects alone. */
export function evaluate(emitter: Emitter, node: ir.Expression): void {
  if (node.kind === "call") callFunction(emitter, node);
  else if (node.kind === "parallel" && node.type.kind === "void") parallel(emitter, node);
  else if (isTest(node)) {
    const condition = test(emitter, node);
    if (condition !== sh.TRUE && condition !== sh.FALSE) emitter.emit(sh.or(condition, sh.NOTHING));
  } else if (node.kind === "conditional") alternatives(emitter, node, (value) => evaluate(emitter, value));
  else if (isCollection(node.type)) collectionOf(emitter, node);
  else if (node.type.kind === "record") evaluateRecord(emitter, node);
  else slot(emitter, node);
}
