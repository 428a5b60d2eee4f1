/** `let` and `set`. */
import * as names from "../../diagnostics/catalogue/names.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import { itemType } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import { contains } from "../../ir/walk.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";

import * as types from "../../types/index.js";
import { present, type Type } from "../../types/index.js";
import { environmentText, environmentValue, setEnvironment } from "../builtins/environment.js";
import { callLibrary } from "../builtins/library-calls.js";
import { fieldIndex, fieldOf, itemOf, jsonPartName, keyFor } from "../expressions/access.js";
import { expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { isQualified } from "../expressions/names.js";
import { calculate, operand } from "../expressions/operators.js";
import { annotationOf } from "../names/annotations.js";
import { findValues, noted, soleDefinition } from "../names/definitions.js";
import { globalNamed, globalOf } from "../names/globals.js";
import { report, type Context } from "../state/context.js";
import type { Declared } from "../state/scope.js";
import type { Spanned } from "../state/terms.js";
import { coerce, conform, convert, describe, mismatch, toText } from "../values/convert.js";
import { define, fit, resolveVariable, widen } from "../values/variables.js";
import { destructure } from "./patterns.js";

export function letStatement(context: Context, node: ast.Let): ir.Block {
  const annotation = annotationOf(context, node.type);
  const { span } = node.value;
  const value = expression(context, node.value, "value", annotation?.type);
  if (node.target.kind === "name") return define(context, node.target.name, value, span, annotation);
  return destructure(context, node.target, {
    value: annotation ? conform(context, value, annotation, span, "strict") : value,
    span,
  });
}

/** `depth` is the number of isolated blocks around the variable's declaration. */
function mindIsolation(context: Context, { text, span }: ast.Identifier, depth: number): void {
  const crossed = context.isolation.slice(depth);
  if (crossed.includes("remote")) {
    report(
      context,
      names.sharedAssignment(span, text, "with ssh", "Put the block in a function, and `return` the value."),
    );
  } else if (crossed.includes("parallel")) {
    report(context, names.sharedAssignment(span, text, "parallel", "Collect the results with `parallel_map`."));
  } else if (crossed.length > 0) report(context, names.lostVariable(span, text));
}

function changeGlobal(context: Context, name: ast.Identifier, declared: Declared): Declared {
  mindIsolation(context, name, 0);
  declared.variable.reassigned = true;
  return declared;
}

/** The variable that a name may change here. */
export function assignable(context: Context, name: ast.Identifier): Declared | undefined {
  const { text, span } = name;
  const global =
    globalNamed(context, text) && globalOf(context, soleDefinition(context, name, findValues(context, text)));
  if (global) return changeGlobal(context, name, global);
  const binding = context.scope.find(text);
  if (!binding) {
    const globals = [...context.checker.globals.keys()].map((each) => each.name.text);
    const isDefined = findValues(context, text).length > 0;
    const fault = isDefined
      ? names.notAssignable(
          span,
          `\`${text}\`, which is no variable`,
          "Copy it into a variable with `let`, and change that.",
        )
      : names.undeclaredAssignment(span, text, nearMiss(text, [...context.scope.names(), ...globals]));
    return void (context.checker.modules.isIncomplete || report(context, fault));
  }
  if (binding.kind !== "variable" || binding.state === "captured") {
    const hint = "A function value has only a copy. Return the new value, or use a `for` loop.";
    return void report(context, names.notAssignable(span, `the captured variable \`${text}\``, hint));
  }
  mindIsolation(context, name, binding.isolation);
  const declared = resolveVariable(context, binding, name);
  if (declared) declared.variable.reassigned = true;
  return declared;
}

/** The variable that a target starts with, and the syntax that names it: `a` in `a.b[c]`, or `alias.a`. */
function rootOf(context: Context, target: ast.Expression): { root: ast.Expression; declared: Declared | undefined } {
  if (target.kind === "field" && isQualified(context, target, false)) {
    const definition = context.module.aliases.get(target.subject.text)?.values.get(target.name.text);
    const global = globalOf(context, noted(context, target.name, definition));
    if (global) return { root: target, declared: changeGlobal(context, target.name, global) };
  }
  if (target.kind === "field" || target.kind === "index") return rootOf(context, target.subject);
  return { root: target, declared: target.kind === "name" ? assignable(context, target) : undefined };
}

/** The value to store, given a way to read the old one. */
function newValue(context: Context, node: ast.Assign, old: () => ir.Expression, expected?: Type): ir.Expression {
  const { operator, target, value } = node;
  if (operator === "=") return expression(context, value, "value", expected);
  const left = { value: old(), span: target.span, isText: false };
  const right = operand(context, value);
  if (operator === "&=") return build.concat([left, right].map((each) => toText(context, each.value, each.span)));
  return calculate(context, operator.charAt(0) as ast.ArithmeticOperator, left, right);
}

export function assignment(context: Context, node: ast.Assign): ir.Block {
  const { target } = node;
  if (target.kind === "env") {
    const value = newValue(context, node, () => environmentValue(build.text(target.name.text)));
    return setEnvironment(target.name.text, environmentText(context, target.name.text, value, node.value.span));
  }
  const { root, declared } = rootOf(context, target);
  if (!declared) return build.evaluate(expression(context, node.value));
  const { variable } = declared;
  if (!context.module.isLibrary) context.instance.findings.assignments.set(node, variable);
  if (target !== root) return changePart(context, declared, node, root);

  if (node.operator === "+=" && variable.type.kind === "list") {
    const { span } = node.value;
    const more = asCollection(
      context,
      expression(context, node.value, "value", declared.annotation && variable.type),
      "list",
      span,
    );
    const fitted = fit(context, declared, more, span);
    return [{ kind: "append", variable, items: fitted.kind === "list" ? fitted.items : [build.spread(fitted)] }];
  }
  const expected = declared.annotation && variable.type;
  const value = fit(
    context,
    declared,
    newValue(context, node, () => build.read(variable), expected),
    node.value.span,
  );
  const [first, ...others] = value.kind === "list" ? value.items : [];
  // In `set xs = xs + [f()]`, `xs` is read first, and so is without what `f` adds to it.
  const mayChange = variable.origin === "global" && contains([value], (each) => each.kind === "call");
  if (first?.spread && first.value.kind === "read" && first.value.variable === variable && !mayChange) {
    const items = others.flatMap((item) => (item.spread && item.value.kind === "list" ? item.value.items : [item]));
    return [{ kind: "append", variable, items }];
  }
  return [build.assign(variable, value)];
}

type Step =
  { readonly name: ast.Identifier; readonly subject: Span } | { readonly index: Spanned; readonly subject: Span };

function stepsOf(context: Context, root: ast.Expression, target: ast.Expression, body: ir.Statement[]): Step[] {
  if (target === root || (target.kind !== "field" && target.kind !== "index")) return [];
  const before = stepsOf(context, root, target.subject, body);
  const subject = target.subject.span;
  if (target.kind === "field") return [...before, { name: target.name, subject }];
  const value = build.hold(expression(context, target.index), "key", body);
  return [...before, { index: { value, span: target.index.span }, subject }];
}

function partOf(context: Context, whole: ir.Expression, step: Step): ir.Expression {
  const container = insist(whole, describe(step.subject));
  return "name" in step ? fieldOf(context, container, step.name) : itemOf(context, container, step.index, step.subject);
}

/** The container's type once the part at these steps has this type. */
function withPart(container: Type, steps: readonly Step[], part: Type): Type {
  const [step, ...rest] = steps;
  const inner = present(container);
  if (!step) return part;
  if (types.isCollection(inner))
    return (inner.kind === "list" ? types.listOf : types.mapOf)(withPart(inner.item, rest, part));
  if (inner.kind !== "record" || !("name" in step)) return container;
  return types.recordOf(
    inner.fields.map(({ name, type }) => ({ name, type: name === step.name.text ? withPart(type, rest, part) : type })),
  );
}

/** `bool`, if the variable's annotation says so of the part at these steps. A command then gives its success. */
function declaredFlag({ annotation, variable }: Declared, steps: readonly Step[]): Type | undefined {
  const part = steps.reduce<Type | undefined>((whole, step) => {
    const inner = whole && present(whole);
    if (inner?.kind !== "record") return inner && itemType(inner);
    return inner.fields.find(({ name }) => "name" in step && name === step.name.text)?.type;
  }, annotation && variable.type);
  return part && present(part).kind === "bool" ? part : undefined;
}

/** `set a.b[c] = v` */
function changePart(context: Context, declared: Declared, node: ast.Assign, root: ast.Expression): ir.Block {
  const body: ir.Statement[] = [];
  const steps = stepsOf(context, root, node.target, body);
  const old = (): ir.Expression =>
    steps.reduce<ir.Expression>((whole, step) => partOf(context, whole, step), build.read(declared.variable));
  const { span } = node.value;
  const value = newValue(context, node, old, declaredFlag(declared, steps));
  if (!widen(context, declared, withPart(declared.variable.type, steps, value.type), span)) return [];
  // The container is taken apart only once the value is there, since working that out may change a global.
  const { origin, type } = declared.variable;
  const isRebuilt = origin === "global" && (type.kind === "json" || type.kind === "optional");
  const held = steps.length > 1 || isRebuilt ? build.hold(value, "value", body) : value;
  return [
    ...body,
    ...store({ ...context, promise: declared.annotation }, declared.variable, steps, { value: held, span }),
  ];
}

/** A nested container is one piece of text, so each level is taken out, changed and put back. */
function store(context: Context, variable: ir.Variable, steps: readonly Step[], leaf: Spanned): ir.Block {
  const [step, ...rest] = steps;
  const { type } = variable;
  if (!step) return [];
  const whole = build.read(variable);
  const through = (
    part: ir.Expression,
    inner: readonly Step[],
    putBack: (changed: ir.Expression) => ir.Block,
  ): ir.Block => {
    const copy = { ...build.hidden("part", part.type), reassigned: true };
    return [build.declare(copy, part), ...store(context, copy, inner, leaf), ...putBack(build.read(copy))];
  };
  if (type.kind === "optional") {
    return through(insist(whole, describe(step.subject)), steps, (changed) => [
      build.assign(variable, coerce(context, changed, type, leaf.span)),
    ]);
  }
  const put = (value: ir.Expression): ir.Block => putPart(context, variable, step, { value, span: leaf.span });
  const [next] = rest;
  return next ? through(insist(partOf(context, whole, step), describe(next.subject)), rest, put) : put(leaf.value);
}

function putPart(context: Context, variable: ir.Variable, step: Step, { value, span }: Spanned): ir.Block {
  const { type } = variable;
  const whole = build.read(variable);
  if (type.kind === "json") {
    const key = "name" in step ? build.text(step.name.text) : keyFor(context, type, step.index);
    return [build.assign(variable, callLibrary(context, `_json_put_${jsonPartName(key)}`, [whole, key, value], span))];
  }
  if ("name" in step) {
    const index = fieldIndex(context, type, step.name);
    return index === undefined
      ? []
      : [{ kind: "set-field", variable, index, value: convert(context, value, build.field(whole, index).type, span) }];
  }
  if (!types.isCollection(type)) {
    return build.evaluate(
      mismatch(context, whole, "a list or a map", "A record's field is changed as `set r.name = ...`.", step.subject),
    );
  }
  return [
    { kind: "put", variable, key: keyFor(context, type, step.index), value: convert(context, value, type.item, span) },
  ];
}
