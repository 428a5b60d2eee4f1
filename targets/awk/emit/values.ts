/** Expressions as awk expressions. Emitting one adds the statements that it needs, and gives code to use straight after. */
import { floatValue } from "../../../compiler/ir/floats.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { formOf, isComposite, type Form, type Value } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { isScriptWide, nodesIn, readBy } from "../variables.js";
import { callFunction } from "./calls.js";
import { inForm, openedAs, slotOf, valueOf } from "./containers.js";
import { attempt, failure } from "./failures.js";
import { lookUp, mapOf } from "./lookups.js";
import { nativeValue } from "./natives.js";
import { arithmetic, compareNumbers, intLiteral } from "./numbers.js";
import { statements } from "./statements.js";
import { guardOf, pastGuard, placeOf } from "./storing.js";

export const test = (code: Expression): Value => ({ code, form: "test" });

export const codeOf = (writer: Writer, node: ir.Expression, form: Form = formOf(node.type)): Expression =>
  inForm(value(writer, node), form);

export const slot = (writer: Writer, node: ir.Expression): Expression => codeOf(writer, node, "slot");

/** Evaluates operands left to right. One whose turn matters is saved before the statements that later ones need. */
export function inOrder(writer: Writer, nodes: readonly ir.Expression[], form?: Form): Expression[] {
  const parts = nodes.map((node) => ({ node, ...writer.apart(() => codeOf(writer, node, form)) }));
  const last = parts.findLastIndex(({ before }) => before.length > 0);
  const mayChange = (node: ir.Expression): boolean =>
    nodesIn([node])
      .flatMap(readBy)
      .some((variable) => variable.reassigned && isScriptWide(variable));
  return parts.map(({ node, before, result }, at) => {
    writer.emit(...before);
    return at < last && (awk.acts(result) || mayChange(node)) ? writer.save(result, "value") : result;
  });
}

/** One of two values. Only the statements of the chosen one run. */
export function either(
  writer: Writer,
  condition: Expression,
  form: Form,
  ...ways: [yes: () => Expression, no: () => Expression]
): Value {
  const [yes, no] = [writer.apart(ways[0]), writer.apart(ways[1])];
  if (yes.before.length + no.before.length === 0) return { code: awk.choice(condition, yes.result, no.result), form };
  const code = writer.temporary("value");
  const finish = ({ before, result }: typeof yes): awk.Block =>
    writer.block(() => {
      writer.emit(...before);
      writer.assign(code, result);
    });
  writer.emit(awk.when(condition, finish(yes), finish(no)));
  return { code, form };
}

function literal({ type, slot: text }: ir.Literal): Value {
  if (text === "") return slotOf(awk.EMPTY);
  if (type.kind === "float") return { code: awk.number(floatValue(text)), form: "number" };
  if (type.kind === "bool") return test(text === "true" ? awk.ONE : awk.ZERO);
  return slotOf(type.kind === "int" ? intLiteral(text) : awk.string(text));
}

function logic(writer: Writer, { operator, operands }: ir.Logic): Value {
  const [first, ...others] = operands;
  let code = first ? codeOf(writer, first, "test") : awk.ONE;
  for (const operand of others) {
    const { before, result } = writer.apart(() => codeOf(writer, operand, "test"));
    if (before.length === 0) code = awk.binary(code, operator === "and" ? "&&" : "||", result);
    else {
      code = writer.save(code, "holds");
      writer.emit(awk.when(operator === "and" ? code : awk.not(code), [...before, awk.assign(code, result)]));
    }
  }
  return test(code);
}

/** Whether the optional container that the node stands for as text is there. Undefined for any other node. */
export function presence(writer: Writer, node: ir.Expression): Expression | undefined {
  if (node.kind !== "retype" || node.operand.type.kind !== "optional" || !isComposite(node.operand.type))
    return undefined;
  return openedAs(writer, "optional", placeOf(writer, node.operand), node.operand.type).has;
}

/** awk compares two texts that look like numbers as numbers, unless one is sure to be a string. */
export function sameText(left: Expression, right: Expression): Expression {
  const isString = ({ kind }: Expression): boolean => kind === "string" || kind === "concat";
  return awk.binary(left, "==", isString(left) || isString(right) ? right : awk.concat(right, awk.EMPTY));
}

function compare(writer: Writer, node: ir.Compare): Value {
  const { left, right, operator } = node;
  if (left.type.kind === "int" || left.type.kind === "float") return test(compareNumbers(writer, node));
  const has = right.kind === "literal" && right.slot === "" ? presence(writer, left) : undefined;
  const [first = awk.EMPTY, second = awk.EMPTY] = has ? [] : inOrder(writer, [left, right], "slot");
  const isEqual = has ? awk.not(has) : sameText(first, second);
  return test(operator === "==" ? isEqual : awk.not(isEqual));
}

function textTest(writer: Writer, { question, left, right }: ir.TextTest): Value {
  const [text = awk.EMPTY, part = awk.EMPTY] = inOrder(writer, [left, right], "slot");
  if (part.kind !== "string" || part.text === "" || question === "ends_with")
    return test(awk.call(question, text, part));
  const at = awk.call("index", text, part);
  return test(question === "contains" ? awk.binary(at, ">", awk.ZERO) : awk.binary(at, "==", awk.ONE));
}

function conditional(writer: Writer, node: ir.Conditional): Value {
  const [first, ...branches] = node.branches;
  if (!first) return value(writer, node.otherwise);
  if (guardOf(node)) return value(writer, pastGuard(writer, node));
  const form = formOf(node.type);
  const condition = codeOf(writer, first.condition, "test");
  const yes = (): Expression => codeOf(writer, first.value, form);
  return either(writer, condition, form, yes, () => codeOf(writer, { ...node, branches }, form));
}

function sequence(writer: Writer, node: ir.Sequence): Value {
  const [only, more] = node.body;
  const form = formOf(node.type);
  if (only?.kind === "fail" && !more && !writer.isTrying) return { code: writer.located(failure(writer, only)), form };
  // A variable of the compiler's that only passes a value on.
  const isPassed =
    only?.kind === "assign" &&
    !more &&
    node.value.kind === "read" &&
    node.value.variable === only.variable &&
    only.variable.origin === "hidden" &&
    writer.lifetimes.timesRead(only.variable) === 1 &&
    !writer.shared.outputs.has(only.variable);
  if (isPassed) return value(writer, only.value);
  statements(writer, node.body);
  return value(writer, node.value);
}

function floatText(writer: Writer, node: ir.FloatText): Value {
  const { code, form } = value(writer, node.operand);
  return slotOf(form === "number" ? awk.call("sprintf", awk.string("%.15g"), code) : awk.call("float_text", code));
}

/** A statement sets one position, so a value that may fail at another gets a statement of its own. */
export function value(writer: Writer, node: ir.Expression): Value {
  if (!node.at || node.at === writer.span) return valueByKind(writer, node);
  const { code, form } = writer.placed(node, () => valueByKind(writer, node));
  return { code: awk.callsIn(code).some((call) => call.position) ? writer.save(code, "value") : code, form };
}

function valueByKind(writer: Writer, node: ir.Expression): Value {
  const known = writer.known.get(node);
  if (known) return known;
  if (node.kind === "literal") return literal(node);
  if (isComposite(node.type)) return valueOf(writer, placeOf(writer, node));
  switch (node.kind) {
    case "read":
    case "field":
      return valueOf(writer, placeOf(writer, node));
    case "retype": {
      const operand = value(writer, node.operand);
      return operand.form === formOf(node.type) ? operand : slotOf(inForm(operand, "slot"));
    }
    case "strip":
      // JSON needs no mark, so it has none to lose.
      if (node.type.kind === "json") return slotOf(slot(writer, node.operand));
      return slotOf(awk.call("substr", slot(writer, node.operand), awk.number(node.prefix.length + 1)));
    case "float-text":
      return floatText(writer, node);
    case "concat":
      return slotOf(awk.concat(...inOrder(writer, node.parts, "slot")));
    case "arithmetic":
      return arithmetic(writer, node);
    case "compare":
      return compare(writer, node);
    case "logic":
      return logic(writer, node);
    case "not":
      return test(awk.not(codeOf(writer, node.operand, "test")));
    case "text-test":
      return textTest(writer, node);
    case "lookup":
    case "environment":
      return lookUp(writer, node);
    case "has-key": {
      const map = mapOf(writer, node.container);
      return test(map.has(slot(writer, node.key)));
    }
    case "length": {
      const { type } = node.operand;
      return slotOf(openedAs(writer, type.kind === "map" ? "map" : "list", placeOf(writer, node.operand), type).size);
    }
    case "state":
      return slotOf(awk.name(node.name));
    case "call":
      return { code: callFunction(writer, node).code, form: formOf(node.type) };
    case "native":
      return nativeValue(writer, node);
    case "conditional":
      return conditional(writer, node);
    case "sequence":
      return sequence(writer, node);
    case "succeeds":
      return test(attempt(writer, node));
    default:
      throw new Error(`${node.kind} has no form in awk`);
  }
}

/** Runs the expression for its effects alone. */
export function evaluate(writer: Writer, node: ir.Expression): void {
  if (node.kind === "call") return void writer.placed(node, () => callFunction(writer, node, false));
  if (isComposite(node.type)) return void placeOf(writer, node);
  const { code } = value(writer, node);
  if (awk.acts(code))
    writer.emit(code.kind === "call" ? awk.perform(code) : awk.assign(writer.temporary("unused"), code));
}
