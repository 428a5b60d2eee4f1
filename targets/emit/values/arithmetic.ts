/** Ints are the shell's own arithmetic. A whole expression over floats goes to one awk. */
import { floatValue as valueOfSlot } from "../../../compiler/ir/floats.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked } from "../frames.js";
import { slots } from "./values.js";

export function intValue(emitter: Emitter, node: ir.Arithmetic): Word {
  const [first = [], ...others] = slots(emitter, [node.first, ...node.rest.map((step) => step.operand)]);
  const rest = node.rest.map(({ operator }, index) => ({ operator, operand: sh.number(others[index] ?? []) }));
  return [{ kind: "arithmetic", value: { kind: "chain", first: sh.number(first), rest } }];
}

/** The expression in awk, with the values that only the shell knows as x[1], x[2], ... */
function formula(node: ir.Expression, inputs: ir.Expression[]): string {
  if (node.kind === "literal") return `(${valueOfSlot(node.slot)})`.replace(/^\(([\d.]+)\)$/, "$1");
  // awk reads an int as it stands.
  if (node.kind === "native" && node.name === "int_float") return `x[${inputs.push(...node.arguments)}]`;
  if (node.kind !== "arithmetic" || node.type.kind !== "float") return `x[${inputs.push(node)}]`;
  return node.rest.reduce(
    (left, { operator, operand }) => {
      const right = formula(operand, inputs);
      return operator === "/"
        ? `divide(${left}, ${right})`
        : operator === "%"
          ? `remainder(${left}, ${right})`
          : `(${left} ${operator} ${right})`;
    },
    formula(node.first, inputs),
  );
}

/** For a comparison, the word is 1 or 0. */
export function floatValue(emitter: Emitter, node: ir.Arithmetic | ir.Compare): Word {
  const inputs: ir.Expression[] = [];
  const text =
    node.kind === "compare"
      ? `printed(${formula(node.left, inputs)}) ${node.operator} printed(${formula(node.right, inputs)})`
      : formula(node, inputs);
  const command = sh.commandOf(["sh2_calculate", text, ...slots(emitter, inputs)]);
  emitter.emit(emitter.placed(node, () => checked(emitter, command)));
  return RESULT_WORD;
}
