/** The readers of TOML and YAML give what `smol-toml` and `yaml` give, or refuse. They refuse no unchanged document. */
import { TomlDate, parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parseAllDocuments } from "yaml";
import { isLongRun } from "../../support/shell-choice.js";
import { Dice, mutated, randomToml, randomYaml } from "./random-documents.js";
import { awkSystems, reader } from "./support.js";

const BATCH = isLongRun ? 250 : 12;
const ROUNDS = isLongRun ? 3 : 1;

function yamlValue(text: string): unknown {
  return parseAllDocuments(text, { merge: true, logLevel: "silent" }).map((document) => {
    if (document.errors.length > 0) throw document.errors[0];
    return document.toJS({ maxAliasCount: -1 });
  });
}

/** The library's value as JSON data. Where it has a date, our text counts as equal if it names the same one. */
function comparable(theirs: unknown, ours: unknown): unknown {
  if (theirs instanceof TomlDate)
    return typeof ours === "string" && new TomlDate(ours).toISOString() === theirs.toISOString() ? ours : { theirs };
  if (typeof theirs === "bigint") return Number(theirs);
  if (typeof theirs !== "object" || theirs === null) return theirs;
  const part = (value: unknown, key: string | number): unknown => comparable(value, Object(ours)[key]);
  if (Array.isArray(theirs)) return theirs.map(part);
  return Object.fromEntries(Object.entries(theirs).map(([key, value]) => [key, part(value, key)]));
}

const FORMATS = [
  {
    name: "toml",
    random: randomToml,
    call: "toml.parse",
    theirs: (text) => parseToml(text, { integersAsBigInt: true }),
  },
  { name: "yaml", random: randomYaml, call: "yaml.parse_all", theirs: yamlValue },
];

function verdict(library: (text: string) => unknown, text: string, printed: string) {
  const isRefused = /^! invalid \w+ at line \d+: /.test(printed);
  let theirs: unknown;
  try {
    theirs = library(text);
  } catch {
    return isRefused ? "both refuse" : "different";
  }
  if (isRefused) return "only we refuse";
  const ours: unknown = printed.startsWith("!") ? printed : JSON.parse(printed);
  return JSON.stringify(ours) === JSON.stringify(comparable(theirs, ours)) ? "same" : "different";
}

for (const { name, random, call, theirs } of FORMATS) {
  const read = reader(`print(${call}(read_file(path)))`);

  test(`${name} is read as its library reads it`, { timeout: 1_200_000 }, async () => {
    const counts: Record<string, number> = {};
    const wrong: object[] = [];
    let seed = 0;
    for (let round = 0; round < ROUNDS; round++) {
      for (const system of awkSystems) {
        // Every fourth document is left as it was made.
        const documents = Array.from({ length: BATCH }, (_, index) => {
          const dice = new Dice(seed++);
          return index % 4 === 0 ? random(dice) : mutated(dice, random(dice));
        });
        (await read(system, documents)).forEach((printed, index) => {
          const text = documents[index] ?? "";
          const outcome = verdict(theirs, text, printed);
          counts[outcome] = (counts[outcome] ?? 0) + 1;
          if (outcome === "different" || (outcome === "only we refuse" && index % 4 === 0))
            wrong.push({ outcome, on: system.name, text, printed });
        });
      }
    }
    if (isLongRun) console.log(name, counts);
    expect(wrong.slice(0, 5)).toEqual([]);
    expect(counts.same).toBeGreaterThan(seed / 5);
  });
}
