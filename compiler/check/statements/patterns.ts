/** `case`, and the patterns of `let`. */
import { badPattern } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import { floatValue } from "../../ir/floats.js";
import { itemType, knownItem } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { BOOL, STRING, isNumber, isTextual, listOf, present, type Type } from "../../types/index.js";
import { unreachable } from "../../unreachable.js";
import { callLibrary } from "../builtins/library-calls.js";
import { fieldOf } from "../expressions/access.js";
import { folded } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { isConstant } from "../names/definitions.js";
import { branch, report, type Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { equal } from "../values/comparisons.js";
import { describe, display, toText } from "../values/convert.js";
import { define } from "../values/variables.js";
import { statements } from "./statements.js";

interface Match {
  readonly tests: ir.Expression[];
  /** Run once the tests have passed. */
  readonly bindings: ir.Statement[];
}

const isWildcard = (pattern: ast.Pattern): boolean => pattern.kind === "name" && pattern.name.text === "_";

function constantNamed(context: Context, pattern: ast.Pattern): ast.Expression | undefined {
  if (pattern.kind === "literal") return pattern.value;
  if (pattern.kind !== "name") return undefined;
  return isConstant(context, pattern.name.text) ? { kind: "name", ...pattern.name } : undefined;
}

/** A JSON container is no text, but a glob may be tried on it, as on any other JSON value. */
function globSubject(context: Context, subject: ir.Expression, span: Span): ir.Expression {
  return (subject.type.kind === "json" ? display : toText)(context, subject, span);
}

/** `subject` can be evaluated many times. With `isLet`, a list may be longer than its pattern. */
function match(
  context: Context,
  pattern: ast.Pattern,
  subject: () => ir.Expression,
  into: Match,
  isLet: boolean,
): void {
  const { span } = pattern;
  const constant = isLet && pattern.kind === "name" ? undefined : constantNamed(context, pattern);
  if (constant) {
    into.tests.push(equal(context, { value: subject(), span }, { value: expression(context, constant), span }));
    return;
  }
  switch (pattern.kind) {
    case "literal":
      return;
    case "glob": {
      const found = build.hidden("matched", BOOL);
      const arms = [
        { patterns: [{ text: pattern.pattern.value, glob: true }], body: [build.declare(found, build.bool(true))] },
      ];
      const otherwise = [build.declare(found, build.bool(false))];
      into.tests.push(
        build.sequence(
          [{ kind: "case", subject: globSubject(context, subject(), span), arms, otherwise }],
          build.read(found),
        ),
      );
      return;
    }
    case "name":
      if (!isWildcard(pattern)) into.bindings.push(...define(context, pattern.name, subject(), span));
      return;
    case "record":
      for (const name of pattern.fields)
        into.bindings.push(...define(context, name, fieldOf(context, insist(subject(), "the record"), name), span));
      return;
    case "list": {
      const list = (): ir.Expression => asCollection(context, subject(), "list", span);
      const count = build.int(pattern.items.length);
      if (pattern.items.length > 0 || !(pattern.rest || isLet))
        into.tests.push(build.compare(pattern.rest || isLet ? ">=" : "==", build.length(list()), count));
      pattern.items.forEach((item, index) =>
        match(context, item, () => knownItem(list(), build.int(index)), into, isLet),
      );
      if (pattern.rest) {
        const rest = build.retype(callLibrary(context, "drop", [list(), count], span), listOf(itemType(list().type)));
        into.bindings.push(...define(context, pattern.rest, rest, span));
      }
      return;
    }
    default:
      return unreachable(pattern);
  }
}

/** `let [a, b] = ...` and `let { a, b } = ...` */
export function destructure(
  context: Context,
  pattern: ast.ListPattern | ast.RecordPattern,
  { value, span }: Spanned,
): ir.Block {
  const body: ir.Statement[] = [];
  const whole = pattern.kind === "list" ? asCollection(context, value, "list", span) : insist(value, describe(span));
  const held = build.hold(whole, pattern.kind === "list" ? "items" : "record", body);
  const found: Match = { tests: [], bindings: [] };
  match(context, pattern, () => held, found, true);
  if (found.tests.length > 0 && pattern.kind === "list") {
    const count = build.retype(build.length(held), STRING);
    const message = build.concat([
      build.text("a list of length "),
      count,
      build.text(` does not fit ${describe(pattern.span)}`),
    ]);
    body.push(build.when(build.not(build.logic("and", found.tests)), [build.fail(message)]));
  }
  return [...body, ...found.bindings];
}

const isIrrefutable = (pattern: ast.Pattern): boolean => pattern.kind === "name" || pattern.kind === "record";

/** Whether one of the patterns matches whatever the subject is. */
function isExhaustive(context: Context, patterns: readonly ast.Pattern[], subject: ir.Expression): boolean {
  if (patterns.some(isWildcard)) return true;
  const flags = patterns.flatMap((each) =>
    each.kind === "literal" && each.value.kind === "bool" ? [each.value.value] : [],
  );
  if (subject.type.kind === "bool") return flags.includes(true) && flags.includes(false);
  const lists = patterns
    .filter((each) => each.kind === "list")
    .filter((each) => each.items.every((item) => isIrrefutable(item) && !constantNamed(context, item)));
  for (let length = 0; ; length += 1) {
    const fitting = lists.filter((each) => each.items.length === length);
    if (fitting.length === 0 || fitting.some((each) => each.rest)) return fitting.length > 0;
  }
}

/** The pattern as one for a shell's own `case`, if it can be. */
function textPattern(context: Context, pattern: ast.Pattern): ir.TextPattern | undefined {
  if (isWildcard(pattern)) return { text: "*", glob: true };
  if (pattern.kind === "glob") return { text: pattern.pattern.value, glob: true };
  const node = constantNamed(context, pattern);
  const value = node && folded(context, node);
  const text = value?.kind === "literal" && value.type.kind !== "optional" && toText(context, value, pattern.span);
  return text && text.kind === "literal" ? { text: text.slot, glob: false } : undefined;
}

function binds(pattern: ast.Pattern): boolean {
  if (pattern.kind === "list") return (!!pattern.rest && pattern.rest.text !== "_") || pattern.items.some(binds);
  return isIrrefutable(pattern) && !isWildcard(pattern);
}

/** Whether the pattern is a number that the subject can equal in another spelling. */
function matchesByValue(context: Context, pattern: ast.Pattern, subject: Type): boolean {
  const node = constantNamed(context, pattern);
  const value = node && folded(context, node);
  if (value?.kind !== "literal" || !isNumber(value.type)) return false;
  const printsWithExponent = Math.abs(floatValue(value.slot)) >= 1e15;
  return subject.kind === "json" || (isNumber(subject) && subject.kind !== value.type.kind && printsWithExponent);
}

export function caseStatement(context: Context, node: ast.Case): ir.Block {
  const body: ir.Statement[] = [];
  const { span } = node.subject;
  const subject = expression(context, node.subject);
  const all = node.arms.flatMap((arm) => arm.patterns);
  const paths: Context[] = [];
  const enter = (): Context => paths[paths.push(branch(context)) - 1] ?? context;
  const isText = (pattern: ast.Pattern): boolean =>
    !!textPattern(context, pattern) && !matchesByValue(context, pattern, present(subject.type));

  if (isTextual(subject.type) && all.every(isText)) {
    const arms = node.arms.map((arm) => ({
      patterns: arm.patterns.flatMap((pattern) => textPattern(context, pattern) ?? []),
      body: statements(enter(), arm.body),
    }));
    body.push({ kind: "case", subject: display(context, subject, span), arms, otherwise: [] });
  } else {
    const isList =
      present(subject.type).kind !== "json" || all.every((pattern) => pattern.kind === "list" || isWildcard(pattern));
    const unpacks =
      isList && all.some((pattern) => pattern.kind === "list") && !all.some((pattern) => pattern.kind === "literal");
    const held = build.hold(unpacks ? asCollection(context, subject, "list", span) : subject, "subject", body);
    body.push({ kind: "if", branches: node.arms.map((arm) => matchArm(enter(), arm, held)), otherwise: [] });
  }
  if (!isExhaustive(context, all, subject)) enter();
  context.scope.join(paths.map((path) => path.scope));
  return body;
}

function matchArm(context: Context, arm: ast.CaseArm, subject: ir.Expression): ir.If["branches"][number] {
  const bindings: ir.Statement[] = [];
  const alternatives = arm.patterns.map((pattern) => {
    const isValue = constantNamed(context, pattern) !== undefined;
    if (pattern.kind === "name" && !isWildcard(pattern) && !isValue) {
      report(
        context,
        badPattern(
          pattern.span,
          "A name alone is no pattern.",
          `Write \`"${pattern.name.text}"\` for the text, or \`_\` for anything. Compare with a variable in an \`if\`.`,
        ),
      );
    } else if (arm.patterns.length > 1 && !isValue && binds(pattern)) {
      report(
        context,
        badPattern(pattern.span, "Alternatives cannot bind names.", "Give each pattern an arm of its own."),
      );
    }
    if (context.instance.diagnostics.at(-1)?.span === pattern.span) {
      // Its names are still declared, so that the arm's body gets no errors of its own.
      if (!context.scope.boundNames().length && pattern.kind !== "name")
        match(context, pattern, () => subject, { tests: [], bindings }, false);
      return build.bool(false);
    }
    const found: Match = { tests: [], bindings };
    match(context, pattern, () => subject, found, false);
    return build.logic("and", found.tests);
  });
  const bound = context.scope.boundNames();
  const body = [...bindings, ...statements(context, arm.body)];
  context.scope.forget(bound);
  return { condition: build.logic("or", alternatives), body };
}
