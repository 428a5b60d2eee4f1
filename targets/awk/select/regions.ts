/**
 * Finds the regions of a program, and puts an awk program in the place of each. A region is a loop over data that awk
 * can run just as the shell would, with the statements around it that make its data or use its results.
 */
import { components } from "../../../compiler/graph.js";
import { successors } from "../../../compiler/ir/call-graph.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { calleesOf, contains, visitChildren, type AnyNode } from "../../../compiler/ir/walk.js";
import type { Span } from "../../../compiler/source.js";
import { jumpsOut } from "../../plan/processes.js";
import { isLiveLoop } from "../sources.js";
import { blockOf, stepsOf, type Step } from "../steps.js";
import { isLoop, nodesIn, reachedBy } from "../variables.js";
import { handOver } from "./boundary.js";
import { cliffsIn } from "./cliffs.js";
import { cloneProgram } from "./clone.js";
import { Bulk, Data, originOf } from "./data.js";
import { regionAround, type Judge } from "./extent.js";
import { feedOf, hasSource } from "./feeding.js";
import { Obstacles } from "./obstacles.js";
import { splitStep } from "./splitting.js";

/** What is known of a point in the program, from the code around it and from its callers. */
interface Context {
  /** Whether it may run many times. */
  readonly isRepeated: boolean;
  /** Whether the script may go on after a failure there. */
  readonly isCaught: boolean;
}

interface Surroundings extends Context {
  readonly func: ir.Func;
  readonly span: Span | undefined;
  readonly isInLoop: boolean;
  readonly isGuarded: boolean;
}

/** The blocks of a node, each with a way to put another in its place. */
function blocksOf(node: AnyNode): [ir.Block, (block: ir.Block) => void][] {
  const holders = [node, ...(node.kind === "if" ? node.branches : []), ...(node.kind === "case" ? node.arms : [])];
  return holders.flatMap((holder) =>
    Object.entries(holder)
      .filter(([key, value]) => ["body", "otherwise", "finalizer", "producer"].includes(key) && Array.isArray(value))
      .map(([key, block]): [ir.Block, (other: ir.Block) => void] => [
        block as ir.Block,
        (other) => Object.assign(holder, { [key]: other }),
      ]),
  );
}

export class Selection {
  readonly program: ir.Program;
  readonly data: Data;
  readonly obstacles: Obstacles;
  /** Why a loop that was worth awk has stayed in shell. */
  readonly refusals = new Map<ir.LoopLabel, string>();
  /** Of the functions that the shell still runs. */
  readonly contexts = new Map<ir.Func, Context>();
  private readonly runsCodeLate: boolean;
  private readonly handlesSignals: boolean;

  constructor(original: ir.Program) {
    const { functions, entry } = (this.program = cloneProgram(original));
    this.data = new Data(functions);
    this.obstacles = new Obstacles(this.program);
    this.runsCodeLate = functions.some(({ body }) =>
      contains(body, ({ kind }) => ["defer", "finally", "scoped"].includes(kind)),
    );
    this.handlesSignals = functions.some(({ body }) => contains(body, ({ kind }) => kind === "on-signal"));
    this.contexts.set(entry, { isRepeated: false, isCaught: false });
    // Callers come first, so that a function is still as it was when a region takes it in.
    for (const { members, isCycle } of components(functions, (func) => successors(func.body)).reverse()) {
      if (!members.some((func) => this.contexts.has(func))) continue;
      for (const func of members) {
        if (isCycle) this.reach(func, { isRepeated: true, isCaught: true });
        const context = this.contexts.get(func) ?? { isRepeated: true, isCaught: true };
        const around = { ...context, func, span: undefined, isInLoop: false, isGuarded: false };
        this.search(func.body, (block) => (func.body = block), around);
      }
    }
  }

  private reach(func: ir.Func, { isRepeated, isCaught }: Context): void {
    const known = this.contexts.get(func);
    this.contexts.set(func, { isRepeated: isRepeated || !!known?.isRepeated, isCaught: isCaught || !!known?.isCaught });
  }

  private search(block: ir.Block, replace: (block: ir.Block) => void, around: Surroundings): void {
    const mayHoldRegion = !!around.func.family.anchor && block.some((node) => this.isWorthAwk(node));
    const rewritten = mayHoldRegion ? this.withRegions(block, around) : block;
    replace(rewritten);
    for (const node of rewritten) this.descend(node, around);
  }

  private descend(node: AnyNode, outer: Surroundings): void {
    for (const callee of node.kind === "remote" ? [node.entry] : calleesOf(node)) this.reach(callee, outer);
    if (node.kind === "located") {
      for (const each of node.body) this.descend(each, { ...outer, span: node.span });
      return;
    }
    const catches = node.kind === "succeeds" || (node.kind === "capture" && node.type.kind === "record");
    const repeats = (isLoop(node) || node.kind === "parallel") && !!outer.func.family.anchor;
    const around: Surroundings = {
      ...outer,
      isRepeated: outer.isRepeated || repeats,
      isInLoop: outer.isInLoop || repeats,
      isCaught: outer.isCaught || catches || node.kind === "finally",
      isGuarded: outer.isGuarded || catches || node.kind === "finally",
    };
    const blocks = node.kind === "awk" ? [] : blocksOf(node);
    const inBlocks = new Set(blocks.flatMap(([block]) => block));
    visitChildren(node, {
      expression: (each) => (this.descend(each, node.kind === "while" ? around : outer), each),
      statement: (each) => inBlocks.has(each) || this.descend(each, around),
    });
    for (const [block, replace] of blocks) {
      // A deferred block may run inside a trap, and a loop that awk reads for has had its turn.
      const isClosed = node.kind === "defer" || (node.kind === "for-lines" && block === node.body && !!node.awkReads);
      if (isClosed)
        for (const each of nodesIn(block).flatMap(calleesOf)) this.reach(each, { isRepeated: true, isCaught: true });
      else this.search(block, replace, node.kind === "for-lines" && block === node.producer ? outer : around);
    }
  }

  private isWorthAwk(node: ir.Statement): boolean {
    return reachedBy([node]).some((each) => this.data.isWorthAwk(each));
  }

  /** Why the statement cannot be the core of a region here. */
  private obstacleTo(node: ir.Statement, around: Surroundings): string | undefined {
    const feed = this.obstacles.ofStep(node) ?? feedOf([node]);
    if (typeof feed === "string") return feed;
    if (this.handlesSignals) return "a handler of signals has to run between its rounds";
    if (isLiveLoop(node) && !node.producer && (around.isCaught || jumpsOut(node.body, node.label)))
      return "it may stop before the end of stdin, and awk would have read ahead";
    // Reading a file or a command starts a process anyway, so one more is less than one for each line.
    const pays = (hasSource(node) || isLiveLoop(node)) && cliffsIn([node]).some(({ kind }) => kind === "process");
    return around.isRepeated && !pays ? "it is itself repeated, so awk would start again each time" : undefined;
  }

  private withRegions(block: ir.Block, around: Surroundings): ir.Block {
    const origins = new Map<Step, ir.Statement>();
    for (const origin of block)
      for (const whole of stepsOf([origin], around.span))
        for (const step of splitStep(whole, this.obstacles)) origins.set(step, origin);
    for (const { node } of origins.keys()) this.data.follow(node, around.func);
    const own = new Set(nodesIn(block));
    const elsewhere = nodesIn(around.func.body).filter((node) => !own.has(node));
    const judge: Judge = {
      isAble: (node) => !this.obstacles.ofStep(node),
      isWorthAwk: (node) => this.isWorthAwk(node),
    };
    const touched = new Set<ir.Statement | undefined>();
    let steps = [...origins.keys()];
    for (const core of origins.keys()) {
      if (!steps.includes(core) || !this.isWorthAwk(core.node)) continue;
      const obstacle = this.obstacleTo(core.node, around);
      // A failure on the way would find a variable unset, if its first value had moved into the region.
      const mayMove = !around.isGuarded && !elsewhere.concat([...own]).some(({ kind }) => kind === "defer");
      const region = obstacle ? [] : regionAround(steps, steps.indexOf(core), judge, mayMove);
      const rest = steps.filter((step) => !region.includes(step));
      const others = [...elsewhere, ...nodesIn(rest.map(({ node }) => node))];
      const isSurvived = around.isCaught || this.runsCodeLate;
      const replacement = obstacle ?? handOver(region, { ...around, program: this.program, others, isSurvived });
      if (typeof replacement === "string") {
        if (isLoop(core.node)) this.refusals.set(core.node.label, replacement);
        continue;
      }
      for (const step of region) touched.add(origins.get(step));
      steps = steps.flatMap((step) => (step === core ? replacement : region.includes(step) ? [] : [step]));
    }
    // A statement that no region has a part of stays as it was written.
    const kept = steps.map((step): Step => {
      const origin = origins.get(step);
      return origin && !touched.has(origin) ? { node: origin, span: undefined } : step;
    });
    return blockOf(kept.filter(({ node }, at) => node !== kept[at - 1]?.node));
  }
}

export function withRegions(program: ir.Program): ir.Program {
  const readsData = program.functions.some(({ body }) => contains(body, (node) => originOf(node) !== Bulk.None));
  if (!readsData) return program;
  const data = new Data(program.functions);
  const isWorthIt = program.functions.some(({ body }) => contains(body, (node) => data.isWorthAwk(node)));
  return isWorthIt ? new Selection(program).program : program;
}
