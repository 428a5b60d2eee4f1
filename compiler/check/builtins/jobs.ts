/** Background jobs. */
import { notACommand, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import { badDetach } from "../../diagnostics/catalogue/processes.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { COMMAND_SETTINGS } from "../../library.js";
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
import { nameItem, parallelItem } from "../statements/loops.js";
import { fixedPlace } from "../statements/redirects.js";
import { located, statement, statements } from "../statements/statements.js";
import { toInt } from "../values/convert.js";
import { commandOf, commandWords, refuseSettings } from "./commands.js";

export function spawnStatement(context: Context, { body }: ast.Spawn): ir.Block {
  const command = body.kind === "expression" ? commandOf(context, body.expression, "statement") : undefined;
  if (command) return [{ kind: "start", command, at: body.span }];
  return startBlock(context, (inner) =>
    body.kind === "block" ? statements(inner, body) : located(inner, body, statement(inner, body)),
  );
}

function startBlock(context: Context, check: (inner: Context) => ir.Block): ir.Block {
  return isolated(context, check, (body) => [{ kind: "spawn", body }]);
}

/** `spawn(...)`, which gives the job's id. */
export function spawnValue(context: Context, site: CallSite): ir.Expression {
  const options = splitOptions(context, site, ["detach", ...COMMAND_SETTINGS]);
  const node = soleWord(context, site, options, 'run("command")');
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
  const settings = site.arguments.filter(
    ({ name, value }) => name && name.text !== "detach" && options.named.get(name.text) === value,
  );
  const isDetached = literalFlag(context, options.named.get("detach"), "detach");
  const command = commandOf(context, node, "statement", settings);
  const id = build.state("last_job", INT);
  if (command) {
    const started = isDetached ? detached(context, command, node) : command;
    return build.sequence([{ kind: "start", command: started, isDetached, at: node.span }], id);
  }
  refuseSettings(context, settings);
  if (isDetached) {
    const hint = 'Start the script itself again, as in `spawn(run(argv0(), "serve"), detach=true)`.';
    report(context, badDetach(node.span, "Only a command can be detached, and this calls a function.", hint));
  }
  return build.sequence(
    startBlock(context, (inner) => located(inner, node, expressionStatement(inner, node))),
    id,
  );
}

/** No process of the script's stays behind to feed a detached command or to time it. Its output is dropped unless given. */
function detached(context: Context, command: ir.Command, { span }: Term): ir.Command {
  const { timeout, stdin, places = [] } = command;
  if (timeout) {
    const hint = 'Remove `timeout=`, or start it as `run("timeout", seconds, ...)`.';
    report(context, badDetach(span, "The script cannot hold a detached command to a time limit.", hint));
  }
  const input: ir.Place[] = stdin
    ? [{ stream: "stdin", append: false, path: build.native("scratch_text", STRING, [stdin], true) }]
    : [];
  const dropped = (["stdout", "stderr"] as const)
    .filter((stream) => !places.some((place) => place.stream === stream))
    .map((stream) => fixedPlace(stream, "/dev/null"));
  return { ...command, stdin: undefined, places: [...input, ...dropped, ...places] };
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
    body: [build.declare(item, parallelItem(items)), ...nameItem(context, items, list.span), ...result],
  });
}
