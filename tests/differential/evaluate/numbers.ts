/** Ints, floats and the numbers of JSON: their text, their order and their arithmetic. */
import type { Type } from "../tree.js";
import { Unspecified, fail, toNumber, toText, type Value } from "./values.js";

/** It keeps its spelling and all its digits. */
export class JsonNumber {
  constructor(readonly spelling: string) {}
}

type Numeric = number | JsonNumber;

export const isNumeric = (value: Value): value is Numeric => typeof value === "number" || value instanceof JsonNumber;

export function boundedFloat(value: number): number {
  const size = Math.abs(value);
  if (size > 1e100 || (size > 0 && size < 1e-100)) throw new Unspecified("a float may leave its range");
  return value;
}

/** An int or a float as C's `%.15g` writes it. */
export function numberText(value: Numeric): string {
  if (value instanceof JsonNumber) return value.spelling;
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return String(value);
  // JavaScript rounds an exact half up, and C rounds it to an even digit.
  if (/\.\d{14}50*e/.test(value.toExponential(60))) throw new Unspecified("a float halfway between two texts");
  const [digits = "", exponent = ""] = value.toExponential(14).split("e");
  if (Number(exponent) >= -4 && Number(exponent) < 15) return String(Number(value.toPrecision(15)));
  return `${Number(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

const DECIMAL = /^[ \t\n\r]*[+-]?\d+(\.\d+)?([eE][+-]?\d+)?[ \t\n\r]*$/;

export function toFloat(value: Value): number {
  if (typeof value === "number") return value;
  return DECIMAL.test(toText(value)) ? Number(toText(value)) : fail();
}

/** What `int(...)` gives: a number loses its fraction, and text must have none. */
export const toInteger = (value: Value): number => (isNumeric(value) ? Math.trunc(toFloat(value)) : toNumber(value));

/** The number times 10^200, which makes a whole number of any that the programs hold. */
function scaled({ spelling }: JsonNumber): bigint {
  const [mantissa = "", exponent = "0"] = spelling.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  return BigInt(whole + fraction) * 10n ** BigInt(200 + Number(exponent) - fraction.length);
}

/** Two JSON numbers compare exactly, and floats to 15 digits. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (a instanceof JsonNumber && b instanceof JsonNumber) return Math.sign(Number(scaled(a) - scaled(b)));
  const asPrinted = (value: Numeric) => Number(numberText(toFloat(value)));
  return Math.sign(asPrinted(a) - asPrinted(b));
}

const divisor = (value: number): number => (value === 0 ? fail() : value);

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / divisor(b),
  "%": (a, b) => a % divisor(b),
};

const ORDERS: Record<string, number[]> = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

/** The result of type `type`, or `undefined` if the operator is not one of numbers. */
export function calculate(type: Type, left: Value, operator: string, right: () => Value): Value | undefined {
  const [arithmetic, orders] = [ARITHMETIC[operator], ORDERS[operator]];
  if (arithmetic && type.kind === "float") return arithmetic(toFloat(left), toFloat(right()));
  if (arithmetic) return Math.trunc(arithmetic(toNumber(left), toNumber(right())));
  const numeric = (value: Value) => (isNumeric(value) ? value : toFloat(value));
  return orders?.includes(compareNumbers(numeric(left), numeric(right())));
}
