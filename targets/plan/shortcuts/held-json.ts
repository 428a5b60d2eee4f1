/**
 * Holds one container of a JSON variable open while a loop changes its parts, and puts it back afterwards.
 * The checker writes `set doc.items[i] = x` as three steps, of which only the middle one then stays in the loop:
 *
 *     part = doc.items;  part = put_item(part, i, x);  doc = put_field(doc, "items", part)
 */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { walk, type AnyNode } from "../../../compiler/ir/walk.js";
import { JSON_VALUE, VOID, mapOf } from "../../../compiler/types/index.js";
import { explore, keeper, roundOf, type Loop, type Shortcuts } from "./shortcuts.js";

/** The keys that lead from a variable to a container inside it. */
type Path = readonly string[];

type Named<Prefix extends string> = ir.Native & { readonly name: `${Prefix}${string}` };

export const isJsonRead = (node: AnyNode): node is Named<"json_"> =>
  node.kind === "native" && /^json_(?:item|field|part)$/.test(node.name);

const isJsonPut = (node: AnyNode): node is Named<"json_put_"> =>
  node.kind === "native" && node.name.startsWith("json_put_");

const leadsTo = (path: Path, goal: Path): boolean => path.every((key, at) => key === goal[at]);

const keysOf = (path: Path): ir.Item[] => path.map((key) => build.item(build.text(key)));

export const holderFor = (name: string): ir.Variable => keeper(`held_${name}`, mapOf(JSON_VALUE));

export const hold = (holder: ir.Variable, root: ir.Expression, path: Path): ir.Statement =>
  build.declare(holder, build.native("json_hold", holder.type, [root], false, keysOf(path)));

/** The same read or change, on the container that is held. */
export function heldAccess(node: ir.Native, holder: ir.Variable): ir.Native {
  const name = node.name.replace("json_", "json_held_");
  const type = isJsonPut(node) ? VOID : node.type;
  return { ...node, name, type, arguments: [build.read(holder), ...node.arguments.slice(1)] };
}

/** Finds the path of an expression that is `root` or a field of it, at any depth. */
function pathFinder(
  loop: Loop,
  root: ir.Variable,
): (node: ir.Expression | undefined, within?: Path) => Path | undefined {
  const paths = new Map<ir.Variable, Path>([[root, []]]);
  /** With `within`, a copy that the checker took counts only on the way to that container. */
  const pathOf = (node: ir.Expression | undefined, within?: Path): Path | undefined => {
    if (node?.kind === "read") {
      const path = paths.get(node.variable);
      return path && (!within || leadsTo(path, within)) ? path : undefined;
    }
    const [outer, key] = node?.kind === "native" && node.name === "json_field" ? node.arguments : [];
    const path = key?.kind === "literal" && pathOf(outer, within);
    return path ? [...path, key.slot] : undefined;
  };
  walk(roundOf(loop), (node) => {
    if (node.kind !== "assign" || !node.declares || !isCopyOfPart(node.variable)) return;
    const path = pathOf(node.value);
    if (path) paths.set(node.variable, path);
  });
  return pathOf;
}

const isCopyOfPart = ({ origin, name, reassigned }: ir.Variable): boolean =>
  origin === "hidden" && name === "part" && reassigned;

/** Gives false, and plans nothing, if the loop uses `root` in a way that needs the container in its place. */
export function planHeldJson(loop: Loop, root: ir.Variable, shortcuts: Shortcuts): boolean {
  const pathOf = pathFinder(loop, root);
  let found: Path | undefined;
  walk(roundOf(loop), (node) => {
    if (isJsonPut(node) && node.arguments[1]?.kind !== "literal") found ??= pathOf(node.arguments[0]);
  });
  if (!found) return false;
  const goal: Path = found;

  const holder = holderFor(goal.findLast((key) => /^\w{1,30}$/.test(key)) ?? root.name);
  const expressions = new Map<ir.Expression, ir.Expression>();
  const statements = new Map<ir.Statement, ir.Block>();
  const isOnTheWay = (node: ir.Expression | undefined): boolean => {
    const path = pathOf(node, goal);
    return !!path && leadsTo(path, goal);
  };
  const isGoal = (node: ir.Expression | undefined): boolean =>
    isOnTheWay(node) && pathOf(node, goal)?.length === goal.length;
  let isPossible = true;

  const change = (node: ir.Assign): void => {
    const { value, variable, declares } = node;
    const [whole, key, part] = isJsonPut(value) ? value.arguments : [];
    const isInPlace = whole?.kind === "read" && whole.variable === variable;
    if (isInPlace && isJsonPut(value) && isGoal(whole)) {
      statements.set(node, build.evaluate(heldAccess(value, holder)));
      return explore(value.arguments.slice(1), see);
    }
    const putsBack = isInPlace && key?.kind === "literal" && part?.kind === "read" && isCopyOfPart(part.variable);
    if (declares ? variable !== root : putsBack && isOnTheWay(part)) statements.set(node, []);
    else isPossible = false;
  };

  function see(node: AnyNode): boolean {
    // A loop around this one holds the variable already.
    if (node.kind === "assign" && node.variable === root && shortcuts.statements.has(node)) isPossible = false;
    if (node.kind === "assign" && isOnTheWay(build.read(node.variable))) return (change(node), false);
    if (node.kind === "native" && (isJsonRead(node) || node.name === "json_length") && isGoal(node.arguments[0])) {
      expressions.set(node, heldAccess(node, holder));
      return (explore(node.arguments.slice(1), see), false);
    }
    const path = "type" in node ? pathOf(node, goal) : undefined;
    // A field beside the way is not touched by the changes. One below the goal is read from what is held.
    if (path && leadsTo(path, goal)) isPossible = false;
    return !path || (path.length > goal.length && leadsTo(goal, path));
  }
  explore(roundOf(loop), see);
  if (!isPossible) return false;

  for (const [node, replacement] of expressions) shortcuts.expressions.set(node, replacement);
  for (const [node, replacement] of statements) shortcuts.statements.set(node, replacement);
  const whole = build.read(root);
  shortcuts.before.push(hold(holder, whole, goal));
  shortcuts.after.push(
    build.assign(root, build.native("json_release", JSON_VALUE, [build.read(holder), whole], false, keysOf(goal))),
  );
  return true;
}
