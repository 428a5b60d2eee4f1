/** `try`, `fail` and `defer`. */
import { misplacedDefer } from "../../diagnostics/catalogue/names.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { insist } from "../../ir/optionals.js";
import { failureStatus } from "../../ir/statuses.js";
import { walk } from "../../ir/walk.js";
import type * as ast from "../../syntax/ast.js";
import { INT, STRING, present, recordOf, same } from "../../types/index.js";
import { branch, report, type Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { describe, display } from "../values/convert.js";
import { declareVariable } from "../values/variables.js";
import { enclose } from "./isolation.js";
import { statements } from "./statements.js";

const FAILURE = recordOf([
  { name: "status", type: INT },
  { name: "message", type: STRING },
  { name: "location", type: STRING },
]);

export function tryStatement(context: Context, node: ast.Try): ir.Block {
  const attempt = branch(context);
  let body: ir.Block = statements(attempt, node.body);
  const paths = [attempt.scope];
  if (node.handler) {
    const rescue = branch(context);
    paths.push(rescue.scope);
    body = [
      build.when(build.not(build.succeeds(body, !!node.errorName)), handler(rescue, node.errorName, node.handler)),
    ];
  }
  if (node.finalizer) {
    const last = branch(context);
    body = [{ kind: "finally", body, finalizer: statements(last, node.finalizer) }];
    context.scope.join([last.scope]);
  }
  context.scope.join(paths);
  return body;
}

function handler(context: Context, name: ast.Identifier | undefined, block: ast.Block): ir.Block {
  const variable = name && declareVariable(context, name, FAILURE).variable;
  const body: ir.Block = [{ kind: "adopt-status" }, ...statements(context, block)];
  if (!name || !variable) return body;
  context.scope.forget([name.text]);
  // The position costs a helper and a table, so it is worked out only for a handler that can see it.
  let reads = 0;
  walk(body, (each) => {
    if (each.kind === "read" && each.variable === variable) reads += 1;
    if (each.kind === "field" && each.index < 2 && each.operand.kind === "read" && each.operand.variable === variable)
      reads -= 1;
  });
  const location = reads > 0 ? build.native("locate", STRING, []) : build.text("");
  const fields = [build.state("failure_status", INT), build.state("failure_message", STRING), location];
  return [build.declare(variable, build.retype({ kind: "record", type: FAILURE, fields }, variable.type)), ...body];
}

/** `fail(message)`, or `fail(error)`, which passes a caught failure on. */
export function raise(context: Context, { value, span }: Spanned, status: ir.Expression | undefined): ir.Expression {
  if (!same(present(value.type), FAILURE)) return build.diverge(build.fail(display(context, value, span), status));
  const before: ir.Statement[] = [];
  const error = build.hold(insist(value, describe(span)), "error", before);
  const failure = build.fail(build.field(error, 1), status ?? failureStatus(build.field(error, 0)));
  return build.diverge(...before, { ...failure, origin: build.field(error, 2) });
}

export function defer(context: Context, node: ast.BlockStatement): ir.Block {
  const place =
    context.enclosure === "parallel"
      ? "a `parallel` body"
      : context.enclosure === "defer"
        ? "another `defer`"
        : context.enclosure
          ? "an isolated block"
          : (context.loop || context.repeats) && "a loop";
  if (place) report(context, misplacedDefer({ ...node.span, end: node.span.start + "defer".length }, place));
  return [{ kind: "defer", body: statements(enclose(context, "defer"), node.body) }];
}
