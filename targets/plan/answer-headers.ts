/** Most programs want only the status and body of an HTTP answer. Then the script need not parse its headers. */
import type * as ir from "../../compiler/ir/nodes.js";
import { contains, visitChildren, walk, type AnyNode } from "../../compiler/ir/walk.js";
import type { Type } from "../../compiler/types/index.js";

/** Whether the node, given an answer, leaves its headers unseen: it takes another field, or hands the answer on as it is. */
function ignoresHeaders(node: AnyNode, answer: Type): boolean {
  switch (node.kind) {
    case "field":
      return answer.kind === "record" && answer.fields[node.index]?.name !== "headers";
    case "assign":
      return node.variable.type.key === answer.key;
    case "sequence":
      return node.type.key === answer.key;
    default:
      return node.kind === "evaluate";
  }
}

function isGiven(node: AnyNode, answer: Type): boolean {
  let found = false;
  visitChildren(node, {
    expression: (child) => {
      found ||= child.type.key === answer.key;
      return child;
    },
    statement: () => undefined,
  });
  return found;
}

export function readsAnswerHeaders({ functions }: ir.Program): boolean {
  const code = functions.flatMap(({ body }) => body);
  const answers: Type[] = [];
  walk(code, (node) => {
    if (node.kind === "native" && node.name === "http_request") answers.push(node.type);
  });
  const [answer] = answers;
  return !!answer && contains(code, (node) => isGiven(node, answer) && !ignoresHeaders(node, answer));
}
