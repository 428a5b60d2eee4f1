/** Background jobs. */
import { notACommand, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { INT, STRING, VOID, listOf } from "../../types/types.js";
import type * as ast from "../../syntax/ast.js";
import { soleWord, splitOptions, type CallSite } from "../names/arguments.js";
import { commandOf, commandWords } from "./commands.js";
import { literalFlag } from "../expressions/constants.js";
import { positional, quote, report, type Context, type Use } from "../state/context.js";
import { toInt } from "../values/convert.js";
import { expression } from "../expressions/expressions.js";
import { isolated } from "../statements/isolation.js";
import { asCollection } from "../expressions/literals.js";
import { parallelItem } from "../statements/loops.js";
import { located, statement, statements } from "../statements/statements.js";

export function spawnStatement(context: Context, { body }: ast.Spawn): ir.Block {
  const command = body.kind === "expression" ? commandOf(context, body.expression, "statement") : undefined;
  if (command) return [{ kind: "start", command }];
  const check = (inner: Context): ir.Block =>
    body.kind === "block" ? statements(inner, body) : located(inner, body, statement(inner, body));
  return isolated(context, check, (checked) => [{ kind: "spawn", body: checked }]);
}

/** `spawn(...)`, which gives the job's id. */
export function spawnValue(context: Context, site: CallSite): ir.Expression {
  const node = soleWord(context, site, splitOptions(context, site, []), 'run("command")');
  if (!node) return build.diverge();
  if (node.kind !== "call") {
    return report(
      context,
      notACommand(
        node.span,
        "`spawn(...)` needs a call to start.",
        'Write `spawn(run("command"))`, or `spawn { ... }` for a block.',
      ),
    );
  }
  const body = spawnStatement(context, {
    kind: "spawn",
    span: site.span,
    body: { kind: "expression", span: node.span, expression: node },
  });
  return build.sequence(body, build.state("last_job", INT));
}

export function waitFor(context: Context, site: CallSite, use: Use): ir.Expression {
  const options = splitOptions(context, site, ["allow_fail"]);
  const [jobs, extra] = options.words;
  if (site.name === "wait_all") soleWord(context, site, options, "jobs");
  else if (extra) report(context, tooManyArguments(extra.span, site.name, "wait([job, job])"));
  const wait = build.evaluate(
    build.native(jobs ? "wait" : "wait_rest", VOID, [], true, commandWords(context, jobs ? [jobs] : [])),
  );
  const body = literalFlag(context, options.named.get("allow_fail"), "allow_fail")
    ? [build.when(build.succeeds(wait), [])]
    : wait;
  return use === "statement" ? build.effect(...body) : build.sequence(body, build.state("job_status", INT));
}

export function parallelMap(
  context: Context,
  list: ast.Expression,
  change: ast.Expression,
  workers: ast.Expression | undefined,
  use: Use,
): ir.Expression {
  const before: ir.Statement[] = [];
  const items = build.hold(asCollection(context, expression(context, list), "list", list.span), "items", before);
  const item = build.hidden("item", parallelItem(items).type);
  let callee = change;
  if (change.kind === "lambda") {
    callee = { kind: "name", text: "the function", span: change.span };
    context.scope.bind(callee.text, { kind: "function", node: change, context });
  } else if (change.kind !== "name")
    callee = quote(context, build.hold(expression(context, change), "function", before), change.span);
  const argument = positional(quote(context, build.read(item), list.span));
  const value = expression(
    context,
    { kind: "call", span: change.span, callee, arguments: [argument] },
    use === "statement" ? use : "value",
  );
  const result: ir.Block =
    use === "statement" ? build.evaluate(value) : [{ kind: "return", value: build.retype(value, STRING) }];
  return build.sequence(before, {
    kind: "parallel",
    type: use === "statement" ? VOID : listOf(value.type),
    items,
    workers: workers && toInt(context, expression(context, workers), workers.span),
    body: [build.declare(item, parallelItem(items)), ...result],
  });
}
