/** Runs statements. Failures and jumps travel as exceptions. */
import { unreachable } from "../../../compiler/unreachable.js";
import type { Expression, Program, Statement } from "../tree.js";
import { boundedAs, combine, evaluate } from "./expressions.js";
import { entriesOfJson, replacedInJson } from "./json.js";
import { callLibrary } from "./library.js";
import type { Machine } from "./machine.js";
import { parallel } from "./parallel.js";
import { pipeline } from "./pipelines.js";
import { Failure, Jump, Unspecified, bounded, fail, match, present } from "./values.js";
import { toNumber, toText, toTruth, type Fields, type Value } from "./values.js";

type Node<Kind> = Statement & { kind: Kind };
export type Ending = Failure | Jump | undefined;

/** One call of one function. */
export interface Frame {
  readonly machine: Machine;
  readonly program: Program;
  /** The file that the running code stands in. */
  readonly file: string;
  readonly variables: Map<string, Value>;
  readonly deferred: Statement[][];
  /** Failures of deferred blocks that came after another failure. */
  readonly overtaken: Failure[];
}

/** A variable of the function wins over a script-wide one. */
export const holderOf = (name: string, { variables, machine }: Frame): Map<string, Value> =>
  variables.has(name) ? variables : machine.globals;

export function attempt(action: () => unknown): Ending {
  try {
    action();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Failure || thrown instanceof Jump) return thrown;
    throw thrown;
  }
}

const isExit = (ending: Ending): ending is Jump => ending instanceof Jump && ending.kind === "exit";

export function callBody(body: Statement[], outer: Frame): Value {
  const frame: Frame = { ...outer, deferred: [] };
  frame.machine.step(10);
  let ending = attempt(() => body.forEach((node, at) => execute(node, frame, { isLast: at === body.length - 1 })));
  for (const block of frame.deferred.toReversed()) {
    const late = cleanUp(block, frame);
    if (late instanceof Jump || (late && isExit(ending))) throw new Unspecified("a deferred block meets an exit");
    if (late && ending instanceof Failure) frame.overtaken.push(late);
    else ending = late ?? ending;
  }
  if (ending instanceof Jump && ending.kind === "return") return ending.value;
  if (ending) throw ending;
  return null;
}

function cleanUp(block: Statement[], frame: Frame): Ending {
  const { status } = frame.machine;
  const ending = attempt(() => executeAll(block, frame));
  if (frame.machine.status !== status) frame.machine.status = undefined;
  return ending;
}

export function executeAll(body: Statement[], frame: Frame): void {
  for (const node of body) execute(node, frame);
}

/** `isLast` in a function's body; an operand of `or` or `??` has no position of its own. */
export function execute(node: Statement, frame: Frame, { isLast = false, isOperand = false } = {}): Value {
  frame.machine.step();
  frame.machine.visited.add(node);
  try {
    return perform(node, frame, isLast) ?? null;
  } catch (thrown) {
    if (thrown instanceof Failure && thrown.statement === undefined && !isOperand) thrown.statement = node;
    throw thrown;
  }
}

function perform(node: Statement, frame: Frame, isLast: boolean): Value | void {
  switch (node.kind) {
    case "let": {
      const { pattern } = node;
      // Unlike `case`, `let` minds only too few items.
      const lenient = pattern.kind === "items" ? { ...pattern, rest: pattern.rest ?? "_" } : pattern;
      return bind(match(lenient, evaluate(node.value, frame)) ?? fail(), frame);
    }
    case "set":
      return assign(node, frame);
    case "do":
      return evaluate(node.effect, frame);
    case "if": {
      const taken = node.branches.find(({ condition }) => toTruth(evaluate(condition, frame)));
      return executeAll(taken?.body ?? node.otherwise, frame);
    }
    case "while":
      while (toTruth(evaluate(node.condition, frame))) if (!goesOn(node.body, frame)) break;
      return;
    case "for": {
      const isComplete = loop(node.names, itemsOf(node, frame), node.body, frame);
      const readsStdin = node.subject.kind === "builtin" && node.subject.name === "stdin_lines";
      if (readsStdin) frame.machine.stdin.isDrained = isComplete;
      return;
    }
    case "case": {
      const subject = evaluate(node.subject, frame);
      const arm = node.arms.find(({ pattern }) => match(pattern, subject));
      if (arm) bind(match(arm.pattern, subject)!, frame);
      return executeAll(arm?.body ?? [], frame);
    }
    case "try":
      return handle(node, frame);
    case "defer":
      frame.machine.noteDeferred();
      return void frame.deferred.push(node.body);
    case "with":
      return within(node, frame);
    case "pipeline":
      return pipeline(node, frame);
    case "parallel":
      return parallel(node, frame);
    case "chain":
      return chain(node, frame, isLast);
    case "break":
    case "continue":
      throw new Jump(node.kind);
    case "return":
    case "exit":
      throw new Jump(node.kind, node.value && evaluate(node.value, frame));
    default:
      return unreachable(node);
  }
}

function bind(bindings: [string, Value][], frame: Frame): void {
  for (const [name, value] of bindings) frame.variables.set(name, value);
}

function assign({ target, operator, value }: Node<"set">, frame: Frame): void {
  if (target.kind === "environment") return frame.machine.setVariable(target.name, toText(evaluate(value, frame)));
  const keys: Value[] = [];
  const rootOf = (place: Expression): Expression => {
    if (place.kind !== "index" && place.kind !== "field") return place;
    const root = rootOf(place.subject);
    keys.push(place.kind === "index" ? evaluate(place.index, frame) : place.name);
    return root;
  };
  const root = rootOf(target);
  if (root.kind !== "variable") throw new Unspecified("not a place");

  // A missing place could fail before or after the value is evaluated, which shows only if the value has an effect.
  const { machine } = frame;
  const before = [machine.stdout.text, machine.status, ...machine.environment].join();
  const changesBefore = machine.changesOfGlobals;
  const earlier = evaluate(root, frame);
  let given: Value = null;
  const ending = attempt(() => (given = evaluate(value, frame)));
  const wasQuiet =
    !ending &&
    machine.changesOfGlobals === changesBefore &&
    before === [machine.stdout.text, machine.status, ...machine.environment].join();
  const replace = root.type.kind === "json" ? replacedInJson : replaced;
  // The value may have changed a global. An operator has read its left side by then, unless it appends to a variable.
  const isAppend = target === root && target.type.kind === "list";
  const hasMoved = evaluate(root, frame) !== earlier;
  let left: Value | undefined;
  if (hasMoved && operator !== "" && !isAppend) {
    if (ending ?? attempt(() => replace(earlier, keys, (old) => present((left = old)))))
      throw new Unspecified("a failure beside a changed place");
  }
  const change = (current: Value): Value => {
    const old = left ?? current;
    if (operator === "") return given;
    return ending
      ? present(old)
      : boundedAs(
          target.type,
          combine(target.type, old, operator, () => given),
        );
  };
  let changed: Value = null;
  const missing = attempt(() => (changed = replace(evaluate(root, frame), keys, change)));
  if (missing && !wasQuiet) throw new Unspecified("an effect beside a missing place");
  if (ending ?? missing) throw ending ?? missing;
  if (!frame.variables.has(root.name)) machine.changesOfGlobals += 1;
  holderOf(root.name, frame).set(root.name, changed);
}

function replaced(old: Value, [key, ...deeper]: Value[], change: (old: Value) => Value): Value {
  if (key === undefined) return change(old);
  const whole = present<Value[] | Map<string, Value> | Fields>(old);
  const anew = (part: Value | undefined) => replaced(part ?? null, deeper, change);
  if (whole instanceof Map) return new Map(whole).set(toText(key), anew(whole.get(toText(key))));
  if (!Array.isArray(whole)) return { ...whole, [toText(key)]: anew(whole[toText(key)]) };
  const at = toNumber(key);
  return at < -whole.length || at >= whole.length ? fail() : whole.with(at, anew(whole.at(at)));
}

function itemsOf({ subject, last }: Node<"for">, frame: Frame): [Value, Value][] {
  let whole = evaluate(subject, frame);
  if (subject.type.kind === "json") return entriesOfJson(whole);
  if (last) whole = bounded(callLibrary("range", [toNumber(whole), toNumber(evaluate(last, frame)) + 1]));
  return [...present<Value[] | Map<string, Value>>(whole).entries()];
}

export function loop(names: string[], items: [Value, Value][], body: Statement[], frame: Frame): boolean {
  return items.every((pair) => {
    pair.slice(-names.length).forEach((value, at) => frame.variables.set(names[at]!, value));
    return goesOn(body, frame);
  });
}

function goesOn(body: Statement[], frame: Frame): boolean {
  const ending = attempt(() => executeAll(body, frame));
  if (ending instanceof Jump && ["break", "continue"].includes(ending.kind)) return ending.kind === "continue";
  if (ending) throw ending;
  return true;
}

function handle({ body, name, handler, cleanup }: Node<"try">, frame: Frame): void {
  let ending = attempt(() => executeAll(body, frame));
  if (handler && ending instanceof Failure) {
    const { status, message } = ending;
    frame.machine.status = status;
    if (name) frame.variables.set(name, message === undefined ? { status } : { status, message });
    ending = attempt(() => executeAll(handler, frame));
  }
  const late = cleanup && cleanUp(cleanup, frame);
  if (late && (ending instanceof Failure || isExit(ending))) throw new Unspecified("finally ends as abruptly as try");
  if (late ?? ending) throw late ?? ending;
}

/** Runs `action` in another process, where `exit` ends only that. Gives its failure, if it has one. */
export function isolated(frame: Frame, action: (inner: Frame) => unknown): Failure | undefined {
  const inner = { ...frame, variables: new Map(frame.variables) };
  const ending = attempt(() => frame.machine.isolated(() => action(inner)));
  if (!(ending instanceof Jump)) return ending;
  return ending.value ? new Failure(toNumber(ending.value)) : undefined;
}

function within({ setting, body }: Node<"with">, frame: Frame): void {
  const { machine } = frame;
  const run = () => executeAll(body, frame);
  let ending: Ending;
  if (setting.kind === "env") {
    const value = toText(evaluate(setting.value, frame));
    const old = machine.environment.get(setting.name);
    machine.setVariable(setting.name, value);
    ending = attempt(run);
    machine.setVariable(setting.name, old);
  } else if (setting.kind === "cwd") {
    const { directory } = machine;
    machine.enter(toText(evaluate(setting.value, frame)));
    ending = attempt(run);
    machine.directory = directory;
  } else if (setting.kind === "retry") {
    let left = toNumber(evaluate(setting.value, frame));
    if (left < 1) throw new Unspecified("no attempts");
    do ending = attempt(run);
    while (ending instanceof Failure && --left > 0);
  } else if (setting.kind === "redirect") machine.redirecting(setting.file, setting.append, run);
  else if (setting.kind === "subshell") ending = isolated(frame, (inner) => executeAll(body, inner));
  else run();
  if (ending) throw ending;
}

function chain({ first, rest }: Node<"chain">, frame: Frame, isLast: boolean): void {
  const side = (operand: Statement): Failure | undefined => {
    const ending = attempt(() => {
      if (execute(operand, frame) === false) throw Object.assign(new Failure(), { statement: operand });
    });
    if (ending instanceof Jump) throw ending;
    return ending;
  };
  let failure = side(first);
  let reachedEnd = false;
  for (const { operator, operand } of rest) {
    reachedEnd = (operator === "&&") === (failure === undefined);
    if (reachedEnd) failure = side(operand);
  }
  if (failure && (reachedEnd || isLast)) throw failure;
}
