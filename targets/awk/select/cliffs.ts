/** What makes one round of a shell loop slow: starting a process, or copying a container. */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { AnyNode } from "../../../compiler/ir/walk.js";
import { isCollection } from "../../../compiler/types/index.js";
import { globTest } from "../../emit/regex/globs.js";
import { reachedBy } from "../variables.js";

export interface Cliff {
  readonly kind: "process" | "copy";
  /** What the program does, to follow "each round". */
  readonly what: string;
}

const USES_OF_AWK: readonly (readonly [natives: RegExp, what: string])[] = [
  [/^(float|float_sum|fixed|math_(?!random).*)$/, "a float"],
  [/^(matches|regex_.*)$/, "a regular expression"],
  [/^json_(parse|encode|decode|indent|firsts)$/, "JSON"],
  [/^(csv|yaml|toml)_/, "a data format"],
  [/^(sort_by_.*|group)$/, "sorting or grouping"],
];

function processOf(node: AnyNode): string | undefined {
  if (node.kind === "arithmetic" || node.kind === "compare")
    return (node.kind === "compare" ? node.left : node).type.kind === "float" ? "a float" : undefined;
  if (node.kind !== "native" || (node.name === "matches" && node.regex && globTest(node.regex))) return undefined;
  return USES_OF_AWK.find(([natives]) => natives.test(node.name))?.[1];
}

function copyIn(node: AnyNode): string | undefined {
  if (node.kind === "put" && isCollection(node.value.type)) return `a container inside \`${node.variable.name}\``;
  if (node.kind === "native" && node.name.startsWith("json_put_")) return "a JSON value, to change a part of it";
  if (node.kind !== "assign" || node.variable.origin === "hidden" || !isCollection(node.variable.type))
    return undefined;
  const { value } = node;
  const parts = value.kind === "list" ? value.items.flatMap((item) => (item.spread ? [item.value] : [])) : [value];
  const whole = parts.find((part) => part.kind === "read");
  return whole && `\`${whole.variable.name}\``;
}

export function cliffOf(node: AnyNode): Cliff | undefined {
  const purpose = processOf(node);
  if (purpose) return { kind: "process", what: `starts awk for ${purpose}` };
  const copied = copyIn(node);
  return copied === undefined ? undefined : { kind: "copy", what: `copies ${copied}` };
}

export const cliffsIn = (body: ir.Block): Cliff[] => reachedBy(body).flatMap((node) => cliffOf(node) ?? []);
