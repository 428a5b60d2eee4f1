/** Builtins that exist only as what a `for` loop goes through. */
import { notLiteral } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import { itemType } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { INT, STRING } from "../../types/index.js";
import { declarationContext } from "../expressions/calls.js";
import { literalText } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { asCollection } from "../expressions/literals.js";
import { findCallee } from "../expressions/names.js";
import { matchExactly } from "../names/arguments.js";
import { report, type Context } from "../state/context.js";
import type { CallTerm, Term } from "../state/terms.js";
import { listSource, type Source } from "../statements/loops.js";
import { callLibrary } from "./library-calls.js";

type Producer = (
  context: Context,
  call: CallTerm,
  given: readonly (Term | undefined)[],
  values: ir.Expression[],
) => Source;

const PRODUCERS = new Map<string, Producer>([
  ["find0", find0],
  ["time.every", every],
  ["term.progress", progress],
]);

export const isOnlyIterable = (name: string): boolean => PRODUCERS.has(name) || name === "stdin_lines";

export function producedItems(context: Context, node: Term): Source | undefined {
  const callee = node.kind === "call" ? findCallee(context, node.callee) : undefined;
  const producer = callee?.kind === "builtin" && PRODUCERS.get(callee.name);
  const [definition] = producer ? context.checker.library.functions(callee.name) : [];
  if (!producer || !definition || node.kind !== "call") return undefined;
  const { parameters } = definition.declaration;
  const site = { name: callee.name, span: node.span, arguments: node.arguments };
  const given = matchExactly(context, site, parameters)?.given.map((argument) => argument?.value);
  if (!given) return listSource(build.diverge());
  const home = declarationContext(context, definition.module, site);
  const values = parameters.map(({ fallback }, index) => {
    const written = given[index];
    return written ? expression(context, written) : fallback ? expression(home, fallback) : build.diverge();
  });
  return producer(context, node, given, values);
}

function find0(
  context: Context,
  call: CallTerm,
  [, , kind]: readonly (Term | undefined)[],
  values: ir.Expression[],
): Source {
  const letter = kind && literalText(context, kind, "`type`", 'type="f"');
  if (kind && letter !== undefined && letter !== "f" && letter !== "d")
    report(context, notLiteral(kind.span, '`type` is `"f"` or `"d"`, and', 'type="f"'));
  return listSource(callLibrary(context, "_find0", values, call.span));
}

/** Counts ticks from 0. `_time_tick` waits until the next one is due, going by when the first was. */
function every(context: Context, { span }: CallTerm, _: unknown, [seconds = build.diverge()]: ir.Expression[]): Source {
  const before: ir.Statement[] = [];
  const period = build.hold(seconds, "period", before);
  const clock = build.hidden("clock", STRING);
  const loop: Source["loop"] = (variable, label, body) => [
    ...before,
    build.declare(clock, build.text("")),
    build.declare(variable, build.int(-1)),
    {
      kind: "while",
      label,
      condition: build.bool(true),
      body: [
        build.assign(clock, callLibrary(context, "_time_tick", [build.read(clock), period], span)),
        { ...build.declare(variable, build.arithmetic("+", build.read(variable), build.int(1))), declares: false },
        ...body,
      ],
    },
  ];
  return { type: INT, counts: true, loop };
}

function progress(context: Context, { span }: CallTerm, _: unknown, [list = build.diverge()]: ir.Expression[]): Source {
  const before: ir.Statement[] = [];
  const items = build.hold(asCollection(context, list, "list", span), "items", before);
  const [done, total] = [build.hidden("done", INT), build.hidden("total", INT)];
  const draw = (count: ir.Variable): ir.Block =>
    build.evaluate(callLibrary(context, "_term_progress", [build.read(count), build.read(total)], span));
  const loop: Source["loop"] = (variable, label, body) => [
    ...before,
    build.declare(total, build.length(items)),
    build.declare(done, build.int(0)),
    ...listSource(items).loop(variable, label, [
      ...draw(done),
      build.assign(done, build.arithmetic("+", build.read(done), build.int(1))),
      ...body,
    ]),
    ...draw(total),
  ];
  return { type: itemType(items.type), loop };
}
