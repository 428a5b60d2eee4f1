/** ShellCheck cannot see what a helper does with a variable that it gets by name, and takes it for a mistake. */
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import type { Usage } from "../shell/word-printer.js";
import type { Linked } from "./link.js";

const isProgramVariable = (name: string): boolean => /^(?!sh2_).+_\d*$/.test(name);

/** The directive that a shell function needs, given what `all` the code that shares its variables does with them. */
export function excuseFor(own: Usage, all: Pick<Usage, "assigned" | "read">): Command[] {
  const isUnread = [...own.assigned].some((name) => isProgramVariable(name) && !all.read.has(name));
  const isUnset = [...own.read].some((name) => isProgramVariable(name) && !all.assigned.has(name));
  const text = !isUnset
    ? "SC2034 # Some variables are read only by name, or never."
    : isUnread
      ? "SC2034,SC2154 # Helpers set and read some variables by name."
      : "SC2154 # Helpers set some variables by name.";
  return isUnread || isUnset ? [{ kind: "comment", isDirective: true, text: `shellcheck disable=${text}` }] : [];
}

const NAMES_ON_A_LINE = 4;

/** Mentions those of the runtime's variables and of the program's `topLevel` ones that are only set, or only read, by name. */
export function mentionUnseen(usage: Usage, topLevel: ReadonlySet<string>, linked: Linked): Command[] {
  const isOurs = (name: string): boolean => /^sh2_(?!line_|file(_|$))/.test(name) || topLevel.has(name);
  const assigned = new Set([...usage.assigned, ...linked.assigned]);
  const read = new Set([...usage.read, ...linked.read]);
  const names = [...assigned, ...read].filter((name) => isOurs(name) && assigned.has(name) !== read.has(name)).sort();
  const isUnsetArray = (name: string): boolean => usage.arrays.has(name) && !assigned.has(name);
  const mention = (name: string): Word =>
    sh.variable(name, usage.arrays.has(name) ? { subscript: "@" } : { operator: assigned.has(name) ? "-" : "=" });
  const commands = names.filter(isUnsetArray).map((name) => sh.command("declare", "-a", name));
  const others = names.filter((name) => !isUnsetArray(name)).map(mention);
  for (let at = 0; at < others.length; at += NAMES_ON_A_LINE)
    commands.push(sh.commandOf([":", ...others.slice(at, at + NAMES_ON_A_LINE)]));
  return commands.length > 0
    ? [sh.comment("Set or read by name only. This shows ShellCheck that they are meant."), ...commands]
    : [];
}
