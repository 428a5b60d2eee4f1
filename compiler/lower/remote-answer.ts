/** Takes the command line's `--yes` or `--no` along to the blocks that run on other machines. */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { sendVariables, sentVariables } from "../ir/remote-values.js";
import { eachStatement, visitChildren, type Visitor } from "../ir/walk.js";
import { STRING, VOID } from "../types/index.js";

function withAnswer(node: ir.Remote): ir.Expression {
  const answer = build.hidden("answer", STRING);
  const others = sentVariables(node);
  const { values, prologue } = sendVariables([answer, ...others]);
  const keep = build.evaluate(build.native("keep_answer", VOID, [build.read(answer)]));
  node.entry.body = [...prologue, ...keep, ...node.entry.body.slice(others.length)];
  return build.sequence([build.declare(answer, build.state("answer", STRING))], { ...node, values });
}

export function sendAnswer(func: ir.Func): void {
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      return node.kind === "remote" ? withAnswer(node) : node;
    },
    statement: (node) => visitChildren(node, visitor),
  };
  eachStatement(func.body, visitor);
}
