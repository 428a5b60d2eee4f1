/** Finds mistakes in the literal arguments of library functions when compiling. */
import { badRegex } from "../../diagnostics/catalogue/calls.js";
import { alwaysFails } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { sizeOf } from "../../ir/regex.js";
import type * as ast from "../../syntax/ast.js";
import type { Matched } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";
import { RegexFault, readRegex } from "./regex-syntax.js";

/** Larger patterns are left to the script, which may find that they repeat too much. */
const LONGEST_PATTERN = 1000;
const LARGEST_PATTERN = 1000;

function literalPattern(context: Context, value: ir.Expression | undefined): string | undefined {
  const pattern = value && known(context, value);
  return pattern?.kind === "literal" ? pattern.slot : undefined;
}

/** A call of `matches` cannot fail if its pattern is known to be good. */
export function withKnownPattern(context: Context, call: ir.Expression): ir.Expression {
  if (call.kind !== "native" || call.name !== "matches") return call;
  const pattern = literalPattern(context, call.arguments[1]);
  if (pattern === undefined || pattern.length > LONGEST_PATTERN) return call;
  const regex = readRegex(pattern);
  return regex instanceof RegexFault || sizeOf(regex) > LARGEST_PATTERN ? call : { ...call, fails: false, regex };
}

/** Gives the failure that the call must end in, if any. */
export function checkLiteralArguments(
  context: Context,
  callee: string,
  parameters: readonly ast.Parameter[],
  matched: Matched,
  values: readonly ir.Expression[],
): ir.Block {
  if (callee !== "matches" && !callee.startsWith("regex.")) return [];
  const [argument, pattern] = [matched.given[1], literalPattern(context, values[1])];
  const fault = parameters.length > 1 && pattern !== undefined && readRegex(pattern);
  if (!argument || !(fault instanceof RegexFault)) return [];
  // In sh2 0.2.0 `matches` took any pattern, so a program that never reaches a bad one still compiles.
  report(context, (callee === "matches" ? alwaysFails : badRegex)(argument.value.span, fault.cause, fault.fix));
  return [build.fail(build.text(`invalid pattern: ${fault.cause}`))];
}
