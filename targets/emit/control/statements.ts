/** Statements. Each leaves status 0 unless it fails, so a function or a group needs no `return 0` at its end. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { isCollection } from "../../../compiler/types/index.js";
import { reads } from "../../../compiler/ir/walk.js";
import { unreachable } from "../../../compiler/unreachable.js";
import * as sh from "../../shell/build.js";
import type { Command } from "../../shell/tree.js";
import { rawShell } from "../processes/raw-shell.js";
import { callFunction } from "../values/calls.js";
import { blockWords, isolate } from "../processes/captures.js";
import { appendItems, collectionOf, fill, put } from "../values/collections.js";
import { replaceProcess, runCommand, runPipeline, startJob } from "../processes/commands.js";
import { caseStatement, ifStatement } from "../values/conditions.js";
import { RESULT, type Emitter } from "../state/emitter.js";
import { checkedStatus, jump, passedOn, printLine, raise, raiseAgain, rethrow, survivesFailure } from "../frames.js";
import { isShellVariable } from "../values/lookups.js";
import { lineLoop, listLoop, rangeLoop, whileLoop } from "./loops.js";
import { redirect } from "../processes/redirects.js";
import { scoped, withFinalizer } from "./regions.js";
import { withShortcuts } from "./shortcuts.js";
import type { Collection } from "../state/places.js";
import { pickFields } from "../values/text.js";
import { evaluate, slot, slots, store, storeSlot } from "../values/values.js";

export function statements(emitter: Emitter, block: ir.Block): void {
  const { storage } = emitter;
  for (const node of block) {
    if (!emitter.reachable) return;
    const inUse = storage.temporaries;
    const shortcut = emitter.shortcuts.statements.get(node);
    if (shortcut) statements(emitter, shortcut);
    else if (node.at) emitter.placed(node, () => statement(emitter, node));
    else statement(emitter, node);
    storage.temporaries = inUse;
  }
}

function collectionAt(emitter: Emitter, variable: ir.Variable): Collection {
  const place = emitter.storage.placeOf(variable);
  if (place.kind !== "collection") throw new Error(`${variable.name} is no list or map`);
  return place;
}

/** A variable of the compiler's that only names another, where neither changes, needs no place of its own. */
function sharesPlace({ storage }: Emitter, { variable, value }: ir.Assign): boolean {
  const isAlias =
    value.kind === "read" &&
    variable.isAlias &&
    !variable.reassigned &&
    !value.variable.reassigned &&
    !storage.isPlaced(variable);
  if (isAlias) storage.alias(variable, storage.placeOf(value.variable));
  return !!isAlias;
}

function assign(emitter: Emitter, node: ir.Assign): void {
  if (sharesPlace(emitter, node)) return;
  const { variable, value, declares } = node;
  const isSeen = variable.origin === "global" || survivesFailure(emitter);
  const isFresh = declares || (!isSeen && !reads([value], variable));
  const place = emitter.storage.placeOf(variable);
  store(emitter, place, value, isFresh);
  const { last } = emitter;
  const isCopy = last?.kind === "simple" && place.kind === "scalar" && last.assignments[0]?.name === place.name;
  if (isCopy && declares && variable.origin === "hidden" && !variable.reassigned) emitter.copies.add(last);
}

function statement(emitter: Emitter, node: ir.Statement): void {
  switch (node.kind) {
    case "located": {
      const outer = emitter.span;
      emitter.span = node.span;
      statements(emitter, node.body);
      emitter.span = outer;
      return;
    }
    case "comment":
      return emitter.emit(node.text === undefined ? sh.BLANK : sh.comment(node.text));
    case "assign":
      return assign(emitter, node);
    case "append":
      return appendItems(emitter, collectionAt(emitter, node.variable), node.items);
    case "put":
      return put(emitter, node, collectionAt(emitter, node.variable));
    case "set-field": {
      const place = emitter.storage.placeOf(node.variable);
      if (place.kind !== "record") throw new Error(`${node.variable.name} is no record`);
      const name = place.fields[node.index];
      return name === undefined ? evaluate(emitter, node.value) : storeSlot(emitter, name, node.value, false);
    }
    case "pick-fields":
      return pickFields(emitter, node);
    case "shift": {
      const count = slot(emitter, node.value);
      return emitter.emit(sh.literalOf(count) === "1" ? sh.command("shift") : sh.command("shift", count));
    }
    case "evaluate":
      return evaluate(emitter, node.value);
    case "print":
      return emitter.emit(printLine(emitter, node.stream, slot(emitter, node.value)));
    case "set-environment":
      return setEnvironment(emitter, node);
    case "command":
      return runCommand(emitter, node);
    case "exec":
      return replaceProcess(emitter, node.command);
    case "start":
      return startJob(emitter, node);
    case "subshell":
    case "spawn":
      return isolate(emitter, node);
    case "pipeline":
      return runPipeline(emitter, node);
    case "raw-shell":
      return rawShell(emitter, node);
    case "if":
      return ifStatement(emitter, node);
    case "case":
      return caseStatement(emitter, node);
    case "while":
      return withShortcuts(emitter, node, () => whileLoop(emitter, node));
    case "for-range":
      return withShortcuts(emitter, node, () => rangeLoop(emitter, node));
    case "for-each":
      return withShortcuts(emitter, node, () => listLoop(emitter, node));
    case "for-lines":
      return withShortcuts(emitter, node, () => lineLoop(emitter, node));
    case "break":
    case "continue":
      return jump(emitter, node);
    case "return":
      if (node.value) setResult(emitter, node.value);
      return jump(emitter, { kind: "return" });
    case "exit":
      return exit(emitter, node);
    case "fail": {
      const parts = [node.message, node.status, ...(node.origin ? [node.origin] : [])];
      const [message = [], status = [], origin] = slots(emitter, parts);
      return emitter.end(origin ? raiseAgain(emitter, status, message, origin) : raise(emitter, status, message));
    }
    case "rethrow":
      return emitter.end(rethrow(emitter));
    case "adopt-status":
      if (emitter.script.plan.tracksStatus) emitter.emit(sh.assign("sh2_status", sh.variable("sh2_code")));
      return;
    case "finally":
      return withFinalizer(emitter, node);
    case "defer":
      return defer(emitter, node);
    case "retry":
      throw new Error("`with retry` has not been lowered");
    case "scoped":
      return scoped(emitter, node);
    case "redirect":
      return redirect(emitter, node);
    default:
      return unreachable(node);
  }
}

/** A list or map is returned by name, and the caller copies it before anything else runs. */
function setResult(emitter: Emitter, value: ir.Expression): void {
  if (!isCollection(value.type)) return storeSlot(emitter, RESULT, value, true);
  const codeFollows =
    emitter.script.plan.deferring.has(emitter.func.family) ||
    emitter.frames.some((frame) => frame.kind === "region" && frame.runsCode);
  if (!codeFollows && value.kind === "call") return callFunction(emitter, value);
  const place = codeFollows ? emitter.storage.allocate("returned", value.type) : collectionOf(emitter, value);
  if (place.kind !== "collection") return;
  if (codeFollows) fill(emitter, place, value, true);
  emitter.emit(sh.assign(RESULT, place.word));
}

function exit(emitter: Emitter, node: ir.Exit): void {
  const status = slot(emitter, node.value);
  const isGuarded = emitter.frames.some((frame) => frame.kind === "region" || (frame.kind === "root" && frame.isBlock));
  const { plan, isRemote, tidiesByItself } = emitter.script;
  if (!isGuarded && !isRemote && !tidiesByItself && !plan.unwinding.has(emitter.func))
    return emitter.end(sh.command("exit", status));
  emitter.end(passedOn(emitter, sh.command("sh2_exit", status), true));
}

function defer(emitter: Emitter, node: ir.Defer): void {
  const { words, exits } = blockWords(emitter, "defer", node.body);
  emitter.root.exits ||= exits;
  emitter.emit(sh.commandOf(["sh2_defer", ...words]));
}

function setEnvironment(emitter: Emitter, { name, value }: ir.SetEnvironment): void {
  const word = value && slot(emitter, value);
  if (!isShellVariable(name))
    return emitter.emit(
      word
        ? { kind: "declaration", keyword: "export", variables: [{ name, value: word }] }
        : sh.command("unset", "-v", name),
    );
  // A shell may hold this name read-only. `command` turns its refusal from a fatal error into a status.
  const words = word ? ["export", sh.concat(`${name}=`, word)] : ["unset", "-v", name];
  emitter.emit(
    checkedStatus(emitter, sh.commandOf(["command", ...words]), sh.text(`${word ? "export" : "unset"} ${name}`)),
  );
}

const isReturn = (command: Command | undefined, form: RegExp): boolean =>
  command?.kind === "simple" && form.test(command.words.map(sh.literalOf).join(" "));

/** A function ends with the status of its last command, so that needs no `return`, whether it fails or not. */
export function withoutFinalReturn(commands: readonly Command[], mayBeEmpty = true): Command[] {
  const last = commands.at(-1);
  const before = commands.slice(0, -1);
  const trimmed = (body: readonly Command[]): Command[] => withoutFinalReturn(body, false);
  if (isReturn(last, /^return 0$/) && (mayBeEmpty || before.length > 0)) return before;
  if (last?.kind === "list" && last.operator === "||" && isReturn(last.commands.at(-1), /^return( 1)?$/))
    return [...before, sh.list("||", last.commands.slice(0, -1))];
  if (last?.kind === "case")
    return [...before, { ...last, arms: last.arms.map((arm) => ({ ...arm, body: trimmed(arm.body) })) }];
  if (last?.kind !== "if") return [...commands];
  const branches = last.branches.map((branch) => ({ ...branch, body: trimmed(branch.body) }));
  return [...before, { ...last, branches, otherwise: trimmed(last.otherwise) }];
}
