/** Takes what belongs to the whole script along to the blocks that run on other machines. */
import * as build from "../ir/build.js";
import { globalsUsedBy } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { sendVariables, sentVariables } from "../ir/remote-values.js";
import { eachStatement, visitChildren, type Visitor } from "../ir/walk.js";
import { STRING, VOID } from "../types/index.js";

function changeRemoteBlocks(func: ir.Func, change: (node: ir.Remote) => ir.Expression): void {
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      return node.kind === "remote" ? change(node) : node;
    },
    statement: (node) => visitChildren(node, visitor),
  };
  eachStatement(func.body, visitor);
}

/** Adds to the variables that the block gets. `onArrival` runs once they are all there. */
function sendAlso(node: ir.Remote, more: readonly ir.Variable[], onArrival: ir.Block = []): ir.Remote {
  const others = sentVariables(node);
  const { values, prologue } = sendVariables([...new Set([...more, ...others])]);
  node.entry.body = [...prologue, ...onArrival, ...node.entry.body.slice(others.length)];
  node.values = values;
  return node;
}

/** The command line's `--yes` or `--no`. */
export function sendAnswer(func: ir.Func): void {
  changeRemoteBlocks(func, (node) => {
    const answer = build.hidden("answer", STRING);
    const keep = build.evaluate(build.native("keep_answer", VOID, [build.read(answer)]));
    return build.sequence([build.declare(answer, build.state("answer", STRING))], sendAlso(node, [answer], keep));
  });
}

/** The script-wide variables that the block uses, itself or in the functions that it calls. */
export function sendGlobals(func: ir.Func): void {
  changeRemoteBlocks(func, (node) => sendAlso(node, [...globalsUsedBy(node.entry.body)]));
}
