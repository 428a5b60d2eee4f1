/**
 * Drops a copy that only the very next command reads.
 *
 *     value_=$sh2_result; sh2_pack "$value_"    becomes    sh2_pack "$sh2_result"
 *     n_=$((keep_ - 1)); sh2_take xs_ "$n_"     becomes    sh2_take xs_ "$((keep_ - 1))"
 */
import * as sh from "../shell/build.js";
import type { Assignment, Command, Parameter, Word } from "../shell/tree.js";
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
  return "body" in command ? [command.body] : [];
}

/** Puts the value where the command reads the copy, if it can stand there. */
function forward({ name, value }: Assignment, read: Parameter, command: Command): boolean {
  const source = sh.variableOf(value);
  if (source === RESULT || source?.endsWith("_")) {
    let isRead = false;
    walkCommands([command], { read: (_, part) => void (isRead ||= part === read) });
    if (isRead && !read.indirect) Object.assign(read, { name: source });
    return isRead && !read.indirect;
  }
  // ShellCheck reasons about the arguments of tests and utilities, but not about those of functions.
  if (command.kind !== "simple" || !/^(sh2|fn)_/.test(sh.literalOf(command.words[0] ?? []) ?? "")) return false;
  const at = command.words.findIndex((word) => word[0] === read && sh.variableOf(word) === name);
  if (at < 0 || value.some((part) => part.kind === "output")) return false;
  (command.words as Word[])[at] = value;
  return true;
}

/** What is left of `x_=$sh2_result; sh2_result=$x_`. */
function assignsItself(command: Command): boolean {
  const [only, more] = command.kind === "simple" && command.words.length === 0 ? command.assignments : [];
  return !!only && !more && sh.variableOf(only.value) === only.name;
}

/** Changes the blocks in place. The variable of each of the `copies` is not assigned again while it is in use. */
export function forwardCopies(body: Command[], copies: ReadonlySet<Command>): void {
  if (copies.size === 0) return;
  const readsOfCopy = new Map<Command, Parameter[]>();
  const readsOfName = new Map<string, Parameter[]>();
  const blocks: (readonly Command[])[] = [body];
  walkCommands(body, {
    read: (name, part) => void readsOfName.get(name)?.push(part),
    write: (name) => void readsOfName.delete(name),
    command(command) {
      blocks.push(...blocksOf(command));
      if (!copies.has(command) || command.kind !== "simple") return undefined;
      return () => {
        const reads: Parameter[] = [];
        readsOfCopy.set(command, reads);
        readsOfName.set(command.assignments[0]?.name ?? "", reads);
      };
    },
  });
  for (const block of blocks as Command[][]) {
    for (let at = block.length - 2; at >= 0; at -= 1) {
      const copy = block[at];
      if (copy?.kind !== "simple" || copy.words.length > 0) continue;
      const [[only, more], [read, again] = [], next] = [
        copy.assignments,
        readsOfCopy.get(copy),
        opening(block[at + 1]),
      ];
      if (only && !more && read && !again && next && forward(only, read, next))
        block.splice(at, next === block[at + 1] && assignsItself(next) ? 2 : 1);
    }
  }
}
