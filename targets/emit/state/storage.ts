/** Where one function's variables live in the shell. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { isCollection, type Type } from "../../../compiler/types/index.js";
import { seatVariables, type Seat } from "../../plan/lifetimes.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { collectionNamed, type Collection, type Place } from "./places.js";
import type { Script } from "./script.js";

/** How many temporaries of each name are in use. */
export type Temporaries = ReadonlyMap<string, number>;

export class Storage {
  /** In the order of first use. */
  readonly scalars = new Set<string>();
  /** A deferred block may run on a signal, inside a callee whose locals would hide the function's own. */
  readonly usesLocals: boolean;
  readonly isRecursive: boolean;
  /** A copy of `"$@"`, where saving variables around a recursive call overwrites that. */
  ownArguments: Collection | undefined;
  temporaries: Temporaries = new Map();
  private highestTemporaries = new Map<string, number>();
  private readonly temporaryKeys = new Map<string, string>();
  private readonly seats: ReadonlyMap<ir.Variable, Seat>;
  private readonly variableNames: ReadonlySet<string>;
  private readonly places = new Map<ir.Variable, Place>();
  private readonly seated = new Map<Seat, Place>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly script: Script,
    private readonly func: ir.Func,
  ) {
    this.usesLocals = script.dialect.has.locals && !script.plan.deferring.has(func.family);
    this.isRecursive = script.plan.cycles.has(func.family);
    this.seats = seatVariables(func);
    const named = [...this.seats.keys()].filter((variable) => variable.origin === "source");
    this.variableNames = new Set(named.map((variable) => variable.name));
  }

  placeOf(variable: ir.Variable): Place {
    let place = this.places.get(variable) ?? this.script.topLevel.get(variable);
    if (!place) {
      place = this.placeAt(this.seats.get(variable) ?? { name: variable.name, after: undefined }, variable.type);
      const read = this.script.plan.fieldsRead.get(variable);
      if (place.kind === "record")
        place = { kind: "record", fields: place.fields.map((name, index) => (read?.has(index) ? name : undefined)) };
      this.places.set(variable, place);
    }
    return place;
  }

  /** The seats before it get their places first, and so the plainer names. */
  private placeAt(seat: Seat, type: Type): Place {
    const waiting: Seat[] = [];
    for (let each: Seat | undefined = seat; each && !this.seated.has(each); each = each.after) waiting.push(each);
    for (const each of waiting.reverse()) this.seated.set(each, this.allocate(each.name, type));
    return this.seated.get(seat) as Place;
  }

  scalarOf(variable: ir.Variable): string {
    const place = this.placeOf(variable);
    if (place.kind !== "scalar") throw new Error(`${variable.name} is no scalar`);
    return place.name;
  }

  isPlaced(variable: ir.Variable): boolean {
    return this.places.has(variable);
  }

  /** Lets a variable live in a place that exists already. */
  alias(variable: ir.Variable, place: Place): void {
    this.places.set(variable, place);
  }

  allocate(wanted: string, type: Type): Place {
    if (isCollection(type)) return this.collection(this.unique(wanted), type.kind);
    if (type.kind !== "record") return { kind: "scalar", name: this.newScalar(wanted) };
    return { kind: "record", fields: type.fields.map((field) => this.newScalar(`${wanted}_${field.name}`)) };
  }

  newScalar(wanted: string): string {
    return this.scalar(this.unique(wanted));
  }

  /** A variable that is free again when the statement ends. The name says what it holds. */
  temporary(holds = "value"): string {
    return this.scalar(this.temporaryKey(holds, "scalar"));
  }

  temporaryCollection(kind: "list" | "map", holds: string = kind): Collection {
    return this.collection(this.temporaryKey(holds, kind), kind);
  }

  /** Sets aside a variable that says how a block ended. It is declared only if the result is called for its name. */
  reserveOutcome(): () => string {
    const key = this.temporaryKey("outcome", "scalar");
    return () => this.scalar(key);
  }

  private temporaryKey(holds: string, layout: string): string {
    const name = this.variableNames.has(holds) ? `${holds}_value` : holds;
    const kind = `${name} ${layout}`;
    const number = (this.temporaries.get(kind) ?? 0) + 1;
    this.temporaries = new Map(this.temporaries).set(kind, number);
    this.highestTemporaries.set(kind, Math.max(this.highestTemporaries.get(kind) ?? 0, number));
    const key = this.temporaryKeys.get(`${kind} ${number}`) ?? this.unique(name);
    this.temporaryKeys.set(`${kind} ${number}`, key);
    return key;
  }

  /** Runs `work`, and keeps even the temporaries that it has freed from the rest of the statement. */
  withoutReuse<Value>(work: () => Value): Value {
    const outer = this.highestTemporaries;
    const inner = (this.highestTemporaries = new Map<string, number>());
    const value = work();
    if (inner.size > 0) this.temporaries = new Map([...this.temporaries, ...inner]);
    for (const [kind, number] of inner) outer.set(kind, Math.max(outer.get(kind) ?? 0, number));
    this.highestTemporaries = outer;
    return value;
  }

  depth(): Word {
    const { family } = this.func;
    if (!this.script.plan.countingDepth.has(family)) throw new Error(`${family.name} was planned without a depth`);
    return sh.variable(this.depthName());
  }

  depthName(): string {
    return this.scalar(" depth");
  }

  /** A key that no other variable of this instance has. That of the depth starts with a space. */
  private unique(wanted: string): string {
    const count = (this.counts.get(wanted) ?? 0) + 1;
    this.counts.set(wanted, count);
    return count === 1 ? wanted : `${wanted} ${count}`;
  }

  private global(key: string, kind: string): string {
    const { name } = this.func.family;
    return this.script.names.variable(`${name} ${kind} ${key}`, `${name}_${key.replace(/ (?=\d)|^ /g, "")}`);
  }

  /** The shell's name for a scalar. Asking early keeps it from another variable that wants the same. */
  claim(key: string): string {
    return this.usesLocals
      ? this.script.names.variable(` local ${key}`, key.replace(/ (?=\d)|^ /g, ""))
      : this.global(key, "scalar");
  }

  private scalar(key: string): string {
    const name = this.claim(key);
    this.scalars.add(name);
    return name;
  }

  private collection(key: string, kind: string): Collection {
    const name = this.global(key, kind);
    return collectionNamed(this.isRecursive ? sh.concat(name, this.depth(), "_") : sh.text(name));
  }
}
