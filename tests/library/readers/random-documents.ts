/** Seeded TOML and YAML documents, written in many styles, and small mutations of them. */
import { stringify as stringifyToml } from "smol-toml";
import { stringify as stringifyYaml } from "yaml";
import { chooser } from "../chooser.js";

export class Dice {
  readonly pick: ReturnType<typeof chooser>;

  constructor(seed: number) {
    this.pick = chooser(seed * 7919 + 1);
  }

  below(limit: number): number {
    return this.pick(Array.from({ length: limit }, (_, index) => index));
  }

  some<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }
}

const PIECES = [..."abc 1\"'\\/,:#-[]{}&*!|>%@=.\n\té日😀", "word", "two words ", ": ", " #", "\n\n", "true", "1e3"];

function data(dice: Dice, depth: number, nulls: boolean): unknown {
  const text = (): string => dice.some(0, 7, () => dice.pick(PIECES)).join("");
  const part = (): unknown => data(dice, depth - 1, nulls);
  const kind = dice.below(depth > 0 ? 8 : 4);
  if (kind < 3) return text();
  if (kind === 3) return dice.pick([0, -7, 8080, 2 ** 40, 0.5, -1.25e-9, 3e25, true, false, nulls ? null : 1]);
  if (kind < 6) return dice.some(0, 3, part);
  return Object.fromEntries(dice.some(0, 4, (index) => [dice.below(3) ? `key${index}` : `k${text()}`, part()]));
}

/** What the `yaml` package writes for random data, with random options. Its folding can cut an emoji in two. */
function writtenYaml(dice: Dice): string {
  const shared = data(dice, 1, true);
  return stringifyYaml(
    { one: data(dice, 3, true), two: shared, three: [shared, data(dice, 2, true)] },
    {
      indent: dice.pick([1, 2, 4]),
      indentSeq: dice.pick([true, false]),
      lineWidth: dice.pick([0, 20, 80]),
      collectionStyle: dice.pick(["any", "block", "flow"] as const),
      defaultKeyType: "QUOTE_DOUBLE",
      defaultStringType: dice.pick(["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL"] as const),
    },
  ).replace(/\p{Surrogate}/gu, "?");
}

const YAML_SCALARS = [
  ...["web", "two words", "no", "~", "Null", "TRUE", "012", "0x1F", "0o17", "+1.", ".5e3", "1_000", "-x", "a:b", "a#b"],
  ...["http://h/p?q=1#f", "2031-04-17", "12:30", "é", "'it''s'", '"a\\tb\\u00e9\\x41\\""', "''", '" a "', "-0.10"],
];

/** YAML as a person types it. Each part is written for the column at which its lines start. */
class YamlTypist {
  private readonly anchors: string[] = [];
  private readonly mapAnchors: string[] = [];
  private named = 0;

  constructor(private readonly dice: Dice) {}

  private end(): string {
    return this.dice.pick(["\n", "\n", "\n", " \n", " # note: x\n", "\n\n", "\n# aside\n", "\n   \n"]);
  }

  private flow(depth: number, margin: string): string {
    const { dice } = this;
    if (depth === 0 || dice.below(3) === 0)
      return dice.pick([...YAML_SCALARS, ...this.anchors.map((name) => `*${name} `)]);
    const comma = dice.pick([", ", ",", `,\n${margin}`, `, # note\n${margin}`]);
    const isList = dice.below(2) === 0;
    const entry = (index: number): string => {
      const key = isList && dice.below(5) ? "" : dice.pick([`k${index}: `, `"k${index}":`, `'k${index}' : `]);
      return key + this.flow(depth - 1, margin);
    };
    const entries = dice.some(0, 3, entry);
    const inside = entries.join(comma) + (entries.length > 0 ? dice.pick(["", " ", comma]) : "");
    return isList ? `[${inside}]` : `{ ${inside}}`;
  }

  private blockText(margin: string): string {
    const { dice } = this;
    const line = (): string =>
      dice.pick(["", `${margin}text`, `${margin}  deeper`, `${margin}# kept`, `${margin}a: "b" `]);
    const header = dice.pick(["|", ">"]) + dice.pick(["", "", "-", "+"]) + dice.pick(["", " # note"]);
    return `${header}\n${[`${margin}first`, ...dice.some(0, 4, line)].join("\n")}\n`;
  }

  /** What follows a key's colon or a dash that stands at `outer`. */
  private value(depth: number, outer: string, after: ":" | "-"): string {
    const { dice } = this;
    const margin = outer + dice.pick([" ", "  ", "    "]);
    const anchor = dice.below(5) === 0 ? `a${this.named++}` : undefined;
    const kind = dice.pick(
      depth > 0 ? ["scalar", "flow", "text", "long", "map", "map", "list"] : ["scalar", "scalar", "none"],
    );
    const isCompact = after === "-" && !anchor && dice.below(3) > 0;
    const nested = (write: (column: string) => string, column: string): string =>
      isCompact ? write(`${outer}  `).slice(outer.length + 1) : this.end() + write(column);
    const body = (): string => {
      if (kind === "map") return nested((column) => this.map(depth - 1, column), margin);
      if (kind === "list")
        return nested((column) => this.list(depth - 1, column), after === ":" && dice.below(2) ? outer : margin);
      if (kind === "text") return ` ${this.blockText(margin)}`;
      if (kind === "none") return this.end();
      if (kind === "flow") return ` [${this.flow(2, margin)}]${this.end()}`;
      if (kind === "scalar") return ` ${anchor ? dice.pick(YAML_SCALARS) : this.flow(0, margin)}${this.end()}`;
      const quote = dice.pick(["", "'", '"']);
      return ` ${quote}one ${dice.pick(["\n", "\n\n", "\\\n"])}${margin}two${quote}${this.end()}`;
    };
    const text = (anchor ? ` &${anchor}` : "") + body();
    if (anchor) this.anchors.push(anchor);
    if (anchor && kind === "map") this.mapAnchors.push(anchor);
    return text;
  }

  map(depth: number, margin: string): string {
    const { dice, mapAnchors } = this;
    const entry = (index: number): string => {
      if (mapAnchors.length > 0 && dice.below(3) === 0) {
        const [one, other] = [dice.pick(mapAnchors), dice.pick(mapAnchors)];
        return `${margin}<<: ${dice.pick([`*${one}`, `[*${one}, *${other}]`])}${this.end()}`;
      }
      const key = dice.pick([
        `k${index}`,
        `k${index}`,
        `a key ${index} `,
        `"q${index}"`,
        `'s${index}'`,
        `${index + 80}`,
      ]);
      return `${margin}${key}:${this.value(depth, margin, ":")}`;
    };
    return dice.some(1, 3, entry).join("");
  }

  list(depth: number, margin: string): string {
    return this.dice.some(1, 3, () => `${margin}-${this.value(depth, margin, "-")}`).join("");
  }
}

export function randomYaml(dice: Dice): string {
  if (dice.below(3) === 0) return writtenYaml(dice);
  const document = (index: number): string => {
    const typist = new YamlTypist(dice);
    const start = dice.pick(
      index > 0 ? ["---\n", "...\n--- # next\n"] : ["", "", "---\n", "%YAML 1.2\n---\n", "# top\n"],
    );
    return start + (dice.below(4) ? typist.map(dice.pick([1, 2, 3]), "") : typist.list(2, ""));
  };
  return dice.some(1, dice.pick([1, 1, 2]), document).join("");
}

const TOML_SCALARS = [
  ...[
    "0",
    "-17",
    "+1_000",
    "0xdead_BEEF",
    "0o755",
    "0b1010",
    "9223372036854775807",
    "1.5",
    "-0.01",
    "6e-3",
    "1_0.2_5E+2",
  ],
  ...[
    "true",
    "false",
    "2031-04-17",
    "2032-02-29T09:30:00Z",
    "2031-04-17 09:30:00.25+05:30",
    "2031-04-17t09:30:00",
    "09:30:00",
  ],
  ...[
    '""',
    '"a \\"b\\" \\\\ \\u00e9\\U0001F600\\t#"',
    "'C:\\dir # x'",
    '"""\none\n  "two" \\\n\n  three"""',
    '"""a"""""',
  ],
  ...["'''\nraw \\n\n'''", "''''a'''''", '"é\t日"'],
];

/** TOML as a person types it. Keys come from a small stock, so some documents define one twice. */
function typedToml(dice: Dice): string {
  const part = (): string =>
    dice.pick(["a", "b", "c-d", "e_1", "7", '"a"', "'x y'", '"p.q"', '""', "host", "port", "true"]);
  const key = (): string => dice.some(1, dice.pick([1, 1, 3]), part).join(dice.pick([".", " . "]));
  const value = (depth: number): string => {
    const kind = dice.below(depth > 0 ? 5 : 3);
    if (kind < 3) return dice.pick(TOML_SCALARS);
    if (kind === 3) return `{ ${dice.some(0, 2, () => `${key()} = ${value(depth - 1)}`).join(", ")} }`;
    const comma = dice.pick([", ", ",", " ,\n  ", ", # note\n\t"]);
    const items = dice.some(0, 3, () => value(depth - 1));
    return `[${items.join(comma)}${items.length > 0 ? dice.pick(["", comma]) : ""}]`;
  };
  const line = (): string => {
    const kind = dice.below(7);
    if (kind > 2) return `${dice.pick(["", "  "])}${key()}${dice.pick([" = ", "="])}${value(2)}`;
    return [`[${key()}]`, `[[ ${dice.pick(["a", "a.b", key()])} ]]`, "# aside"][kind] ?? "";
  };
  return dice.some(1, 7, () => line() + dice.pick(["\n", "\n", " # note\n", "\n\n"])).join("");
}

export function randomToml(dice: Dice): string {
  return dice.below(4) ? typedToml(dice) : stringifyToml({ one: data(dice, 3, false), two: data(dice, 2, false) });
}

const INSERTS = [..."  \n\n\t\"'\\,:#-[]{}&*!|>?%=._0e+", ": ", "- ", " #", "\n  ", "---", '"""'];

/** One or two slips: a character added, dropped or replaced, or a line moved, repeated or cut short. */
export function mutated(dice: Dice, document: string): string {
  const once = (text: string): string => {
    const characters = [...text];
    const lines = text.split("\n");
    const [at, line] = [dice.below(characters.length + 1), dice.below(lines.length)];
    const kind = dice.below(8);
    if (kind < 4) return characters.toSpliced(at, dice.below(2), dice.pick(INSERTS)).join("");
    if (kind < 6) return characters.toSpliced(at, kind === 4 ? 1 : dice.pick([2, 5, Infinity])).join("");
    if (kind === 6) return lines.toSpliced(dice.below(lines.length), dice.below(2), lines[line] ?? "").join("\n");
    return lines.with(line, (lines[line] ?? "").replace(/^ ?/, dice.pick(["", "  ", "   "]))).join("\n");
  };
  return dice.below(3) ? once(document) : once(once(document));
}
