/** The one table of habits. It is put together on first use, so a program with no mistake does not pay for it. */
import type { Advice, SyntaxRow, WordRow } from "./habit.js";
import { memberRows, type Receiver } from "./members.js";
import { argumentRows, misuseRows } from "./misuses.js";
import { functionRows, moduleRows, type ModuleRow } from "./names.js";
import { shellSyntaxRows } from "./shell-syntax.js";
import { syntaxRows } from "./syntax.js";
import { blockRows, innerKeywordRows, keywordRows, optionRows, typeRows, valueRows } from "./words.js";

export type Words = ReadonlyMap<string, Advice>;

export interface Habits {
  /** The first that matches wins. */
  readonly syntax: readonly SyntaxRow[];
  readonly misuses: readonly SyntaxRow[];
  readonly keywords: Words;
  readonly innerKeywords: Words;
  readonly values: Words;
  readonly types: Words;
  readonly options: Words;
  readonly blocks: Words;
  readonly arguments: Words;
  /** This and the next are keyed by `plain` names. */
  readonly functions: Words;
  readonly members: Readonly<Record<Receiver, Words>>;
  readonly modules: ReadonlyMap<string, ModuleRow>;
}

/** One spelling for `startsWith`, `starts_with` and `StartsWith`, and for Node's `readFile` and `readFileSync`. */
export const plain = (name: string): string => name.replace(/Sync$|_/g, "").toLowerCase();

function byWord(rows: readonly WordRow[], key = (word: string): string => word): Words {
  return new Map(rows.flatMap(([words, advice]) => words.split(/\s+/).map((word) => [key(word), advice] as const)));
}

function assemble(): Habits {
  const { any, text, list, map, result } = memberRows();
  const members = (...rows: WordRow[]): Words => byWord([...any, ...rows], plain);
  return {
    syntax: [...shellSyntaxRows(), ...syntaxRows()],
    misuses: misuseRows(),
    keywords: byWord([...keywordRows(), ...innerKeywordRows()]),
    innerKeywords: byWord(innerKeywordRows()),
    values: byWord(valueRows()),
    types: byWord(typeRows()),
    options: byWord(optionRows()),
    blocks: byWord(blockRows()),
    arguments: byWord(argumentRows()),
    functions: byWord(functionRows(), plain),
    members: {
      any: members(),
      text: members(...text),
      list: members(...list),
      map: members(...map),
      result: byWord(result, plain),
    },
    modules: new Map(moduleRows().flatMap((row) => row[0].split(" ").map((name) => [name, row] as const))),
  };
}

let table: Habits | undefined;

export function habits(): Habits {
  return (table ??= assemble());
}
