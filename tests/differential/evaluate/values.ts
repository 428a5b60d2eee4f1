/** Values, their conversions, and the ways in which evaluation is cut short. */
import type { Pattern, Statement } from "../tree.js";
import { JsonNumber, compareNumbers, isNumeric, numberText } from "./numbers.js";

export type Callable = (...values: Value[]) => Value;
export type Fields = { readonly [name: string]: Value };
/**
 * Nothing changes a value, so sharing one is the same as copying it. Only its expression's type tells a float from an
 * int, and a JSON array or object from a list or map.
 */
export type Value = null | boolean | number | JsonNumber | string | Value[] | Map<string, Value> | Fields | Callable;

/** The language does not say what this program does, or it is too big to be worth running. */
export class Unspecified extends Error {}

export class Failure {
  /** Where it happened: `undefined` until a statement claims it, and `null` if that is not specified. */
  statement: Statement | null | undefined;

  /** The wording of sh2's own messages is not specified, so they have none here. */
  constructor(
    readonly status = 1,
    readonly message?: string,
  ) {}
}

export class Jump {
  constructor(
    readonly kind: "break" | "continue" | "return" | "exit",
    readonly value: Value = null,
  ) {}
}

export function fail(): never {
  throw new Failure();
}

export function bounded<Result extends Value>(value: Result): Result {
  if (typeof value === "number" && Math.abs(value) >= 2 ** 31) throw new Unspecified("mksh has 32 bits");
  const isLong = typeof value === "string" ? value.length > 3_000 : Array.isArray(value) && value.length > 60;
  if (isLong) throw new Unspecified("a value is too big");
  return value;
}

export function toText(value: Value): string {
  if (value === null) return "";
  if (isNumeric(value)) return numberText(value);
  return typeof value === "object" || typeof value === "function" ? fail() : String(value);
}

export function toNumber(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof JsonNumber)
    return Number.isInteger(Number(value.spelling)) ? bounded(Number(value.spelling)) : fail();
  return /^[ \t\n\r]*[+-]?\d+[ \t\n\r]*$/.test(toText(value)) ? bounded(Number(value)) : fail();
}

export const isContainer = (value: Value): boolean => value !== null && typeof value === "object" && !isNumeric(value);

export const toTruth = (value: Value): boolean => value !== null && value !== false && value !== "";

/** For a container or a function, which null cannot stand in for. */
export const present = <Wanted extends Value>(value: Value): Wanted => (value ?? fail()) as Wanted;

export const chomp = (text: string): string => text.replace(/\n+$/, "");
export const toLines = (text: string): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));
export const compareBytes = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

const entriesOf = (value: object): [string, Value][] => (value instanceof Map ? [...value] : Object.entries(value));

export function equal(a: Value, b: Value): boolean {
  if (isNumeric(a) || isNumeric(b)) return isNumeric(a) && isNumeric(b) && compareNumbers(a, b) === 0;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  if (a === null || b === null || typeof a !== "object" || typeof b !== "object") return a === b;
  const [left, right] = [entriesOf(a), new Map(entriesOf(b))];
  return left.length === right.size && left.every(([key, item]) => right.has(key) && equal(item, right.get(key)!));
}

/** With an `indent`, each part has a line of its own. */
export function toJson(value: Value, indent?: string): string {
  if (isNumeric(value)) return numberText(value);
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const inner = indent === undefined ? undefined : `${indent}  `;
  const label = (key: string) => (Array.isArray(value) ? "" : `${JSON.stringify(key)}:${inner ? " " : ""}`);
  const parts = entriesOf(value).map(([key, item]) => label(key) + toJson(item, inner));
  if (!inner || parts.length === 0) return `${open}${parts.join(",")}${close}`;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** The names that the pattern binds, or `undefined` if it does not match. */
export function match(pattern: Pattern, value: Value): [string, Value][] | undefined {
  if (pattern.kind === "bind") return [[pattern.name, value]];
  if (pattern.kind === "fields") return pattern.names.map((name) => [name, present<Fields>(value)[name]!]);
  if (pattern.kind === "prefix") return toText(value).startsWith(pattern.prefix) ? [] : undefined;
  if (pattern.kind === "equal") {
    const fits = (option: Value) => (option === null ? value === null : toText(option) === toText(value));
    return pattern.options.some(fits) ? [] : undefined;
  }
  const items = present<Value[]>(value);
  const { length } = pattern.items;
  if (pattern.rest ? items.length < length : items.length !== length) return undefined;
  const parts = pattern.items.map((item, at) => match(item, items[at]!));
  if (pattern.rest) parts.push([[pattern.rest, items.slice(length)]]);
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}
