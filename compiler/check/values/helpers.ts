/** Calls of the library that need no checking of syntax: helpers of the prelude, and functions made for a type. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { STRING, VOID, type Type } from "../../types/index.js";
import { isTypeVariable, resolveType } from "../names/annotations.js";
import type { Context } from "../state/context.js";

export function callNative(
  inner: Context,
  declaration: ast.FunctionDeclaration,
  key: string,
  values: ir.Expression[],
  rest: ir.Item[],
): ir.Expression {
  // The shell function cannot know how a value of a bare type variable is laid out, so that travels as a slot.
  const args = values.map((value, index) =>
    isTypeVariable(inner, declaration.parameters[index]?.type) ? build.retype(value, STRING) : value,
  );
  const type = (declaration.result && resolveType(inner, declaration.result)) ?? VOID;
  const name = key.replace(/^_/, "").replace(".", "_");
  const isSlot = isTypeVariable(inner, declaration.result);
  return build.retype(build.native(name, isSlot ? STRING : type, args, declaration.fails, rest), type);
}

/** Calls a helper for the compiler's own ends. Each value has its parameter's type already. */
export function callHelper(context: Context, name: string, values: readonly ir.Expression[]): ir.Expression {
  const [definition] = context.checker.library.functions(name);
  if (definition?.declaration.modifier !== "native") throw new Error(`the library has no native ${name}`);
  return callNative({ ...context, module: definition.module }, definition.declaration, name, [...values], []);
}

/** Calls the copy of a library function in which `T` is this type. Each value has its parameter's type already. */
export function callForType(
  context: Context,
  name: string,
  type: Type,
  values: readonly ir.Expression[],
): ir.Expression {
  const { library, instances } = context.checker;
  const [definition] = library.functions(name);
  if (!definition) throw new Error(`the library has no ${name}`);
  const request = { types: values.map((value) => value.type), typeVariables: new Map([["T", type]]) };
  const { func, returns } = instances.demand(
    context.checker.routineOf(definition),
    request,
    context.instance,
    context.site,
  );
  const call: ir.Call = { kind: "call", type: func.result, callee: func, arguments: [...values], rest: [] };
  // If the copy has not been checked yet, the caller is checked again when it has.
  return returns ? call : build.diverge({ kind: "evaluate", value: call });
}
