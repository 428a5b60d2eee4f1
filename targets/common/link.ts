/** Picks the part of the prelude that a script reaches. The contract is in docs/runtime.md. */

export type Target = "bash" | "posix";

/** One function or one group of assignments, cut and scanned when building. */
export interface Unit {
  readonly kind: "function" | "assignments";
  /** The targets whose scripts may carry it. */
  readonly targets: readonly Target[];
  /** With its comment, without `#:` lines or a final line end. */
  readonly text: string;
  readonly defines: readonly string[];
  /** Every `sh2_` name outside comments. */
  readonly mentions: readonly string[];
  /** The variables that ShellCheck sees assigned, and those that it sees expanded. */
  readonly assigned: readonly string[];
  readonly read: readonly string[];
  /** Utilities, from `#: needs`. */
  readonly needs: readonly string[];
  /** The names that make this a start-up function, from `#: starts`. */
  readonly startedBy: readonly string[];
}

export interface Prelude {
  /** In the order in which scripts carry them. */
  readonly units: readonly Unit[];
}

export interface Linked {
  /** The units, one blank line apart, without a final line end. Empty if there are none. */
  readonly text: string;
  /** Functions to call before `main`. */
  readonly starts: string[];
  /** Utilities, sorted. */
  readonly needs: string[];
  /** Every `sh2_` name that the program or a linked unit mentions. */
  readonly names: Set<string>;
  readonly assigned: Set<string>;
  readonly read: Set<string>;
}

/** `mentioned` is the program's `sh2_` names. A unit that it `defined` itself is left out, and not followed. */
export function link(
  prelude: Prelude,
  target: Target,
  mentioned: Iterable<string>,
  defined: ReadonlySet<string>,
): Linked {
  const offered = prelude.units.filter(
    (unit) => unit.targets.includes(target) && !unit.defines.every((name) => defined.has(name)),
  );
  const definitions = new Map<string, Unit>();
  const starters = new Map<string, Unit[]>();
  for (const unit of offered) {
    for (const name of unit.defines) if (!defined.has(name)) definitions.set(name, unit);
    for (const name of unit.startedBy) starters.set(name, [...(starters.get(name) ?? []), unit]);
  }

  const names = new Set(mentioned);
  const reached = new Set<Unit>();
  // A set's iterator also visits what is added on the way.
  for (const name of names) {
    for (const unit of [definitions.get(name), ...(starters.get(name) ?? [])]) {
      if (!unit || reached.has(unit)) continue;
      reached.add(unit);
      for (const mention of unit.mentions) names.add(mention);
    }
  }

  const units = inRunningOrder(
    offered.filter((unit) => reached.has(unit)),
    definitions,
  );
  return {
    text: units.map((unit) => unit.text).join("\n\n"),
    starts: units
      .filter((unit) => unit.startedBy.some((name) => names.has(name)))
      .flatMap((unit) => unit.defines.slice(0, 1)),
    needs: [...new Set(units.flatMap((unit) => unit.needs))].sort(),
    names,
    assigned: new Set(units.flatMap((unit) => unit.assigned)),
    read: new Set(units.flatMap((unit) => unit.read)),
  };
}

/** Keeps the order, except that assignments run where they stand, so what they reach moves ahead of them. */
function inRunningOrder(units: readonly Unit[], definitions: ReadonlyMap<string, Unit>): Unit[] {
  const ordered = new Set<Unit>();
  const followed = new Set<Unit>();
  const placeAfterItsNeeds = (unit: Unit | undefined): void => {
    if (!unit || followed.has(unit)) return;
    followed.add(unit);
    for (const name of unit.mentions) placeAfterItsNeeds(definitions.get(name));
    ordered.add(unit);
  };
  for (const unit of units) {
    if (unit.kind === "assignments") placeAfterItsNeeds(unit);
    else ordered.add(unit);
  }
  return [...ordered];
}
