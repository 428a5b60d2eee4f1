/** Picks the part of the prelude that a script reaches. The contract is in docs/runtime.md. */
import { conditionsOf, passagesOf, textOf } from "../prelude.js";
import type { Condition, Fact, HelperCall, Passage, Prelude, Target, Unit } from "../prelude.js";

/** What decides the prelude's conditions, apart from the names that are mentioned. */
export interface Circumstances {
  readonly facts: ReadonlySet<Fact>;
  /** One for each mention of a helper in the program. */
  readonly calls: readonly HelperCall[];
}

export interface Linked {
  /** The units, one blank line apart, without a final line end. Empty if there are none. */
  readonly text: string;
  readonly units: readonly Unit[];
  /** Functions to call before `main`. */
  readonly starts: string[];
  /** Utilities, sorted. */
  readonly needs: string[];
  /** Every `sh2_` name that the program or a linked line mentions. */
  readonly names: Set<string>;
  readonly assigned: Set<string>;
  readonly read: Set<string>;
  readonly testedUnset: Set<string>;
}

interface Index {
  readonly definitions: ReadonlyMap<string, Unit>;
  readonly starters: ReadonlyMap<string, readonly Unit[]>;
}

interface Reach {
  readonly names: Set<string>;
  readonly passages: ReadonlyMap<Unit, readonly Passage[]>;
}

/** `mentioned` is the program's `sh2_` names. Without circumstances every condition is true, which serves any program. */
export function link(
  prelude: Prelude,
  target: Target,
  mentioned: Iterable<string>,
  circumstances?: Circumstances,
): Linked {
  const offered = prelude.units.filter((unit) => unit.targets.includes(target));
  const definitions = new Map<string, Unit>();
  const starters = new Map<string, Unit[]>();
  for (const unit of offered) {
    for (const name of unit.defines) definitions.set(name, unit);
    for (const name of unit.startedBy) starters.set(name, [...(starters.get(name) ?? []), unit]);
  }

  const index = { definitions, starters };
  const { names, passages } = circumstances
    ? settle(index, [...mentioned], circumstances)
    : follow(index, mentioned, (unit) => passagesOf(unit, () => true));
  const units = inRunningOrder(
    offered.filter((unit) => passages.has(unit)),
    passages,
    definitions,
  );
  const linked = units.flatMap((unit) => passages.get(unit) ?? []);
  const inTraps = (circumstances?.facts.has("defers") ?? true) || names.has("sh2_read_line");
  return {
    text: units
      .map((unit) => textOf(passages.get(unit) ?? [], inTraps))
      .filter((text) => text !== "")
      .join("\n\n"),
    units,
    starts: units
      .filter(
        (unit) => unit.startedBy.some((name) => names.has(name)) && textOf(passages.get(unit) ?? [], inTraps) !== "",
      )
      .flatMap((unit) => unit.defines.slice(0, 1)),
    needs: [...new Set(linked.flatMap((passage) => passage.needs))].sort(),
    names,
    assigned: new Set(linked.flatMap((passage) => passage.assigned)),
    read: new Set(linked.flatMap((passage) => passage.read)),
    testedUnset: new Set(linked.flatMap((passage) => passage.testedUnset)),
  };
}

function follow(index: Index, mentioned: Iterable<string>, choose: (unit: Unit) => readonly Passage[]): Reach {
  const names = new Set(mentioned);
  const passages = new Map<Unit, readonly Passage[]>();
  // A set's iterator also visits what is added on the way.
  for (const name of names) {
    for (const unit of [index.definitions.get(name), ...(index.starters.get(name) ?? [])]) {
      if (!unit || passages.has(unit)) continue;
      const chosen = choose(unit);
      passages.set(unit, chosen);
      for (const passage of chosen) for (const mention of passage.mentions) names.add(mention);
    }
  }
  return { names, passages };
}

/** Links again and again, until no further condition turns true. None ever turns false, so this ends. */
function settle(index: Index, mentioned: readonly string[], circumstances: Circumstances): Reach {
  const proven = new Set<Condition>();
  const holds = (condition: Condition): boolean => proven.has(condition);
  const grow = (choose: (unit: Unit) => readonly Passage[]): Reach => {
    for (;;) {
      const reach = follow(index, mentioned, choose);
      const news = [...reach.passages.keys()]
        .flatMap(conditionsOf)
        .filter((condition) => !holds(condition) && isTrue(condition, reach, circumstances));
      if (news.length === 0) return reach;
      for (const condition of news) proven.add(condition);
    }
  };
  // What an `else` mentions counts only once the rest is settled, since by then its `if` may have turned true.
  grow((unit) => passagesOf(unit, holds).filter(({ guards }) => !guards.some((guard) => guard.isElse)));
  return grow((unit) => passagesOf(unit, holds));
}

function isTrue(condition: Condition, reach: Reach, { facts, calls }: Circumstances): boolean {
  if (condition.kind === "fact") return facts.has(condition.fact);
  if (condition.kind === "name") return reach.names.has(condition.name);

  const pattern = new RegExp(condition.pattern, "su");
  const asked = new Set<string>();
  const mayPass = (callee: string, position: number): boolean => {
    if (asked.has(`${callee} ${position}`)) return false;
    asked.add(`${callee} ${position}`);
    const passes = ({ callee: called, words, rest }: HelperCall, caller = ""): boolean => {
      if (called !== callee) return false;
      const word = words[position - 1];
      if (word === undefined)
        return rest === "own" ? mayPass(caller, position - words.length) : rest === "unknown" || pattern.test("");
      return typeof word === "number" ? mayPass(caller, word) : word === null || pattern.test(word);
    };
    return (
      calls.some((call) => passes(call)) ||
      [...reach.passages].some(([unit, passages]) =>
        passages.some((passage) => passage.calls.some((call) => passes(call, unit.defines[0]))),
      )
    );
  };
  return mayPass(condition.callee, condition.position);
}

/** Keeps the order, except that assignments run where they stand, so what they reach moves ahead of them. */
function inRunningOrder(
  units: readonly Unit[],
  passages: Reach["passages"],
  definitions: Index["definitions"],
): Unit[] {
  const ordered = new Set<Unit>();
  const followed = new Set<Unit>();
  const placeAfterItsNeeds = (unit: Unit | undefined): void => {
    if (!unit || followed.has(unit)) return;
    followed.add(unit);
    for (const { mentions } of passages.get(unit) ?? [])
      for (const name of mentions) placeAfterItsNeeds(definitions.get(name));
    ordered.add(unit);
  };
  for (const unit of units) {
    if (unit.kind === "assignments") placeAfterItsNeeds(unit);
    else ordered.add(unit);
  }
  return [...ordered];
}
