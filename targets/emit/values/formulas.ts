/** A whole expression over floats as one expression of awk, so that it starts one process. */
import { floatValue } from "../../../compiler/ir/floats.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains, reads } from "../../../compiler/ir/walk.js";

/** A step that awk can take, given the text of its operands. The functions are in `sh2_calculate`. */
interface Step {
  readonly operands: readonly ir.Expression[];
  spell(operands: readonly string[]): string;
}

/** Each operand is checked first, as it would be if it were a result. */
const FUNCTIONS: Readonly<Record<string, (first: string, second: string) => string>> = {
  float_abs: (x) => `absolute(${x})`,
  math_sqrt: (x) => `root(above_zero(${x}, "square root", 1))`,
  math_log: (x) => `logarithm(above_zero(${x}, "logarithm"))`,
  math_pow: (x, y) => `power(${x}, ${y})`,
  math_sin: (x) => `sine(${x}, 0)`,
  math_cos: (x) => `sine(${x}, 1)`,
  math_tan: (x) => `tangent(${x})`,
};

const checked = (text: string): string => (/^(x\[\d+\]|[\d.]+)$/.test(text) ? text : `finite(${text})`);

function operation({ first, rest }: ir.Arithmetic): Step {
  const join = (left: string, right: string, at: number): string => {
    const operator = rest[at - 1]?.operator;
    if (operator === "/") return `divide(${left}, ${right})`;
    return operator === "%" ? `remainder(${left}, ${right})` : `(${left} ${operator} ${right})`;
  };
  return { operands: [first, ...rest.map((step) => step.operand)], spell: (operands) => operands.reduce(join) };
}

/** The step of an expanded library function, with its operands in place of the variables that `body` keeps them in. */
function unheld(body: ir.Block, step: Step | undefined): Step | undefined {
  const waiting = body.filter(({ kind }) => kind !== "comment");
  const operands = step?.operands.map((operand) => {
    const [next] = waiting;
    const isHeld = next?.kind === "assign" && operand.kind === "read" && operand.variable === next.variable;
    return isHeld && next.variable.origin === "hidden" ? (waiting.shift(), next.value) : operand;
  });
  const isKeptFor = (operand: ir.Expression): boolean =>
    body.some((node) => node.kind === "assign" && reads([operand], node.variable));
  return step && operands && waiting.length === 0 && !operands.some(isKeptFor) ? { ...step, operands } : undefined;
}

/** `round`, `floor` and their like, where the int is used as a float again. */
function rounded(node: ir.Expression | undefined): Step | undefined {
  if (node?.kind === "sequence") return unheld(node.body, rounded(node.value));
  const [value, rounding] = node?.kind === "native" && node.name === "whole" ? node.arguments : [];
  if (!value || rounding?.kind !== "literal") return undefined;
  return { operands: [value], spell: ([x = ""]) => `whole(${checked(x)}, "${rounding.slot}")` };
}

function call({ name, arguments: operands }: ir.Native): Step | undefined {
  const spell = FUNCTIONS[name];
  if (spell) return { operands, spell: ([x = "", y = ""]) => spell(checked(x), checked(y)) };
  return name === "int_float" ? rounded(operands[0]) : undefined;
}

/** The library's `min` and `max` come as `if b < a { b } else { a }`. */
function extreme({ branches: [only, more], otherwise }: ir.Conditional): Step | undefined {
  if (only?.condition.kind !== "compare" || more) return undefined;
  const { left, operator, right } = only.condition;
  const name = operator === "<" ? "smaller" : operator === ">" && "larger";
  if (!name || left.type.kind !== "float" || !isSameAtom(left, only.value) || !isSameAtom(right, otherwise))
    return undefined;
  return { operands: [right, left], spell: ([a, b]) => `${name}(${a}, ${b})` };
}

const isSameAtom = (a: ir.Expression, b: ir.Expression): boolean =>
  a.kind === "read"
    ? b.kind === "read" && a.variable === b.variable
    : a.kind === "literal" && b.kind === "literal" && a.slot === b.slot;

/** The inputs are worked out first, so a function stays apart if its failure has to come before an input's effect. */
function stepOf(node: ir.Expression, takesFunctions: boolean): Step | undefined {
  if (node.type.kind !== "float") return undefined;
  if (node.kind === "arithmetic") return operation(node);
  if (!takesFunctions) return undefined;
  if (node.kind === "native") return call(node);
  if (node.kind === "conditional") return extreme(node);
  return node.kind === "sequence" ? unheld(node.body, stepOf(node.value, true)) : undefined;
}

/** `float(text)` comes as `value = ...; value`. */
function withoutHolder(node: ir.Expression): ir.Expression {
  const [only, more] = node.kind === "sequence" ? node.body : [];
  const value = node.kind === "sequence" ? node.value : undefined;
  const isHolder = only?.kind === "assign" && !more && value?.kind === "read" && value.variable === only.variable;
  return isHolder && only.variable.origin === "hidden" ? only.value : node;
}

const hasEffects = (root: ir.Expression): boolean =>
  contains([root], ({ kind }) => ["call", "capture", "command", "print", "remote", "parallel"].includes(kind));

/** Whether the node is best given to `sh2_calculate`. A function of plain values has a helper of its own. */
export function isFormula(node: ir.Expression): boolean {
  const step = stepOf(node, true);
  if (!step || node.kind === "arithmetic") return !!step;

  return step.operands.some((operand) => stepOf(operand, true)) && !hasEffects(node);
}

/** The values that only the shell knows are x[1], x[2], ... For a comparison, the result is 1 or 0. */
export function formulaOf(root: ir.Expression): { text: string; inputs: ir.Expression[] } {
  const inputs: ir.Expression[] = [];
  const takesFunctions = !hasEffects(root);
  const spell = (written: ir.Expression): string => {
    const node = withoutHolder(written);
    if (node.kind === "literal") return `(${floatValue(node.slot)})`.replace(/^\(([\d.]+)\)$/, "$1");
    const step = stepOf(node, takesFunctions);
    if (step) return step.spell(step.operands.map(spell));
    // awk reads an int as it stands.
    return `x[${inputs.push(...(node.kind === "native" && node.name === "int_float" ? node.arguments : [node]))}]`;
  };
  const text =
    root.kind === "compare"
      ? `printed(${spell(root.left)}) ${root.operator} printed(${spell(root.right)})`
      : spell(root);
  return { text, inputs };
}
