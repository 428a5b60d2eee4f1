/**
 * Function values. One is a tag and the values that it captured; its type lists the functions that it can be, so a
 * call tests the tag and then calls each of them directly.
 */
import { tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import { textOf, type Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import * as types from "../../types/index.js";
import { STRING, type FunctionType } from "../../types/index.js";
import { CAPTURED_ARGUMENTS, ownArguments } from "../builtins/own-arguments.js";
import { matchExactly, type CallSite } from "../names/arguments.js";
import { globalNamed } from "../names/globals.js";
import { observe, report, type Context } from "../state/context.js";
import type { Callee, Closure } from "../state/function-values.js";
import type { Routine, Use } from "../state/instances.js";
import { Scope, isUsable, type Binding } from "../state/scope.js";
import { checkedTerm, positional, type Spanned, type Term } from "../state/terms.js";
import { convert, describe, mismatch } from "../values/convert.js";
import { abandon, call, callNamed, callRoutine } from "./calls.js";
import { expression, select, unify } from "./expressions.js";
import { findCallee, nameValue } from "./names.js";

function intern(context: Context, key: string, family: string, tag: () => string, target: Closure["target"]): Closure {
  const { closures, closuresByKey } = context.checker;
  let closure = closuresByKey.get(key);
  if (!closure) {
    closure = { id: closures.length, family, tag: tag(), target, captures: [], callers: new Set() };
    closures.push(closure);
    closuresByKey.set(key, closure);
  }
  return closure;
}

export function namedFunctionValue(context: Context, callee: Callee): ir.Expression {
  const name =
    callee.kind === "user" ? context.checker.routineOf(callee.definition).family.name : `builtin.${callee.name}`;
  const closure = intern(context, name, name, () => name, callee);
  return build.literal(types.functionOf([closure]), closure.tag);
}

interface Captured {
  readonly routine: Routine;
  readonly values: ir.Expression[];
}

/** The literal as a function whose first parameters are the variables that it captures. */
function capture(context: Context, node: ast.Lambda): Captured {
  const { checker, instance, module, scope } = context;
  const survey = checker.surveyOf(node.body, node.parameters);
  const isFree = (name: string): boolean =>
    !node.parameters.some((each) => each.name.text === name) && isUsable(scope.find(name));
  const names = [...survey.names].filter(isFree).sort();
  const values = names.map((text) => nameValue(context, { kind: "name", text, span: node.span }));
  if (survey.readsArguments) {
    names.push(CAPTURED_ARGUMENTS);
    values.push(ownArguments(context));
  }
  const routine = checker.routine(node, module, names, () => {
    const { family } = instance.routine;
    const anchor = module.isLibrary ? undefined : family.anchor;
    const written = textOf(node.span).replace(/\s+/g, " ");
    const shown = written.length > 80 ? `${written.slice(0, 77)}...` : written;
    const name = checker.functionNames.claim(`${anchor?.name ?? "lib"}_func`);
    return { name, anchor, comments: module.isLibrary ? [] : [shown], arguments: "unread" };
  });
  return { routine, values };
}

export function lambdaValue(context: Context, node: ast.Lambda): ir.Expression {
  const { checker, instance } = context;
  const { routine, values } = capture(context, node);
  const { name } = routine.family;
  const shape = instance.types.map((type) => type.key.replace(/\([\d,]*\)/g, "")).join();
  const key = `${name} ${instance.id} ${context.expansion}`;
  const family = `${name} ${shape} ${context.expansion}`;
  const closure = intern(context, key, family, () => checker.functionNames.claim(`${name}_value`), {
    kind: "literal",
    routine,
  });
  const captures = values.map((value, index) => ({ name: routine.captures[index] ?? "", type: value.type }));
  const record = types.recordOf(captures);
  if (!types.same(record, types.recordOf(closure.captures))) {
    closure.captures = captures;
    for (const caller of closure.callers) checker.instances.invalidate(caller);
  }
  const type = types.functionOf([closure]);
  if (values.length === 0) return build.literal(type, closure.tag);
  const packed = build.retype({ kind: "record", type: record, fields: values }, STRING);
  return build.retype(build.concat([build.text(`${closure.tag}:`), packed]), type);
}

/** Whether an argument is a function that is written or named right there. */
export function isFunctionInPlace(context: Context, node: Term): node is ast.Lambda | ast.Name | ast.Field {
  if (node.kind === "lambda") return true;
  const binding = node.kind === "name" ? context.scope.find(node.text) : undefined;
  if (binding) return binding.kind === "function";
  if (node.kind === "name" && globalNamed(context, node.text)) return false;
  return !(node.kind === "name" && node.text === "args") && findCallee(context, node) !== undefined;
}

/** Checks the arguments where the call stands, so that the callee can be checked somewhere else. */
function settleArguments(
  context: Context,
  site: CallSite,
  body?: ir.Statement[],
  signature?: types.Signature,
): CallSite {
  const settled = site.arguments.map((argument, index) => {
    const wanted = argument.name ? undefined : signature?.parameters[index];
    let value = expression(context, argument.value, "value", wanted);
    if (wanted) value = convert(context, value, types.withTargetsOf(wanted, value.type), argument.span);
    if (body) value = build.hold(value, "argument", body);
    return { ...argument, value: checkedTerm(value, argument.value.span) };
  });
  return { ...site, arguments: settled };
}

/** Calls the function that an inline function was given. A literal's expression is checked right here. */
export function callInPlace(
  context: Context,
  binding: Binding<Context> & { kind: "function" },
  written: CallSite,
  use: Use,
): ir.Expression {
  const { node } = binding;
  const home = { ...binding.context, expansion: `${context.expansion}/${written.span.start}` };
  const settled = settleArguments(context, written).arguments.map((each) =>
    positional(checkedTerm(expression(context, each.value), node.span)),
  );
  if (node.kind !== "lambda")
    return call(home, { kind: "call", span: node.span, callee: node, arguments: settled }, use);

  const site = { name: "func", span: node.span, arguments: settled };
  const isPlain =
    !node.result && node.parameters.every((parameter) => !parameter.type && !parameter.fallback && !parameter.gathers);
  const { hasJump, assigned } = context.checker.surveyOf(node.body, node.parameters);
  // Checked in place, a parameter stands for its argument, and is no variable that a stage could change.
  const changesParameter = node.parameters.some(({ name }) => assigned.has(name.text));
  if (node.body.kind === "block" || !isPlain || hasJump || changesParameter) {
    const { routine, values } = capture(home, node);
    return callRoutine(home, routine, values, site, use);
  }
  if (!matchExactly(home, site, node.parameters)) return build.diverge();
  const inner = { ...home, scope: new Scope(home.scope), loop: undefined };
  const body: ir.Statement[] = [];
  node.parameters.forEach(({ name }, index) => {
    const value = build.hold(expression(home, settled[index]?.value ?? node), name.text, body);
    // The loop then reads as the user wrote it.
    if (value.kind === "read" && value.variable.origin === "hidden" && name.text !== "_")
      value.variable.name = name.text;
    inner.scope.bind(name.text, { kind: "value", value, declaration: name.span });
    observe(inner, () => ({ kind: "variable", span: name.span, declarations: [name.span], type: value.type }));
  });
  return build.sequence(body, expression(inner, node.body, use));
}

function callClosure(
  context: Context,
  closure: Closure,
  value: ir.Expression,
  site: CallSite,
  use: Use,
): ir.Expression {
  const { target, captures, tag } = closure;
  closure.callers.add(context.instance);
  if (target.kind !== "literal") return callNamed(context, target, site, use);
  if (captures.length === 0) return callRoutine(context, target.routine, [], site, use);
  const packed: ir.Expression = { kind: "strip", type: STRING, operand: value, prefix: `${tag}:` };
  const record = build.hidden("captured", types.recordOf(captures));
  const fields = captures.map((_, index) => build.field(build.read(record), index));
  return build.sequence(
    [build.declare(record, build.retype(packed, record.type))],
    callRoutine(context, target.routine, fields, site, use),
  );
}

function hasTag(value: ir.Expression, { tag, captures }: Closure): ir.Expression {
  const slot = build.retype(value, STRING);
  return captures.length === 0
    ? build.compare("==", slot, build.text(tag))
    : build.textTest("starts_with", slot, build.text(`${tag}:`));
}

export function callFunctionValue(context: Context, callee: Spanned, written: CallSite, use: Use): ir.Expression {
  const body: ir.Statement[] = [];
  const type = types.present(callee.value.type);
  const value = build.hold(insist(callee.value, describe(callee.span)), "function", body);
  if (type.kind !== "function" || type.targets.length === 0) {
    if (type.kind !== "function") mismatch(context, value, "a function", "Only a function can be called.", callee.span);
    return build.sequence(body, abandon(context, written));
  }
  const closures = type.targets.flatMap((target) => context.checker.closures[target.id] ?? []);
  const { signature } = type;
  const extra = signature && written.arguments[signature.parameters.length];
  if (extra) return report(context, tooManyArguments(extra.span, written.name, types.show(type)));
  const site = signature || closures.length > 1 ? settleArguments(context, written, body, signature) : written;
  const wanted = use === "statement" ? undefined : signature?.result;
  const results = closures.map((closure) => {
    const result = callClosure(
      context,
      closure,
      value,
      site,
      wanted && wanted.kind !== "bool" ? "value" : wanted ? "condition" : use,
    );
    return {
      value: wanted ? convert(context, result, types.withTargetsOf(wanted, result.type), site.span) : result,
      span: site.span,
    };
  });
  if (results.length === 1) return build.sequence(body, results[0]?.value ?? value);
  const tests = closures.slice(0, -1).map((closure) => hasTag(value, closure));
  return build.sequence(body, select(tests, unify(context, results, use, "The result of this call")));
}

/** Finds the mistakes that a call through the annotated type would meet, whether or not one is made. */
export function checkSignature(context: Context, type: FunctionType, span: Span): void {
  const { signature } = type;
  if (!signature) return;
  const probe = (each: types.Type): ir.Expression => build.read(build.hidden("argument", each));
  const site = {
    name: "func",
    span,
    arguments: signature.parameters.map((each) => positional(checkedTerm(probe(each), span))),
  };
  callFunctionValue(context, { value: probe(type), span }, site, signature.result ? "value" : "statement");
}
