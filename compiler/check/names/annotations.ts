/** Turns the syntax of a type into a type. */
import * as names from "../../diagnostics/catalogue/names.js";
import { typeTooLarge } from "../../diagnostics/catalogue/types.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import type { Definition } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import * as types from "../../types/index.js";
import { isTooLarge, type Type } from "../../types/index.js";
import { unreachable } from "../../unreachable.js";
import { report, type Context } from "../state/context.js";
import { findTypes, noted, refuseRepeats, soleDefinition } from "./definitions.js";

export interface Annotation {
  readonly type: Type;
  readonly span: Span;
}

const PLAIN_TYPES = new Map<string, Type>([
  ["string", types.STRING],
  ["int", types.INT],
  ["float", types.FLOAT],
  ["bool", types.BOOL],
  ["json", types.JSON_VALUE],
  ["result", types.RESULT],
]);

const ALIAS_DEPTH_LIMIT = 1000;

export function isTypeVariable(context: Context, node: ast.TypeNode | undefined): node is ast.NamedType {
  return context.module.isLibrary && node?.kind === "named" && /^[A-Z]$/.test(node.name.text);
}

/** The names of the types that a type mentions. */
export function typeNames(node: ast.TypeNode | undefined): string[] {
  if (!node) return [];
  if (node.kind === "named") return [node.name.text, ...node.arguments.flatMap(typeNames)];
  if (node.kind === "record") return node.fields.flatMap((field) => typeNames(field.type));
  return (node.kind === "optional" ? [node.inner] : [...node.parameters, node.result]).flatMap(typeNames);
}

/** An annotation with an error is left out, so that the value's own type serves. */
export function annotationOf(context: Context, node: ast.TypeNode | undefined): Annotation | undefined {
  const type = node && resolveType(context, node);
  return type && { type, span: node.span };
}

/** Undefined after an error, or where a type variable is not bound. */
export function resolveType(context: Context, node: ast.TypeNode): Type | undefined {
  switch (node.kind) {
    case "named":
      return namedType(context, node);
    case "optional": {
      const inner = resolveType(context, node.inner);
      return inner && types.optional(inner);
    }
    case "record": {
      refuseRepeats(context, "field", node.fields);
      const fields = node.fields.map(({ name, type }) => ({ name: name.text, type: resolveType(context, type) }));
      return fields.every((field): field is types.FieldType => !!field.type) ? types.recordOf(fields) : undefined;
    }
    case "function": {
      // The library's signatures only document a function value. Each call of it is checked with real types.
      if (context.module.isLibrary) return types.functionOf([]);
      const parameters = node.parameters.map((each) => resolveType(context, each));
      const result = node.result && resolveType(context, node.result);
      return parameters.every((each) => !!each) ? types.functionOf([], { parameters, result }) : undefined;
    }
    default:
      return unreachable(node);
  }
}

function namedType(context: Context, node: ast.NamedType): Type | undefined {
  const { text, span } = node.name;
  if (isTypeVariable(context, node as ast.TypeNode)) return context.typeVariables.get(text);
  const { modules, library } = context.checker;
  const owner = node.qualifier && context.module.aliases.get(node.qualifier.text);
  const isBuiltIn = PLAIN_TYPES.has(text) || text === "list" || text === "map" || !!library.type(text);
  const definition = node.qualifier
    ? noted(context, node.name, owner?.types.get(text))
    : soleDefinition(context, node.name, findTypes(context, text, isBuiltIn));
  const isCollection = !definition && !node.qualifier && (text === "list" || text === "map");
  if (node.arguments.length !== Number(isCollection)) {
    if (definition || isCollection || PLAIN_TYPES.has(text)) {
      return void report(context, names.typeArguments(node.span, text, Number(isCollection)));
    }
  } else if (node.arguments[0]) {
    const item = resolveType(context, node.arguments[0]);
    return item && (text === "list" ? types.listOf(item) : types.mapOf(item));
  } else if (definition) return aliasType(context, definition);
  else if (!node.qualifier) {
    const fromLibrary = PLAIN_TYPES.has(text) ? undefined : library.type(text);
    const found = fromLibrary ? aliasType(context, fromLibrary) : PLAIN_TYPES.get(text);
    if (found) return found;
  }
  if (modules.isIncomplete) return undefined;
  const known = owner?.types.keys() ?? [...PLAIN_TYPES.keys(), "list", "map", ...modules.typeNames()];
  return void report(context, names.unknownType(span, text, nearMiss(text, known)));
}

/** Worked out once. Its errors belong to the program, not to the function that first uses it. */
export function aliasType(context: Context, { module, declaration }: Definition<ast.TypeAlias>): Type | undefined {
  const { aliasTypes, instances, diagnostics } = context.checker;
  const { text, span } = declaration.name;
  if (aliasTypes.has(declaration)) {
    const known = aliasTypes.get(declaration);
    if (!known) diagnostics.push(names.selfDefinition(span, text, true));
    return known === types.NEVER ? undefined : known;
  }
  aliasTypes.set(declaration, undefined);
  const own = context.instance.diagnostics;
  context.instance.diagnostics = diagnostics;
  instances.depth += 1;
  const isTooDeep = instances.depth > ALIAS_DEPTH_LIMIT;
  let type = isTooDeep ? undefined : resolveType({ ...context, module }, declaration.type);
  if (isTooDeep || (type && isTooLarge(type))) type = void report(context, typeTooLarge(span));
  instances.depth -= 1;
  context.instance.diagnostics = own;
  aliasTypes.set(declaration, type ?? types.NEVER);
  return type;
}
