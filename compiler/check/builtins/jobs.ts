/** Background jobs. */
import { notACommand, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { INT, STRING, VOID, listOf } from "../../types/index.js";
import { call } from "../expressions/calls.js";
import { callInPlace } from "../expressions/closures.js";
import { literalFlag } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { soleWord, splitOptions, type CallSite } from "../names/arguments.js";
import { report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import { checkedTerm, positional, type Term } from "../state/terms.js";
import { expressionStatement } from "../statements/chains.js";
import { isolated } from "../statements/isolation.js";
import { parallelItem } from "../statements/loops.js";
import { located, statement, statements } from "../statements/statements.js";
import { toInt } from "../values/convert.js";
import { commandOf, commandWords } from "./commands.js";

export function spawnStatement(context: Context, { body }: ast.Spawn): ir.Block {
  const command = body.kind === "expression" ? commandOf(context, body.expression, "statement") : undefined;
  if (command) return [{ kind: "start", command }];
  return startBlock(context, (inner) =>
    body.kind === "block" ? statements(inner, body) : located(inner, body, statement(inner, body)),
  );
}

function startBlock(context: Context, check: (inner: Context) => ir.Block): ir.Block {
  return isolated(context, check, (body) => [{ kind: "spawn", body }]);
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
  const command = commandOf(context, node, "statement");
  const body: ir.Block = command
    ? [{ kind: "start", command }]
    : startBlock(context, (inner) => located(inner, node, expressionStatement(inner, node)));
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
  list: Term,
  change: Term,
  workers: Term | undefined,
  use: Use,
): ir.Expression {
  const before: ir.Statement[] = [];
  const items = build.hold(asCollection(context, expression(context, list), "list", list.span), "items", before);
  const item = build.hidden("item", parallelItem(items).type);
  const isInPlace = change.kind === "lambda" || change.kind === "name";
  const callee = isInPlace
    ? change
    : checkedTerm(build.hold(expression(context, change), "function", before), change.span);
  const site = { name: "func", span: change.span, arguments: [positional(checkedTerm(build.read(item), list.span))] };
  const wanted = use === "statement" ? use : "value";
  const value =
    callee.kind === "lambda"
      ? callInPlace(context, { kind: "function", node: callee, context }, site, wanted)
      : call(context, { kind: "call", span: site.span, callee, arguments: site.arguments }, wanted);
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
