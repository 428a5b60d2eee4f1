/** Who calls whom. */
import type * as ir from "./nodes.js";
import { calleesOf, walk } from "./walk.js";

export function directCallees(body: ir.Block): Set<ir.Func> {
  const callees = new Set<ir.Func>();
  walk(body, (node) => {
    for (const callee of calleesOf(node)) callees.add(callee);
  });
  return callees;
}

/** The functions that the body calls, and the blocks that it sends to other machines. */
export function successors(body: ir.Block): Set<ir.Func> {
  const found = new Set<ir.Func>();
  walk(body, (node) => {
    for (const callee of node.kind === "remote" ? [node.entry] : calleesOf(node)) found.add(callee);
  });
  return found;
}

/** Those that stay defined in the shell, for its code to call. */
export function exportedFunctions(functions: readonly ir.Func[]): ir.Func[] {
  const exported = new Set<ir.Func>();
  walk(
    functions.flatMap((func) => func.body),
    (node) => {
      for (const { callee, isExported } of node.kind === "raw-shell" ? node.functions : [])
        if (isExported) exported.add(callee);
    },
  );
  return [...exported];
}

/** The functions that `with signal` blocks call. */
export function signalHandlers(functions: readonly ir.Func[]): ir.Func[] {
  const handlers: ir.Func[] = [];
  for (const { body } of functions)
    walk(body, (node) => void (node.kind === "on-signal" && handlers.push(...directCallees(node.body))));
  return handlers;
}
