/**
 * Drops a copy of a result that only the very next command reads.
 *
 *     value_=$sh2_result; sh2_pack "$value_"    becomes    sh2_pack "$sh2_result"
 */
import * as sh from "../shell/build.js";
import type { Command, Parameter } from "../shell/tree.js";
import { walkCommands } from "../shell/walk.js";
import { RESULT } from "./state/emitter.js";

/** The part of the command whose words are expanded before anything in it runs. */
function opening(command: Command | undefined): Command | undefined {
  if (command?.kind === "list") return opening(command.commands[0]);
  if (command?.kind === "not") return opening(command.command);
  if (command?.kind === "if") return opening(command.branches[0]?.condition[0]);
  const isPlain = command?.kind === "simple" && command.assignments.length <= 1;
  return isPlain || ["array", "test", "arithmetic-test"].includes(command?.kind ?? "") ? command : undefined;
}

function blocksOf(command: Command): (readonly Command[])[] {
  if (command.kind === "if") return [...command.branches.map((branch) => branch.body), command.otherwise];
  if (command.kind === "case") return command.arms.map((arm) => arm.body);
  return "body" in command && command.kind !== "elsewhere" ? [command.body] : [];
}

/** Changes the blocks in place. Each variable of `own` that it gets rid of leaves `declared`. */
export function forwardResults(body: Command[], own: ReadonlySet<string>, declared: Set<string>): void {
  if (own.size === 0) return;
  const uses = new Map<string, number>();
  const blocks: (readonly Command[])[] = [body];
  const count = (name: string): void => void uses.set(name, (uses.get(name) ?? 0) + 1);
  walkCommands(body, { read: count, write: count, command: (command) => void blocks.push(...blocksOf(command)) });
  for (const block of blocks as Command[][]) {
    for (let at = block.length - 2; at >= 0; at -= 1) {
      const copy = block[at];
      const [only, more] = copy?.kind === "simple" && copy.words.length === 0 ? copy.assignments : [];
      if (!only || more || sh.variableOf(only.value) !== RESULT || !own.has(only.name) || uses.get(only.name) !== 2)
        continue;
      const next = opening(block[at + 1]);
      const reads: Parameter[] = [];
      walkCommands(next ? [next] : [], { read: (name, part) => void (name === only.name && reads.push(part)) });
      if (!reads[0] || reads[0].indirect) continue;
      Object.assign(reads[0], { name: RESULT });
      block.splice(at, 1);
      declared.delete(only.name);
    }
  }
}
