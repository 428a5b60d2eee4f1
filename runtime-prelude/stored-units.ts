/** The prelude as it is embedded. A script reaches few of its units, so only their names are read at each start. */
import type { Prelude, Unit } from "../targets/prelude.js";

type Heading = Omit<Unit, "passages">;

/** A unit's heading, and the offset at which its passages end. */
export type IndexEntry = readonly [
  Heading["kind"],
  Heading["targets"],
  Heading["defines"],
  Heading["startedBy"],
  number,
];

/** ASCII text: a string, or in the commands a file that is not decoded whole. */
export interface Pieces {
  slice(start: number, end: number): string;
}

class StoredUnit implements Unit {
  readonly kind: Unit["kind"];
  readonly targets: Unit["targets"];
  readonly defines: Unit["defines"];
  readonly startedBy: Unit["startedBy"];
  private parsed: Unit["passages"] | undefined;

  constructor(
    entry: IndexEntry,
    private readonly load: () => string,
  ) {
    [this.kind, this.targets, this.defines, this.startedBy] = entry;
  }

  get passages(): Unit["passages"] {
    return (this.parsed ??= JSON.parse(this.load()) as Unit["passages"]);
  }
}

export function loadUnits(index: readonly IndexEntry[], pieces: Pieces): Prelude {
  return {
    units: index.map((entry, at) => new StoredUnit(entry, () => pieces.slice(index[at - 1]?.[4] ?? 0, entry[4]))),
  };
}

export function storeUnits(
  { units }: Prelude,
  asAscii: (json: string) => string,
): { index: IndexEntry[]; pieces: string } {
  let pieces = "";
  const index = units.map(({ kind, targets, defines, startedBy, passages }): IndexEntry => {
    pieces += asAscii(JSON.stringify(passages));
    return [kind, targets, defines, startedBy, pieces.length];
  });
  return { index, pieces };
}
