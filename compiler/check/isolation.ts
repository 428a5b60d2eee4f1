/** Blocks that run in a process of their own, and pipelines. */
import { notACommand } from "../diagnostics/catalogue/calls.js";
import type * as ir from "../ir/nodes.js";
import { STRING } from "../ir/types.js";
import type * as ast from "../syntax/ast.js";
import { expressionStatement } from "./chains.js";
import { commandOf } from "./commands.js";
import { branch, report, type Context, type Enclosure } from "./context.js";
import { loopOver } from "./loops.js";
import { statements } from "./statements.js";
import { presetOutliving } from "./variables.js";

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

/** Stages as one statement. A single one needs no pipe. */
export function joinStages(stages: readonly (ir.Command | ir.Isolated)[]): ir.Block {
  return stages.length === 1 ? stages : [{ kind: "pipeline", stages }];
}

export function pipeline(context: Context, node: ast.Pipeline): ir.Block {
  const before: ir.Statement[] = [];
  const stages: (ir.Command | ir.Isolated)[] = [];
  const addBlock = (check: (inner: Context) => ir.Block): void => {
    const place = (body: ir.Block): ir.Block => {
      stages.push({ kind: "subshell", body });
      return [];
    };
    before.push(...isolated(context, check, place));
  };
  for (const stage of node.stages) {
    if (stage.kind === "each_line") {
      const [first, second] = stages;
      const allowFail = first?.kind === "command" && !second && first.allowFail;
      const producer = allowFail
        ? [{ ...first, allowFail: false }]
        : first?.kind === "subshell" && !second
          ? first.body
          : joinStages(stages);
      const loop = (variable: ir.Variable, label: ir.LoopLabel, body: ir.Block): ir.Block => [
        { kind: "for-lines", label, variable, producer, allowFail, body },
      ];
      return [...before, ...loopOver(context, { type: STRING, loop }, { key: undefined, ...stage })];
    }
    const command = stage.kind === "block" ? undefined : commandOf(context, stage, "statement");
    if (command) stages.push(command);
    else if (stage.kind === "block") addBlock((inner) => statements(inner, stage));
    else if (stage.kind === "call") addBlock((inner) => expressionStatement(inner, stage));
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
  return [...before, ...joinStages(stages)];
}
