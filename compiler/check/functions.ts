/** Checks one instance of a function. */
import { badRestParameter } from "../diagnostics/catalogue/parameters.js";
import { typeMismatch } from "../diagnostics/catalogue/types.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { orElse } from "../ir/optionals.js";
import type { Module } from "../modules/modules.js";
import type { Span } from "../source.js";
import type * as ast from "../syntax/ast.js";
import * as types from "../types/index.js";
import { STRING, STRINGS, VOID, same, show } from "../types/index.js";
import { callLibrary } from "./builtins/library-calls.js";
import { argumentAt, ownArguments } from "./builtins/own-arguments.js";
import { checkInvocation } from "./command-line.js";
import { parametersAreArguments } from "./expressions/calls.js";
import { checkSignature } from "./expressions/closures.js";
import { expression } from "./expressions/expressions.js";
import { checkInitialiser } from "./globals.js";
import { annotationOf } from "./names/annotations.js";
import { refuseRepeats } from "./names/definitions.js";
import type { Checker } from "./state/checker.js";
import { observe, report, type Context } from "./state/context.js";
import type { Instance } from "./state/instances.js";
import { Scope } from "./state/scope.js";
import { returnValue } from "./statements/jumps.js";
import { statements } from "./statements/statements.js";
import { coerce, conform, truth } from "./values/convert.js";
import { declareVariable, define } from "./values/variables.js";

export function startContext(checker: Checker, instance: Instance, module: Module): Context {
  const { site, typeVariables } = instance;
  const place = { loop: undefined, enclosure: undefined, isolation: [], expansion: "" };
  return { checker, instance, module, scope: new Scope<Context>(), site, typeVariables, checkSignature, ...place };
}

export function checkInstance(checker: Checker, instance: Instance): void {
  const { routine, func, request } = instance;
  const context = startContext(checker, instance, routine.module);
  if (routine.invokes) {
    instance.invocation = checkInvocation(context, routine.invokes);
    return;
  }
  if (routine.initialises) return checkInitialiser(context, routine.initialises);
  refuseRepeats(context, "parameter", routine.parameters);
  checkDefaults(context);
  checkRestParameter(context);
  const prologue = request.takesWords ? parametersFromWords(context) : parameters(context);
  const body = routine.body.kind === "block" ? blockBody(context, routine.body) : expressionBody(context, routine.body);
  func.body = [...prologue, ...body];
  observe(context, () => ({
    kind: "signature",
    span: routine.span,
    parameters: instance.types.slice(routine.captures.length),
    result: func.result,
  }));
}

/** A default is computed where a call leaves it out. This finds its mistakes even if none does. */
function checkDefaults(context: Context): void {
  for (const { fallback, type } of context.module.isLibrary ? [] : context.instance.routine.parameters) {
    const annotation = fallback && annotationOf(context, type);
    const value = fallback && expression(context, fallback, "value", annotation?.type);
    if (value && annotation) conform(context, value, annotation, fallback.span, "strict");
  }
}

function checkRestParameter(context: Context): void {
  const last = context.instance.routine.parameters.at(-1);
  const annotation = last?.gathers ? annotationOf(context, last.type) : undefined;
  if (annotation && annotation.type.kind !== "list") report(context, badRestParameter(annotation.span, "type"));
}

function parameters(context: Context): ir.Block {
  const { instance, module } = context;
  const { routine, func } = instance;
  const prologue: ir.Statement[] = [];
  func.parametersAreArguments = parametersAreArguments(instance);
  func.parameters = instance.types.map((type, index) => {
    const captured = routine.captures[index];
    const parameter = routine.parameters[index - routine.captures.length];
    const name = parameter?.name ?? { text: captured ?? "", span: routine.span };
    const written = module.isLibrary ? undefined : annotationOf(context, parameter?.type);
    const annotation = parameter?.gathers && written?.type.kind !== "list" ? undefined : written;
    context.scope.forget([name.text]);
    const { variable } = declareVariable(context, name, type, { annotation, isCapture: captured !== undefined });
    if (same(variable.type, type)) return variable;
    const given = build.hidden(name.text, type);
    prologue.push(build.declare(variable, coerce(context, build.read(given), variable.type, name.span)));
    return given;
  });
  return prologue;
}

function wordsFrom(context: Context, index: number, span: Span): ir.Expression {
  const all = ownArguments(context);
  return index === 0 ? all : callLibrary(context, "drop", [all, build.int(index)], span);
}

/** For `main`, and for a call that spreads `args`: each parameter is the argument in its place. */
function parametersFromWords(context: Context): ir.Block {
  const { routine } = context.instance;
  if (routine.parameters.length > 0) routine.family.arguments = "own";
  return routine.parameters.flatMap(({ name, type, fallback, gathers }, index): ir.Block => {
    const annotation = annotationOf(context, type);
    const word = gathers ? wordsFrom(context, index, name.span) : argumentAt(context, build.int(index));
    const standIn = fallback && expression(context, fallback, "value", annotation?.type);
    const held = annotation?.type ?? (standIn && types.join(STRING, standIn.type));
    const value =
      standIn && held
        ? orElse(word, conform(context, standIn, { type: held, span: name.span }, name.span, "lenient"), (found) =>
            conform(context, found, { type: held, span: name.span }, name.span, "lenient"),
          )
        : word;
    const body = define(
      context,
      name,
      value,
      name.span,
      same(annotation?.type ?? VOID, STRINGS) ? undefined : annotation,
    );
    return [{ kind: "located", span: name.span, body }];
  });
}

function blockBody(context: Context, block: ast.Block): ir.Block {
  const { instance } = context;
  const { routine, func } = instance;
  const givesValue = routine.survey.returnsValue && !instance.request.isEntry && !instance.request.isTask;
  if (!givesValue) func.result = VOID;
  const body = statements(context, block, true);
  if (!context.scope.finishes) return body;
  const promised = annotationOf(context, routine.result);
  if (promised && !routine.survey.returnsValue && promised.type.kind !== "string") {
    report(
      context,
      typeMismatch(
        promised.span,
        "nothing",
        `a \`return\` of \`${show(promised.type)}\``,
        "Return a value, or remove the `->`.",
      ),
    );
  }
  instance.returns = true;
  return givesValue ? [...body, returnValue(context, undefined, routine.span)] : body;
}

function expressionBody(context: Context, node: ast.Expression): ir.Block {
  const { instance } = context;
  const { use = "value" } = instance.request;
  let value = expression(context, node, use, annotationOf(context, instance.routine.result)?.type);
  if (use === "condition") value = truth(context, value, node.span);
  let body: ir.Block;
  if (value.type.kind === "void" || value.type.kind === "never") {
    if (value.type.kind === "void" && instance.func.result.kind === "never") instance.func.result = VOID;
    instance.returns ||= value.type.kind === "void";
    body = build.evaluate(value);
  } else body = [returnValue(context, value, node.span)];
  return context.module.isLibrary ? body : [{ kind: "located", span: node.span, body }];
}
