/** `let ok = run(...)` and then `if ok`, which tests what the command printed and not its status. */
import { capturedCondition } from "../../diagnostics/catalogue/traps.js";
import type { Span } from "../../source.js";
import { calleeOf, isCallOf, passingOf } from "../facts/calls.js";
import { carriersOf } from "../facts/flow.js";
import { isName, type Node, type Tree } from "../facts/tree.js";
import type { Pass } from "../pass.js";

/** The builtins that test what a function gives. */
const TESTERS: readonly unknown[] = ["filter", "any", "all", "find", "find_index"];

/** Where the function that gives this value is handed to one of the `TESTERS`. */
function testerOf(tree: Tree, result: Node): Node | undefined {
  const isTester = (node: Node): boolean => TESTERS.includes(passingOf(tree, node)?.callee);
  const parent = tree.parentOf(result);
  if (parent?.kind !== "lambda" && parent?.kind !== "jump") return undefined;
  const owner = tree.ancestorsOf(result).find((each) => each.kind === "function" || each.kind === "lambda");
  if (owner?.kind !== "function") return owner && isTester(owner) ? owner : undefined;
  return tree
    .all("name")
    .find((node) => isName(node) && node.text === owner.name.text && calleeOf(tree, node) === owner && isTester(node));
}

export const capturedConditionPass: Pass = {
  *findOnce({ tree, functions }) {
    const captured = new Set<Node>();
    const tested = new Set<Span>();
    for (const { values, roles } of functions.flat()) {
      for (const [node, { kind, type }] of values) {
        if (kind === "capture" && type.kind === "string" && node.kind === "call") captured.add(node as Node);
      }
      for (const { value, span } of roles) if (value.type.kind !== "bool") tested.add(span);
    }
    for (const command of captured) {
      if (!isCallOf(tree, command, "run", "sudo", "sh")) continue;
      const carriers = carriersOf(tree, command, "whole");
      const test =
        carriers.find(({ span }) => tested.has(span)) ?? carriers.map((each) => testerOf(tree, each)).find(Boolean);
      if (test) yield capturedCondition(test.span, command.span);
    }
  },
};
