/** `with signal`. */
import { missingArgument, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import { badSignal } from "../../diagnostics/catalogue/processes.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { STRING, VOID, present } from "../../types/index.js";
import { callLibrary } from "../builtins/library-calls.js";
import { callFunctionValue } from "../expressions/closures.js";
import { expression } from "../expressions/expressions.js";
import { splitOptions, type CallSite } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { mismatch, toText } from "../values/convert.js";
import { statements } from "./statements.js";

/** Those of POSIX, Linux and the BSDs. One that the machine lacks is a failure when the block starts. */
const SIGNALS = (
  "HUP INT QUIT TERM USR1 USR2 ALRM PIPE CHLD CONT TSTP TTIN TTOU WINCH URG ABRT BUS FPE ILL SEGV SYS TRAP " +
  "VTALRM PROF XCPU XFSZ IO POLL PWR STKFLT RTMIN RTMAX INFO EMT"
).split(" ");

const USAGE = 'with signal("HUP", handler)';

function refusalOf(name: string): [message: string, hint: string] {
  if (name === "KILL" || name === "STOP")
    return [`No process can handle \`${name}\`.`, "A process that is asked to end gets `TERM` first."];
  if (name === "EXIT") return ["`EXIT` is no signal.", "To run code when a function ends, write `defer { ... }`."];
  if (name === "ERR") return ["`ERR` is no signal.", "To handle a failure, write `try { ... } catch error { ... }`."];
  const upper = name.toUpperCase().replace(/^SIG/, "");
  const near = SIGNALS.includes(upper) ? upper : nearMiss(upper, SIGNALS);
  const hint = near ? `Did you mean \`${near}\`?` : "Give its name, such as `HUP`, `INT`, `TERM` or `USR1`.";
  return [`There is no signal called ${JSON.stringify(name)}.`, hint];
}

function signalName(context: Context, node: Term): ir.Expression {
  const text = toText(context, expression(context, node), node.span);
  const fixed = known(context, text);
  if (fixed.kind !== "literal") return build.native("signal_name", STRING, [text], true);
  if (fixed.type.kind === "never") return fixed;
  const name = fixed.slot.replace(/^SIG/, "");
  return SIGNALS.includes(name) ? build.text(name) : report(context, badSignal(node.span, ...refusalOf(name)));
}

/** One call, with at most one argument, since the runtime keeps no more for it. */
function handlerCall(context: Context, handler: ir.Expression, { span }: Term): ir.Block {
  if (present(handler.type).kind !== "function") {
    const hint = "Give the name of a function without `()`, or write `() => ...`.";
    return build.evaluate(mismatch(context, handler, "a function", hint, span));
  }
  const site = { name: "handler", span, arguments: [] };
  const direct = build.evaluate(callFunctionValue(context, { value: handler, span }, site, "statement"));
  const [only, more] = direct;
  const call = only?.kind === "evaluate" && !more && only.value.kind === "call" ? only.value : undefined;
  if (call && call.arguments.length + call.rest.length === 0) return direct;
  return build.evaluate(callLibrary(context, "_call_handler", [handler], span));
}

export function withSignal(context: Context, site: CallSite, body: ast.Block): ir.Block {
  const [signals, written, extra] = splitOptions(context, site, []).words;
  if (extra) report(context, tooManyArguments(extra.span, site.name, USAGE));
  if (!signals || !written) {
    report(context, missingArgument(site.span, site.name, signals ? "handler" : "name", USAGE));
    return statements(context, body);
  }
  const listed = signals.kind === "list" && signals.items.every((item) => item.kind !== "spread") && signals.items;
  const before: ir.Statement[] = [];
  const names = (listed || [signals]).map((node) => build.hold(signalName(context, node), "signal", before));
  const handler = build.hold(expression(context, written), "handler", before);
  const setups = names.map((signal): ir.OnSignal => ({
    kind: "on-signal",
    type: VOID,
    signal,
    body: handlerCall(context, handler, written),
  }));
  return [...before, { kind: "scoped", setups, body: statements(context, body) }];
}
