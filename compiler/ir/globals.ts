/** Which script-wide variables a piece of code uses or changes, by itself or through the functions that it calls. */
import { reachable } from "../graph.js";
import { successors } from "./call-graph.js";
import type * as ir from "./nodes.js";
import { calleesOf, walk, type AnyNode } from "./walk.js";

/** The global that the node itself reads or changes. */
export function globalIn(node: AnyNode): ir.Variable | undefined {
  return "variable" in node && node.variable.origin === "global" ? node.variable : undefined;
}

/** The globals that the code names, without those of its callees. */
export function globalsNamedIn(roots: readonly AnyNode[]): Set<ir.Variable> {
  const named = new Set<ir.Variable>();
  walk(roots, (node) => {
    const variable = globalIn(node);
    if (variable) named.add(variable);
  });
  return named;
}

/** The globals that the code may read or change when it runs, on this machine or another. */
export function globalsUsedBy(body: ir.Block): Set<ir.Variable> {
  const called = reachable(successors(body), (func) => successors(func.body));
  return globalsNamedIn([...body, ...[...called].flatMap((func) => func.body)]);
}

function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): void {
  sets.set(key, (sets.get(key) ?? new Set<Item>()).add(item));
}

/** Errs on the side of yes: a change in another process counts too. */
export class GlobalChanges {
  private readonly byFunction = new Map<ir.Func, Set<ir.Variable>>();

  /**
   * Any command may be a function of a sourced file, and so may call those that are `exported`. The `handlers` of
   * signals may run beside any statement, and inside a helper that waits.
   */
  constructor(
    functions: Iterable<ir.Func>,
    private readonly exported: readonly ir.Func[] = [],
    private readonly handlers: readonly ir.Func[] = [],
  ) {
    const callers = new Map<ir.Func, Set<ir.Func>>();
    const changers = new Map<ir.Variable, Set<ir.Func>>();
    for (const func of functions) {
      walk(func.body, (node) => {
        for (const callee of this.calleesOf(node)) addTo(callers, callee, func);
        const variable = globalIn(node);
        if (variable && node.kind !== "read") addTo(changers, variable, func);
      });
    }
    for (const [variable, direct] of changers) {
      for (const func of reachable(direct, (each) => callers.get(each) ?? [])) addTo(this.byFunction, func, variable);
    }
  }

  private calleesOf(node: AnyNode): readonly ir.Func[] {
    if (node.kind === "located" || (node.kind === "native" && (node.fails || node.name === "input")))
      return this.handlers;
    return node.kind === "command" || node.kind === "raw-shell"
      ? [...calleesOf(node), ...this.exported]
      : calleesOf(node);
  }

  /** What the functions that the node calls may change. */
  byCalleesOf(node: AnyNode): ir.Variable[] {
    return this.calleesOf(node).flatMap((callee) => [...(this.byFunction.get(callee) ?? [])]);
  }

  /** What the node may change once its operands have been evaluated. */
  by(node: AnyNode): ir.Variable[] {
    const own = node.kind === "read" ? undefined : globalIn(node);
    return own ? [own] : this.byCalleesOf(node);
  }
}
