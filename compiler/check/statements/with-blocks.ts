/** The `with` blocks. Those that need more than a few lines have files of their own. */
import { computedDirectory, unknownBlock } from "../../diagnostics/catalogue/calls.js";
import { badUmask } from "../../diagnostics/catalogue/processes.js";
import { alwaysFails } from "../../diagnostics/catalogue/types.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { orElse } from "../../ir/optionals.js";
import { statusInRange } from "../../ir/statuses.js";
import type * as ast from "../../syntax/ast.js";
import { FLOAT, INT, VOID, present } from "../../types/index.js";
import { seconds } from "../builtins/commands.js";
import { environmentText } from "../builtins/environment.js";
import { folded, literalFlag } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { soleWord, splitOptions, type CallSite } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { convert, toInt, toText } from "../values/convert.js";
import { withSsh } from "./remote.js";
import { withSignal } from "./signals.js";
import { statements } from "./statements.js";

type WithBlock = (context: Context, site: CallSite, body: ast.Block) => ir.Block;

const BLOCKS = new Map<string, WithBlock>([
  ["cwd", withCwd],
  ["log", withLog],
  ["retry", withRetry],
  ["ssh", withSsh],
  ["mock", withMock],
  ["signal", withSignal],
  ["lock", withLock],
  ["umask", withUmask],
]);

export function withBlock(context: Context, node: ast.With): ir.Block {
  const { text, span } = node.name;
  const check = BLOCKS.get(text);
  if (check) return check(context, { name: `with ${text}`, span, arguments: node.arguments }, node.body);
  const names = ["env", "redirect", ...BLOCKS.keys()];
  report(context, unknownBlock(span, text, names, nearMiss(text, names)));
  return statements(context, node.body);
}

function textOfNode(context: Context, node: Term | undefined): ir.Expression {
  return node ? toText(context, expression(context, node), node.span) : build.diverge();
}

export function withEnv(context: Context, node: ast.WithEnv): ir.Block {
  const setups = node.bindings.map(({ name, value }) =>
    build.native(
      "with_env",
      VOID,
      [build.text(name.text), environmentText(context, name.text, expression(context, value), value.span)],
      true,
    ),
  );
  return [{ kind: "scoped", setups, body: statements(context, node.body) }];
}

function withCwd(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const options = splitOptions(context, site, ["dynamic"]);
  const node = soleWord(context, site, options, "path");
  const path = textOfNode(context, node);
  if (node && !literalFlag(context, options.named.get("dynamic"), "dynamic")) {
    const value = folded(context, node);
    if (value.kind !== "literal" && value.type.kind !== "never") report(context, computedDirectory(node.span));
  }
  return [{ kind: "scoped", setups: [build.native("with_cwd", VOID, [path], true)], body: statements(context, body) }];
}

function withUmask(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const node = soleWord(context, site, splitOptions(context, site, []), "mask");
  const mask = textOfNode(context, node);
  const fixed = known(context, mask);
  if (node && fixed.kind === "literal" && fixed.type.kind !== "never" && !/^0?[0-7]{1,3}$/.test(fixed.slot))
    report(context, badUmask(node.span, fixed.slot));
  const setup = build.native("with_umask", VOID, [mask], fixed.kind !== "literal");
  return [{ kind: "scoped", setups: [setup], body: statements(context, body) }];
}

function withLock(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const options = splitOptions(context, site, ["timeout"]);
  const path = textOfNode(context, soleWord(context, site, options, "path"));
  const timeout = options.named.get("timeout");
  const setup = build.native("with_lock", VOID, [path, timeout ? timeLimit(context, timeout) : build.text("")], true);
  return [{ kind: "scoped", setups: [setup], body: statements(context, body) }];
}

/** Seconds as text, which is empty for null: no limit. */
function timeLimit(context: Context, node: Term): ir.Expression {
  const value = expression(context, node);
  const asText = (given: ir.Expression): ir.Expression => seconds(context, given, node.span);
  if (node.kind === "null") return build.text("");
  return value.type.kind === "optional" ? orElse(value, build.text(""), asText) : asText(value);
}

function withLog(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const options = splitOptions(context, site, ["append"]);
  const before: ir.Statement[] = [];
  const path = build.hold(textOfNode(context, soleWord(context, site, options, "path")), "log", before);
  const append = literalFlag(context, options.named.get("append"), "append");
  const stdout: ir.Sink = { files: [path], append, stream: "stdout" };
  const stderr: ir.Sink = { files: [path], append: true, stream: "stderr" };
  return [...before, { kind: "redirect", stdin: undefined, stdout, stderr, body: statements(context, body) }];
}

function withMock(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const options = splitOptions(context, site, ["stdout", "stderr", "status"]);
  const name = textOfNode(context, soleWord(context, site, options, "command"));
  const streams = ["stdout", "stderr"].map((stream) =>
    options.named.has(stream) ? textOfNode(context, options.named.get(stream)) : build.text(""),
  );
  const status = options.named.get("status");
  const code = status ? statusInRange(toInt(context, expression(context, status), status.span)) : build.int(0);
  return [
    {
      kind: "scoped",
      setups: [build.native("mock", VOID, [name, ...streams, code], true)],
      body: statements(context, body),
    },
  ];
}

const DEFAULT_DELAY = 1;
const DEFAULT_BACKOFF = 2;

function withRetry(context: Context, site: CallSite, block: ast.Block): ir.Block {
  const options = splitOptions(context, site, ["delay", "backoff"]);
  const times = soleWord(context, site, options, "times");
  const tries = times ? toInt(context, expression(context, times), times.span) : build.int(1);
  const count = known(context, tries);
  if (times && count.kind === "literal" && count.type === INT && BigInt(count.slot || 1) < 1n)
    report(context, alwaysFails(times.span, "the block gets no try", "Allow at least 1."));
  const given = [options.named.get("delay"), options.named.get("backoff")].map((node, index) => ({
    value: node ? expression(context, node) : build.int(index === 0 ? DEFAULT_DELAY : DEFAULT_BACKOFF),
    span: node?.span ?? site.span,
  }));
  const type = given.every(({ value }) => present(value.type).kind === "int") ? INT : FLOAT;
  const [delay = build.int(0), backoff = build.int(1)] = given.map(({ value, span }) =>
    convert(context, value, type, span),
  );
  // A block that may run again is a loop as far as `defer` goes, but `break` passes through it.
  return [{ kind: "retry", tries, delay, backoff, body: statements({ ...context, repeats: true }, block) }];
}
