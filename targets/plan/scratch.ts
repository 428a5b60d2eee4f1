/** Whether a program may have scratch files. The prelude knows which of its helpers make them. */
import type * as ir from "../../compiler/ir/nodes.js";
import { walk, type AnyNode } from "../../compiler/ir/walk.js";
import { needsTee } from "./processes.js";

/** The helper behind a node, for those nodes whose helper may keep something in a file. */
function helperOf(node: AnyNode): string | undefined {
  switch (node.kind) {
    case "native":
      return `sh2_${node.name}`;
    case "spawn":
    case "subshell":
    case "parallel":
      return `sh2_${node.kind}`;
    case "remote":
      return "sh2_ssh";
    case "awk":
      return node.follows && "sh2_stream";
    case "for-lines":
      return node.producer && "sh2_stream";
    case "pipeline":
      return node.stages.some((stage) => stage.kind !== "command") ? "sh2_stages_begin" : undefined;
    case "redirect":
      return [node.stdout, node.stderr].some(needsTee) ? "sh2_tee" : undefined;
    default:
      return undefined;
  }
}

/** Gives every name that a script with these helpers links. */
export type Reach = (helpers: Set<string>) => ReadonlySet<string>;

export function usesScratch(program: ir.Program, reachOf: Reach): boolean {
  const helpers = new Set<string>();
  for (const { body } of program.functions) walk(body, (node) => void helpers.add(helperOf(node) ?? ""));
  return reachOf(helpers).has("sh2_scratch");
}
