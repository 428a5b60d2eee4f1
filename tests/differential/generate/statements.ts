/** Makes statements and blocks. */
import { BOOL, INT, NOTHING, STRING, binary, builtin, funcOf, isScalar, listOf, literal, mapOf } from "../tree.js";
import { mentions, optional, perform, required, variable, when } from "../tree.js";
import type { Expression, Pattern, Setting, Statement, Type } from "../tree.js";
import { applied, called, command } from "./calls.js";
import { ENVIRONMENT_NAMES, PLAIN_TEXTS, type Options } from "./choices.js";
import {
  asText,
  condition,
  expected,
  expression,
  follow,
  nullable,
  operand,
  pathsInto,
  text,
  vague,
} from "./expressions.js";
import { jobs } from "./jobs.js";
import { jsonStatements } from "./json.js";
import { parallel, parallelMap } from "./parallel.js";
import { pipeline } from "./pipelines.js";
import { anyType, canAnnotate, dataType, declare, freshName, isData, isolatedScope, loopScope } from "./scope.js";
import { nested, scalarType, variablesOf, type Scope } from "./scope.js";

const size = ({ choose }: Scope): number => choose.pick([0, 1, 1, 1, 2, 2, 3]);

export function block(scope: Scope, most = 3): Statement[] {
  return scope.choose.some(1, most, () => statements(scope)).flat();
}

/** It shows some variables before it ends, since a fault often spoils one that the statement did not name. */
export function functionBody(scope: Scope, most: number): Statement[] {
  const body = [...block(scope, most), ...showSome(scope)];
  if (scope.result?.kind === "nothing") return body;
  return scope.result?.kind === "optional" && body.some(({ kind }) => kind === "return")
    ? body
    : [...body, giveBack(scope)];
}

export function giveBack(scope: Scope, most = 3): Statement {
  const { result = NOTHING } = scope;
  if (result.kind === "nothing") return { kind: "return" };
  return { kind: "return", value: expression(scope, result, Math.min(size(scope), most)) };
}

export function show(value: Expression): Statement {
  const isPrintable = isScalar(value.type) || (!mentions(value.type, "opaque") && value.type.kind !== "optional");
  return perform("print", isPrintable ? value : builtin(STRING, "json.stringify", value));
}

export function showSome(scope: Scope): Statement[] {
  const shown = variablesOf(scope, ({ type }) => isData(type) && scope.choose.chance(40));
  return shown.slice(-3).map(show);
}

/** A statement that leaves. */
export function jump(scope: Scope, only?: "fail"): Statement {
  const { choose } = scope;
  const status = () => literal(INT, choose.pick([1, 2, 3, 7, 99, 255]));
  const failure = () => perform("fail", asText(scope, 0), ...choose.some(0, 1, status));
  if (only) return failure();
  const made = choose.among<Statement>({
    fail: [4, failure],
    break: [8, () => scope.inLoop && { kind: "break" }],
    continue: [8, () => (scope.inLoop || scope.inItem) && { kind: "continue" }],
    return: [4, () => scope.result && giveBack(scope, 1)],
    exit: [1, () => ({ kind: "exit", value: choose.chance(30) ? literal(INT, 0) : status() })],
  });
  return made ?? failure();
}

export function statements(scope: Scope): Statement[] {
  const { choose } = scope;
  const made = choose.among<Statement | Statement[]>({
    let: [14, () => declaration(scope)],
    "late types": [4, () => lateType(scope)],
    destructuring: [2, () => destructuring(scope)],
    set: [14, () => assignments(scope)],
    print: [10, () => show(expression(scope, dataType(scope), size(scope)))],
    "call statements": [10, () => callStatement(scope)],
    commands: [3, () => ({ kind: "do", effect: command(scope, choose.pick(["run", "allow_fail"]), size(scope)) })],
    chains: [4, () => chain(scope)],
    each: [1, () => each(scope)],
    "guarded jumps": [5, () => when(condition(scope, 1, true), jump(scope))],
    jumps: [1, () => scope.room < 2 && jump(scope)],
    assert: [1, () => perform("assert", expression(scope, BOOL, 1), text(scope))],
    "changes of the environment": [2, () => environmentChange(scope)],
    ...jsonStatements(scope),
    ...(scope.room > 0 ? compounds(scope) : {}),
  });
  return [made ?? show(asText(scope, 1))].flat();
}

export function declaration(scope: Scope): Statement {
  const type = anyType(scope);
  const annotation = canAnnotate(type) && scope.choose.chance(30) ? type : undefined;
  const value = (annotation ? expected : expression)(scope, type, size(scope));
  return { kind: "let", pattern: { kind: "bind", name: declare(scope, type) }, annotation, value };
}

/** A variable whose type shows only in a later assignment. */
function lateType(scope: Scope): Statement[] | undefined {
  const { choose } = scope;
  const type = choose.pick([listOf, listOf, mapOf, optional, () => STRING])(dataType(scope));
  const first = vague(scope, type)!;
  const test = condition(scope, 1, true);
  const isEntry = type.kind === "map" && choose.chance(70);
  const value = expression(scope, isEntry ? type.of : required(type), size(scope));
  const name = declare(scope, type);
  const whole = variable(type, name);
  const target: Expression = isEntry ? { kind: "index", type: type.of, subject: whole, index: text(scope) } : whole;
  const change: Statement = {
    kind: "set",
    target,
    operator: type.kind === "list" ? choose.pick(["+", ""]) : "",
    value,
  };
  return [
    { kind: "let", pattern: { kind: "bind", name }, value: first },
    choose.chance(50) ? change : when(test, change),
  ];
}

/** One variable, declared on each of two paths. */
function declaredTwice(scope: Scope): Statement {
  const type = anyType(scope);
  const name = freshName(scope, type);
  const path = (): Statement[] => {
    const inner = nested(scope, { mayDefer: false });
    const before = block(inner, 1);
    return [...before, { kind: "let", pattern: { kind: "bind", name }, value: expression(inner, type, size(scope)) }];
  };
  const made: Statement = scope.choose.chance(50)
    ? { kind: "try", body: path(), handler: path() }
    : { kind: "if", branches: [{ condition: condition(scope, 1, true), body: path() }], otherwise: path() };
  scope.variables.push({ name, type });
  return made;
}

function destructuring(scope: Scope): Statement {
  const type = dataType(scope);
  const names =
    type.kind === "record" ? Object.keys(type.fields).filter((name) => name !== "if" && !scope.taken.has(name)) : [];
  if (type.kind !== "record" || names.length === 0) {
    const value = expression(scope, listOf(type), size(scope));
    return { kind: "let", value, pattern: listPattern(scope, type, 1, false) };
  }
  const value = expression(scope, type, size(scope));
  const free = names.filter((name) => !scope.taken.has(name));
  for (const name of free) {
    scope.taken.add(name);
    scope.variables.push({ name, type: type.fields[name]! });
  }
  return free.length > 0 ? { kind: "let", value, pattern: { kind: "fields", names: free } } : show(value);
}

function listPattern(scope: Scope, item: Type, least: number, mayTest: boolean): Pattern {
  const { choose } = scope;
  const items = choose.some(least, 2, (): Pattern => {
    const isTest = mayTest && (item.kind === "int" || item.kind === "string") && choose.chance(30);
    if (!isTest) return { kind: "bind", name: declare(scope, item) };
    return { kind: "equal", options: [item.kind === "int" ? choose.between(0, 2) : choose.pick(PLAIN_TEXTS)] };
  });
  return { kind: "items", items, rest: choose.chance(60) ? declare(scope, listOf(item)) : undefined };
}

export function assignment(scope: Scope): { change: Statement; root: Expression } | undefined {
  const { choose } = scope;
  const roots = variablesOf(scope, ({ isFixed }) => !isFixed);
  if (roots.length === 0) return undefined;
  const path = choose.pick(roots.flatMap((root) => pathsInto(root)));
  const target = follow(scope, path, 1, true);
  const arithmetic = ["+", "+", "-", "*", "/", "%"];
  const operators = { int: arithmetic, float: arithmetic, string: ["&"], list: ["+"] }[path.type.kind as string];
  const operator = operators && choose.chance(55) ? choose.pick(operators) : "";
  const value = (operator ? expression : expected)(scope, path.type, size(scope));
  return { change: { kind: "set", target, operator, value }, root: path.root };
}

function assignments(scope: Scope): Statement[] | undefined {
  const made = assignment(scope);
  return made && [made.change, ...(isData(made.root.type) && scope.choose.chance(50) ? [show(made.root)] : [])];
}

export function callStatement(scope: Scope): Statement | undefined {
  const held = scope.variables.flatMap(({ type }) => (type.kind === "func" ? [type.result] : []));
  const useHeld = held.length > 0 && scope.choose.chance(50);
  const call = useHeld ? applied(scope, scope.choose.pick(held), 1) : called(scope, () => true, 1);
  if (!call) return undefined;
  if (call.type.kind === "nothing" || scope.choose.chance(10)) return { kind: "do", effect: call };
  if (isData(call.type)) return show(call);
  return { kind: "let", value: call, pattern: { kind: "bind", name: declare(scope, call.type) } };
}

function each(scope: Scope): Statement {
  const item = dataType(scope, 1);
  const action = expression(scope, funcOf([item], NOTHING), 0);
  return perform("each", expression(scope, listOf(item), 1), action);
}

function environmentChange(scope: Scope): Statement {
  const name = scope.choose.pick(ENVIRONMENT_NAMES);
  if (scope.choose.chance(25)) return perform("unset", literal(STRING, name));
  const target: Expression = { kind: "environment", type: STRING, name };
  return { kind: "set", target, operator: "", value: expression(scope, scalarType(scope), 1) };
}

function chain(scope: Scope): Statement {
  const { choose } = scope;
  const action = (effect: Expression | undefined): Statement | undefined => effect && { kind: "do", effect };
  const side = (isLast: boolean): Statement =>
    choose.among<Statement>({
      "chained commands": [5, () => action(command(scope, "run", 1))],
      "chained calls": [5, () => action(called(scope, ({ kind }) => kind === "nothing" || kind === "bool", 1))],
      "chained tests": [2, () => perform("starts_with", expression(scope, STRING, 1), text(scope))],
      "chained assignments": [3, () => isLast && assignment(scope)?.change],
      "chained jumps": [3, () => isLast && jump(scope)],
      "chained prints": [3, () => show(asText(scope, 1))],
    }) ?? show(text(scope));
  const count = choose.between(1, 3);
  const rest = choose.some(count, count, (at) => ({
    operator: choose.pick(["&&", "||"] as const),
    operand: side(at === count - 1),
  }));
  return { kind: "chain", first: side(false), rest };
}

function compounds(scope: Scope): Options<Statement | Statement[]> {
  const { choose } = scope;
  const inner = () => block(nested(scope));
  const within = (setting: Setting, ...first: Statement[]): Statement => {
    // These blocks always run, so what they declare stays.
    const body = block(
      choose.chance(50) && setting.kind !== "retry"
        ? { ...scope, room: scope.room - 1 }
        : nested(scope, { mayDefer: scope.mayDefer && setting.kind !== "retry" }),
    );
    return { kind: "with", setting, body: [...first, ...body] };
  };
  const branch = () => ({ condition: condition(scope, size(scope), true), body: inner() });
  const environment = () => {
    const name = choose.pick(ENVIRONMENT_NAMES);
    const reading = () => show({ kind: "environment", type: STRING, name });
    return [within({ kind: "env", name, value: asText(scope, 1) }, reading()), reading()];
  };
  const directory = () => {
    const [yes, no] = [
      literal(STRING, choose.pick(["a", "a", "b c"])),
      literal(STRING, choose.pick(["a", "none", ""])),
    ];
    const value: Expression = choose.chance(70)
      ? yes
      : { kind: "choice", type: STRING, condition: condition(scope, 1), yes, no };
    return [within({ kind: "cwd", value }), show(builtin(STRING, "path.name", builtin(STRING, "pwd")))];
  };
  const redirect = () => {
    const file = `${choose.pick(["out", "-", "o *"])}${choose.between(1, 9)}`;
    const reading = builtin(STRING, "read_file", literal(STRING, file));
    return [within({ kind: "redirect", file, append: choose.chance(30) }), show(reading)];
  };
  return {
    if: [
      7,
      () => ({
        kind: "if",
        branches: choose.some(1, choose.pick([1, 1, 3]), branch),
        otherwise: choose.chance(50) ? inner() : [],
      }),
    ],
    "declarations on two paths": [2, () => declaredTwice(scope)],
    while: [2, () => whileLoop(scope)],
    for: [8, () => forLoop(scope)],
    case: [3, () => caseOf(scope)],
    try: [7, () => handling(scope)],
    defer: [3, () => scope.mayDefer && { kind: "defer", body: block(isolatedScope(scope), 2) }],
    "with env": [2, environment],
    "with cwd": [2, directory],
    "with retry": [2, () => within({ kind: "retry", value: literal(INT, choose.between(1, 3)) })],
    "with redirect": [2, redirect],
    group: [1, () => within({ kind: "group" })],
    subshell: [1, () => ({ kind: "with", setting: { kind: "subshell" }, body: block(isolatedScope(scope)) })],
    pipelines: [6, () => pipeline(scope)],
    jobs: [3, () => jobs(scope)],
    parallel: [2, () => parallel(scope)],
    "parallel results": [1, () => show(parallelMap(scope, dataType(scope, 1), 1))],
  };
}

function whileLoop(scope: Scope): Statement[] {
  const { choose } = scope;
  const name = declare(scope, INT, true);
  const counter = variable(INT, name);
  const bound = binary(BOOL, counter, "<", literal(INT, choose.between(1, 3)));
  const test = choose.chance(50)
    ? bound
    : binary(BOOL, bound, "&&", condition({ ...scope, inLoop: false, inItem: false }, 1, true));
  const step: Statement = { kind: "set", target: counter, operator: "+", value: literal(INT, 1) };
  return [
    { kind: "let", pattern: { kind: "bind", name }, value: literal(INT, 0) },
    { kind: "while", condition: test, body: [step, ...block(loopScope(scope))] },
  ];
}

function forLoop(scope: Scope): Statement {
  const { choose } = scope;
  const containers = scope.variables.map(({ type }) => type).filter(({ kind }) => kind === "list" || kind === "map");
  const fresh = () => choose.pick([listOf, listOf, mapOf])(dataType(scope));
  const type = containers.length > 0 && choose.chance(60) ? choose.pick(containers) : fresh();
  const isRange = choose.chance(25);
  const subject = isRange ? literal(INT, choose.between(-1, 2)) : operand(scope, type, size(scope));
  const last = isRange ? builtin(INT, "min", expression(scope, INT, 1), literal(INT, 3)) : undefined;
  const item = isRange ? INT : (type as Type & { of: Type }).of;
  const key = isRange ? [] : type.kind === "map" ? [STRING] : choose.some(0, 1, () => INT);
  // The loop's variables stay declared after it.
  const header = nested(scope, { room: scope.room });
  const names = [...key, item].map((each) => declare(header, each, choose.chance(80)));
  return { kind: "for", names, subject, last, body: block(loopScope(header)) };
}

function caseOf(scope: Scope): Statement {
  const { choose } = scope;
  const type = choose.pick([INT, STRING, listOf(dataType(scope, 1))]);
  const mayBeNull = isScalar(type) && choose.chance(25);
  const subject = (mayBeNull ? nullable : expression)(scope, type, size(scope));
  const patternIn = (inner: Scope, at: number): Pattern => {
    if (mayBeNull && at === 0) return { kind: "equal", options: [null] };
    const whole = required(type);
    if (whole.kind === "list") return listPattern(inner, whole.of, 0, true);
    if (whole.kind === "string" && choose.chance(30))
      return { kind: "prefix", prefix: choose.pick(["a", "[", "a ", "$"]) };
    const option = () => (whole.kind === "int" ? choose.between(-1, 3) : (text(scope) as { value: string }).value);
    return { kind: "equal", options: choose.some(1, 3, option) };
  };
  const arms = choose.some(1, 3, (at) => {
    const inner = nested(scope);
    return { pattern: patternIn(inner, at), body: [...showSome(inner).slice(-1), ...block(inner, 2)] };
  });
  if (choose.chance(60)) arms.push({ pattern: { kind: "bind", name: "_" }, body: block(nested(scope), 2) });
  return { kind: "case", subject, arms };
}

function handling(scope: Scope): Statement {
  const { choose } = scope;
  const inner = nested(scope);
  const body = [...block(inner), ...(choose.chance(40) ? [jump(inner, choose.chance(60) ? "fail" : undefined)] : [])];
  const clauses = choose.pick(["catch", "catch", "finally", "catch finally"]);
  const handlerScope = nested(scope);
  const name =
    clauses.includes("catch") && choose.chance(60) ? declare(handlerScope, { kind: "failure" }, true) : undefined;
  return {
    kind: "try",
    body,
    ...(clauses.includes("catch") && { name, handler: block(handlerScope, 2) }),
    ...(clauses.includes("finally") && { cleanup: block(nested(scope), 2) }),
  };
}
