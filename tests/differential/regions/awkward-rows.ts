/** Rows of awkward values. Each character below stands for one byte, so a text need not be UTF-8. */
import type { Choices } from "../generate/choices.js";

const bytes = (text: string): string => Buffer.from(text).toString("latin1");
const words = (text: string): string[] => text.trim().split(/\s+/);

const TEXTS = [
  ...words(
    String.raw`a ab abab a,b ,a,,b, 1 1.0 01 1e0 +1 0x1 . .. a.b.c /a//b/ ../a/./b.tar.gz .rc \ a\b \\n & a&b %s`,
  ),
  ...words(`" ' $x * [a] =a end-of-text null true ms=12;ms=7 GET/x/42?q=1 Ab_9-z`),
  ...["", " ", " a  b ", "a b", "a\rb", "a\r", "\x0b", "\x01", "a\x1fb", "\x1ea\x1eb\x1en", "\x1c", "\x7f"],
  ...["é", "añb", "😀x", "ÉÀ é", "a\u0301"].map(bytes),
  ...["\xff", "a\x80b", "\xc3", "\xe2\x82x", "\xc3\xa9\xa9"],
];

const INTS = [
  ...words(`0 1 -1 2 3 -2 7 10 -10 255 256 007 -0 +5 2147483648 -2147483649 4294967296 999999999999999 1000000000000000
    9007199254740992 9007199254740993 -9007199254740993 99999999999999999 100000000000000000 4611686018427387904
    9223372036854775807 9223372036854775806 -9223372036854775808 -9223372036854775807 3037000500 123456789012345678`),
  ...["", " 4 ", "x", "1.5", "9223372036854775808", "-99999999999999999999"],
];

const FLOATS = [
  ...words(`0 -0 1 -1 0.1 0.2 0.3 0.30000000000000004 2.5 -2.5 0.5 -0.49999999999999994 1e3 010 010.50 .5 5. 1e-7 1e15
    123456789.123456789 9007199254740993 1e18 1e19 1e300 -1e300 1e-300 3 100 0.1000000000000001`),
  ...["", " 1.5 ", "x", "1e999", "nan", "0x10", "1,5"],
];

const SCALARS = [
  ...words(
    `null true false 0 -0 1 1.0 1e0 2 -3 2.50 1E+2 1e400 9007199254740993 9007199254740992 0.1 12345678901234567890`,
  ),
  ...words(
    String.raw`"" "a" "k" "7" "1.5" "a,b" "}" "]," "\"k\":" "\\" "a\\" "\n\t" "\u00e9" "\ud83d\ude00" "\ud800" "\/" "\u001f"`,
  ),
  bytes('"é"'),
];

const KEYS = words(String.raw`"a" "a" "k" "k" "b" "" ":" "a," "k\"" "\u006b" "0"`);

function jsonText(choose: Choices, depth: number): string {
  const gap = choose.pick(["", "", "", " "]);
  const parts = (make: () => string): string => choose.some(0, 3, make).join(`,${gap}`);
  const kind = depth === 0 ? 0 : choose.between(depth === 3 ? 1 : 0, 4);
  if (kind < 2) return choose.pick(SCALARS);
  if (kind === 2) return `[${parts(() => jsonText(choose, depth - 1))}]`;
  return `{${gap}${parts(() => `${choose.pick(KEYS)}:${gap}${jsonText(choose, depth - 1)}`)}}`;
}

function damaged(choose: Choices, text: string): string {
  const at = choose.between(0, text.length);
  return text.slice(0, at) + choose.pick(["", "", '"', "\\", ",", "}", "x", "\xff", "\x01", "\r"]) + text.slice(at + 1);
}

/** Each has two texts, two ints, two floats and two JSON texts, between tabs. Some of them are not what they should be. */
export function awkwardRows(choose: Choices, count: number): Buffer {
  const json = (): string => (choose.chance(12) ? damaged(choose, jsonText(choose, 3)) : jsonText(choose, 3));
  const row = (): string =>
    [...[TEXTS, TEXTS, INTS, INTS, FLOATS, FLOATS].map((all) => choose.pick(all)), json(), json()].join("\t");
  return Buffer.from(choose.some(count, count, row).join("\n") + choose.pick(["\n", ""]), "latin1");
}
