/** `case`, as a statement and as an expression. */
import { incompleteCase } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import { floatValue } from "../../ir/floats.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { isNumber, isTextual, present, type Type } from "../../types/index.js";
import { folded } from "../expressions/constants.js";
import { expression, unify } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { branch, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import { display, toText } from "../values/convert.js";
import { uncovered } from "./coverage.js";
import { constantNamed, isWildcard, matchArm } from "./patterns.js";
import { located, statements } from "./statements.js";

/** The pattern as one for a shell's own `case`, if it can be. */
function textPattern(context: Context, pattern: ast.Pattern): ir.TextPattern | undefined {
  if (isWildcard(pattern)) return { text: "*", glob: true };
  if (pattern.kind === "glob") return { text: pattern.pattern.value, glob: true };
  const node = constantNamed(context, pattern);
  const value = node && folded(context, node);
  const text = value?.kind === "literal" && value.type.kind !== "optional" && toText(context, value, pattern.span);
  return text && text.kind === "literal" ? { text: text.slot, glob: false } : undefined;
}

/** Whether the pattern is a number that the subject can equal in another spelling. */
function matchesByValue(context: Context, pattern: ast.Pattern, subject: Type): boolean {
  const node = constantNamed(context, pattern);
  const value = node && folded(context, node);
  if (value?.kind !== "literal" || !isNumber(value.type)) return false;
  const printsWithExponent = Math.abs(floatValue(value.slot)) >= 1e15;
  return subject.kind === "json" || (isNumber(subject) && subject.kind !== value.type.kind && printsWithExponent);
}

interface CheckedArms<Checked> {
  /** What each arm's body has given, and the context that it has left. */
  readonly arms: readonly { readonly checked: Checked; readonly path: Context }[];
  /** A pattern for subjects that no arm matches, if there are any. */
  readonly missing: string | undefined;
  readonly subjectType: Type;
  /** The code that runs one of these, which stand for the arms in order. */
  choose(bodies: readonly ir.Block[]): ir.Block;
}

function checkArms<Body, Checked>(
  context: Context,
  node: { readonly subject: ast.Expression; readonly arms: readonly ast.CaseArm<Body>[] },
  check: (inner: Context, body: Body) => Checked,
): CheckedArms<Checked> {
  const { span } = node.subject;
  const subject = expression(context, node.subject);
  const all = node.arms.flatMap((arm) => arm.patterns);
  const common = { missing: uncovered(context, all, subject.type), subjectType: subject.type };
  const isText = (pattern: ast.Pattern): boolean =>
    !!textPattern(context, pattern) && !matchesByValue(context, pattern, present(subject.type));

  if (isTextual(subject.type) && all.every(isText)) {
    const arms = node.arms.map((arm) => {
      const path = branch(context);
      const patterns = arm.patterns.flatMap((pattern) => textPattern(context, pattern) ?? []);
      return { patterns, path, checked: check(path, arm.body) };
    });
    const text = display(context, subject, span);
    const choose = (bodies: readonly ir.Block[]): ir.Block => [
      {
        kind: "case",
        subject: text,
        arms: arms.map(({ patterns }, at) => ({ patterns, body: bodies[at] ?? [] })),
        otherwise: [],
      },
    ];
    return { ...common, arms, choose };
  }

  const isList =
    present(subject.type).kind !== "json" || all.every((pattern) => pattern.kind === "list" || isWildcard(pattern));
  const unpacks =
    isList && all.some((pattern) => pattern.kind === "list") && !all.some((pattern) => pattern.kind === "literal");
  const before: ir.Statement[] = [];
  const held = build.hold(unpacks ? asCollection(context, subject, "list", span) : subject, "subject", before);
  const arms = node.arms.map((arm) => {
    const path = branch(context);
    const matched = matchArm(path, arm.patterns, held);
    const bound = path.scope.boundNames();
    const checked = check(path, arm.body);
    path.scope.forget(bound);
    return { ...matched, path, checked };
  });
  const choose = (bodies: readonly ir.Block[]): ir.Block => {
    const branches = arms.map(({ condition, bindings }, at) => ({
      condition,
      body: [...bindings, ...(bodies[at] ?? [])],
    }));
    return [...before, { kind: "if", branches, otherwise: [] }];
  };
  return { ...common, arms, choose };
}

export function caseStatement(context: Context, node: ast.Case): ir.Block {
  const found = checkArms(context, node, statements);
  const paths = found.arms.map((arm) => arm.path);
  if (found.missing) paths.push(branch(context));
  context.scope.join(paths.map((path) => path.scope));
  return found.choose(found.arms.map((arm) => arm.checked));
}

export function caseExpression(
  context: Context,
  node: ast.CaseExpression,
  use: Use,
  expected: Type | undefined,
): ir.Expression {
  const found = checkArms(context, node, (inner, body) => ({
    value: expression(inner, body, use, expected),
    span: body.span,
  }));
  if (found.missing && found.subjectType.kind !== "never")
    report(context, incompleteCase({ ...node.span, end: node.subject.span.end }, found.missing));
  const parts = found.arms.map((arm) => arm.checked);
  const values = unify(context, parts, use, "This `case`");
  const { type } = values[0] ?? build.diverge();
  const result = type.kind === "void" || type.kind === "never" ? undefined : build.hidden("choice", type);
  const bodies = values.map((value, at) =>
    located(context, parts[at] ?? node, result ? [build.declare(result, value)] : build.evaluate(value)),
  );
  return build.sequence(found.choose(bodies), result ? build.read(result) : build.literal(type, ""));
}
