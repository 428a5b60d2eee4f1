/** Makes calls of every kind, and function values. */
import { BOOL, INT, NOTHING, STRING, builtin, funcOf, isScalar, listOf, literal, mapOf, mentions } from "../tree.js";
import { sameType, type Argument, type Expression, type Type } from "../tree.js";
import { ENVIRONMENT_NAMES } from "./choices.js";
import { asText, expected, expression } from "./expressions.js";
import {
  canAnnotate,
  dataType,
  freshName,
  isData,
  readOnlyScope,
  scalarType,
  type Scope,
  type Signature,
} from "./scope.js";
import { functionBody } from "./statements.js";

/** The function that prints its first argument and gives its second, so that the order of evaluation shows. */
export const TRACE = "trace";

export function traced({ choose }: Scope, value: Expression): Expression {
  const args = [{ value: literal(INT, choose.between(10, 99)) }, { value }];
  return { kind: "call", type: value.type, name: TRACE, args };
}

function substitute(type: Type, actual: Type): Type {
  return JSON.parse(JSON.stringify(type).replaceAll('{"kind":"opaque"}', JSON.stringify(actual))) as Type;
}

function partsOf(type: Type): Type[] {
  const parts = type.kind === "record" ? Object.values(type.fields) : "of" in type ? [type.of] : [];
  return [type, ...parts.flatMap(partsOf)];
}

/** A recursive call that wrapped its own unknown type would need endless versions of the function. */
const mayStandIn = (type: Type): boolean =>
  isData(type) && !["optional", "nothing"].includes(type.kind) && (type.kind === "opaque" || !mentions(type, "opaque"));

/** A call of one of the program's functions, whose result is of the given type or passes the given test. */
export function called(scope: Scope, wanted: Type | ((result: Type) => boolean), size: number): Expression | undefined {
  const fits = typeof wanted === "function" ? wanted : (result: Type) => sameType(result, wanted);
  const actuals = [dataType(scope), INT, ...(typeof wanted === "function" ? [] : partsOf(wanted))].filter(mayStandIn);
  const candidates = scope.functions.flatMap((signature) => {
    const actual = actuals.find((each) => fits(substitute(signature.result, each)));
    return actual && (scope.fuel || !signature.isRecursive) ? [{ signature, actual }] : [];
  });
  if (candidates.length === 0) return undefined;
  const { signature, actual } = scope.choose.pick(candidates);
  return callOf(scope, signature, actual, size);
}

function callOf(scope: Scope, signature: Signature, actual: Type, size: number): Expression {
  const { choose } = scope;
  const { parameters } = signature;
  const positional = choose.chance(15) ? choose.between(0, parameters.length) : parameters.length;
  const args = parameters.map(({ name, type, annotation }, at): Argument => {
    const make = annotation ? expected : expression;
    const value = signature.isRecursive && at === 0 ? scope.fuel! : make(scope, substitute(type, actual), size);
    return { name: at < positional ? undefined : name, value };
  });
  if (parameters.at(-1)?.fallback && choose.chance(50)) args.pop();
  args.push(...args.splice(positional).reverse());
  return { kind: "call", type: substitute(signature.result, actual), name: signature.name, args };
}

export function applied(scope: Scope, type: Type, size: number): Expression | undefined {
  const callees = scope.variables.flatMap(({ name, type: held }) =>
    held.kind === "func" && sameType(held.result, type) ? [{ name, parameters: held.parameters }] : [],
  );
  if (callees.length === 0) return undefined;
  const { name, parameters } = scope.choose.pick(callees);
  return { kind: "apply", type, name, args: parameters.map((each) => ({ value: expression(scope, each, size) })) };
}

export function captured(scope: Scope, size: number): Expression | undefined {
  const call = called(scope, (result) => result.kind === "nothing" || isScalar(result), size);
  const explicit = call?.type.kind !== "nothing" || scope.choose.chance(50);
  return call && { kind: "output", type: STRING, call, explicit };
}

export function functionValue(scope: Scope, type: Type & { kind: "func" }, size: number): Expression {
  const { choose } = scope;
  const signatureType = ({ parameters, result }: Signature) =>
    funcOf(
      parameters.map((each) => each.type),
      result,
    );
  const named = scope.functions.filter((each) => !each.isRecursive && sameType(signatureType(each), type));
  if (named.length > 0 && choose.chance(60)) return { kind: "function", type, name: choose.pick(named).name };

  const inner = readOnlyScope(scope);
  const hideable = inner.variables.filter((each) => isScalar(each.type) && each.name !== "depth");
  const parameters = type.parameters.map((each) => {
    const hidden = choose.chance(15) ? hideable.pop() : undefined;
    if (hidden) inner.variables.splice(inner.variables.indexOf(hidden), 1);
    const name = hidden?.name ?? freshName(inner, each);
    inner.variables.push({ name, type: each });
    return { name, annotation: canAnnotate(each) && choose.chance(25) ? each : undefined };
  });
  if (scope.room > 0 && choose.chance(30)) {
    const body = functionBody({ ...inner, result: type.result, mayDefer: true, room: Math.min(inner.room, 1) }, 2);
    return { kind: "closure", type, parameters, body };
  }
  const isAction = type.result.kind === "nothing";
  const result = isAction
    ? builtin(NOTHING, "print", asText(inner, size))
    : expression(inner, type.result, size + Number(scope.room >= 0));
  return { kind: "lambda", type, parameters, result };
}

/** The library's functions that can give `type`, each with the types of its arguments. */
function librarySignatures(scope: Scope, type: Type): [string, ...Type[]][] {
  const item = dataType(scope, 1);
  const items = listOf(item);
  const test = (of: Type) => funcOf([of], BOOL);
  const found: [string, ...Type[]][] = [];
  const add = (names: string, ...types: Type[]) => names.split(" ").forEach((name) => found.push([name, ...types]));

  if (isData(type) && type.kind !== "optional") add("fold", items, type, funcOf([type, item], type));
  if (type.kind === "int") {
    add("len len", scope.choose.pick([items, items, STRING, mapOf(item)]));
    add("abs", INT);
    add("min max", INT, INT);
    add("sum", listOf(INT));
    add("index_of", items, item);
    add("find_index", items, test(item));
  } else if (type.kind === "string") {
    add("upper trim", STRING);
    add("str", scalarType(scope));
    add("before after default", STRING, STRING);
    add("replace", STRING, STRING, STRING);
    add("slice", STRING, INT, INT);
    add("join join", listOf(scalarType(scope)), STRING);
  } else if (type.kind === "bool") {
    add("starts_with ends_with contains", STRING, STRING);
    add("any all any all", items, test(item));
  } else if (type.kind === "optional") {
    add("first last", listOf(type.of));
    add("find", listOf(type.of), test(type.of));
  } else if (type.kind === "list") {
    add("map map map", items, funcOf([item], type.of));
    add("filter filter", type, test(type.of));
    add("reverse", type);
    add("take drop", type, INT);
    add("slice", type, INT, INT);
    add("flatten", listOf(type));
    add("values", mapOf(type.of));
    add("sort_by", type, funcOf([type.of], scope.choose.pick([INT, STRING])));
    if (isScalar(type.of) || type.of.kind === "json") add("unique", type);
    if (type.of.kind === "int") add("range", INT, INT);
    if (["int", "float", "string"].includes(type.of.kind)) add("sort", type);
    if (type.of.kind === "string") found.push(["split", STRING, STRING], ["lines", STRING], ["keys", mapOf(item)]);
  } else if (type.kind === "map") {
    add("merge", type, type);
    add("omit", type, listOf(STRING));
    add("map_values", mapOf(item), funcOf([item], type.of));
    add("from_entries", listOf({ kind: "record", fields: { key: STRING, value: type.of } }));
    if (type.of.kind === "list") add("group_by", type.of, funcOf([type.of.of], STRING));
  }
  return found;
}

export function libraryCall(scope: Scope, type: Type, size: number): Expression | undefined {
  const signatures = isData(type) ? librarySignatures(scope, type) : [];
  if (signatures.length === 0) return undefined;
  const [name, ...types] = scope.choose.pick(signatures);
  const args = types.map((each) => ({ value: expression(scope, each, size) }));
  return { kind: "builtin", type, name, args, piped: scope.choose.chance(30) };
}

export const fixed = (...texts: string[]): Expression[] => texts.map((each) => literal(STRING, each));

/** A command that reads no input. Mostly the shell's builtins, which cost no process. */
export function commandWords(scope: Scope, size: number): Expression[] {
  const { choose } = scope;
  const word = () => (choose.chance(40) ? expression(scope, listOf(scalarType(scope)), size) : asText(scope, size));
  const words = choose.among<Expression[]>({
    true: [4, () => fixed("true")],
    false: [4, () => fixed("false")],
    printf: [6, () => [...fixed("printf", choose.pick(["%s\\n", "%s\\n", "<%s>"])), ...choose.some(1, 2, word)]],
    echo: [2, () => [...fixed("echo", "said"), word()]],
    printenv: [1, () => fixed("printenv", choose.pick(ENVIRONMENT_NAMES))],
    "other statuses": [1, () => fixed("sh", "-c", `exit ${choose.pick([2, 3, 42, 255])}`)],
  });
  return words ?? fixed("true");
}

export function command(scope: Scope, use: (Expression & { kind: "command" })["use"], size: number): Expression {
  const type = use === "test" ? BOOL : use === "capture" ? STRING : NOTHING;
  return { kind: "command", type, use, words: commandWords(scope, size) };
}
