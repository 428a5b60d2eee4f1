/** Ints are the shell's own arithmetic. A whole expression over floats goes to one awk. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains } from "../../../compiler/ir/walk.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { checked } from "../frames.js";
import { formulaOf } from "./formulas.js";
import { slot, slots } from "./values.js";

export function intValue(emitter: Emitter, node: ir.Arithmetic): Word {
  const [first = [], ...others] = slots(emitter, [node.first, ...node.rest.map((step) => step.operand)]);
  const rest = node.rest.map(({ operator }, index) => ({ operator, operand: sh.number(others[index] ?? []) }));
  return [{ kind: "arithmetic", value: { kind: "chain", first: sh.number(first), rest } }];
}

const hasStatements = (nodes: readonly ir.Expression[]): boolean => contains(nodes, ({ kind }) => kind === "sequence");

/** For a comparison, the word is 1 or 0. */
export function floatValue(emitter: Emitter, node: ir.Expression): Word {
  const { text, inputs } = formulaOf(node);
  const words = emitter.inOrder(
    inputs.map((input, at) => () => {
      const word = slot(emitter, input);
      // Statements of the expression that the formula has taken over may have given two inputs one variable.
      return [hasStatements([input]) && hasStatements(inputs.slice(at + 1)) ? emitter.keep(word) : word];
    }),
  );
  const command = sh.commandOf(["sh2_calculate", text, ...words.flat()]);
  emitter.emit(emitter.placed(node, () => checked(emitter, command)));
  return RESULT_WORD;
}
