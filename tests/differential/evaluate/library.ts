/** What the operators, and the library's functions without an effect of their own, mean. */
import { parseJson } from "./json.js";
import { compareNumbers, toFloat, toInteger } from "./numbers.js";
import { bounded, compareBytes, equal, fail, toJson, toLines, toNumber, toText, toTruth } from "./values.js";
import { Failure, type Callable, type Fields, type Value } from "./values.js";

type List = Value[];
type Table = Map<string, Value>;

const order = (a: Value, b: Value): number =>
  typeof a === "number" ? compareNumbers(a, toNumber(b)) : compareBytes(toText(a), toText(b));
const holds = (test: Callable) => (item: Value) => toTruth(test(item));

function contains(whole: string | List | Table, part: Value): boolean {
  if (typeof whole === "string") return whole.includes(toText(part));
  return Array.isArray(whole) ? whole.some((item) => equal(item, part)) : whole.has(toText(part));
}

function raise(message: Value, status: Value = 1): never {
  throw new Failure(toNumber(status), toText(message));
}

const FUNCTIONS: Record<string, (...values: never[]) => Value> = {
  "==": equal,
  "!=": (a: Value, b: Value) => !equal(a, b),
  in: (part: Value, whole: string | List | Table) => contains(whole, part),

  fail: raise,
  assert: (condition: Value, message: Value) => (toTruth(condition) ? null : raise(message)),
  "json.parse": parseJson,
  "json.stringify": (value: Value, pretty = false) => toJson(value, pretty ? "" : undefined),
  int: toInteger,
  float: toFloat,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (value: number) => Math.sign(value) * Math.round(Math.abs(value)),
  "math.sqrt": (value: number) => (value < 0 ? fail() : Math.sqrt(value)),
  abs: Math.abs,
  min: Math.min,
  max: Math.max,

  len: (whole: string | List | Table) => [...whole].length,
  contains,
  upper: (text: string) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
  trim: (text: string) => text.replace(/^[ \t\n\r]+|[ \t\n\r]+$/g, ""),
  starts_with: (text: string, start: string) => text.startsWith(start),
  ends_with: (text: string, end: string) => text.endsWith(end),
  replace: (text: string, old: string, fresh: string) => (old === "" ? text : text.split(old).join(fresh)),
  before: (text: string, part: string) => (text.includes(part) ? text.slice(0, text.indexOf(part)) : text),
  after: (text: string, part: string) => (text.includes(part) ? text.slice(text.indexOf(part) + part.length) : ""),
  default: (text: string, other: string) => text || other,
  split: (text: string, separator: string) => (separator === "" ? [...text] : text.split(separator)),
  lines: toLines,
  join: (items: List, separator: string) => items.map(toText).join(separator),

  range: (start: number, end: number) => Array.from({ length: Math.min(end - start, 1_000) }, (_, at) => start + at),
  first: (items: List) => items[0] ?? null,
  last: (items: List) => items.at(-1) ?? null,
  take: (items: List, count: number) => items.slice(0, count),
  drop: (items: List, count: number) => items.slice(count),
  slice: (whole: string | List, start: number, end: number) =>
    typeof whole === "string" ? [...whole].slice(start, end).join("") : whole.slice(start, end),
  reverse: (items: List) => items.toReversed(),
  flatten: (lists: List[]) => lists.flat(),
  unique: (items: List) => items.filter((item, at) => !contains(items.slice(0, at), item)),
  index_of: (items: List, wanted: Value) => items.findIndex((item) => equal(item, wanted)),
  sum: (items: number[]) => items.reduce((total, item) => bounded(total + item), 0),
  sort: (items: List) => items.toSorted(order),

  map: (items: List, change: Callable) => items.map((item) => change(item)),
  filter: (items: List, test: Callable) => items.filter(holds(test)),
  any: (items: List, test: Callable) => items.some(holds(test)),
  all: (items: List, test: Callable) => items.every(holds(test)),
  find: (items: List, test: Callable) => items.find(holds(test)) ?? null,
  find_index: (items: List, test: Callable) => items.findIndex(holds(test)),
  fold: (items: List, start: Value, step: Callable) => items.reduce((total, item) => step(total, item), start),
  each(items: List, act: Callable) {
    for (const item of items) act(item);
    return null;
  },
  sort_by: (items: List, keyOf: Callable) =>
    items
      .map((item) => ({ item, key: keyOf(item) }))
      .sort((a, b) => order(a.key, b.key))
      .map(({ item }) => item),
  group_by(items: List, keyOf: Callable) {
    const groups = new Map<string, List>();
    for (const item of items) {
      const key = toText(keyOf(item));
      groups.set(key, [...(groups.get(key) ?? []), item]);
    }
    return groups;
  },

  keys: (table: Table) => [...table.keys()],
  values: (table: Table) => [...table.values()],
  merge: (a: Table, b: Table) => new Map([...a, ...b]),
  omit: (table: Table, keys: string[]) => new Map([...table].filter(([key]) => !keys.includes(key))),
  map_values: (table: Table, change: Callable) => new Map([...table].map(([key, item]) => [key, change(item)])),
  entries: (table: Table) => [...table].map(([key, value]) => ({ key, value })),
  from_entries: (entries: Fields[]) => new Map(entries.map(({ key, value }) => [toText(key!), value!])),
};

export const callLibrary = (name: string, values: Value[]): Value => (FUNCTIONS[name] as Callable)(...values);
