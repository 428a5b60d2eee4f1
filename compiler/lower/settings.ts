/** How each parameter appears on the command line. */
import * as build from "../ir/build.js";
import type { Invocation, Parameter } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";

export interface Setting extends Parameter {
  /** `--dry-run`, if it has a default. */
  readonly option: string | undefined;
  readonly isOperand: boolean;
  readonly label: string;
}

/** The options that answer `confirm`. */
export const ANSWERS = ["--yes", "--no"];

export function settingsOf({ parameters }: Invocation): Setting[] {
  return parameters.map((parameter) => {
    const { variable, fallback } = parameter;
    return {
      ...parameter,
      option: fallback && `--${variable.name.replace(/^_+/, "").replaceAll("_", "-")}`,
      isOperand: !fallback || (parameter === parameters.at(-1) && variable.type.kind === "list"),
      label: variable.name.toUpperCase(),
    };
  });
}

/** The value that a parameter has if the command line says nothing of it. A required operand has none. */
export function defaultOf({ variable: { type }, fallback }: Parameter): ir.Expression | undefined {
  if (fallback) return fallback.value;
  if (type.kind === "list") return { kind: "list", type, items: [] };
  return type.kind === "optional" ? build.nullOf(type) : undefined;
}
