/**
 * Finds the ints that stay far below 2^53, so that awk's own arithmetic is exact for them. A counter is one: it starts
 * small and moves in steps, and no run is long enough for those to add up.
 */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { AnyNode } from "../../../compiler/ir/walk.js";
import { isCollection } from "../../../compiler/types/index.js";
import { changedBy } from "../variables.js";

const LARGEST_LITERAL = 1e12;
const LARGEST_STEP = 100;
/** What these give is no more than the work that they have done. */
const MEASURES = new Set(["text_length", "text_index", "json_length", "json_compare", "compare"]);

const isLiteralUpTo = (node: ir.Expression, most: number): boolean =>
  node.kind === "literal" && node.slot !== "" && Math.abs(Number(node.slot)) <= most;

function isStep(node: ir.Expression): boolean {
  if (node.kind === "conditional") return [...node.branches.map(({ value }) => value), node.otherwise].every(isStep);
  return (
    node.kind === "length" || (node.kind === "native" && MEASURES.has(node.name)) || isLiteralUpTo(node, LARGEST_STEP)
  );
}

export class SmallInts {
  /** Ints, and lists and maps of them. */
  private readonly counters: Set<ir.Variable>;

  /** `nodes` are all of the program. The variables that are `given` get their values from outside it. */
  constructor(nodes: readonly AnyNode[], given: ReadonlySet<ir.Variable>) {
    const holdsInts = ({ type }: ir.Variable): boolean => (isCollection(type) ? type.item : type).kind === "int";
    this.counters = new Set(nodes.flatMap(changedBy).filter((each) => holdsInts(each) && !given.has(each)));
    for (let size = Infinity; this.counters.size < size;) {
      size = this.counters.size;
      for (const node of nodes)
        if (!this.givesSmall(node)) changedBy(node).forEach((each) => this.counters.delete(each));
    }
  }

  /** Such an int is a number in awk, and never its digits. For a list or map, it tells of the items. */
  has(node: ir.Expression): boolean {
    switch (node.kind) {
      case "read":
        return this.counters.has(node.variable);
      case "sequence":
        return this.has(node.value);
      case "lookup":
        return (
          this.has(node.container) &&
          (!!node.isKnown || !!node.isInsisted || (!!node.fallback && this.has(node.fallback)))
        );
      case "conditional":
        return [...node.branches.map(({ value }) => value), node.otherwise].every((value) => this.has(value));
      case "list":
        return node.items.every(({ value }) => this.has(value));
      case "map":
        return node.entries.every(({ value }) => this.has(value));
      case "arithmetic":
        return (
          node.type.kind === "int" &&
          node.rest.reduce((isSmall, step) => this.staysSmall(isSmall, step), this.has(node.first))
        );
      default:
        return node.type.kind === "int" && (isStep(node) || isLiteralUpTo(node, LARGEST_LITERAL));
    }
  }

  /** Whether the result of a step is small, given whether its left side is. */
  staysSmall(isSmall: boolean, { operator, operand }: ir.Arithmetic["rest"][number]): boolean {
    if (operator === "+" || operator === "-") return isSmall && isStep(operand);
    return isSmall && (operator === "/" || operator === "%") && this.has(operand);
  }

  private givesSmall(node: AnyNode): boolean {
    if (node.kind === "assign" || node.kind === "put") return this.has(node.value);
    if (node.kind === "append") return node.items.every(({ value }) => this.has(value));
    if (node.kind === "for-range") return this.has(node.from) && this.has(node.to);
    return node.kind === "for-each" && this.has(node.items);
  }
}
