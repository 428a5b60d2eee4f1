/** Finds mistakes in the literal arguments of library functions when compiling. */
import { badRegex } from "../diagnostics/catalogue/calls.js";
import { alwaysFails } from "../diagnostics/catalogue/types.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import type * as ast from "../syntax/ast.js";
import type { Matched } from "./arguments.js";
import { known } from "./constants.js";
import { report, type Context } from "./context.js";
import { regexFault } from "./regex-syntax.js";

/** Gives the failure that the call must end in, if any. */
export function checkLiteralArguments(
  context: Context,
  callee: string,
  parameters: readonly ast.Parameter[],
  matched: Matched,
  values: readonly ir.Expression[],
): ir.Block {
  if (callee !== "matches" && !callee.startsWith("regex.")) return [];
  const [argument, value] = [matched.given[1], values[1]];
  const pattern = value && known(context, value);
  const fault = parameters.length > 1 && pattern?.kind === "literal" && regexFault(pattern.slot);
  if (!argument || !fault) return [];
  // In sh2 0.2.0 `matches` took any pattern, so a program that never reaches a bad one still compiles.
  report(context, (callee === "matches" ? alwaysFails : badRegex)(argument.value.span, fault.cause, fault.fix));
  return [build.fail(build.text(`invalid pattern: ${fault.cause}`))];
}
