/** Constructors for the IR. They fold what is known when compiling, so no later pass has to. */
import {
  BOOL,
  FLOAT,
  INT,
  JSON_VALUE,
  NEVER,
  NULL,
  STRING,
  VOID,
  isContainer,
  same,
  type Type,
} from "../types/index.js";
import { comparedValue, floatSlot, floatText, floatValue } from "./floats.js";
import type * as ir from "./nodes.js";

/** In bytes. */
export const LARGEST_CONSTANT = 2 ** 24;

export const literal = (type: Type, slot: string): ir.Literal => ({ kind: "literal", type, slot });
export const text = (value: string): ir.Literal => literal(STRING, value);
export const int = (value: bigint | number): ir.Literal => literal(INT, String(value));
export const float = (value: number): ir.Literal => literal(FLOAT, floatSlot(value));
export const bool = (value: boolean): ir.Literal => literal(BOOL, String(value));
export const nullOf = (type: Type = NULL): ir.Literal => literal(type, same(type, JSON_VALUE) ? "null" : "");
export const read = (variable: ir.Variable): ir.Read => ({ kind: "read", type: variable.type, variable });
export const state = (name: ir.StateName, type: Type): ir.State => ({ kind: "state", type, name });
export const item = (value: ir.Expression): ir.Item => ({ value, spread: false });
export const spread = (value: ir.Expression): ir.Item => ({ value, spread: true });
export const hidden = (name: string, type: Type): ir.Variable => ({ name, type, origin: "hidden", reassigned: false });

export function declare(variable: ir.Variable, value: ir.Expression): ir.Assign {
  return { kind: "assign", variable, value, declares: true };
}

export function assign(variable: ir.Variable, value: ir.Expression): ir.Assign {
  variable.reassigned = true;
  return { kind: "assign", variable, value, declares: false };
}

export function sequence(body: ir.Block, value: ir.Expression): ir.Expression {
  if (body.length === 0) return value;
  if (value.kind === "sequence") return sequence([...body, ...value.body], value.value);
  return { kind: "sequence", type: value.type, body, value };
}

/** Statements as an expression that gives nothing. */
export const effect = (...body: ir.Block): ir.Expression => sequence(body, literal(VOID, ""));

/** Statements that do not finish, as an expression. With none, it stands for code that has an error. */
export const diverge = (...body: ir.Block): ir.Expression => sequence(body, literal(NEVER, ""));

export function evaluate(value: ir.Expression): ir.Block {
  if (value.kind === "sequence") return [...value.body, ...evaluate(value.value)];
  return isAtom(value) ? [] : [{ kind: "evaluate", value }];
}

export function fail(message: ir.Expression, status: ir.Expression = int(1)): ir.Fail {
  return { kind: "fail", message, status };
}

export function when(condition: ir.Expression, body: ir.Block, otherwise: ir.Block = []): ir.If {
  return { kind: "if", branches: [{ condition, body }], otherwise };
}

export function succeeds(body: ir.Block, keepsFailure = false): ir.Succeeds {
  return { kind: "succeeds", type: BOOL, body, keepsFailure };
}

export function native(
  name: string,
  type: Type,
  args: ir.Expression[],
  fails = false,
  rest: ir.Item[] = [],
): ir.Native {
  return { kind: "native", type, name, arguments: args, rest, fails };
}

/** What the value is a plain view of, if looking at it takes no work. */
export function viewed(value: ir.Expression): ir.Literal | ir.Read | ir.Arguments | undefined {
  if (value.kind === "literal" || value.kind === "read" || value.kind === "arguments") return value;
  if (isContainer(value.type)) return undefined;
  if (value.kind === "retype" || value.kind === "strip") return viewed(value.operand);
  return value.kind === "field" && value.operand.kind === "read" ? value.operand : undefined;
}

/** Whether using it twice, or later in the same statement, is the same as using it once. A call can change a global. */
export function isAtom(value: ir.Expression): boolean {
  const source = viewed(value);
  return !!source && (source.kind !== "read" || source.variable.origin !== "global");
}

/** Gives an expression that can be used many times, adding to `body` the statement that computes it. */
export function hold(value: ir.Expression, name: string, body: ir.Statement[]): ir.Expression {
  if (isAtom(value)) return value;
  const variable = hidden(name, value.type);
  body.push(declare(variable, value));
  return read(variable);
}

/** `hold` for one expression. */
export function using(value: ir.Expression, name: string, use: (held: ir.Expression) => ir.Expression): ir.Expression {
  const body: ir.Statement[] = [];
  const held = hold(value, name, body);
  return sequence(body, use(held));
}

export function retype(operand: ir.Expression, type: Type): ir.Expression {
  if (same(operand.type, type)) return operand;
  if (operand.kind === "literal") return literal(type, operand.slot);
  if (operand.kind === "retype") return retype(operand.operand, type);
  if (operand.kind === "sequence") return sequence(operand.body, retype(operand.value, type));
  return { kind: "retype", type, operand };
}

export function printedFloat(operand: ir.Expression): ir.Expression {
  if (operand.kind === "literal") return text(floatText(operand.slot));
  return { kind: "float-text", type: STRING, operand };
}

export function concat(operands: readonly ir.Expression[]): ir.Expression {
  const parts: ir.Expression[] = [];
  for (const part of operands.flatMap((operand) => (operand.kind === "concat" ? operand.parts : [operand]))) {
    const last = parts.at(-1);
    if (part.kind !== "literal") parts.push(part);
    else if (last?.kind === "literal" && last.slot.length < LARGEST_CONSTANT)
      parts[parts.length - 1] = text(last.slot + part.slot);
    else if (part.slot !== "") parts.push(part);
  }
  return parts.length > 1 ? { kind: "concat", type: STRING, parts } : (parts[0] ?? text(""));
}

const INT_OPERATIONS: Record<ir.ArithmeticOperator, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

const FLOAT_OPERATIONS: Record<ir.ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

/** Both sides are ints or both are floats. `left` is used up. */
export function arithmetic(operator: ir.ArithmeticOperator, left: ir.Expression, right: ir.Expression): ir.Expression {
  if (left.kind === "literal" && right.kind === "literal") {
    if (left.type.kind === "int") {
      return int(BigInt.asIntN(64, INT_OPERATIONS[operator](BigInt(left.slot), BigInt(right.slot))));
    }
    const value = FLOAT_OPERATIONS[operator](floatValue(left.slot), floatValue(right.slot));
    if (Number.isFinite(value)) return float(value);
  }
  const step = { operator, operand: right };
  if (left.kind !== "arithmetic") return { kind: "arithmetic", type: left.type, first: left, rest: [step] };
  left.rest.push(step);
  return left;
}

const COMPARISONS: Record<ir.ComparisonOperator, <Value>(a: Value, b: Value) => boolean> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function compare(operator: ir.ComparisonOperator, left: ir.Expression, right: ir.Expression): ir.Expression {
  if (left.kind !== "literal" || right.kind !== "literal")
    return { kind: "compare", type: BOOL, operator, left, right };
  const valueOf = left.type.kind === "int" ? BigInt : left.type.kind === "float" ? comparedValue : String;
  return bool(COMPARISONS[operator](valueOf(left.slot), valueOf(right.slot)));
}

export function isFilled(value: ir.Expression): ir.Expression {
  return compare("!=", value, text(""));
}

export function textTest(question: ir.TextTest["question"], left: ir.Expression, right: ir.Expression): ir.Expression {
  if (left.kind !== "literal" || right.kind !== "literal")
    return { kind: "text-test", type: BOOL, question, left, right };
  if (question === "contains") return bool(left.slot.includes(right.slot));
  return bool(question === "starts_with" ? left.slot.startsWith(right.slot) : left.slot.endsWith(right.slot));
}

const OPPOSITES = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

export function not(operand: ir.Expression): ir.Expression {
  if (operand.kind === "literal") return bool(operand.slot !== "true");
  if (operand.kind === "not") return operand.operand;
  if (operand.kind === "compare") return { ...operand, operator: OPPOSITES[operand.operator] };
  if (operand.kind === "sequence") return sequence(operand.body, not(operand.value));
  return { kind: "not", type: BOOL, operand };
}

export function logic(operator: "and" | "or", all: readonly ir.Expression[]): ir.Expression {
  const neutral = String(operator === "and");
  const operands: ir.Expression[] = [];
  for (const operand of all) {
    if (operand.kind === "literal" && operand.slot === neutral) continue;
    if (operand.kind === "logic" && operand.operator === operator) operands.push(...operand.operands);
    else operands.push(operand);
    if (operand.kind === "literal") break;
  }
  return operands.length > 1
    ? { kind: "logic", type: BOOL, operator, operands }
    : (operands[0] ?? literal(BOOL, neutral));
}

/** Every value has the type of `otherwise`. */
export function conditional(all: ir.Conditional["branches"], otherwise: ir.Expression): ir.Expression {
  const branches: ir.Conditional["branches"] = [];
  let last = otherwise;
  for (const branch of all) {
    if (branch.condition.kind !== "literal") branches.push(branch);
    else if (branch.condition.slot === "true") {
      last = branch.value;
      break;
    }
  }
  return branches.length > 0 ? { kind: "conditional", type: otherwise.type, branches, otherwise: last } : last;
}

export function choose(condition: ir.Expression, value: ir.Expression, otherwise: ir.Expression): ir.Expression {
  return conditional([{ condition, value }], otherwise);
}

export function field(operand: ir.Expression, index: number): ir.Expression {
  const type = (operand.type.kind === "record" && operand.type.fields[index]?.type) || NEVER;
  const known = operand.kind === "record" && operand.fields.every(isAtom) && operand.fields[index];
  return known || { kind: "field", type, operand, index };
}

export function length(operand: ir.Expression): ir.Expression {
  const isKnown = operand.kind === "list" && operand.items.every((each) => !each.spread && isAtom(each.value));
  return isKnown ? int(operand.items.length) : { kind: "length", type: INT, operand };
}
