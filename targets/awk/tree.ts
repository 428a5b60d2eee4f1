/** A syntax tree for POSIX awk, with small builders. The printer decides on quoting, parentheses and layout. */

export type Operator = "+" | "-" | "*" | "/" | "%" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "~" | "!~" | "&&" | "||";

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expression[];
  /** Set if it may fail, print or change a variable, so that it must run once and in its turn. */
  readonly acts?: boolean;
  /** Where in the source a failure of it is reported. */
  readonly position?: string | undefined;
  /** Set for a function that notes positions of its own. */
  readonly moves?: boolean;
}

export type Expression =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "number" | "string" | "regex"; readonly text: string }
  /** `array[subscripts]`, and whether the array has that element. */
  | { readonly kind: "element" | "in"; readonly array: string; readonly subscripts: readonly Expression[] }
  | Call
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "concat"; readonly parts: readonly Expression[] }
  | { readonly kind: "not" | "increment"; readonly operand: Expression }
  /** Reads a line of the file into the variable, and gives 1, 0 or -1. */
  | { readonly kind: "getline"; readonly variable: Expression; readonly file: Expression }
  | { readonly kind: "choice"; readonly condition: Expression; readonly yes: Expression; readonly no: Expression };

export interface Assignment {
  readonly kind: "assign";
  readonly target: Expression;
  readonly value: Expression;
}

export type Statement =
  | Assignment
  | { readonly kind: "do" | "print" | "delete"; readonly value: Expression }
  | { readonly kind: "return"; readonly value: Expression | undefined }
  | { readonly kind: "if"; readonly condition: Expression; readonly body: Block; readonly otherwise: Block }
  | { readonly kind: "while"; readonly condition: Expression; readonly body: Block }
  | {
      readonly kind: "for";
      readonly start: Assignment;
      readonly condition: Expression;
      readonly step: Assignment;
      readonly body: Block;
    }
  | { readonly kind: "break" | "continue" | "exit" | "blank" }
  | { readonly kind: "comment"; readonly text: string }
  /** Inside a `try`: after a failure, the rest of its body is passed over. It is gone before printing. */
  | { readonly kind: "checkpoint" };

export type Block = readonly Statement[];

export interface Definition {
  readonly comments: readonly string[];
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: Block;
}

export interface Program {
  readonly functions: readonly Definition[];
  readonly begin: Block;
  readonly end: Block;
}

export const name = (text: string): Expression => ({ kind: "name", name: text });
export const number = (value: number | string): Expression => ({ kind: "number", text: String(value) });
export const string = (text: string): Expression => ({ kind: "string", text });
export const regex = (text: string): Expression => ({ kind: "regex", text });
export const call = (callee: string, ...args: Expression[]): Call => ({ kind: "call", name: callee, args });
export const increment = (operand: Expression): Expression => ({ kind: "increment", operand });

export const [ZERO, ONE, EMPTY] = [number(0), number(1), string("")];

/** With no subscripts, it is a plain variable. */
export function element(array: string, ...subscripts: Expression[]): Expression {
  return subscripts.length > 0 ? { kind: "element", array, subscripts } : name(array);
}

export const isIn = (array: string, ...subscripts: Expression[]): Expression => ({ kind: "in", array, subscripts });

export function binary(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export function plus(left: Expression, amount: number): Expression {
  if (left.kind === "number") return number(Number(left.text) + amount);
  return amount === 0 ? left : binary(left, amount < 0 ? "-" : "+", number(Math.abs(amount)));
}

export function concat(...operands: Expression[]): Expression {
  const parts: Expression[] = [];
  for (const part of operands.flatMap((each) => (each.kind === "concat" ? each.parts : [each]))) {
    const last = parts.at(-1);
    if (part.kind === "string" && last?.kind === "string") parts[parts.length - 1] = string(last.text + part.text);
    else parts.push(part);
  }
  return parts.length > 1 ? { kind: "concat", parts } : (parts[0] ?? EMPTY);
}

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "~": "!~",
  "!~": "~",
};

/** Only for a condition: the opposite of `!x` is `x`, which may be any number. */
export function not(operand: Expression): Expression {
  if (operand.kind === "not") return operand.operand;
  const operator = operand.kind === "binary" && OPPOSITES[operand.operator];
  return operator ? { ...operand, operator } : { kind: "not", operand };
}

export function choice(condition: Expression, yes: Expression, no: Expression): Expression {
  return { kind: "choice", condition, yes, no };
}

export const assign = (target: Expression, value: Expression): Assignment => ({ kind: "assign", target, value });
export const perform = (value: Expression): Statement => ({ kind: "do", value });

export function when(condition: Expression, body: Block, otherwise: Block = []): Statement {
  if (body.length === 0 && otherwise.length > 0) return when(not(condition), otherwise);
  return { kind: "if", condition, body, otherwise };
}

export function count(counter: Expression, from: Expression, to: Expression, body: Block, stride = 1): Statement {
  const [start, step] = [assign(counter, from), assign(counter, plus(counter, stride))];
  return { kind: "for", start, condition: binary(counter, "<=", to), step, body };
}

function operandsOf(node: Expression): readonly Expression[] {
  if ("subscripts" in node) return node.subscripts;
  if ("operand" in node) return [node.operand];
  if (node.kind === "binary") return [node.left, node.right];
  if (node.kind === "choice") return [node.condition, node.yes, node.no];
  return node.kind === "call" ? node.args : node.kind === "concat" ? node.parts : [];
}

export function callsIn(node: Expression): Call[] {
  return [...(node.kind === "call" ? [node] : []), ...operandsOf(node).flatMap(callsIn)];
}

export const acts = (node: Expression): boolean => callsIn(node).some((each) => each.acts);

export const areSame = (first: Expression, second: Expression): boolean =>
  JSON.stringify(first) === JSON.stringify(second);
