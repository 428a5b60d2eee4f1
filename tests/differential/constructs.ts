/** Names the constructs that a program ran, for the counts of a run. */
import type { Outcome } from "./evaluate/index.js";
import { mentions, type Expression, type Program, type Stage, type Statement } from "./tree.js";
import { isExpression, partsOf } from "./walk.js";

const COUNTED_BUILTINS = ["json.parse", "json.stringify", "wait", "wait_all", "parallel_map"];
const COUNTED_STATEMENTS = ["if", "while", "for", "case", "try", "defer", "chain", "parallel"];

const named = (tests: Record<string, unknown>): string[] => Object.keys(tests).filter((name) => tests[name]);

function ofStages(stages: Stage[]): string[] {
  return named({
    pipeline: true,
    "block as a stage": stages.some((stage) => stage.kind === "block"),
    "function as a stage": stages.some((stage) => stage.kind === "callee"),
    "allow_fail on a stage": stages.some((stage) => stage.kind === "run" && stage.allowFail),
  });
}

function ofExpression(node: Expression): string[] {
  const hasJsonOperand = partsOf(node).some(([, part]) => isExpression(part) && mentions(part.type, "json"));
  if (node.kind === "capturedPipeline") return ["captured pipeline", ...ofStages(node.stages)];
  if (node.kind === "builtin" && COUNTED_BUILTINS.includes(node.name)) return [node.name];
  return named({
    float: node.type.kind === "float",
    "part of JSON": (node.kind === "index" || node.kind === "field") && node.subject.type.kind === "json",
    "JSON compared": node.kind === "binary" && /[=<>]/.test(node.operator) && hasJsonOperand,
    "typed decoding": node.kind === "converted" && hasJsonOperand && node.type.kind !== "json",
    "call through an alias": "alias" in node && node.alias,
    "function value": ["lambda", "closure", "function"].includes(node.kind),
    command: node.kind === "command",
    spawn: node.kind === "spawn",
  });
}

function ofStatement(node: Statement): string[] {
  if (node.kind === "pipeline") return [...ofStages(node.stages), ...named({ each_line: node.name })];
  if (node.kind === "for" && node.subject.type.kind === "json") return ["loop over JSON"];
  if (node.kind === "with") return ["with block"];
  return COUNTED_STATEMENTS.includes(node.kind) ? [node.kind] : [];
}

export function constructsOf({ globals, functions, imports }: Program, { visited, failure }: Outcome): Set<string> {
  return new Set([
    ...[...visited].flatMap((node) => (isExpression(node) ? ofExpression(node) : ofStatement(node))),
    ...named({
      import: imports.length > 0,
      "script-wide variable": globals.length > 0,
      "function with a builtin's name": functions.some(({ hidesBuiltin }) => hidesBuiltin),
      "uncaught failure": failure,
    }),
  ]);
}
