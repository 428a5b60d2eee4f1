/** The code that initialises the script-wide variables which a program uses. */
import { reachable } from "../graph.js";
import { successors } from "../ir/call-graph.js";
import type { Global } from "../ir/checked.js";
import { globalsNamedIn } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { call } from "./code.js";

/** The initialisers that the code needs, directly or for the sake of others, in the order in which they run. */
export function initialisersFor(code: ir.Block, globals: readonly Global[]): ir.Func[] {
  if (globals.length === 0) return [];
  const initialisers = new Map(globals.map(({ variable, initialiser }) => [variable, initialiser]));
  const neededBy = (body: ir.Block): ir.Func[] => [
    ...successors(body),
    ...[...globalsNamedIn(body)].flatMap((variable) => initialisers.get(variable) ?? []),
  ];
  const needed = reachable(neededBy(code), (func) => neededBy(func.body));
  return [...initialisers.values()].filter((func) => needed.has(func));
}

/** One function for each file. They take over the statements, so no other program may use these initialisers. */
export function joinedByFile(initialisers: readonly ir.Func[]): ir.Func[] {
  const joined: ir.Func[] = [];
  for (const func of initialisers) {
    const last = joined.at(-1);
    if (last?.family === func.family) last.body = last.body.concat(func.body);
    else joined.push(func);
  }
  return joined;
}

export const callAll = (functions: readonly ir.Func[]): ir.Block => functions.flatMap((func) => call(func));
