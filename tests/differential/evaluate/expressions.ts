/** Evaluates expressions, strictly from left to right. */
import { unreachable } from "../../../compiler/unreachable.js";
import { isScalar, mentions, required, sameType, type Definition, type Expression, type Type } from "../tree.js";
import { expressionsIn } from "../walk.js";
import { startCommand } from "./commands.js";
import { spawn, wait } from "./jobs.js";
import { callOnJson, convert, equalsTyped, partOfJson } from "./json.js";
import { callLibrary } from "./library.js";
import { resolve } from "./names.js";
import { boundedFloat, calculate } from "./numbers.js";
import { parallelMap } from "./parallel.js";
import { capturePipeline } from "./pipelines.js";
import { callBody, execute, holderOf, type Frame } from "./statements.js";
import { Failure, Unspecified, bounded, chomp, fail, isContainer, present, toJson } from "./values.js";
import { toLines, toNumber, toText, toTruth, type Callable, type Fields, type Value } from "./values.js";

type Node<Kind> = Expression & { kind: Kind };

export function evaluate(node: Expression, frame: Frame): Value {
  frame.machine.step();
  frame.machine.visited.add(node);
  return boundedAs(node.type, valueOf(node, frame));
}

export function boundedAs(type: Type, value: Value): Value {
  return required(type).kind === "float" && typeof value === "number" ? boundedFloat(value) : bounded(value);
}

function valueOf(node: Expression, frame: Frame): Value {
  const of = (part: Expression) => evaluate(part, frame);
  switch (node.kind) {
    case "literal":
      return node.value;
    case "variable":
      return valueNamed(node.name, frame);
    case "function":
      return (...values) => call(definitionOf(node, frame), values, frame);
    case "environment":
      return frame.machine.environment.get(node.name) ?? null;
    case "list":
      return node.items.flatMap((item) => (item.kind === "spread" ? (of(item) as Value[]) : [of(item)]));
    case "spread":
      return present(of(node.operand));
    case "converted":
      if (node.type.kind === "json" && hasNumberAmongText(node.operand)) throw new Unspecified("a mixed list as JSON");
      return convert(of(node.operand), node.operand.type, node.type);
    case "template":
      return node.items.map((item) => shown(of(item), required(item.type))).join("");
    case "not":
      return !toTruth(of(node.operand));
    case "negate":
      return -toNumber(of(node.operand));
    case "map":
      return new Map(node.entries.map(({ key, value }) => [toText(of(key)), of(value)]));
    case "record": {
      const base = node.base ? present<Fields>(of(node.base)) : {};
      return { ...base, ...Object.fromEntries(node.fields.map(({ name, value }) => [name, of(value)])) };
    }
    case "binary":
      return operate(node, frame);
    case "escape": {
      const leave = () => (execute(node.jump, frame, { isOperand: true }), null);
      return node.operator === "or" ? orElse(() => of(node.left), leave) : (of(node.left) ?? leave());
    }
    case "index": {
      if (node.subject.type.kind === "json") return partOfJson(of(node.subject), of(node.index));
      const subject = of(node.subject) as Value[] | Map<string, Value> | null;
      if (subject === null) return partOfNull(node);
      const index = of(node.index);
      return (subject instanceof Map ? subject.get(toText(index)) : subject.at(toNumber(index))) ?? null;
    }
    case "field": {
      const subject = of(node.subject);
      if (node.subject.type.kind === "json") return partOfJson(subject, node.name);
      if (subject === null) return partOfNull(node);
      return specified((subject as Fields)[node.name], "the wording of a message");
    }
    case "choice":
      return of(toTruth(of(node.condition)) ? node.yes : node.no);
    case "lambda":
    case "closure":
      return close(node, frame);
    case "call":
    case "apply":
      return withArguments(node, frame)();
    case "builtin":
      return callBuiltin(node, frame);
    case "output": {
      const { machine } = frame;
      const sink = { text: "" };
      const run = withArguments(node.call, frame);
      machine.isolated(() => machine.writingTo(sink, () => machine.write(toText(run()))));
      return chomp(sink.text);
    }
    case "command":
      return runCommand(node, frame);
    case "capturedPipeline":
      return capturePipeline(node, frame);
    case "spawn":
      return spawn(node.job, frame);
    default:
      return unreachable(node);
  }
}

/** Such a literal holds text by one rule of the manual, and by another it is JSON whose items keep their kinds. */
function hasNumberAmongText(node: Expression): boolean {
  return expressionsIn(node).some((part) => part.kind === "converted" && part.type.kind === "string");
}

function valueNamed(name: string, frame: Frame): Value {
  return specified(holderOf(name, frame).get(name), "an undeclared variable");
}

function specified<Known>(value: Known | undefined, what: string): Known {
  if (value === undefined) throw new Unspecified(what);
  return value;
}

/** Whether `?.` also skips the rest of `a?.b[0].c` is not specified. */
function partOfNull(node: Node<"index" | "field">): null {
  const isSafe = (part: Expression): boolean => part.kind === "field" && part.safe;
  if (isSafe(node)) return null;
  for (let part: Expression = node; "subject" in part; part = part.subject) {
    if (isSafe(part)) throw new Unspecified("a suffix after ?.");
  }
  return fail();
}

function orElse(attempt: () => Value, otherwise: () => Value): Value {
  try {
    return attempt();
  } catch (thrown) {
    if (thrown instanceof Failure) return otherwise();
    throw thrown;
  }
}

function operate({ left, operator, right, type }: Node<"binary">, frame: Frame): Value {
  const [first, second] = [() => evaluate(left, frame), () => evaluate(right, frame)];
  if (operator === "or") return orElse(first, second);
  if (operator === "??") return first() ?? second();
  if (operator === "&&") return toTruth(first()) && toTruth(second());
  if (operator === "||") return toTruth(first()) || toTruth(second());
  if (operator === "in" && right.type.kind === "json") return callOnJson("contains", [first(), second()].reverse());
  const isMixed = mentions(left.type, "json") && !sameType(left.type, right.type) && right.type.kind !== "optional";
  if (isMixed && ["==", "!="].includes(operator)) return equalsTyped(first(), second()) === (operator === "==");
  return combine(type, first(), operator, second);
}

/** The left operand is checked before the right one is evaluated. */
export function combine(type: Type, left: Value, operator: string, right: () => Value): Value {
  if (operator === "+" && type.kind === "list") return [...present<Value[]>(left), ...present<Value[]>(right())];
  if (type.kind === "string") return toText(left) + toText(right());
  return calculate(type, left, operator, right) ?? callLibrary(operator, [left, right()]);
}

/** Evaluates the arguments of a call, and gives the rest of it. */
export function withArguments(node: Expression, frame: Frame): () => Value {
  if (node.kind === "apply") {
    const callee = present<Callable>(valueNamed(node.name, frame));
    const values = node.args.map(({ value }) => evaluate(value, frame));
    return () => callee(...values);
  }
  if (node.kind !== "call") throw new Unspecified("not a call");
  const definition = definitionOf(node, frame);
  const { parameters } = definition;
  const values: Value[] = [];
  node.args.forEach(({ name, value }, at) => {
    values[name ? parameters.findIndex((parameter) => parameter.name === name) : at] = evaluate(value, frame);
  });
  return () => call(definition, values, frame);
}

function definitionOf(callee: { name: string; alias?: string | undefined }, frame: Frame): Definition {
  return specified(resolve(frame.program, frame.file, callee), "an unknown function");
}

export function call({ parameters, body, file }: Definition, values: Value[], caller: Frame): Value {
  const given = parameters.map(({ name, fallback }, at): [string, Value] => [
    name,
    at in values ? values[at]! : evaluate(specified(fallback, "a missing argument"), caller),
  ]);
  return callBody(body, { ...caller, file, variables: new Map(given) });
}

function close(node: Node<"lambda" | "closure">, frame: Frame): Callable {
  const captured = [...frame.variables];
  return (...values) => {
    const given = node.parameters.map(({ name }, at): [string, Value] => [name, values[at]!]);
    const inner = { ...frame, variables: new Map([...captured, ...given]) };
    if (node.kind === "closure") return callBody(node.body, inner);
    try {
      return evaluate(node.result, inner);
    } catch (thrown) {
      // It could be the statement that made the function, or the one that called it.
      if (thrown instanceof Failure) thrown.statement ??= null;
      throw thrown;
    }
  };
}

function callBuiltin({ name, args }: Node<"call" | "apply" | "builtin">, frame: Frame): Value {
  const { machine } = frame;
  const values = args.map(({ value }) => evaluate(value, frame));
  const [first = null] = values;
  machine.step(5);
  const hiding = resolve(frame.program, frame.file, { name });
  if (hiding) return call(hiding, values, frame);
  if (name === "wait" || name === "wait_all") return wait(args, values, frame);
  if (name === "pid") return specified([...machine.jobs.keys()].at(-1), "no job");
  if (name === "parallel_map") return parallelMap(values, frame);
  if (name === "stdin_lines") return toLines(machine.stdin.text);
  if (name === "source") return null;
  if (name === "str") return shown(first, required(args[0]!.value.type));
  if (name === "status") return specified(machine.status, "status() after another process or a cleanup");
  if (name === "pwd") return `work/${machine.directory}`;
  if (name === "path.name") return toText(first).split("/").at(-2)!;
  if (name === "read_file") return machine.readFile(toText(first));
  if (name === "print") machine.write(`${shown(first, required(args[0]!.value.type))}\n`);
  else if (name === "unset") machine.setVariable(toText(first), undefined);
  else return (args[0]?.value.type.kind === "json" ? callOnJson : callLibrary)(name, values);
  return null;
}

function shown(value: Value, type: Type): string {
  if (!isContainer(value)) return toText(value);
  return type.kind === "list" && isScalar(type.of) ? present<Value[]>(value).map(toText).join(" ") : toJson(value);
}

/** A list gives a word for each item. */
export function wordsOf(words: Expression[], frame: Frame): string[] {
  return words.flatMap((word) => [evaluate(word, frame)].flat().map(toText));
}

function runCommand({ use, words }: Node<"command">, frame: Frame): Value {
  const { machine } = frame;
  const texts = wordsOf(words, frame);
  const sink = use === "capture" || use === "try_run" ? { text: "" } : machine.stdout;
  machine.writingTo(sink, () => {
    const failure = startCommand(texts, machine);
    if (failure && (use === "run" || use === "capture")) throw failure;
  });
  const ok = machine.status === 0;
  if (use === "try_run") return { status: machine.status!, ok, stdout: chomp(sink.text) };
  return use === "capture" ? chomp(sink.text) : use === "test" ? ok : null;
}
