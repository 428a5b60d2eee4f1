/** How each parameter appears on the command line. */
import * as build from "../ir/build.js";
import type { Invocation, Parameter } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";

export interface Setting extends Parameter {
  /** `--dry-run`, if it has a default or `@option`. */
  readonly option: string | undefined;
  /** For a parameter `env_`, whose option is `--env`: `--env-`, which the help leaves out. */
  readonly literalOption: string | undefined;
  readonly isOperand: boolean;
  readonly label: string;
}

/** The options that answer `confirm`. */
export const ANSWERS = ["--yes", "--no"];

function optionNamedAfter({ variable, fallback, isOptionOnly }: Parameter): string | undefined {
  return fallback || isOptionOnly ? `--${variable.name.replace(/^_+/, "").replaceAll("_", "-")}` : undefined;
}

const negated = (option: string): string => `--no-${option.slice(2)}`;

/** `asks` says that the script takes the `ANSWERS` too. */
export function settingsOf({ parameters, version }: Invocation, asks: boolean): Setting[] {
  const literal = parameters.flatMap((parameter) => optionNamedAfter(parameter) ?? []);
  const taken = new Set([
    ...literal,
    ...literal.map(negated),
    "--help",
    ...(version === undefined ? [] : ["--version"]),
    ...(asks ? ANSWERS : []),
  ]);
  return parameters.map((parameter) => {
    const { variable, isOptionOnly } = parameter;
    const named = optionNamedAfter(parameter);
    // A final `_` only keeps the name apart from a reserved word. It stays if the option would be another's without it.
    const trimmed = named?.replace(/\b-$/, "");
    const option = trimmed && !taken.has(trimmed) && !literal.includes(negated(trimmed)) ? trimmed : named;
    return {
      ...parameter,
      option,
      literalOption: option === named ? undefined : named,
      isOperand: !option || (parameter === parameters.at(-1) && variable.type.kind === "list" && !isOptionOnly),
      label: variable.name.replace(/(?<=[^_])_$/, "").toUpperCase(),
    };
  });
}

/** The value that a parameter has if nothing gives it one. A required operand or option has none. */
export function defaultOf({ variable: { type }, fallback, isOptionOnly }: Parameter): ir.Expression | undefined {
  if (fallback) return fallback.value;
  if (type.kind === "list" && !isOptionOnly) return { kind: "list", type, items: [] };
  return type.kind === "optional" ? build.nullOf(type) : undefined;
}
