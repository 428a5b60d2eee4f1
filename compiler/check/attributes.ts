/** Reads the attributes of `main`, of a task and of their parameters. */
import { badAttribute } from "../diagnostics/catalogue/parameters.js";
import { nearMiss } from "../diagnostics/near-miss.js";
import type { Parameter } from "../ir/checked.js";
import type { Span } from "../source.js";
import type * as ast from "../syntax/ast.js";
import { literalText } from "./expressions/constants.js";
import { report, type Context } from "./state/context.js";

/** How each is written. */
const FORMS = new Map([
  ["short", '@short("t")'],
  ["env", '@env("NAME")'],
  ["option", "@option"],
  ["version", '@version("1.0")'],
]);

const OF_A_PARAMETER = ["short", "env", "option"];

interface Given {
  /** Empty for an attribute that takes none. */
  readonly text: string;
  readonly span: Span;
}

function refuseName(context: Context, { text, span }: ast.Identifier, allowed: readonly string[]): void {
  const near = FORMS.has(text) ? undefined : nearMiss(text, allowed);
  const place = text === "version" ? "`main` or the task" : "a parameter";
  const fault = FORMS.has(text)
    ? badAttribute(span, `\`@${text}\` does not belong here.`, `Put it before ${place}.`)
    : badAttribute(
        span,
        `There is no attribute called \`@${text}\`.`,
        near ? `Did you mean \`@${near}\`?` : `Use ${allowed.map((name) => `\`${FORMS.get(name)}\``).join(", ")}.`,
        near && `@${near}`,
      );
  report(context, fault);
}

function textOf(context: Context, { name, span, arguments: given }: ast.Attribute): string | undefined {
  const form = FORMS.get(name.text) ?? "";
  const [argument] = given;
  const takesText = form.includes("(");
  if (given.length !== Number(takesText) || argument?.name)
    return void report(
      context,
      badAttribute(span, `\`@${name.text}\` takes ${takesText ? "one text" : "nothing"}.`, `Write it as \`${form}\`.`),
    );
  return argument ? literalText(context, argument.value, `The text of \`@${name.text}\``, form) : "";
}

function read(
  context: Context,
  attributes: readonly ast.Attribute[] | undefined,
  allowed: readonly string[],
): Map<string, Given> {
  const found = new Map<string, Given>();
  for (const attribute of attributes ?? []) {
    const { name, span } = attribute;
    if (!allowed.includes(name.text)) refuseName(context, name, allowed);
    else if (found.has(name.text))
      report(context, badAttribute(span, `\`@${name.text}\` appears twice.`, "Keep one of them."));
    else {
      const text = textOf(context, attribute);
      if (text !== undefined) found.set(name.text, { text, span });
    }
  }
  return found;
}

export function versionOf(context: Context, { attributes }: ast.FunctionDeclaration | ast.Task): string | undefined {
  return read(context, attributes, ["version"]).get("version")?.text;
}

/** `taken` has the letters of the parameters before this one, each with its parameter's name. */
function checkLetter(
  context: Context,
  { text, span }: Given,
  isOption: boolean,
  taken: ReadonlyMap<string, string>,
): void {
  const refuse = (message: string, hint: string): void => void report(context, badAttribute(span, message, hint));
  if (!/^[A-Za-z]$/.test(text))
    refuse("A short option is one letter.", 'Write it without a dash, as in `@short("t")`.');
  else if (text === "h") refuse("`-h` shows the help.", "Choose another letter.");
  else if (taken.has(text))
    refuse(`\`-${text}\` is already the short form of \`${taken.get(text)}\`.`, "Choose another letter.");
  else if (!isOption)
    refuse("This parameter is an operand, so it has no short form.", "Give it a default, or add `@option`.");
}

export function attributesOf(
  context: Context,
  { attributes, name, fallback, gathers }: ast.Parameter,
  letters: Map<string, string>,
): Pick<Parameter, "isOptionOnly" | "letter" | "environmentName"> {
  const found = read(context, gathers ? [] : attributes, OF_A_PARAMETER);
  const [short, variable] = [found.get("short"), found.get("env")];
  if (gathers && attributes?.[0])
    report(
      context,
      badAttribute(
        attributes[0].span,
        "A parameter with `...` takes only operands.",
        "Remove the attribute, or the `...`.",
      ),
    );
  if (short) checkLetter(context, short, !!fallback || found.has("option"), letters);
  if (short) letters.set(short.text, name.text);
  if (variable && !/^[A-Za-z_]\w*$/.test(variable.text)) {
    const message = `${JSON.stringify(variable.text)} cannot be the name of an environment variable.`;
    report(context, badAttribute(variable.span, message, "Use letters, digits and `_`, with no `$`."));
  }
  return { isOptionOnly: found.has("option"), letter: short?.text, environmentName: variable?.text };
}
