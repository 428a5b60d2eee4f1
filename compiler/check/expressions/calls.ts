/** Calls: finds the callee, and calls the user's own functions. */
import { surplusArgument } from "../../diagnostics/catalogue/calls.js";
import * as names from "../../diagnostics/catalogue/names.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import { itemType } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { textOf } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { STRING, STRINGS, converts, isContainer, isTextual, present, sharesSlots } from "../../types/index.js";
import { commandWords, plainCommand } from "../builtins/commands.js";
import { callBuiltin } from "../builtins/library-calls.js";
import { annotationOf, type Annotation } from "../names/annotations.js";
import { inWrittenOrder, matchArguments, matchExactly, usageOf, type CallSite } from "../names/arguments.js";
import { findValues } from "../names/definitions.js";
import { report, userSpan, type Context } from "../state/context.js";
import type { Callee } from "../state/function-values.js";
import type { Instance, Request, Routine, Use } from "../state/instances.js";
import { Scope, isUsable } from "../state/scope.js";
import type { Argument, CallTerm } from "../state/terms.js";
import { coerce, conform } from "../values/convert.js";
import { callFunctionValue, callInPlace } from "./closures.js";
import { expression } from "./expressions.js";
import { asCollection, isArgumentList, listOfParts } from "./literals.js";
import { findCallee, functionNames, isQualified, memberValue, unrelatedCallee } from "./names.js";

const MOST_INSTANCES = 500;
const DEEPEST_DEFAULT = 6;

export function call(context: Context, node: CallTerm, use: Use): ir.Expression {
  const { callee: target } = node;
  const site: CallSite = { name: textOf(target.span), span: node.span, arguments: node.arguments };
  const callee = (target.kind === "name" && unrelatedCallee(context, target, site)) || findCallee(context, target);
  if (callee) return callNamed(context, callee, site, use);
  if (target.kind === "name") {
    const binding = context.scope.find(target.text);
    if (binding?.kind === "function") return callInPlace(context, binding, site, use);
    const isConstant = findValues(context, target.text).length > 0;
    if (!isUsable(binding) && !isConstant) return callUnknown(context, target, site, use);
  }
  const isMember = target.kind === "field" && isQualified(context, target, true);
  const value = isMember ? memberValue(context, target) : expression(context, target);
  return callFunctionValue(context, { value, span: target.span }, site, use);
}

export function callNamed(context: Context, callee: Callee, site: CallSite, use: Use): ir.Expression {
  if (callee.kind === "builtin") return callBuiltin(context, callee.name, site, use);
  return callRoutine(context, context.checker.routineOf(callee.definition), [], site, use);
}

/** Looks for errors in the arguments of a call that cannot be made. */
export function abandon(context: Context, site: CallSite): ir.Expression {
  return build.diverge(...site.arguments.flatMap((argument) => build.evaluate(expression(context, argument.value))));
}

function callUnknown(context: Context, name: ast.Name, site: CallSite, use: Use): ir.Expression {
  const near = nearMiss(name.text, [...functionNames(context), ...context.scope.names()]);
  if (!context.checker.usesShell()) {
    if (!context.checker.modules.isIncomplete) report(context, names.unknownFunction(name.span, name.text, near));
    return abandon(context, site);
  }
  report(context, names.shellFunction(name.span, name.text, near));
  const first: Argument = {
    span: name.span,
    name: undefined,
    value: { kind: "string", span: name.span, value: name.text },
  };
  return plainCommand(context, { ...site, arguments: [first, ...site.arguments] }, use);
}

/** Where a routine's annotations and defaults are looked up. */
export function declarationContext(context: Context, module: Context["module"], site: CallSite): Context {
  const place = {
    scope: new Scope<Context>(),
    loop: undefined,
    typeVariables: new Map(),
    site: userSpan(context, site.span),
  };
  return { ...context, module, ...place };
}

export function callRoutine(
  context: Context,
  routine: Routine,
  captured: readonly ir.Expression[],
  site: CallSite,
  use: Use,
): ir.Expression {
  const { parameters } = routine;
  const fixed = parameters.filter((parameter) => !parameter.gathers);
  const gatherer = parameters.find((parameter) => parameter.gathers);
  const isLiteral = routine.body.kind !== "block" || routine.captures.length > 0;
  routine.isGivenArguments ||= site.arguments.length > 0;
  const spreads =
    site.arguments.length !== parameters.length &&
    site.arguments.slice(0, gatherer && fixed.length).some((each) => !each.name && isArgumentList(context, each.value));
  if (spreads && !isLiteral && site.arguments.every((each) => !each.name)) {
    const rest = commandWords(
      context,
      site.arguments.map((each) => each.value),
    );
    return invoke(demand(context, routine, { types: [], takesWords: true }, site), [], rest, use);
  }

  const matched = (isLiteral ? matchExactly : matchArguments)(context, site, parameters);
  if (!matched) return abandon(context, site);
  const defaults = (context.defaults ?? 0) + 1;
  if (defaults > DEEPEST_DEFAULT && matched.given.includes(undefined)) {
    return report(
      context,
      names.growsTooLarge(
        site.span,
        "Defaults call functions with defaults too many levels deep.",
        "Give this call all its arguments.",
      ),
    );
  }
  const home = { ...declarationContext(context, routine.module, site), defaults };
  const values = fixed.map((parameter, index) => {
    const argument = matched.given[index];
    const node = argument?.value ?? parameter.fallback;
    const annotation = annotationOf(home, parameter.type);
    const value = node ? expression(argument ? context : home, node, "value", annotation?.type) : build.diverge();
    if (!annotation || !node) return value;
    return conform(context, value, annotation, node.span, isContainer(present(annotation.type)) ? "strict" : "lenient");
  });
  const body: ir.Statement[] = [];
  inWrittenOrder(site, matched, values, body);
  if (gatherer) values.push(gathered(context, matched.surplus, annotationOf(home, gatherer.type), site));

  const types = [...captured, ...values].map((value) => value.type);
  const instance = demand(context, routine, routine.body.kind === "block" ? { types } : { types, use }, site);
  const surplus = gatherer ? [] : matched.surplus.map((argument) => argument.value);
  let rest: ir.Item[] = [];
  if (routine.family.arguments === "unread") {
    const [first] = surplus;
    if (first) report(context, surplusArgument(first.span, site.name, usageOf(site.name, parameters)));
    if (first) values.forEach((value, index) => (values[index] = build.hold(value, "argument", body)));
    for (const node of surplus) body.push(...build.evaluate(expression(context, node)));
  } else if (parametersAreArguments(instance)) rest = commandWords(context, surplus);
  else {
    values.forEach((value, index) => (values[index] = build.hold(value, "argument", body)));
    const repeated = values
      .filter((_, index) => matched.given[index] ?? parameters[index]?.gathers)
      .flatMap((value) => asOwnArguments(context, value, site));
    rest = [...repeated, ...commandWords(context, surplus)];
  }
  return build.sequence(body, invoke(instance, [...captured, ...values], rest, use));
}

/** The list for a `...` parameter. As for a command, a list among the arguments stands for its items, unless it is one. */
function gathered(
  context: Context,
  surplus: readonly Argument[],
  annotation: Annotation | undefined,
  site: CallSite,
): ir.Expression {
  const declared = annotation?.type.kind === "list" ? annotation : undefined;
  const item = declared && itemType(declared.type);
  const parts = surplus.map(({ value: node, span }) => {
    const value = expression(context, node, "value", item);
    const spread = present(value.type).kind === "list" && !(item && converts(value.type, item));
    if (!declared || !item) return { value: spread ? asCollection(context, value, "list", span) : value, spread, span };
    const wanted = spread ? declared : { ...declared, type: item };
    return {
      value: conform(context, value, wanted, span, isContainer(present(item)) ? "strict" : "lenient"),
      spread,
      span,
    };
  });
  const list = listOfParts(context, parts);
  return declared ? conform(context, list, declared, site.span, "lenient") : list;
}

/** Whether a parameter's slot is also its text, so that one word can serve as both. */
export function parametersAreArguments({ types, routine }: Instance): boolean {
  return (
    types.every((type) => sharesSlots(type, STRING)) && !routine.parameters.some((parameter) => parameter.fallback)
  );
}

function asOwnArguments(context: Context, value: ir.Expression, { span }: CallSite): ir.Item[] {
  const { type } = value;
  if (type.kind === "list" && sharesSlots(type, STRINGS)) return [build.spread(build.retype(value, STRINGS))];
  return [build.item(isTextual(type) && type.kind !== "json" ? coerce(context, value, STRING, span) : build.text(""))];
}

export function demand(context: Context, routine: Routine, request: Request, site: Pick<CallSite, "span">): Instance {
  const [first] =
    routine.instances.size >= MOST_INSTANCES && !routine.module.isLibrary ? routine.instances.values() : [];
  if (first) {
    report(
      context,
      names.growsTooLarge(
        site.span,
        "This function is called with ever more types.",
        "Annotate its parameters. For data that nests without limit, use `json`.",
      ),
    );
    return first;
  }
  return context.checker.instances.demand(routine, request, context.instance, userSpan(context, site.span));
}

/** The call itself. A function that gives no value gives what it prints, where a value is wanted. */
export function invoke(instance: Instance, values: readonly ir.Expression[], rest: ir.Item[], use: Use): ir.Expression {
  const { func } = instance;
  const args = values.map((value, index) => build.retype(value, instance.types[index] ?? value.type));
  const node: ir.Call = { kind: "call", type: func.result, callee: func, arguments: args, rest };
  if (!instance.returns) return build.diverge({ kind: "evaluate", value: node });
  if (func.result.kind !== "void" || use === "statement") return node;
  const body: ir.Statement[] = [];
  holdArguments(node, body);
  return build.sequence(body, { kind: "capture", type: STRING, body: [{ kind: "evaluate", value: node }] });
}

/** Computes the call's arguments ahead of it. */
export function holdArguments({ arguments: args, rest }: ir.Call, before: ir.Statement[]): void {
  args.forEach((value, index) => (args[index] = build.hold(value, "argument", before)));
  for (const item of rest) item.value = build.hold(item.value, "argument", before);
}
