/** Reads a POSIX extended regular expression, by the rules that the prelude's regex.sh applies to a computed one. */
import { WORD_CHARACTERS, codeOf, complement, setOf } from "../../ir/regex.js";
import type { Branch, CharSet, Piece, Range, Regex } from "../../ir/regex.js";

export class RegexFault extends Error {
  constructor(
    override readonly cause: string,
    readonly fix: string,
  ) {
    super(cause);
  }
}

const SPACES = "\t\r  ";
const CLASSES = new Map(
  Object.entries({
    alnum: "09AZaz",
    alpha: "AZaz",
    blank: "\t\t  ",
    cntrl: "\x01\x1f\x7f\x7f",
    digit: "09",
    graph: "!~",
    lower: "az",
    print: " ~",
    punct: "!/:@[`{~",
    space: SPACES,
    upper: "AZ",
    xdigit: "09AFaf",
  }),
);
const SHORTHANDS: Readonly<Record<string, CharSet>> = {
  s: setOf(SPACES),
  S: setOf(SPACES, true),
  w: WORD_CHARACTERS,
  W: { ...WORD_CHARACTERS, negated: true },
};
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };
const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  "*": [0, Infinity],
  "+": [1, Infinity],
  "?": [0, 1],
};
const LARGEST_REPEAT = 255;

const escaped = (char: string): string => `To match the character itself, write \`\\${char}\`.`;

class Reader {
  private at = 0;

  constructor(private readonly pattern: string) {}

  /** Moves past what the sticky expression matches here. */
  private take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.at;
    const found = expression.exec(this.pattern) ?? undefined;
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private char(): string {
    return this.take(/./suy)?.[0] ?? "";
  }

  /** It keeps its own stack of open groups, so that no depth of them overflows the call stack. */
  regex(): Regex {
    const outer: [Branch[], Piece[]][] = [];
    let [branches, branch]: [Branch[], Piece[]] = [[], []];
    while (this.at < this.pattern.length) {
      if (this.take(/\|/y)) {
        branches.push(branch);
        branch = [];
      } else if (this.take(/\(/y)) {
        outer.push([branches, branch]);
        [branches, branch] = [[], []];
      } else if (this.take(/\)/y)) {
        const group: Piece = { kind: "group", branches: [...branches, branch] };
        const around = outer.pop();
        if (!around) throw new RegexFault("a `)` closes nothing", escaped(")"));
        [branches, branch] = around;
        branch.push(this.repeated(group));
      } else branch.push(this.take(/\^/y) ? { kind: "edge", edge: "^" } : this.repeated(this.atom()));
    }
    if (outer.length > 0) throw new RegexFault("a `(` is never closed", escaped("("));
    return [...branches, branch];
  }

  private repeated(atom: Piece): Piece {
    let piece = atom;
    for (let count = this.count(); count; count = this.count()) {
      const [text, low = "", comma, high] = count;
      const [least, most] = REPEATS[text] ?? [Number(low), comma ? Number(high || Infinity) : Number(low)];
      if (least > most || (most === Infinity ? least : most) > LARGEST_REPEAT) {
        const fix = `Put the lower count first, and keep both within ${LARGEST_REPEAT}.`;
        throw new RegexFault(`\`${text}\` is no possible count`, fix);
      }
      piece = { kind: "repeat", body: piece, least, most };
    }
    return piece;
  }

  private count(): RegExpExecArray | undefined {
    return this.take(/[*+?]|\{(?=,?\d)(\d*)(,?)(\d*)\}/y);
  }

  private atom(): Piece {
    const [count] = this.count() ?? [];
    if (count) throw new RegexFault(`\`${count}\` has nothing to repeat`, escaped(count.charAt(0)));
    const char = this.char();
    if (char === "$") return { kind: "edge", edge: char };
    if (char === ".") return setOf("", true);
    if (char === "[") return this.bracket();
    return char === "\\" ? this.escape() : setOf(char);
  }

  private escape(): Piece {
    const char = this.char();
    if (char === "") throw new RegexFault("it ends in a backslash", escaped("\\"));
    if ("bB<>".includes(char)) return { kind: "edge", edge: char };
    const shorthand = SHORTHANDS[char];
    // A copy, since a set also stands for its place in the pattern.
    if (shorthand) return { ...shorthand };
    // Other letters and digits after a backslash mean different things to different matchers.
    if (CONTROLS[char] || !/[0-9A-Za-z]/.test(char)) return setOf(CONTROLS[char] ?? char);
    const fix = /d/i.test(char) ? "Write `[0-9]` for a digit." : "To match a backslash, write `\\\\`.";
    throw new RegexFault(`POSIX patterns have no \`\\${char}\``, fix);
  }

  private bracket(): CharSet {
    const negated = !!this.take(/\^/y);
    const ranges: Range[] = [];
    do ranges.push(...this.bracketPart());
    while (!this.take(/\]/y));
    return { kind: "set", ranges, negated };
  }

  private bracketPart(): readonly Range[] {
    const [, name] = this.take(/\[:([^\]]*):\]/y) ?? [];
    if (name !== undefined) {
      const ends = CLASSES.get(name);
      if (ends) return setOf(ends).ranges;
      throw new RegexFault(`there is no class \`[:${name}:]\``, `Use one of ${[...CLASSES.keys()].join(", ")}.`);
    }
    if (this.take(/\[:/y)) throw new RegexFault("a `[` is never closed", escaped("["));
    const shorthand = SHORTHANDS[this.take(/\\([sSwW])/y)?.[1] ?? ""];
    if (shorthand) return shorthand.negated ? complement(shorthand.ranges) : shorthand.ranges;
    const low = this.bracketChar();
    const high = this.take(/-(?!\])/y) ? this.bracketChar() : low;
    if (codeOf(low) <= codeOf(high)) return [[codeOf(low), codeOf(high)]];
    throw new RegexFault(`the range \`${low}-${high}\` runs backwards`, "Put the lower end first, or `-` last.");
  }

  private bracketChar(): string {
    const char = this.take(/\[([.=])(.)\1\]/suy)?.[2] ?? CONTROLS[this.take(/\\([nrt\\])/y)?.[1] ?? ""] ?? this.char();
    if (char === "") throw new RegexFault("a `[` is never closed", escaped("["));
    return char;
  }
}

export function readRegex(pattern: string): Regex | RegexFault {
  try {
    return new Reader(pattern).regex();
  } catch (error) {
    if (error instanceof RegexFault) return error;
    throw error;
  }
}
