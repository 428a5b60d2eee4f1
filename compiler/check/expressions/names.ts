/** What a name means where it stands: a variable, a constant, a function of the user's, or a builtin. */
import * as names from "../../diagnostics/catalogue/names.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { ValueDefinition } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { NEVER, present } from "../../types/index.js";
import { ownArguments } from "../builtins/own-arguments.js";
import { matchExactly, type CallSite } from "../names/arguments.js";
import { findValues, isBuiltin, isConstant, isTopLevelData, noted, soleDefinition } from "../names/definitions.js";
import { globalNamed, globalOf } from "../names/globals.js";
import { observe, report, type Context } from "../state/context.js";
import type { Callee } from "../state/function-values.js";
import { isUsable, type Binding } from "../state/scope.js";
import type { CallTerm, Term } from "../state/terms.js";
import { resolveVariable } from "../values/variables.js";
import { namedFunctionValue } from "./closures.js";
import { constantOf } from "./constants.js";
import { expression } from "./expressions.js";

function topLevel(context: Context, name: ast.Identifier): ValueDefinition | undefined {
  return soleDefinition(context, name, findValues(context, name.text));
}

function asCallee(definition: ValueDefinition | undefined): Callee | undefined {
  if (definition?.declaration.kind !== "function") return undefined;
  return { kind: "user", definition: { module: definition.module, declaration: definition.declaration } };
}

function builtin(context: Context, name: string, span: Span): Callee | undefined {
  if (!isBuiltin(context, name)) return undefined;
  observe(context, () => ({ kind: "builtin", span, name }));
  return { kind: "builtin", name };
}

function typeOf(binding: Binding<Context>): ir.Expression["type"] | undefined {
  if (binding.kind === "function") return undefined;
  return binding.kind === "value" ? binding.value.type : binding.declarations[0]?.variable.type;
}

/** Whether the name is a variable that holds a function. One whose type is not known yet may. */
function holdsFunction(context: Context, name: string): boolean {
  const binding = context.scope.find(name);
  // Unlike a local, a global is in scope in its own first value, as in `let lines = lines(text)`.
  if (!isUsable(binding)) return present(globalNamed(context, name)?.variable.type ?? NEVER).kind === "function";
  const type = typeOf(binding);
  return !type || ["function", "never"].includes(present(type).kind);
}

/** Whether `subject.name` reaches into an alias or a module, and not into a value. */
export function isQualified(
  context: Context,
  node: ast.Field,
  isCalled: boolean,
): node is ast.Field & { subject: ast.Name } {
  if (node.subject.kind !== "name") return false;
  const { text } = node.subject;
  if (!context.module.aliases.has(text) && !context.checker.library.hasModule(text)) return false;
  const binding = context.scope.find(text);
  const global = context.module.aliases.has(text) ? undefined : globalNamed(context, text);
  if (!isUsable(binding) && !global)
    return isCalled || context.module.aliases.has(text) || !hidesModule(context, text, node.name.text);
  const type = present((binding ? typeOf(binding) : global?.variable.type) ?? NEVER);
  if (type.kind === "record") {
    const field = type.fields.find((each) => each.name === node.name.text);
    return !field || (isCalled && !["function", "never"].includes(present(field.type).kind));
  }
  // What `parse_args()` gives is text, and has fields all the same.
  if (type.kind === "string" && !isCalled) return isBuiltin(context, `${text}.${node.name.text}`);
  return isCalled || (type.kind !== "json" && type.kind !== "never");
}

/** Whether a constant hides the library's module. One from an unrelated file does not hide what the module has. */
function hidesModule(context: Context, module: string, member: string): boolean {
  const isNear = context.checker.modules.findValue(context.module, module).near.length > 0;
  return isConstant(context, module) && (isNear || !isBuiltin(context, `${module}.${member}`));
}

/** The function that this syntax names, if it names one and no variable is in the way. */
export function findCallee(context: Context, node: Term): Callee | undefined {
  if (node.kind === "name") {
    if (holdsFunction(context, node.text)) return undefined;
    return asCallee(topLevel(context, node)) ?? builtin(context, node.text, node.span);
  }
  if (node.kind !== "field" || !isQualified(context, node, true)) return undefined;
  const module = context.module.aliases.get(node.subject.text);
  return module
    ? asCallee(noted(context, node.name, module.values.get(node.name.text)))
    : builtin(context, `${node.subject.text}.${node.name.text}`, node.name.span);
}

/** A call that cannot be meant for the builtin of its name is for the function that an unrelated file has. */
export function unrelatedCallee(context: Context, name: ast.Name, site: CallSite): Callee | undefined {
  const { modules, library } = context.checker;
  const { near, unrelated } = modules.findValue(context.module, name.text);
  if (near.length > 0 || unrelated.length !== 1 || !isBuiltin(context, name.text)) return undefined;
  const fits = library.functions(name.text).some((each) => matchExactly(undefined, site, each.declaration.parameters));
  return fits || holdsFunction(context, name.text) ? undefined : asCallee(noted(context, name, unrelated[0]));
}

/** Whether the node is a call of one of these builtins, which no function of the user's has replaced. */
export function isBuiltinCall(
  context: Context,
  node: Term,
  ...wanted: string[]
): node is CallTerm & { callee: ast.Name } {
  if (node.kind !== "call" || node.callee.kind !== "name" || !wanted.includes(node.callee.text)) return false;
  return findCallee(context, node.callee)?.kind === "builtin";
}

export function functionNames(context: Context): string[] {
  return [...context.checker.modules.valueNames(), ...context.checker.library.publicNames()];
}

function definedValue(context: Context, definition: ValueDefinition, span: Span): ir.Expression {
  const { module, declaration } = definition;
  if (declaration.kind === "const") return constantOf(context, { module, declaration });
  if (declaration.kind === "function")
    return namedFunctionValue(context, { kind: "user", definition: { module, declaration } });
  const global = globalOf(context, definition);
  // Constants are worked out before any global is declared.
  return global ? build.read(global.variable) : report(context, names.notConstant(span, declaration.name.text));
}

export function nameValue(context: Context, node: ast.Name): ir.Expression {
  const binding = context.scope.find(node.text);
  const definition = isUsable(binding) ? undefined : topLevel(context, node);
  if (definition && !(binding && definition.declaration.kind === "variable"))
    return definedValue(context, definition, node.span);
  if (binding?.kind === "value") {
    const { value, declaration } = binding;
    if (declaration)
      observe(context, () => ({ kind: "variable", span: node.span, declarations: [declaration], type: value.type }));
    return value;
  }
  if (binding?.kind === "function") return expression(binding.context, binding.node);
  if (binding) {
    const declared = resolveVariable(context, binding, node);
    return declared ? build.read(declared.variable) : build.diverge();
  }
  if (node.text === "args") return ownArguments(context);
  const callee = builtin(context, node.text, node.span);
  if (callee) return namedFunctionValue(context, callee);
  if (context.checker.modules.isIncomplete) return build.diverge();
  const constants = [...context.checker.modules.valueNames()].filter((name) => isTopLevelData(context, name));
  const near =
    nearMiss(node.text, [...context.scope.names(), ...context.module.aliases.keys(), ...constants]) ??
    (/[a-z]/.test(node.text) ? nearMiss(node.text, functionNames(context)) : undefined);
  return report(context, names.unknownName(node.span, node.text, near));
}

/** `alias.name` or `module.name`, as a value. */
export function memberValue(context: Context, node: ast.Field & { subject: ast.Name }): ir.Expression {
  const owner = node.subject.text;
  const { text, span } = node.name;
  const module = context.module.aliases.get(owner);
  const definition = noted(context, node.name, module?.values.get(text));
  if (definition) return definedValue(context, definition, span);
  const callee = module ? undefined : builtin(context, `${owner}.${text}`, span);
  if (callee) return namedFunctionValue(context, callee);
  if (text === "" || context.checker.modules.isIncomplete) return build.diverge();
  const known = module?.values.keys() ?? context.checker.library.publicNames(owner);
  return report(context, names.unknownMember(span, owner, text, nearMiss(text, known), !!module));
}
