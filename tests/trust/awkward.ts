/** Awkward data, and a way to hand it to a script. Bytes are held as Latin-1 strings, a character for each. */
import { isUtf8 } from "node:buffer";
import { isLongRun, type Files, type RunResult, type Shell } from "../support/shells.js";

export const bytesOf = (text: string) => Buffer.from(text).toString("latin1");
export const bufferOf = (bytes: string) => Buffer.from(bytes, "latin1");

/** Whatever runs one of these leaves a file called `ran`. */
export const AWKWARD_TEXT = [
  "",
  " two  words ",
  `it's "quoted`,
  "$(touch ran)`touch ran`${HOME}$1",
  "'; touch ran; '\"; touch ran; \"",
  "a[$(touch ran)]",
  "\\n\\c\\0101\\\\&\\1\\",
  "*",
  "[a-z]?{a,b}@(x)[!",
  "\na\n\nEOF\n",
  "-n",
  "--",
  "-",
  "!",
  "=",
  "~",
  "%s%n #;|<>()^",
  "\x01\x7f\x1b[0m\t\r",
  "\x1f\x1ea\x1eb\x1e\x1f",
  "é日本😀\u0301\u00a0\u2028“x”",
];

/** A stray byte, a character cut short before a backslash, and the bytes that dash and zsh use as markers. */
const INVALID_UTF8 = ["\xff\xfe", "\xe9\\\xc3", "\x81\x82\x83\x84\x88\x9b\xa0"];

const SHORT = [...AWKWARD_TEXT.map(bytesOf), ...INVALID_UTF8];

export const LOCALES = {
  "the C locale": { LANG: "C" },
  "LANG=C.UTF-8": { LANG: "C.UTF-8" },
  "LC_ALL=C.UTF-8": { LANG: undefined, LC_ALL: "C.UTF-8" },
};
export type Locale = keyof typeof LOCALES;

/** yash holds only the characters of its locale. The patterns of Alpine's shell know no others, if it must keep one. */
export function awkwardBytes(shell: Shell, locale: Locale): string[] {
  const keepsLocale = shell.name === "yash" || (shell.name === "alpine" && locale === "LC_ALL=C.UTF-8");
  if (!keepsLocale) return SHORT;
  return SHORT.filter((bytes) => (locale === "the C locale" ? !/[\x80-\xff]/.test(bytes) : isUtf8(bufferOf(bytes))));
}

/** All of `samples`, again and again. */
export function atLeast(size: number, samples: readonly string[]): string {
  const round = samples.join("") + "some plain text to go between\n".repeat(200);
  return round.repeat(Math.ceil(size / round.length));
}

/** The files `in/00`, `in/01` and so on. */
export function inputFiles(samples: readonly string[]): Files {
  return Object.fromEntries(samples.map((bytes, at) => [`in/${String(at).padStart(2, "0")}`, bufferOf(bytes)]));
}

const END = "<end>\n";

/** sh2 source for `show(value)`, whose output `shown` takes apart. */
export const SHOW = `func show(value: string) { print(value & "<end>") }\n`;

export function shown({ stdoutBytes }: Pick<RunResult, "stdoutBytes">): string[] {
  return stdoutBytes.toString("latin1").split(END).slice(0, -1);
}

/** The size of a large text. Even the smaller one is past the limits of an argument and of a pipe's buffer. */
export const LARGE = isLongRun ? 1 << 20 : 1 << 18;
