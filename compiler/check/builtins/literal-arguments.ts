/** Finds mistakes in the literal arguments of library functions when compiling. */
import { badRegex } from "../../diagnostics/catalogue/calls.js";
import { alwaysFails } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { groupCount, partsOfReplacement, sizeOf } from "../../ir/regex.js";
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

/** A call cannot fail if its pattern is known to be good, and its replacement to name only groups that there are. */
export function withKnownPattern(context: Context, call: ir.Expression): ir.Expression {
  if (call.kind !== "native" || !/^(matches$|regex_)/.test(call.name)) return call;
  const [text, ...others] = call.arguments;
  const [pattern, replacement] = others.map((value) => literalPattern(context, value));
  if (!text || pattern === undefined || pattern.length > LONGEST_PATTERN) return call;
  const regex = readRegex(pattern);
  if (regex instanceof RegexFault || sizeOf(regex) > LARGEST_PATTERN) return call;
  if (others.length === 1) return { ...call, arguments: [text, build.text(pattern)], fails: false, regex };
  const isGood = (part: string | number): boolean => typeof part === "string" || part <= groupCount(regex);
  if (replacement === undefined || !partsOfReplacement(replacement).every(isGood)) return call;
  return { ...call, arguments: [text, build.text(pattern), build.text(replacement)], fails: false, regex };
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
