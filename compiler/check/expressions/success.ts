/** Whether a command or a pipeline succeeds, as a value. */
import { notACommand } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { present, type Type } from "../../types/index.js";
import { branch, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import type { Term } from "../state/terms.js";
import { pipeline } from "../statements/isolation.js";
import { findCallee, isBuiltinCall } from "./names.js";

const isCommand = (context: Context, node: Term): boolean => isBuiltinCall(context, node, "run", "sudo", "sh");

/** Where a `bool` is declared, a command or a pipeline is a condition. */
export function useFor(context: Context, node: Term, use: Use, expected: Type | undefined): Use {
  const wantsBool = use === "value" && !!expected && present(expected).kind === "bool";
  return wantsBool && (node.kind === "pipeline" || isCommand(context, node)) ? "condition" : use;
}

/** `lines(text) | sort()`: no stage starts a command, and a builtin would be waiting for a value. */
function passesValues(context: Context, { stages }: ast.Pipeline): boolean {
  const calls = stages.filter((stage) => stage.kind !== "block" && stage.kind !== "each_line");
  if (calls.length < stages.length || calls.some((stage) => isCommand(context, stage))) return false;
  return calls.slice(1).some((stage) => stage.kind !== "call" || findCallee(context, stage.callee)?.kind !== "user");
}

export function pipelineValue(context: Context, node: ast.Pipeline, use: Use): ir.Expression {
  if (passesValues(context, node))
    return report(
      context,
      notACommand(node.span, "`|` joins commands, and these are none.", "To pass a value on, write `|>`."),
    );
  if (use === "value") {
    const hint = "For its output, put it in `capture(...)`. For its success, declare a `bool`: `let ok: bool = ...`.";
    return report(context, notACommand(node.span, "A pipeline gives no value by itself.", hint));
  }
  const body = pipeline(branch(context), node, use === "condition");
  return use === "statement"
    ? build.effect(...body)
    : build.sequence(body.slice(0, -1), build.succeeds(body.slice(-1)));
}
