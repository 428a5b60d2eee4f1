/** The values of parameters: from a word of the command line, from the environment, or the lack of one. */
import * as build from "../ir/build.js";
import { wordType } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { isNull, wrap } from "../ir/optionals.js";
import { STRING, optional, type Type } from "../types/index.js";
import { act } from "./code.js";
import { defaultOf, type Setting } from "./settings.js";

/** A `bool` helper would answer with its status, so each of these gives text. */
export const given = (helper: string, type: Type, ...args: ir.Expression[]): ir.Expression =>
  build.retype(build.native(helper, STRING, args), type);

/** A text as one value for the variable, which a message calls `label`. */
export function checked(variable: ir.Variable, label: string, text: ir.Expression): ir.Expression {
  const type = wordType(variable.type);
  return type.kind === "string" ? text : given(`given_${type.kind}`, type, build.text(label), text);
}

/** Whether the variable of `@env` is set, and the parameter's value if so. For a list, that is one item. */
export function fromEnvironment(
  { variable, option, label }: Setting,
  name: string,
): { isSet: ir.Expression; value: ir.Expression } {
  const { type } = variable;
  const source: ir.Environment = { kind: "environment", type: optional(STRING), name, fallback: undefined };
  const text = { ...source, type: STRING, fallback: build.text("") };
  let word = checked(variable, `${option ?? label} (from ${name})`, text);
  if (!option && word !== text)
    word = build.using(word, "value", (held) => build.sequence(act("refuse_bad_operand"), held));
  const value: ir.Expression =
    type.kind === "list"
      ? { kind: "list", type, items: [build.item(word)] }
      : type.kind === "optional"
        ? wrap(word)
        : word;
  return { isSet: build.not(isNull(source)), value };
}

export function refuseMissing({ option, label, environmentName }: Setting): ir.Block {
  return act(
    "bad_usage",
    build.text(`missing ${option ?? label}${environmentName ? ` (or set ${environmentName})` : ""}`),
  );
}

/** The value for a task that runs as a need, and so has no command line. */
export function valueWithoutWords(setting: Setting): ir.Expression {
  const fallback = defaultOf(setting) ?? build.retype(build.diverge(...refuseMissing(setting)), setting.variable.type);
  if (!setting.environmentName) return fallback;
  const { isSet, value } = fromEnvironment(setting, setting.environmentName);
  return build.choose(isSet, value, fallback);
}
