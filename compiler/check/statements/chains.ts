/** Expressions as statements, alone or joined by `&&` and `||`. */
import { droppedResult, noEffect } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { canFail } from "../../ir/walk.js";
import { textOf } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { present } from "../../types/index.js";
import { expression } from "../expressions/expressions.js";
import { findCallee } from "../expressions/names.js";
import { branch, report, type Context } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { describe, truth } from "../values/convert.js";
import { located, statement } from "./statements.js";

/** Builtins that are called for what they do, though they also give a value. */
const ACTING =
  /^(try_run|spawn|wait|wait_all|input|confirm|parallel_map|fs\.deploy|http\.(?!encode)\w+|term\.(secret|choose))$/;
/** Builtins that can fail, and are still no use without their value. */
const ONLY_READING = new Set(["read_file", "load_envfile"]);

function lastCall(node: Term): Term {
  if (node.kind === "parenthesized") return lastCall(node.inner);
  return node.kind === "binary" && node.operator === "|>" ? node.right : node;
}

function mindDroppedValue(context: Context, written: Term, value: ir.Expression): void {
  const node = lastCall(written);
  if (node.kind === "capture" || node.kind === "case-expression" || (node.kind === "binary" && node.operator === "or"))
    return;
  if (node.kind !== "call") return void report(context, noEffect(node.span));
  const callee = findCallee(context, node.callee);
  if (callee?.kind === "builtin") {
    if (ACTING.test(callee.name)) return;
    const isPure = ONLY_READING.has(callee.name) || (value.kind === "native" && !value.fails && !value.regex);
    if (isPure) return void report(context, noEffect(node.span));
  }
  report(context, droppedResult(node.span, `\`${textOf(node.callee.span)}\``));
}

function asStatement(context: Context, node: Term, value: ir.Expression): ir.Block {
  if (value.type.kind === "never") context.scope.finishes = false;
  else if (value.type.kind !== "void") mindDroppedValue(context, node, value);
  return build.evaluate(value);
}

export function expressionStatement(context: Context, node: Term): ir.Block {
  return asStatement(context, node, expression(context, node, "statement"));
}

/** One side of `&&` or `||`, as the statements to run and, if it gives a boolean, as that. */
interface Side {
  readonly body: ir.Block;
  readonly test: ir.Expression | undefined;
}

function side(context: Context, node: ast.Statement, isLast: boolean): Side {
  if (node.kind !== "expression") return { body: located(context, node, statement(context, node)), test: undefined };
  const value = expression(context, node.expression, "statement");
  if (present(value.type).kind === "bool") {
    const test = truth(context, value, node.span);
    const failure = build.fail(build.text(`${describe(node.span)} is false`));
    return { body: located(context, node, [build.when(build.not(test), [failure])]), test };
  }
  // Whether it fails is a use of a call, so only the last side's value counts as dropped.
  const body = isLast ? asStatement(context, node.expression, value) : build.evaluate(value);
  return { body: located(context, node, body), test: undefined };
}

function holds({ body, test }: Side, keepsFailure: boolean): ir.Expression {
  if (!test || keepsFailure) return build.succeeds(body, keepsFailure);
  if (!canFail(test)) return test;
  const answer = build.hidden("holds", test.type);
  return build.logic("and", [build.succeeds([build.declare(answer, test)]), build.read(answer)]);
}

/** `a && b || c`. At the end of a function, a failure that skips the last side is the function's own. */
export function chain(context: Context, node: ast.Chain, endsFunction: boolean): ir.Block {
  const last = node.rest.at(-1);
  if (!last) return statement(context, node.first);
  const keepsFailure = endsFunction && last.operator === "&&";
  const { finishes } = context.scope;
  const first = side(context, node.first, false);
  context.scope.finishes = finishes;

  const body: ir.Statement[] = [];
  let run = [holds(first, keepsFailure)];
  let joiner: "and" | "or" = "and";
  let switches = 0;
  const later = branch(context);
  for (const link of node.rest.slice(0, -1)) {
    const operator = link.operator === "&&" ? "and" : "or";
    if (operator !== joiner) {
      const sofar = build.logic(joiner, run);
      run = [(switches += 1) % 16 === 0 ? build.hold(sofar, "holds", body) : sofar];
    }
    joiner = operator;
    run.push(holds(side(branch(later), link.statement, false), keepsFailure));
  }
  const test = build.logic(joiner, run);
  const final = side(later, last.statement, true).body;
  context.scope.maybe(later.scope);
  if (last.operator === "||") return [...body, build.when(build.not(test), final)];
  return [...body, build.when(test, final, keepsFailure ? [{ kind: "rethrow" }] : [])];
}
