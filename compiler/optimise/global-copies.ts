/**
 * The checker copies a script-wide variable wherever it needs its value twice or later, since it cannot know yet what
 * the calls in between change. This drops each copy that stays equal to the variable for as long as it is read.
 *
 *     items = queue; first(items)    becomes    first(queue)
 */
import * as build from "../ir/build.js";
import { globalIn, type GlobalChanges } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { eachStatement, visitChildren, type AnyNode, type Visitor } from "../ir/walk.js";
import { same } from "../types/index.js";

/** Moments are counted in the order of evaluation. */
interface Stretch {
  readonly start: number;
  end: number;
}

interface Copy {
  readonly value: ir.Expression;
  readonly global: ir.Variable;
  readonly madeAt: number;
  /** The last read, or a loop that holds it and may come round to it again. */
  lastUse: Stretch | undefined;
}

function copiedGlobal({ variable, value }: ir.Assign): ir.Variable | undefined {
  const source = build.viewed(value);
  const isPlain = variable.origin === "hidden" && !variable.reassigned && same(variable.type, value.type);
  return isPlain && source ? globalIn(source) : undefined;
}

function findNeedlessCopies(func: ir.Func, changes: GlobalChanges): Map<ir.Variable, ir.Expression> {
  const copies = new Map<ir.Variable, Copy>();
  const assigned = new Set<ir.Variable>();
  const changedAt = new Map<ir.Variable, number[]>();
  const loops: Stretch[] = [];
  let now = 0;

  const visit = (node: AnyNode, parent?: AnyNode): void => {
    // The blocks of a pipeline start only once the words of all its commands have been evaluated.
    const isWhole = ("label" in node && "body" in node) || node.kind === "pipeline";
    const loop = isWhole ? { start: now, end: Infinity } : undefined;
    if (loop) loops.push(loop);
    visitChildren(node, {
      expression(child) {
        visit(child, node);
        return child;
      },
      statement: (child) => visit(child, node),
    });
    now += 1;
    if (loop) (loops.pop() ?? loop).end = now;
    for (const global of changes.by(node)) changedAt.get(global)?.push(now);
    const copy = node.kind === "read" && copies.get(node.variable);
    if (copy) copy.lastUse = loops.find(({ start }) => start >= copy.madeAt) ?? { start: now, end: now };
    if (node.kind !== "assign") return;
    const global = (parent?.kind === "located" || parent?.kind === "sequence") && copiedGlobal(node);
    if (global && !assigned.has(node.variable)) {
      copies.set(node.variable, { value: node.value, global, madeAt: now, lastUse: undefined });
      changedAt.set(global, changedAt.get(global) ?? []);
    } else copies.delete(node.variable);
    assigned.add(node.variable);
  };
  for (const node of func.body) visit(node);

  const staysEqual = ({ global, madeAt, lastUse }: Copy): boolean =>
    !changedAt.get(global)?.some((moment) => moment > madeAt && moment < (lastUse?.end ?? 0));
  return new Map([...copies].filter(([, copy]) => staysEqual(copy)).map(([variable, { value }]) => [variable, value]));
}

export function dropGlobalCopies(func: ir.Func, changes: GlobalChanges): void {
  const needless = findNeedlessCopies(func, changes);
  if (needless.size === 0) return;
  const withoutCopies = (body: ir.Block): ir.Block =>
    body.filter((node) => node.kind !== "assign" || !needless.has(node.variable));
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      if (node.kind === "sequence") return build.sequence(withoutCopies(node.body), node.value);
      return (node.kind === "read" && needless.get(node.variable)) || node;
    },
    statement(node) {
      visitChildren(node, visitor);
      if (node.kind === "located") node.body = withoutCopies(node.body);
    },
  };
  eachStatement(func.body, visitor);
}
