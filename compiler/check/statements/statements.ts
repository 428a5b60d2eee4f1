/** Checks statements and gives their IR. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { unreachable } from "../../unreachable.js";
import { spawnStatement } from "../builtins/jobs.js";
import { condition } from "../expressions/expressions.js";
import { branch, type Context } from "../state/context.js";
import { assignment, letStatement } from "./assignments.js";
import { caseStatement } from "./cases.js";
import { chain, expressionStatement } from "./chains.js";
import { BlockComments } from "./comments.js";
import { defer, tryStatement } from "./handlers.js";
import { isolated, pipeline } from "./isolation.js";
import { jump } from "./jumps.js";
import { forLoop, parallelLoop, whileLoop } from "./loops.js";

import { rawShell } from "./raw-shell.js";
import { withRedirect } from "./redirects.js";
import { withBlock, withEnv } from "./with-blocks.js";

/** Declarations go into the context's own scope. */
export function statements(context: Context, block: ast.Block, isFunctionBody = false): ir.Statement[] {
  const body: ir.Statement[] = [];
  const comments = context.module.isLibrary ? undefined : new BlockComments(context.module.syntax, block);
  context.checker.instances.depth += 1;
  block.statements.forEach((node, index) => {
    const next = block.statements[index + 1];
    if (comments) body.push(...comments.before(node, next));
    const checked =
      isFunctionBody && !next && node.kind === "chain" ? chain(context, node, true) : statement(context, node);
    body.push(...located(context, node, checked));
  });
  context.checker.instances.depth -= 1;
  return comments ? body.concat(comments.rest()) : body;
}

export function located(context: Context, { span }: Pick<ast.Statement, "span">, body: ir.Block): ir.Block {
  return context.module.isLibrary ? body : [{ kind: "located", span, body }];
}

export function statement(context: Context, node: ast.Statement): ir.Block {
  if (!context.module.isLibrary) context.instance.findings.statements.push(node);
  switch (node.kind) {
    case "let":
      return letStatement(context, node);
    case "assign":
      return assignment(context, node);
    case "expression":
      return expressionStatement(context, node.expression);
    case "chain":
      return chain(context, node, false);
    case "pipeline":
      return pipeline(context, node);
    case "sh":
      return rawShell(context, node);
    case "if":
      return ifStatement(context, node);
    case "while":
      return whileLoop(context, node);
    case "for":
      return forLoop(context, node);
    case "parallel":
      return parallelLoop(context, node);
    case "case":
      return caseStatement(context, node);
    case "jump":
      return jump(context, node);
    case "try":
      return tryStatement(context, node);
    case "group":
      return statements(context, node.body);
    case "subshell":
      return isolated(
        context,
        (inner) => statements(inner, node.body),
        (body) => [{ kind: "subshell", body }],
      );
    case "defer":
      return defer(context, node);
    case "spawn":
      return spawnStatement(context, node);
    case "with":
      return withBlock(context, node);
    case "with-env":
      return withEnv(context, node);
    case "with-redirect":
      return withRedirect(context, node);
    case "invalid":
      return build.evaluate(build.diverge());
    default:
      return unreachable(node);
  }
}

function ifStatement(context: Context, node: ast.If): ir.Block {
  const paths: Context[] = [];
  const path = (block: ast.Block | undefined): ir.Block => {
    const inner = branch(context);
    paths.push(inner);
    return block ? statements(inner, block) : [];
  };
  const branches = node.branches.map((each) => ({
    condition: condition(context, each.condition),
    body: path(each.body),
  }));
  const otherwise = path(node.otherwise);
  context.scope.join(paths.map((each) => each.scope));
  return [{ kind: "if", branches, otherwise }];
}
