/** Reading and changing the environment. */
import { badEnvironmentName } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import { STRING, STRINGS, VOID, mapOf, optional } from "../../types/index.js";
import { folded, literalText } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { nameValue } from "../expressions/names.js";
import { isTopLevelData, refuseRepeats } from "../names/definitions.js";
import { report, type Context } from "../state/context.js";
import { isUsable } from "../state/scope.js";
import type { Term } from "../state/terms.js";
import { convert, toInt, toText } from "../values/convert.js";
import { callLibrary } from "./library-calls.js";

const NAME = /^[A-Za-z_]\w*$/;

export function environmentValue(name: ir.Expression): ir.Expression {
  const type = optional(STRING);
  if (name.kind === "literal" && NAME.test(name.slot))
    return { kind: "environment", type, name: name.slot, fallback: undefined };
  return build.native("getenv", type, [name]);
}

/** Some shell takes what is assigned to each of these as arithmetic, and so would run it. See `sh2_check_setting`. */
const NUMERIC =
  /^(OPTIND|S?RANDOM|SECONDS|HISTCMD|HISTSIZE|SAVEHIST|LINENO|LINES|COLUMNS|TMOUT|SHLVL|MAILCHECK|JOBMAX|FUNCNEST|BASHPID|BASH_SUBSHELL|PPID|PGRP|E?[UG]ID|USER_ID|KSH(E?[UG]ID))$/;

/** The value as the environment variable of that name can take it. */
export function environmentText(context: Context, name: string, value: ir.Expression, span: Span): ir.Expression {
  return toText(context, NUMERIC.test(name) ? toInt(context, value, span) : value, span);
}

export function setEnvironment(name: string, value: ir.Expression | undefined): ir.Block {
  return [{ kind: "set-environment", name, value }];
}

function environmentName(context: Context, node: Term): string | undefined {
  const name = literalText(context, node, "Without a value, the name of an environment variable", '"NAME"');
  return name === undefined || NAME.test(name) ? name : void report(context, badEnvironmentName(node.span, name));
}

const isComputed = (context: Context, node: Term): boolean => folded(context, node).kind !== "literal";

/** A change of the environment by a helper, which checks the name. */
function changeComputed(context: Context, helper: string, nodes: readonly Term[]): ir.Expression {
  const texts = nodes.map((node) => toText(context, expression(context, node), node.span));
  return build.native(helper, VOID, texts, true);
}

/** Without a value, it exports the variable of that name, if there is one. */
export function exportVariable(context: Context, node: Term, written: Term | undefined): ir.Expression {
  if (written && isComputed(context, node)) return changeComputed(context, "export", [node, written]);
  const name = environmentName(context, node);
  if (name === undefined) return build.diverge();
  const isDefined = isUsable(context.scope.find(name)) || isTopLevelData(context, name);
  const value = written
    ? expression(context, written)
    : isDefined && nameValue(context, { kind: "name", text: name, span: node.span });
  return build.effect(
    ...(value ? setEnvironment(name, environmentText(context, name, value, (written ?? node).span)) : []),
  );
}

export function unsetVariable(context: Context, node: Term): ir.Expression {
  if (isComputed(context, node)) return changeComputed(context, "unset", [node]);
  const name = environmentName(context, node);
  return name === undefined ? build.diverge() : build.effect(...setEnvironment(name, undefined));
}

/** `env=` of a command: `{ NAME: value }`, or any record or map of text. */
export function commandEnvironment(context: Context, node: Term): ir.Setting[] {
  const fields = node.kind === "braces" ? node.entries.filter((entry) => entry.kind === "field-entry") : [];
  if (node.kind === "braces" && fields.length === node.entries.length) {
    refuseRepeats(context, "field", fields);
    return fields.map(({ name, value }) => ({
      name: name.text,
      value: environmentText(context, name.text, expression(context, value), value.span),
    }));
  }
  const type = mapOf(STRING);
  const map = convert(context, expression(context, node, "value", type), type, node.span);
  return [{ name: undefined, value: build.retype(callLibrary(context, "_assignments", [map], node.span), STRINGS) }];
}
