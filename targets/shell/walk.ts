/** Walks the shell tree in the order in which it runs. */
import { unreachable } from "../../compiler/unreachable.js";
import type { Arithmetic, Command, Parameter, Word } from "./tree.js";

export interface Watcher {
  read?(name: string, part: Parameter): void;
  write?(name: string): void;
  text?(literal: string): void;
  /** Called before the command's own parts. What it returns is called after them. */
  command?(command: Command): (() => void) | undefined;
}

function walkArithmetic(value: Arithmetic, watcher: Watcher): void {
  if (value.kind === "operand") return walkWord(value.word, watcher);
  walkArithmetic(value.first, watcher);
  for (const step of value.rest) walkArithmetic(step.operand, watcher);
}

export function walkWord(word: Word | undefined, watcher: Watcher): void {
  for (const part of word ?? []) {
    if (part.kind === "text") watcher.text?.(part.text);
    if (part.kind === "arithmetic") walkArithmetic(part.value, watcher);
    if (part.kind === "output") walkCommands(part.body, watcher);
    if (part.kind !== "parameter") continue;
    watcher.read?.(part.name, part);
    if (typeof part.subscript === "object") walkArithmetic(part.subscript, watcher);
    walkWord(part.operand, watcher);
  }
}

export function mentions(word: Word, matches: (name: string) => boolean): boolean {
  let found = false;
  walkWord(word, { read: (name) => (found ||= matches(name)) });
  return found;
}

export function walkCommands(commands: readonly Command[], watcher: Watcher): void {
  for (const command of commands) {
    const after = watcher.command?.(command);
    walkParts(command, watcher);
    after?.();
  }
}

function walkParts(command: Command, watcher: Watcher): void {
  const words = (all: readonly (Word | undefined)[]): void => all.forEach((word) => walkWord(word, watcher));
  switch (command.kind) {
    case "simple":
      words(command.words);
      for (const { name, value } of command.assignments) {
        walkWord(value, watcher);
        watcher.write?.(name);
      }
      for (const name of command.reads ?? []) watcher.read?.(name, { kind: "parameter", name });
      return command.sets?.forEach((name) => watcher.write?.(name));
    case "declaration":
      return words(command.variables.map((each) => each.value));
    case "array":
      return words(command.words);
    case "test":
      return words([command.left, command.right]);
    case "arithmetic-test":
      return [command.left, command.right].forEach((side) => walkArithmetic(side, watcher));
    case "list":
    case "pipeline":
      return walkCommands(command.commands, watcher);
    case "redirected":
      words(
        command.redirects.map((each) =>
          each.kind === "file" ? each.path : each.kind === "copy" ? each.target : undefined,
        ),
      );
      return walkCommands([command.command], watcher);
    case "not":
    case "background":
      return walkCommands([command.command], watcher);
    case "group":
    case "splice":
    case "elsewhere":
    case "function":
      return walkCommands(command.body, watcher);
    case "if":
      for (const branch of command.branches) walkCommands([...branch.condition, ...branch.body], watcher);
      return walkCommands(command.otherwise, watcher);
    case "case":
      walkWord(command.subject, watcher);
      for (const arm of command.arms) {
        words(arm.patterns);
        walkCommands(arm.body, watcher);
      }
      return;
    case "while":
      return walkCommands([command.condition, ...command.body], watcher);
    case "for":
    case "count":
      if (command.kind === "for") words(command.words);
      else [command.from, command.to].forEach((bound) => walkArithmetic(bound, watcher));
      watcher.write?.(command.name);
      return walkCommands(command.body, watcher);
    case "comment":
    case "blank":
      return;
    default:
      return unreachable(command);
  }
}

/** Whether the commands read `$1`, `"$@"` or their like. */
export function readsPositional(commands: readonly Command[]): boolean {
  let reads = false;
  walkCommands(commands, { read: (name) => (reads ||= /^([1-9]\d*|[@#])$/.test(name)) });
  return reads;
}
