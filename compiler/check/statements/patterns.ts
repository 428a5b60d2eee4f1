/** The patterns of `case`, `let` and `for`. */
import { badRegex } from "../../diagnostics/catalogue/calls.js";
import { badPattern } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";

import { itemType, knownItem } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { BOOL, STRING, listOf } from "../../types/index.js";
import { unreachable } from "../../unreachable.js";
import { callLibrary } from "../builtins/library-calls.js";
import { RegexFault, readRegex } from "../builtins/regex-syntax.js";
import { fieldOf } from "../expressions/access.js";

import { expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { isConstant } from "../names/definitions.js";
import { report, type Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { equal } from "../values/comparisons.js";
import { describe, display, toText } from "../values/convert.js";
import { define } from "../values/variables.js";

interface Match {
  readonly tests: ir.Expression[];
  /** Run once the tests have passed. */
  readonly bindings: ir.Statement[];
}

export const isWildcard = (pattern: ast.Pattern): boolean => pattern.kind === "name" && pattern.name.text === "_";

export function constantNamed(context: Context, pattern: ast.Pattern): ast.Expression | undefined {
  if (pattern.kind === "literal") return pattern.value;
  if (pattern.kind !== "name") return undefined;
  return isConstant(context, pattern.name.text) ? { kind: "name", ...pattern.name } : undefined;
}

/** A JSON container is no text, but a glob or a regex may be tried on it, as on any other JSON value. */
function textSubject(context: Context, subject: ir.Expression, span: Span): ir.Expression {
  return (subject.type.kind === "json" ? display : toText)(context, subject, span);
}

function matchesRegex(context: Context, { span, value }: ast.StringLiteral, subject: ir.Expression): ir.Expression {
  const fault = readRegex(value);
  if (fault instanceof RegexFault) return build.retype(report(context, badRegex(span, fault.cause, fault.fix)), BOOL);
  return callLibrary(context, "matches", [textSubject(context, subject, span), build.text(value)], span);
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
          [{ kind: "case", subject: textSubject(context, subject(), span), arms, otherwise }],
          build.read(found),
        ),
      );
      return;
    }
    case "regex":
      into.tests.push(matchesRegex(context, pattern.pattern, subject()));
      return;
    case "alternatives":
      into.tests.push(
        build.logic(
          "or",
          pattern.patterns.map((each) => alternative(context, each, subject)),
        ),
      );
      return;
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
      if (pattern.rest && pattern.rest.text !== "_") {
        const rest = build.retype(callLibrary(context, "drop", [list(), count], span), listOf(itemType(list().type)));
        into.bindings.push(...define(context, pattern.rest, rest, span));
      }
      return;
    }
    default:
      return unreachable(pattern);
  }
}

/** `let [a, b] = ...`, `let { a, b } = ...`, and the same for the item of a loop. */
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

function binds(context: Context, pattern: ast.Pattern): boolean {
  if (pattern.kind === "list")
    return (!!pattern.rest && pattern.rest.text !== "_") || pattern.items.some((item) => binds(context, item));
  if (pattern.kind === "name") return !isWildcard(pattern) && !constantNamed(context, pattern);
  return pattern.kind === "record";
}

/** The test for one of several patterns. If it binds names they are still declared, so their uses get no errors. */
function alternative(context: Context, pattern: ast.Pattern, subject: () => ir.Expression): ir.Expression {
  const found: Match = { tests: [], bindings: [] };
  const isBinding = binds(context, pattern);
  if (isBinding)
    report(
      context,
      badPattern(pattern.span, "Alternatives cannot bind names.", "Give each pattern an arm of its own."),
    );
  if (!isBinding || context.scope.boundNames().length === 0) match(context, pattern, subject, found, false);
  return build.logic("and", found.tests);
}

/** Matches the patterns of one arm. Its names are declared in the context's own scope. */
export function matchArm(
  context: Context,
  patterns: readonly ast.Pattern[],
  subject: ir.Expression,
): { condition: ir.Expression; bindings: ir.Block } {
  const bindings: ir.Statement[] = [];
  const tests = patterns.map((pattern) => {
    if (pattern.kind === "name" && binds(context, pattern)) {
      const hint = `Write \`"${pattern.name.text}"\` for the text, or \`_\` for anything. Compare with a variable in an \`if\`.`;
      report(context, badPattern(pattern.span, "A name alone is no pattern.", hint));
      return build.bool(false);
    }
    if (patterns.length > 1) return alternative(context, pattern, () => subject);
    const found: Match = { tests: [], bindings };
    match(context, pattern, () => subject, found, false);
    return build.logic("and", found.tests);
  });
  return { condition: build.logic("or", tests), bindings };
}
