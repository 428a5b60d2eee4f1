/** Warns of a literal argument that a reader of data, or `fixed`, is certain to refuse when it runs. */
import { alwaysFails } from "../../diagnostics/catalogue/types.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import type { Matched } from "../names/arguments.js";
import { known, report, type Context } from "../state/context.js";

interface Rule {
  readonly callees: RegExp;
  /** The slots that the prelude accepts. */
  readonly accepted: RegExp;
  readonly cause: string;
  readonly hint: string;
}

/** By the name of the parameter. */
const RULES: ReadonlyMap<string, Rule> = new Map([
  [
    "encoding",
    {
      callees: /^(fs|json|csv|toml|yaml)\./,
      accepted: /^(utf-?8|utf-16(le|be)?|windows-1252|cp1252|latin-?1|iso-8859-1)$/i,
      cause: "the encoding is unknown",
      hint: 'Give "utf-8", "utf-16le", "utf-16be", "windows-1252" or "latin1". Convert any other with `iconv`.',
    },
  ],
  ["skip", { callees: /^csv\./, accepted: /^\d/, cause: "`skip` is negative", hint: "Give a number of lines." }],
  [
    "digits",
    {
      callees: /^fixed$/,
      accepted: /^(\d\d?|100)$/,
      cause: "`digits` is out of range",
      hint: "Give a number from 0 to 100.",
    },
  ],
]);

export function checkReaderArguments(
  context: Context,
  callee: string,
  parameters: readonly ast.Parameter[],
  matched: Matched,
  values: readonly ir.Expression[],
): void {
  values.forEach((written, index) => {
    const [rule, argument] = [RULES.get(parameters[index]?.name.text ?? ""), matched.given[index]];
    if (!rule?.callees.test(callee) || !argument) return;
    const value = known(context, written);
    if (value.kind === "literal" && value.type.kind !== "never" && !rule.accepted.test(value.slot))
      report(context, alwaysFails(argument.value.span, rule.cause, rule.hint));
  });
}
