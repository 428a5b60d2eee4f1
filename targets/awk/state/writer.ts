/** What is kept while one awk program is emitted, and while one function of it is. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { lineAt, positionAt, type Span } from "../../../compiler/source.js";
import type { Type } from "../../../compiler/types/index.js";
import * as awk from "../tree.js";
import type { Block, Expression, Statement } from "../tree.js";
import { Lifetimes } from "./lifetimes.js";
import { layOut, type Place, type Value } from "./places.js";
import type { SmallInts } from "./small-ints.js";

export const FAILED = awk.name("failed");
export const TRYING = awk.name("trying");

/** One awk function. A function of the source has one for each set of containers that it is given. */
export interface Instance {
  readonly name: string;
  /** Where it leaves a container that it returns. */
  readonly result: Place | undefined;
  readonly fails: boolean;
}

/** A jump out of the region, which the shell makes in its place. */
export interface Departure {
  readonly node: ir.LoopJump | ir.Return | ir.Exit;
  /** For the value that goes with it. */
  readonly variable: ir.Variable | undefined;
}

export interface Shared {
  readonly smallInts: SmallInts;
  /** The functions that may run inside a `try`. */
  readonly tried: ReadonlySet<ir.Func>;
  /** Whether any code can see the variables after a failure. */
  readonly survivesFailure: boolean;
  /** Whether a `print` has to find out at once that its stream cannot be written. */
  readonly checksPrints: boolean;
  /** Whether the statements after the loop over a command's lines depend on its success. */
  readonly awaitsProducer: boolean;
  /** What the shell reads afterwards. */
  readonly outputs: ReadonlySet<ir.Variable>;
  readonly departures: readonly Departure[];
  readonly outcome: ir.Variable;
  readonly anchors: Set<ir.Anchor>;
  readonly names: Set<string>;
  /** Of the variables that all functions share. */
  readonly places: Map<ir.Variable, Place>;
  /** Values that only the shell knows, by what they are. */
  readonly ambient: Map<string, { readonly value: ir.Expression; readonly place: Place }>;
  readonly instances: Map<ir.Func, Map<string, Instance>>;
  readonly definitions: awk.Definition[];
  /** How many lookups keep their fallback among the items of their container, each at a subscript below 0. */
  fallbacks: number;
  printsAt: string | undefined;
}

export type Frame =
  | { readonly kind: "try" }
  | {
      readonly kind: "loop";
      readonly label: ir.LoopLabel | undefined;
      /** What must follow the loop, to go on with a failure or a jump that has only got as far as its end. */
      readonly afterwards: Map<string, () => void>;
    };

export class Writer {
  readonly places = new Map<ir.Variable, Place>();
  /** For a variable that only names a part of other variables, those. */
  readonly roots = new Map<ir.Variable, readonly ir.Variable[]>();
  /** Expressions whose value has been worked out ahead. */
  readonly known = new Map<ir.Expression, Value>();
  /** The JSON containers that have been taken apart before a loop, with the array of their parts. */
  readonly tables = new Map<ir.Expression, string>();
  /** For a sort of which only the first items are read, their number. */
  readonly sortLimits = new Map<ir.Expression, number>();
  /** Variables that are read only once, by whatever uses the expression that they stand for. */
  readonly passing = new Set<Expression>();
  /** The loops whose lines an earlier statement has opened. */
  readonly openedAhead = new Set<ir.Statement>();
  /** Plain variables of the source by name and type. Two that agree in both are never in use at once. */
  readonly seats = new Map<string, Place>();
  /** The maps that have been emptied before, and so may hold something. */
  readonly cleared = new Set<Place>();
  readonly lifetimes: Lifetimes;
  /** Innermost last. */
  readonly frames: Frame[] = [];
  span: Span | undefined;
  result: Place | undefined;
  fails = false;
  /** For each depth of loops. */
  private readonly counters: Expression[] = [];
  private statements: Statement[] = [];

  /** `isMain` is for the region's own statements, which stand in `func`. */
  constructor(
    readonly shared: Shared,
    readonly func: ir.Func,
    body: ir.Block,
    readonly isMain: boolean,
  ) {
    this.lifetimes = new Lifetimes(body);
  }

  emit(...statements: readonly Statement[]): void {
    for (const statement of statements) {
      const isUnreachable = ["break", "continue", "return", "exit"].includes(this.statements.at(-1)?.kind ?? "");
      if (!isUnreachable) this.statements.push(statement);
    }
  }

  /** Gives what `work` emits, without adding it to the current block. */
  block(work: () => void): Statement[] {
    const outer = this.statements;
    const inner = (this.statements = []);
    work();
    this.statements = outer;
    return inner;
  }

  /** The same, with the value that `work` gives. */
  apart<Result>(work: () => Result): { before: Block; result: Result } {
    let result!: Result;
    return { before: this.block(() => void (result = work())), result };
  }

  /** Names end in `_`, as in the shell, which keeps them apart from awk's own and the prelude's. */
  readonly claim = (wanted: string): string => {
    const base = wanted.replace(/\W/g, "_").replace(/^(?=\d|$)/, "v");
    const { names } = this.shared;
    let name = `${base}_`;
    if (names.has(name) && !this.isMain) name = `${this.func.family.name.replace(/\W/g, "_")}_${name}`;
    for (let count = 2; names.has(name); count += 1) name = `${base}${count}_`;
    names.add(name);
    return name;
  };

  newPlace(type: Type, wanted: string): Place {
    return layOut(type, wanted, this.claim);
  }

  temporary(holds: string): Expression {
    return awk.name(this.claim(holds));
  }

  /** The code's value now, in a new variable. */
  save(code: Expression, holds: string): Expression {
    const variable = this.temporary(holds);
    this.emit(awk.assign(variable, code));
    return variable;
  }

  /** The code in a form that can be used many times. */
  keep(code: Expression, holds: string): Expression {
    const isCheap = (node: Expression): boolean =>
      node.kind === "element" ? node.subscripts.every(isCheap) : ["name", "number", "string"].includes(node.kind);
    return isCheap(code) ? code : this.save(code, holds);
  }

  /** Assigns, and drops a variable that was made just now only to hold the value. */
  assign(target: Expression, code: Expression): void {
    const last = this.statements.at(-1);
    if (last?.kind === "assign" && last.target === code && this.passing.has(code)) {
      this.statements.pop();
      this.emit(awk.assign(target, last.value));
    } else if (!awk.areSame(target, code)) this.emit(awk.assign(target, code));
  }

  /** Runs `work` with the node's own position, if it has one. A default of a parameter may have one in another function. */
  placed<Result>({ at }: ir.Placed, work: () => Result): Result {
    const [outer, own] = [this.span, this.func.family.anchor?.span];
    if (at && at.source === own?.source && at.start >= own.start && at.start < own.end) this.span = at;
    const result = work();
    this.span = outer;
    return result;
  }

  /** `FUNCTION+LINES:COLUMN`. A function of the library has none, and so keeps that of its caller. */
  position(): string | undefined {
    const { anchor } = this.func.family;
    if (!anchor) return undefined;
    this.shared.anchors.add(anchor);
    const { source, start } = this.span ?? anchor.span;
    const { line, column } = positionAt(source, start);
    return `${anchor.name}+${Math.max(0, line - lineAt(anchor.span.source, anchor.span.start))}:${column}`;
  }

  /** Whether a failure here may come back, instead of ending the program. */
  get isTrying(): boolean {
    return this.frames.some((frame) => frame.kind === "try") || (!this.isMain && this.shared.tried.has(this.func));
  }

  /** Emits the way out, for after something that may have failed. */
  check(): void {
    const frame = this.frames.at(-1);
    if (!this.isTrying) return;
    if (frame?.kind === "try") this.emit({ kind: "checkpoint" });
    else if (frame && this.frames.some(({ kind }) => kind === "try")) {
      this.emit(awk.when(FAILED, [{ kind: "break" }]));
      frame.afterwards.set("failure", () => this.check());
    } else this.emit(awk.when(FAILED, [{ kind: "return", value: undefined }]));
  }

  /** Marks a call as one that may fail here. Its failure is not checked for. */
  located(call: awk.Call): awk.Call {
    this.fails = true;
    return { ...call, acts: true, position: this.position() };
  }

  /** The value of a call that may fail. */
  attempt(call: awk.Call): Expression {
    if (!this.isTrying) return this.located(call);
    const value = this.save(this.located(call), "value");
    this.check();
    return value;
  }

  /** The same for a call whose value is of no use. */
  perform(call: awk.Call): void {
    this.emit(awk.perform(this.located(call)));
    this.check();
  }

  /** Emits the loop that `make` gives for the body. */
  loop(label: ir.LoopLabel | undefined, body: () => void, make: (body: Block) => Statement): void {
    const frame = { kind: "loop", label, afterwards: new Map<string, () => void>() } as const;
    this.frames.push(frame);
    const statements = this.block(body);
    this.frames.pop();
    this.emit(make(statements));
    for (const resume of frame.afterwards.values()) resume();
  }

  /** A loop from 1 to `size`. */
  each(size: Expression, body: (at: Expression) => void, label?: ir.LoopLabel): void {
    const depth = this.frames.filter(({ kind }) => kind === "loop").length;
    const at = (this.counters[depth] ??= this.temporary("ijk"[this.counters.filter(Boolean).length] ?? "i"));
    this.loop(
      label,
      () => body(at),
      (statements) => awk.count(at, awk.ONE, size, statements),
    );
  }
}
