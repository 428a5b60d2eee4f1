/**
 * The shell reads a variable only when it runs the command that names it, and a list or map is passed by its name. So
 * where a script-wide variable may change before that, its value has to be put aside. No pass may move code after this.
 *
 *     count + bump()    becomes    old_count = count; old_count + bump()
 */
import * as build from "../ir/build.js";
import { globalIn, globalsNamedIn, type GlobalChanges } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { canFail, visitChildren, type AnyNode } from "../ir/walk.js";
import { isCollection } from "../types/index.js";

type Changed = ReadonlySet<ir.Variable>;

/** These are done with each operand before they turn to the next. */
const STEPWISE = new Set(["logic", "conditional", "sequence", "if", "while", "case", "scoped"]);

/** The globals that the value may still depend on after it has been evaluated. */
function globalsBehind(value: ir.Expression): ir.Variable[] {
  if (value.kind === "sequence") return globalsBehind(value.value);
  if (value.kind === "retype" || value.kind === "keys") {
    const { operand } = value;
    if (isCollection(value.type)) return globalsBehind(operand);
  }
  const isSettled = value.kind === "call" || value.kind === "capture" || isCollection(value.type);
  return isSettled && value.kind !== "read" ? [] : [...globalsNamedIn([value])];
}

function putAside(value: ir.Expression, name: string): ir.Expression {
  const copy = build.hidden(name, value.type);
  return build.sequence([build.declare(copy, value)], build.read(copy));
}

/** `changedAfter` says what may change between the evaluation of a child, by its place, and its use. */
function keepOperands(node: AnyNode, changedAfter: (place: number, child: ir.Expression) => Changed): void {
  let place = 0;
  visitChildren(node, {
    expression(child) {
      const changed = changedAfter(place++, child);
      const global = changed.size > 0 && globalsBehind(child).find((each) => changed.has(each));
      return global ? putAside(child, `old_${global.name}`) : child;
    },
    statement: () => void place++,
  });
}

/** For each child, what those after it change. */
function laterChanges(ofChildren: readonly Changed[]): Changed[] {
  let later: Changed = new Set();
  return ofChildren
    .toReversed()
    .map((own) => {
      const after = later;
      if (own.size > 0) later = new Set([...later, ...own]);
      return after;
    })
    .reverse();
}

/** A list or map is filled piece by piece, and a callee or a caller that catches a failure must not see a half. */
function fillApart(node: ir.Assign): void {
  const { variable, value, declares } = node;
  const isReady = value.kind === "list" || value.kind === "call";
  if (!declares && isCollection(variable.type) && !isReady && canFail(value))
    node.value = putAside(value, `new_${variable.name}`);
}

/** Gives what the node may change, its children included. */
function protect(node: AnyNode, changes: GlobalChanges): Changed {
  const ofChildren: Changed[] = [];
  visitChildren(node, {
    expression(child) {
      ofChildren.push(protect(child, changes));
      return child;
    },
    statement: (child) => void ofChildren.push(protect(child, changes)),
  });
  if (node.kind === "assign" && globalIn(node)) fillApart(node);
  const all = new Set([...ofChildren.flatMap((changed) => [...changed]), ...changes.by(node)]);
  if (all.size === 0 || STEPWISE.has(node.kind)) return all;

  // A lookup turns to its fallback only once it has found nothing, as in `memo[key] ?? compute(key)`.
  const later = laterChanges(node.kind === "lookup" ? ofChildren.slice(0, 2) : ofChildren);
  const after = (place: number): Changed => later[place] ?? new Set();
  if (node.kind === "pipeline") {
    node.stages.forEach((stage, place) => keepOperands(stage, () => after(place)));
  } else if (node.kind === "call") {
    const byCallee = changes.by(node);
    const isByName = (place: number, { type }: ir.Expression): boolean =>
      place < node.arguments.length && isCollection(type);
    keepOperands(node, (place, child) =>
      isByName(place, child) ? new Set([...after(place), ...byCallee]) : after(place),
    );
  } else keepOperands(node, after);
  return all;
}

export function snapshotGlobals(func: ir.Func, changes: GlobalChanges): void {
  for (const node of func.body) protect(node, changes);
}
