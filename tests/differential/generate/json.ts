/** Makes `json` values, and the expressions and statements that use them. */
import { BOOL, FLOAT, INT, JSON_VALUE, STRING, binary, builtin, converted, define, field, funcOf } from "../tree.js";
import { listOf, literal, mapOf, variable, type Expression, type Statement, type Type } from "../tree.js";
import type { Options } from "./choices.js";
import { expression, text } from "./expressions.js";
import { KEYS, brokenText, jsonText } from "./json-text.js";
import { canAnnotate, dataType, declare, isData, loopScope, nested, scalarType, type Scope } from "./scope.js";
import { block, show } from "./statements.js";

const [ARRAY, OBJECT] = [listOf(JSON_VALUE), mapOf(JSON_VALUE)];

const parse = (source: Expression): Expression => builtin(JSON_VALUE, "json.parse", source);
const stringify = (value: Expression): Expression => builtin(STRING, "json.stringify", value);

function indexed(subject: Expression, index: Expression): Expression {
  return { kind: "index", type: JSON_VALUE, subject, index };
}

export function parsed({ choose }: Scope, shape: Type = JSON_VALUE): Expression {
  return parse(literal(STRING, choose.chance(2) ? brokenText(choose) : jsonText(choose, shape)));
}

/** JSON that has the shape, sometimes as a part of a larger value. */
function shaped(scope: Scope, shape: Type): Expression {
  if (scope.choose.chance(70)) return parsed(scope, shape);
  return field(JSON_VALUE, parsed(scope, { kind: "record", fields: { a: shape, b: JSON_VALUE } }), "a");
}

/** JSON that mostly has the shape. */
function likely(scope: Scope, shape: Type, size: number): Expression {
  return scope.choose.chance(75) ? shaped(scope, shape) : expression(scope, JSON_VALUE, size);
}

const container = (scope: Scope, size: number): Expression => likely(scope, scope.choose.pick([ARRAY, OBJECT]), size);

function partOf(scope: Scope, size: number): Expression {
  const { choose } = scope;
  const subject = (shape: Type) =>
    choose.chance(50) ? shaped(scope, shape) : expression(scope, JSON_VALUE, Math.max(size, 0));
  const made = choose.among<Expression>({
    "JSON fields": [4, () => field(JSON_VALUE, subject(OBJECT), choose.pick(KEYS))],
    "JSON keys": [2, () => indexed(subject(OBJECT), expression(scope, STRING, size))],
    "JSON items": [4, () => indexed(subject(ARRAY), expression(scope, INT, size))],
    "JSON as an index": [2, () => indexed(subject(ARRAY), shaped(scope, INT))],
  });
  return made ?? parsed(scope);
}

/** Ways to make a value of `type` from JSON. They are likelier where a variable holds some. */
export function jsonOperations(scope: Scope, type: Type, size: number): Options<Expression> {
  const { choose } = scope;
  const of = (part: Type) => expression(scope, part, size);
  if (type.kind === "json") {
    return {
      "parts of JSON": [24, () => partOf(scope, size)],
      "JSON round trips": [4, () => parse(stringify(of(dataType(scope))))],
    };
  }
  const weight = scope.variables.some((each) => each.type.kind === "json") ? 8 : 2;
  return { "uses of JSON": [weight, () => choose.among(usesOfJson(scope, type, size))] };
}

function usesOfJson(scope: Scope, type: Type, size: number): Options<Expression> {
  const { choose } = scope;
  const of = (part: Type) => expression(scope, part, size);
  const json = (shape: Type) => likely(scope, shape, size);
  const operation = (left: Expression, operators: string, right: Expression) =>
    binary(type, left, choose.pick(operators.split(" ")), right);
  const alike = (shape: Type) => operation(json(shape), "== !=", json(shape));
  const typed = (shape: Type) => operation(json(shape), "== !=", of(shape));
  const listed = (item: Expression): Expression => ({ kind: "list", type: listOf(item.type), items: [item] });
  const pretty = (): Expression => {
    const args = [{ value: of(choose.chance(50) ? JSON_VALUE : dataType(scope)) }];
    return { kind: "builtin", type, name: "json.stringify", args: [...args, { name: "pretty", value: of(BOOL) }] };
  };
  switch (type.kind) {
    case "int":
      return {
        "JSON arithmetic": [2, () => operation(json(INT), "+ - *", of(INT))],
        "JSON as an int": [1, () => builtin(type, "int", json(INT))],
        "lengths of JSON": [2, () => builtin(type, "len", shaped(scope, choose.pick([ARRAY, OBJECT, STRING])))],
      };
    case "float":
      return {
        "JSON beside a float": [1, () => operation(json(FLOAT), "+ *", of(FLOAT))],
        "JSON as a float": [1, () => builtin(type, "float", json(FLOAT))],
      };
    case "string":
      return {
        "JSON as text": [2, () => operation(json(scalarType(scope)), "&", text(scope))],
        "JSON in a hole": [1, () => ({ kind: "template", type, items: [of(JSON_VALUE), text(scope)] })],
        "json.stringify": [2, pretty],
      };
    case "bool":
      return {
        "equality of JSON": [3, () => alike(choose.pick([INT, FLOAT, listOf(INT), mapOf(INT)]))],
        "JSON equal to a scalar": [3, () => typed(choose.pick([INT, FLOAT, STRING]))],
        "JSON equal in a list": [1, () => operation(listed(json(FLOAT)), "== !=", listed(of(FLOAT)))],
        "order of JSON": [2, () => operation(json(FLOAT), "< <= > >=", choose.chance(60) ? json(FLOAT) : of(INT))],
        "keys in JSON": [1, () => operation(of(STRING), "in", shaped(scope, choose.pick([OBJECT, STRING])))],
        "numbers in JSON": [1, () => operation(of(INT), "in", shaped(scope, listOf(INT)))],
      };
    case "list":
      return {
        "keys of JSON": [1, () => type.of.kind === "string" && builtin(type, "keys", container(scope, size))],
        "JSON as a list": [
          1,
          () => isData(type) && builtin(type, "map", container(scope, size), of(funcOf([JSON_VALUE], type.of))),
        ],
      };
    default:
      return {};
  }
}

export function jsonStatements(scope: Scope): Options<Statement | Statement[]> {
  const { choose } = scope;
  const answer = () => choose.among(usesOfJson(scope, choose.pick([BOOL, BOOL, BOOL, INT, FLOAT, STRING]), 0));
  return {
    "questions to JSON": [3, () => choose.some(1, 3, answer).flatMap((value) => (value ? [show(value)] : []))],
    "typed decoding": [2, () => decoding(scope)],
    "conversions to JSON": [1, () => shownAs(scope, JSON_VALUE, expression(scope, dataType(scope), 1))],
    "changes of JSON": [1, () => change(scope)],
    "loops over JSON": [2, () => scope.room > 0 && loop(scope)],
  };
}

function shownAs(scope: Scope, type: Type, value: Expression): Statement[] {
  const name = declare(scope, type);
  return [define(name, converted(type, value), type), show(variable(type, name))];
}

function decoding(scope: Scope): Statement[] | undefined {
  const type = dataType(scope);
  if (!canAnnotate(type)) return undefined;
  const isRoundTrip = scope.choose.chance(30);
  return shownAs(scope, type, isRoundTrip ? parse(stringify(expression(scope, type, 1))) : likely(scope, type, 1));
}

function change(scope: Scope): Statement[] {
  const { choose } = scope;
  const inner = choose.pick([JSON_VALUE, ARRAY, OBJECT]);
  const outer = choose.pick([listOf, mapOf])(inner);
  const step = (subject: Expression, shape: Type): Expression => {
    if (shape.kind === "list") return indexed(subject, literal(INT, choose.pick([0, 0, -1, 1])));
    return choose.chance(50) ? field(JSON_VALUE, subject, choose.pick(KEYS)) : indexed(subject, text(scope));
  };
  const value = converted(JSON_VALUE, expression(scope, dataType(scope, 1), 0));
  const name = declare(scope, JSON_VALUE);
  const whole = variable(JSON_VALUE, name);
  const isDeep = inner === OBJECT || (inner === ARRAY && outer.kind === "list");
  const target = isDeep ? step(step(whole, outer), inner) : step(whole, outer);
  return [define(name, shaped(scope, outer)), { kind: "set", target, operator: "", value }, show(whole)];
}

function loop(scope: Scope): Statement {
  const subject = container(scope, 1);
  const header = nested(scope, { room: scope.room });
  const types = [...scope.choose.some(0, 1, () => STRING), JSON_VALUE];
  const names = types.map((type) => declare(header, type, true));
  const shown = names.map((name, at) => show(variable(types[at]!, name)));
  return { kind: "for", names, subject, body: [...shown, ...block(loopScope(header), 2)] };
}
