/** When the variables of one body are changed and read, so that a container need not be copied while it stays as it is. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { eachStatement, visitChildren, type AnyNode, type Visitor } from "../../../compiler/ir/walk.js";
import { changedBy, isLoop, isScriptWide, reachedBy } from "../variables.js";

/** Moments in the order of the text. */
interface Stretch {
  readonly start: number;
  end: number;
}

export class Lifetimes {
  private readonly changes = new Map<ir.Variable, number[]>();
  private readonly reads = new Map<ir.Variable, { at: number; loops: readonly Stretch[] }[]>();
  private readonly values = new Map<ir.Variable, ir.Expression>();
  private readonly stretches = new Map<AnyNode, Stretch>();

  constructor(body: ir.Block) {
    let now = 0;
    let loops: readonly Stretch[] = [];
    const note = <Entry>(table: Map<ir.Variable, Entry[]>, variable: ir.Variable, entry: Entry): void => {
      if (!table.get(variable)?.push(entry)) table.set(variable, [entry]);
    };
    const visit = <Node extends AnyNode>(node: Node): Node => {
      const own = { start: (now += 1), end: now };
      const outer = loops;
      this.stretches.set(node, own);
      if (node.kind === "read") note(this.reads, node.variable, { at: now, loops });
      if (node.kind === "assign") this.values.set(node.variable, node.value);
      if (isLoop(node)) loops = [...loops, own];
      visitChildren(node, visitor);
      loops = outer;
      own.end = now += 1;
      const inCallee = node.kind === "call" ? reachedBy([node]).flatMap(changedBy).filter(isScriptWide) : [];
      for (const variable of [...changedBy(node), ...inCallee]) note(this.changes, variable, now);
      return node;
    };
    const visitor: Visitor = { expression: visit, statement: visit };
    eachStatement(body, visitor);
  }

  timesChanged(variable: ir.Variable): number {
    return this.changes.get(variable)?.length ?? 0;
  }

  /** The value of a variable that only ever gets one. */
  soleValue(variable: ir.Variable): ir.Expression | undefined {
    return this.timesChanged(variable) === 1 ? this.values.get(variable) : undefined;
  }

  timesRead(variable: ir.Variable): number {
    return this.reads.get(variable)?.length ?? 0;
  }

  isChangedIn(node: AnyNode, variable: ir.Variable): boolean {
    const { start = 0, end = Infinity } = this.stretches.get(node) ?? {};
    return this.isChangedBetween(variable, start, end);
  }

  isUsedAfter(node: AnyNode, variable: ir.Variable): boolean {
    const end = this.stretches.get(node)?.end ?? 0;
    return this.isChangedBetween(variable, end + 1, Infinity) || !!this.reads.get(variable)?.some(({ at }) => at > end);
  }

  /** Whether `other` stays as it is for as long as the declared variable is read. */
  outlasts(other: ir.Variable, declaration: ir.Assign): boolean {
    const start = this.stretches.get(declaration)?.end ?? 0;
    const ends = (this.reads.get(declaration.variable) ?? []).map(({ at, loops }) =>
      at < start ? Infinity : (loops.find((loop) => loop.start > start)?.end ?? at),
    );
    return !this.isChangedBetween(other, start + 1, Math.max(start, ...ends));
  }

  private isChangedBetween(variable: ir.Variable, start: number, end: number): boolean {
    return !!this.changes.get(variable)?.some((at) => at >= start && at <= end);
  }
}
