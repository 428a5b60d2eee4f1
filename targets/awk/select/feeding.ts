/**
 * Works out what the shell sends to a region. It sends all in one stream, in the order in which awk will take it. So
 * each file must be certain to be read, and its path must be known before the region starts.
 */
import * as build from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { visitChildren, type AnyNode } from "../../../compiler/ir/walk.js";
import { jumpsOut } from "../../plan/processes.js";
import { VOID } from "../../../compiler/types/index.js";
import { isKnownNative } from "../emit/natives.js";
import { isLiveLoop, sourceOf } from "../sources.js";
import { changedBy, functionsReachedBy, isLoop, nodesIn, reachedBy } from "../variables.js";
import { cloneWith } from "./clone.js";

export interface Feed {
  readonly sends: ir.Block;
  /** The path of a file whose lines are to be dealt with as they come. */
  readonly livePath: ir.Expression | undefined;
}

const HARMLESS_KINDS = new Set(
  "literal read retype strip concat compare logic not conditional list record field lookup length arguments environment".split(
    " ",
  ),
);

const isHarmless = (node: AnyNode): boolean =>
  node.kind === "native"
    ? !node.fails && isKnownNative(node)
    : HARMLESS_KINDS.has(node.kind) && (node.kind !== "compare" || node.left.type.kind !== "float");

export const hasSource = (node: AnyNode): boolean => reachedBy([node]).some(sourceOf);

class Feeder {
  sends: ir.Statement[] = [];
  livePath: ir.Expression | undefined;
  obstacle: string | undefined;
  /** Set once awk may have stopped short of what was sent, so that it could not find what follows. */
  private isClosed = false;
  /** How the shell can work out a variable that only gets its value inside the region. */
  private readonly standIns = new Map<ir.Variable, ir.Expression | undefined>();
  private readonly inner: ReadonlySet<ir.Variable>;

  constructor(body: ir.Block) {
    const parameters = functionsReachedBy(body).flatMap((func) => func.parameters);
    this.inner = new Set([...reachedBy(body).flatMap(changedBy), ...parameters]);
  }

  /** The same value for the shell to work out before the region, if it can. */
  private early(node: ir.Expression): ir.Expression | undefined {
    const isKnown = (each: AnyNode): boolean =>
      each.kind !== "read" || !this.inner.has(each.variable) || !!this.standIns.get(each.variable);
    if (!nodesIn([node]).every((each) => isHarmless(each) && isKnown(each))) return undefined;
    return cloneWith(node, (each) =>
      "variable" in each ? this.standIns.get(each.variable as ir.Variable) : undefined,
    );
  }

  /** A jump that may leave the block makes all after it uncertain. */
  block(body: ir.Block, isMain = false): void {
    let isCertain = true;
    for (const node of body) {
      if (isCertain) this.node(node);
      else this.refuse([node]);
      isCertain &&= isMain || !jumpsOut([node]);
    }
  }

  private refuse(nodes: readonly AnyNode[]): void {
    if (nodes.some(hasSource)) this.obstacle ??= "it reads a file under a condition, or in each round";
  }

  private send(node: AnyNode): boolean {
    const source = sourceOf(node);
    if (!source) return false;
    const values = source.arguments.flatMap((each) => this.early(each) ?? []);
    if (values.length < source.arguments.length || this.isClosed) this.obstacle ??= "it works out which file to read";
    this.sends.push({ kind: "evaluate", value: build.native(source.helper, VOID, values) });
    if (source.isLive) this.livePath = values[0];
    if (source.isLive && isLoop(node)) this.isClosed ||= jumpsOut(node.body, node.label);
    return true;
  }

  /** A loop over paths that are known before it becomes the same loop in the shell, which sends each file. */
  private eachFile(node: ir.ForEach): void {
    const items = this.early(node.items);
    if (!items || node.variable.reassigned) return this.refuse(node.body);
    const variable = build.hidden(node.variable.name, node.variable.type);
    const outer = this.sends;
    const body = (this.sends = []);
    this.standIns.set(node.variable, build.read(variable));
    this.block(node.body);
    this.sends = [...outer, { kind: "for-each", label: Symbol(), variable, items, body }];
    this.livePath = undefined;
    this.isClosed ||= jumpsOut(node.body, node.label);
  }

  private node(node: AnyNode): void {
    if (node.kind === "assign" && node.declares && !node.variable.reassigned)
      this.standIns.set(node.variable, this.early(node.value));
    const parts: AnyNode[] = [];
    visitChildren(node, { expression: (each) => (parts.push(each), each), statement: (each) => parts.push(each) });
    if (this.send(node)) return this.refuse(isLoop(node) ? node.body : []);
    if (node.kind === "located") return this.block(node.body);
    if (node.kind === "sequence") return this.block([...node.body, { kind: "evaluate", value: node.value }]);
    if (node.kind === "for-each" && !hasSource(node.items) && hasSource(node)) return this.eachFile(node);
    const certain = certainParts(node, parts.length);
    for (const part of parts.slice(0, certain)) this.node(part);
    this.refuse(parts.slice(certain));
    if (node.kind !== "call" || !hasSource(node)) return;
    const values = node.arguments.map((each) => this.early(each));
    node.callee.parameters.forEach((each, at) => this.standIns.set(each, each.reassigned ? undefined : values[at]));
    this.block(node.callee.body);
  }
}

/** How many of the node's children run exactly once. */
function certainParts(node: AnyNode, all: number): number {
  if (["if", "case", "conditional", "logic", "for-each"].includes(node.kind)) return 1;
  if (node.kind === "lookup" || node.kind === "for-range") return 2;
  return ["while", "for-lines", "succeeds", "environment"].includes(node.kind) ? 0 : all;
}

/** Gives the feed, or why there can be none. */
export function feedOf(body: ir.Block): Feed | string {
  const feeder = new Feeder(body);
  const live = body.find(isLiveLoop);
  // A command may write the very files that the shell would have read ahead.
  if (live && body.flatMap((node) => (node === live ? live.body : [node])).some(hasSource))
    return "it reads a file while a command runs";
  if (!live) feeder.block(body, true);
  return feeder.obstacle ?? feeder;
}
