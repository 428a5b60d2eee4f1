/** Makes an expression of a given type. `size` bounds its depth. */
import {
  BOOL,
  INT,
  JSON_VALUE,
  STRING,
  binary,
  builtin,
  converted,
  listOf,
  literal,
  mapOf,
  optional,
} from "../tree.js";
import { required, sameType, variable, type Expression, type Type } from "../tree.js";
import { applied, called, captured, command, functionValue, libraryCall, traced } from "./calls.js";
import { AWKWARD_TEXTS, ENVIRONMENT_NAMES, FIELD_NAMES, NUMERALS, PLAIN_TEXTS, type Options } from "./choices.js";
import { floatLiteral, floatOperations } from "./floats.js";
import { jsonOperations, parsed } from "./json.js";
import { parallelMap } from "./parallel.js";
import { capturedPipelines } from "./pipelines.js";
import { dataType, isData, scalarType, variablesOf, type Scope } from "./scope.js";
import { jump } from "./statements.js";

export function expression(scope: Scope, type: Type, size: number): Expression {
  const { choose } = scope;
  if (size <= 0) return leaf(scope, type);
  const of = (part: Type) => expression(scope, part, size - 1);
  const isOptional = type.kind === "optional";
  const mayBeNull = () => (type.kind === "func" ? undefined : nullable(scope, type, size - 1));
  const made = choose.among<Expression>({
    leaves: [12, () => leaf(scope, type)],
    literals: [5, () => constructed(scope, type, size - 1)],
    parts: [8, () => partOfVariable(scope, type, size - 1)],
    calls: [10, () => called(scope, type, size - 1)],
    "calls of values": [8, () => applied(scope, type, size - 1)],
    library: [8, () => libraryCall(scope, type, size - 1)],
    traces: [4, () => !isOptional && isData(type) && traced(scope, of(type))],
    choices: [2, () => ({ kind: "choice", type, condition: condition(scope, size - 1), yes: of(type), no: of(type) })],
    or: [2, () => binary(type, risky(scope, type, size - 1), "or", of(type))],
    "??": [3, () => isData(type) && binary(type, mayBeNull()!, "??", of(type))],
    escapes: [1, () => !isOptional && isData(type) && escape(scope, type, size - 1)],
    parallel_map: [1, () => type.kind === "list" && isData(type) && parallelMap(scope, type.of, size - 1)],
    ...operations(scope, type, size - 1),
    ...floatOperations(scope, type, size - 1),
    ...jsonOperations(scope, type, size - 1),
    ...capturedPipelines(scope, type, size - 1),
  });
  return made ?? leaf(scope, type);
}

const isWiderThanInt = ({ kind }: Type): boolean => kind === "string" || kind === "float";

/** `null`, `[]`, `{}`, or an int among text or floats: a value that does not show the whole of its type. */
export function vague(scope: Scope, type: Type): Expression | undefined {
  if (type.kind === "optional") return literal(type, null);
  if (type.kind === "list") return { kind: "list", type, items: [] };
  if (type.kind === "map") return { kind: "map", type, entries: [] };
  return isWiderThanInt(type) ? converted(type, expression(scope, INT, 1)) : undefined;
}

/** For a place whose type is known from elsewhere. */
export function expected(scope: Scope, type: Type, size: number): Expression {
  const { choose } = scope;
  const made = choose.chance(type.kind === "string" ? 6 : 20) ? vague(scope, type) : undefined;
  return made ?? expression(scope, choose.chance(30) ? required(type) : type, size);
}

/** Sometimes it may be null, which the operation has to mind. */
export function operand(scope: Scope, type: Type, size: number): Expression {
  return scope.choose.chance(8) && isData(type) ? nullable(scope, type, size) : expression(scope, type, size);
}

export const asText = (scope: Scope, size: number): Expression => operand(scope, scalarType(scope), size);

export function condition(scope: Scope, size: number, mayRun = false): Expression {
  const { choose } = scope;
  const inner = () => condition(scope, size - 1, mayRun);
  const made = choose.among<Expression>({
    tests: [10, () => expression(scope, BOOL, size)],
    "text as a condition": [2, () => operand(scope, STRING, size - 1)],
    "null as a condition": [1, () => nullable(scope, BOOL, size - 1)],
    "commands as conditions": [3, () => mayRun && command(scope, "test", size - 1)],
    "JSON as a condition": [1, () => size > 0 && expression(scope, JSON_VALUE, size - 1)],
    negations: [2, () => size > 0 && { kind: "not", type: BOOL, operand: inner() }],
    logic: [3, () => size > 0 && binary(BOOL, inner(), choose.pick(["&&", "||"]), inner())],
  });
  return made ?? expression(scope, BOOL, size);
}

export function text({ choose }: Scope): Expression {
  return literal(
    STRING,
    choose.among({ awkward: [1, () => choose.chance(60) && choose.pick(AWKWARD_TEXTS)] }) ?? choose.pick(PLAIN_TEXTS),
  );
}

/** Usually one that the container has. */
export function keyInto(scope: Scope, container: Type, size: number): Expression {
  const { choose } = scope;
  const type = container.kind === "list" ? INT : STRING;
  if (choose.chance(25)) return expression(scope, type, size);
  const key = literal(type, choose.pick<number | string>(type === INT ? [0, 0, 0, 1, -1, 2] : ["a", "a", "k"]));
  return choose.chance(10) ? traced(scope, key) : key;
}

function leaf(scope: Scope, type: Type): Expression {
  const found = variablesOf(scope, (each) => sameType(each.type, type));
  const isForced = type.kind === "opaque";
  return found.length > 0 && (isForced || scope.choose.chance(75))
    ? scope.choose.pick(found)
    : constructed(scope, type, 0);
}

export function constructed(scope: Scope, type: Type, size: number): Expression {
  const { choose } = scope;
  const part = (of: Type, at = 0) => (at > 0 && choose.chance(40) ? expected : expression)(scope, of, size);
  switch (type.kind) {
    case "int":
      return literal(type, choose.pick([0, 1, 1, 2, 2, 3, 4, 7, 10, -1, -5, 100]));
    case "float":
      return floatLiteral(scope);
    case "json":
      return parsed(scope);
    case "bool":
      return literal(type, choose.chance(50));
    case "string":
      return text(scope);
    case "optional":
      return nullable(scope, type.of, size);
    case "list": {
      const spread = (): Expression => ({ kind: "spread", type, operand: operand(scope, type, size - 1) });
      const items = choose.some(1, 3, (at) => (size > 0 && choose.chance(20) ? spread() : part(type.of, at)));
      return { kind: "list", type, items };
    }
    case "map": {
      const key = (at: number) =>
        at === 0 ? literal(STRING, "a") : choose.chance(20) ? template(scope, 0) : text(scope);
      // Ints among text or floats would make it JSON.
      const entries = choose.some(1, 3, (at) => ({
        key: key(at),
        value: part(type.of, isWiderThanInt(type.of) ? 0 : at),
      }));
      const spellings = entries.map(({ key }) => JSON.stringify(key));
      return { kind: "map", type, entries: entries.filter((_, at) => spellings.indexOf(spellings[at]!) === at) };
    }
    case "record": {
      const base = size > 0 && choose.chance(30) ? expression(scope, type, size - 1) : undefined;
      const given = Object.entries(type.fields).filter(() => !base || choose.chance(50));
      return { kind: "record", type, base, fields: given.map(([name, field]) => ({ name, value: part(field) })) };
    }
    case "func":
      return functionValue(scope, type, size);
    default:
      return leaf(scope, type);
  }
}

function template(scope: Scope, size: number): Expression {
  const items = scope.choose.some(1, 4, (at) => (at % 2 ? text(scope) : asText(scope, size)));
  return { kind: "template", type: STRING, items };
}

/** An expression whose type is the optional of `wanted`, whatever the compiler infers. */
export function nullable(scope: Scope, wanted: Type, size: number): Expression {
  const { choose } = scope;
  const [type, inner] = [optional(wanted), required(wanted)];
  const index = (container: Type): Expression => {
    const subject = size > 0 ? operand(scope, container, size - 1) : leaf(scope, container);
    return { kind: "index", type, subject, index: keyInto(scope, container, size - 1) };
  };
  const safeField = (): Expression => {
    const name = choose.pick(FIELD_NAMES);
    const subject = nullable(scope, { kind: "record", fields: { [name]: inner } }, size - 1);
    return { kind: "field", type, subject, name, safe: true };
  };
  const choice = (): Expression => {
    const test = size > 0 ? condition(scope, size - 1) : literal(BOOL, choose.chance(70));
    return { kind: "choice", type, condition: test, yes: expression(scope, inner, size - 1), no: literal(type, null) };
  };
  const made = choose.among<Expression>({
    "optional variables": [10, () => choose.pick(variablesOf(scope, (each) => sameType(each.type, type)))],
    "optional parts": [10, () => partOfVariable(scope, type, size - 1)],
    "optional results": [4, () => size > 0 && (called(scope, type, size - 1) ?? libraryCall(scope, type, size - 1))],
    items: [3, () => index(listOf(inner))],
    entries: [1, () => index(mapOf(inner))],
    "?.": [1, () => size > 0 && safeField()],
    environment: [
      3,
      () => inner.kind === "string" && { kind: "environment", type, name: choose.pick(ENVIRONMENT_NAMES) },
    ],
    "null branches": [1, choice],
  });
  return made ?? choice();
}

/** A way into a variable: its fields, and the containers that are indexed. */
export interface Path {
  root: Expression;
  steps: (string | Type)[];
  /** The declared type at its end. */
  type: Type;
}

export function pathsInto(root: Expression, type = root.type, steps: Path["steps"] = []): Path[] {
  const whole = required(type);
  const deeper =
    whole.kind === "record"
      ? Object.entries(whole.fields).flatMap(([name, field]) => pathsInto(root, field, [...steps, name]))
      : "of" in whole
        ? pathsInto(root, whole.of, [...steps, whole])
        : [];
  return [{ root, steps, type }, ...deeper];
}

/** In an assignment's target, each part has its declared type, and there is no `?.`. */
export function follow(scope: Scope, { root, steps }: Path, size: number, isTarget = false): Expression {
  return steps.reduce((subject: Expression, step): Expression => {
    const whole = required(subject.type);
    if (typeof step !== "string") {
      const item = (step as Type & { of: Type }).of;
      return { kind: "index", type: isTarget ? item : optional(item), subject, index: keyInto(scope, step, size) };
    }
    const field = (whole as Type & { kind: "record" }).fields[step]!;
    const safe = !isTarget && subject.type.kind === "optional" && scope.choose.chance(60);
    return { kind: "field", type: safe ? optional(field) : field, subject, name: step, safe };
  }, root);
}

function partOfVariable(scope: Scope, type: Type, size: number): Expression | undefined {
  const paths = variablesOf(scope, () => true)
    .flatMap((root) => pathsInto(root))
    .filter((path) => path.steps.length > 0 && sameType(required(path.type), required(type)));
  if (paths.length === 0) return undefined;
  const part = follow(scope, scope.choose.pick(paths), size);
  if (sameType(part.type, type)) return part;
  return type.kind === "optional" ? undefined : binary(type, part, "??", leaf(scope, type));
}

/** More likely than most to fail. */
function risky(scope: Scope, type: Type, size: number): Expression {
  const failing = scope.choose.chance(50) && type.kind !== "optional" && isData(type);
  if (!failing) return called(scope, type, size) ?? expression(scope, type, size);
  return { kind: "escape", type, operator: "??", left: nullable(scope, type, size), jump: jump(scope, "fail") };
}

function escape(scope: Scope, type: Type, size: number): Expression {
  const operator = scope.choose.pick(["or", "??"] as const);
  const left = (operator === "or" ? risky : nullable)(scope, type, size);
  return { kind: "escape", type, operator, left, jump: jump(scope) };
}

function operations(scope: Scope, type: Type, size: number): Options<Expression> {
  const { choose } = scope;
  const of = (part: Type) => expression(scope, part, size);
  const numbers = (operators: string) =>
    binary(type, operand(scope, INT, size), choose.pick(operators.split(" ")), operand(scope, INT, size));
  const outcome = (name: string): Expression => {
    return { kind: "field", type, subject: command(scope, "try_run", size), name, safe: false };
  };
  const caught = (name: string) => {
    const failure = scope.variables.findLast((each) => each.type.kind === "failure");
    return (
      failure && ({ kind: "field", type, subject: variable(failure.type, failure.name), name, safe: false } as const)
    );
  };
  const numeral = () => (choose.chance(70) ? literal(STRING, choose.pick(NUMERALS)) : of(STRING));
  const compared = (both: Type) => binary(type, of(both), choose.pick(["==", "!="]), of(both));
  const member = (item: Type) => binary(type, of(item), "in", of(listOf(item)));

  if (type.kind === "list") return { "list +": [3, () => binary(type, of(type), "+", of(type))] };
  if (!["int", "string", "bool"].includes(type.kind)) return {};
  if (type.kind === "int") {
    return {
      arithmetic: [14, () => numbers("+ + - - * * / %")],
      signs: [1, () => ({ kind: "negate", type, operand: operand(scope, INT, size) })],
      "text as a number": [
        1,
        () => (choose.chance(50) ? builtin(type, "int", numeral()) : binary(type, numeral(), "*", of(INT))),
      ],
      status: [3, () => builtin(type, "status")],
      "caught status": [5, () => caught("status")],
      try_run: [1, () => outcome("status")],
    };
  }
  if (type.kind === "string") {
    return {
      "&": [8, () => binary(type, asText(scope, size), "&", asText(scope, size))],
      "text +": [1, () => binary(type, text(scope), "+", asText(scope, size))],
      templates: [6, () => template(scope, size)],
      captures: [2, () => command(scope, "capture", size)],
      "captured calls": [5, () => captured(scope, size)],
      "caught message": [3, () => caught("message")],
      try_run: [1, () => outcome("stdout")],
      directories: [1, () => builtin(type, "path.name", builtin(type, "pwd"))],
    };
  }
  return {
    order: [10, () => numbers("< <= > >=")],
    equality: [10, () => compared(dataType(scope))],
    "== null": [
      3,
      () =>
        binary(type, nullable(scope, dataType(scope), size), choose.pick(["==", "!="]), literal(optional(INT), null)),
    ],
    "in a list": [3, () => member(dataType(scope, 1))],
    "in a map or text": [
      3,
      () => binary(type, of(STRING), "in", of(choose.chance(50) ? STRING : mapOf(scalarType(scope)))),
    ],
    "logic as a value": [
      6,
      () => binary(type, condition(scope, size), choose.pick(["&&", "||"]), condition(scope, size)),
    ],
    "! as a value": [3, () => ({ kind: "not", type, operand: condition(scope, size) })],
  };
}
