/**
 * Appending to a list inside a map copies the list. So while a loop only appends, the map keeps just the latest items
 * of each list, and the earlier ones wait in a second map.
 */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import type { AnyNode } from "../../../compiler/ir/walk.js";
import { STRING, VOID } from "../../../compiler/types/index.js";
import { explore, keeper, roundOf, type Loop, type Shortcuts } from "./shortcuts.js";

const bare = (node: ir.Expression): ir.Expression => (node.kind === "retype" ? bare(node.operand) : node);

const isRead = (node: ir.Expression, variable: ir.Variable): boolean =>
  node.kind === "read" && node.variable === variable;

/** Whether two keys are sure to be the same text. */
function isSameKey(first: ir.Expression, second: ir.Expression): boolean {
  const [a, b] = [bare(first), bare(second)];
  if (a.kind === "literal" && b.kind === "literal") return a.slot === b.slot;
  if (a.kind === "field" && b.kind === "field") return a.index === b.index && isSameKey(a.operand, b.operand);
  return b.kind === "read" && isRead(a, b.variable);
}

/** For `set m[k] = (m[k] ?? []) + more` and `set m[k] += more`, the lookup and the rest. */
function appendIn({ variable, key, value }: ir.Put): { old: ir.Lookup; more: ir.Expression[] } | undefined {
  const list = bare(value);
  const [first, ...others] = list.kind === "list" ? list.items : [];
  const old = first?.spread ? bare(first.value) : undefined;
  const isOwn = old?.kind === "lookup" && isRead(old.container, variable) && isSameKey(key, old.key);
  return isOwn ? { old, more: others.map((item) => item.value) } : undefined;
}

/** Plans nothing if the loop reads the lists in `map`, other than to append to them. */
export function planGrowingLists(loop: Loop, map: ir.Variable, shortcuts: Shortcuts): void {
  const helpers = new Map<ir.Put, string>();
  let isPossible = true;
  function see(node: AnyNode): boolean {
    if (node.kind === "put" && node.variable === map) {
      const append = appendIn(node);
      isPossible &&= !shortcuts.statements.has(node);
      helpers.set(node, append ? "map_grow" : "map_restart");
      const rest = append ? [...append.more, ...(append.old.fallback ? [append.old.fallback] : [])] : [node.value];
      return (explore([node.key, ...rest], see), false);
    }
    if (node.kind === "has-key" && isRead(node.container, map)) return (explore([node.key], see), false);
    if ((node.kind === "length" || node.kind === "keys") && isRead(node.operand, map)) return false;
    if ("variable" in node && node.variable === map) isPossible = false;
    return true;
  }
  explore(roundOf(loop), see);
  if (!isPossible || ![...helpers.values()].includes("map_grow")) return;

  const earlier = keeper(`earlier_${map.name}`, map.type);
  const both = (): ir.Expression[] => [build.read(map), build.read(earlier)];
  shortcuts.before.push(build.declare(earlier, { kind: "map", type: map.type, entries: [] }));
  for (const [node, helper] of helpers) {
    const call = build.native(helper, VOID, [...both(), node.key, build.retype(node.value, STRING)]);
    shortcuts.statements.set(node, build.evaluate(call));
  }
  shortcuts.after.push(...build.evaluate(build.native("map_rejoin", VOID, both())));
}
