/** Blocks that run in a process of their own, and pipelines. */
import { notACommand } from "../../diagnostics/catalogue/calls.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { STRING } from "../../types/index.js";
import { commandOf } from "../builtins/commands.js";
import { holdArguments } from "../expressions/calls.js";
import { findCallee } from "../expressions/names.js";
import { branch, report, type Context, type Enclosure } from "../state/context.js";
import { presetOutliving } from "../values/variables.js";
import { expressionStatement } from "./chains.js";
import { loopOver } from "./loops.js";
import { joinStages, type Stage } from "./stages.js";
import { statements } from "./statements.js";

export function enclose(context: Context, enclosure: Enclosure): Context {
  const isolation = enclosure === "defer" ? context.isolation : [...context.isolation, enclosure];
  return branch(context, {
    enclosure,
    isolation,
    loop: context.loop || enclosure === "parallel" ? "beyond" : undefined,
  });
}

/** What the body declares stays declared after it, though the values are lost. */
export function isolated(
  context: Context,
  check: (inner: Context) => ir.Block,
  place: (body: ir.Block) => ir.Block,
): ir.Block {
  const inner = enclose(context, "isolated");
  const body = check(inner);
  context.scope.lose(inner.scope, context.isolation.length);
  return [...presetOutliving(inner.scope.declarations()), ...place(body)];
}

/** The function runs as a stage, and its arguments are the script's. */
function callStage(context: Context, node: ast.Call): Stage {
  const statements = expressionStatement(branch(context), node);
  const preparation = statements.slice(0, -1);
  const body = statements.slice(-1);
  if (body[0]?.kind === "evaluate" && body[0].value.kind === "call") holdArguments(body[0].value, preparation);
  return { node: { kind: "subshell", body, at: node.span }, preparation };
}

/** With `isTested`, the last statement is the pipeline alone: the failure of an argument is no answer. */
export function pipeline(context: Context, node: ast.Pipeline, isTested = false): ir.Block {
  const before: ir.Statement[] = [];
  const stages: Stage[] = [];
  const addBlock = (at: Span, check: (inner: Context) => ir.Block): void => {
    const place = (body: ir.Block): ir.Block => {
      stages.push({ node: { kind: "subshell", body, at } });
      return [];
    };
    before.push(...isolated(context, check, place));
  };
  for (const stage of node.stages) {
    if (stage.kind === "each_line") {
      const joined = joinStages(stages, before, true);
      const [only] = joined;
      const allowFail = only?.kind === "command" && only.allowFail;
      const producer = allowFail ? [{ ...only, allowFail: false }] : only?.kind === "subshell" ? only.body : joined;
      const loop = (variable: ir.Variable, label: ir.LoopLabel, body: ir.Block): ir.Block => [
        { kind: "for-lines", label, variable, producer, allowFail, body },
      ];
      return [...before, ...loopOver(context, { type: STRING, loop }, { key: undefined, ...stage })];
    }
    const command = stage.kind === "block" ? undefined : commandOf(context, stage, "statement");
    if (command) stages.push({ node: { ...command, at: stage.span } });
    else if (stage.kind === "block") addBlock(stage.span, (inner) => statements(inner, stage));
    else if (stage.kind === "call" && findCallee(context, stage.callee)?.kind === "user")
      stages.push(callStage(context, stage));
    else if (stage.kind === "call") addBlock(stage.span, (inner) => expressionStatement(inner, stage));
    else if (stage.kind !== "invalid") {
      report(
        context,
        notACommand(
          stage.span,
          "This cannot be a stage of a pipeline.",
          "Use `run(...)` or a block. To pass a value to a function, use `|>`.",
        ),
      );
    }
  }
  const joined = joinStages(stages, before, isTested);
  return [...before, ...joined];
}
