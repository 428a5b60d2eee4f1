/** How each parameter appears on the command line. */
import type { Invocation, Parameter } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";

export interface Setting extends Parameter {
  /** `--dry-run`, if it has a default. */
  readonly option: string | undefined;
  readonly isOperand: boolean;
  readonly label: string;
  /** For a list with a default: whether an item has been given. */
  isGiven?: ir.Variable;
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
