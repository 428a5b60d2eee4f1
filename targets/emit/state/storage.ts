/** Where one function's variables live in the shell. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { isCollection, type Type } from "../../../compiler/types/index.js";
import * as sh from "../../shell/build.js";
import type { Word } from "../../shell/tree.js";
import { collectionNamed, type Collection, type Place } from "./places.js";
import type { Script } from "./script.js";

export interface Temporaries {
  scalar: number;
  outcome: number;
  list: number;
  map: number;
}

export class Storage {
  /** In the order of first use. */
  readonly scalars = new Set<string>();
  /** The scalars that the source has no name for. */
  readonly hidden = new Set<string>();
  /** A deferred block may run on a signal, inside a callee whose locals would hide the function's own. */
  readonly usesLocals: boolean;
  readonly isRecursive: boolean;
  /** A copy of `"$@"`, where saving variables around a recursive call overwrites that. */
  ownArguments: Collection | undefined;
  temporaries: Temporaries = { scalar: 0, outcome: 0, list: 0, map: 0 };
  private highestTemporary = 0;
  private readonly places = new Map<ir.Variable, Place>();
  private readonly shared = new Map<string, Place>();
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly script: Script,
    private readonly func: ir.Func,
  ) {
    this.usesLocals = script.dialect.has.locals && !script.plan.deferring.has(func.family);
    this.isRecursive = script.plan.cycles.has(func.family);
  }

  placeOf(variable: ir.Variable): Place {
    let place = this.places.get(variable) ?? this.script.constants.get(variable);
    if (!place) {
      const key = variable.origin === "source" ? `${variable.name} ${variable.type.key}` : undefined;
      place = (key && this.shared.get(key)) || this.allocate(variable.name, variable.type);
      if (key) this.shared.set(key, place);
      if (variable.origin === "hidden" && place.kind === "scalar") this.hidden.add(place.name);
      this.places.set(variable, place);
    }
    return place;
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

  /** A variable that is free again when the statement ends. */
  temporary(): string {
    const number = (this.temporaries.scalar += 1);
    this.highestTemporary = Math.max(this.highestTemporary, number);
    return this.scalar(` tmp${number}`);
  }

  /** Sets aside a variable that says how a block ended. It is declared only if the result is called for its name. */
  reserveOutcome(): () => string {
    const number = (this.temporaries.outcome += 1);
    return () => this.scalar(` outcome${number > 1 ? number : ""}`);
  }

  /** Runs `work`, and keeps even the temporaries that it has freed from the rest of the statement. */
  withoutReuse<Value>(work: () => Value): Value {
    const outer = this.highestTemporary;
    this.highestTemporary = this.temporaries.scalar;
    const value = work();
    this.temporaries.scalar = this.highestTemporary;
    this.highestTemporary = Math.max(outer, this.highestTemporary);
    return value;
  }

  temporaryCollection(kind: "list" | "map"): Collection {
    return this.collection(` ${kind}${(this.temporaries[kind] += 1)}`, kind);
  }

  depth(): Word {
    const { family } = this.func;
    if (!this.script.plan.countingDepth.has(family)) throw new Error(`${family.name} was planned without a depth`);
    return sh.variable(this.depthName());
  }

  depthName(): string {
    return this.scalar(" depth");
  }

  /** A key that no other variable of this instance has. Those of the compiler's own start with a space. */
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
