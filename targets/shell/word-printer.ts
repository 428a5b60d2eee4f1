/** Prints words, quoted as their position needs, and notes the names that they mention. */
import { unreachable } from "../../compiler/unreachable.js";
import { concat, isList, literalOf } from "./build.js";
import * as quoting from "./quoting.js";
import type { Arithmetic, Command, Parameter, Part, Word } from "./tree.js";

export interface Call {
  readonly callee: string;
  /** The text of each argument, or null where it is no literal. */
  readonly words: readonly (string | null)[];
  /** Whether any number of further arguments may follow. */
  readonly rest: "none" | "unknown";
}

/** What a piece of shell visibly does with names. */
export class Usage {
  readonly assigned = new Set<string>();
  readonly read = new Set<string>();
  readonly arrays = new Set<string>();
  /** Literal words that start with `sh2_`. */
  readonly helpers = new Set<string>();
  /** One for each such word. */
  readonly calls: Call[] = [];

  add(other: Usage): void {
    for (const key of ["assigned", "read", "arrays", "helpers"] as const)
      for (const name of other[key]) this[key].add(name);
    for (const call of other.calls) this.calls.push(call);
  }
}

const BINDING: Readonly<Record<string, number>> = { "&": 0, "+": 1, "-": 1, "*": 2, "/": 2, "%": 2 };
const SMALLEST_INT = "-9223372036854775808";

export class WordPrinter {
  readonly usage = new Usage();

  constructor(
    private readonly hasDollarQuotes: boolean,
    private readonly substitute: (body: readonly Command[]) => string,
  ) {}

  /** The name of a command, which is given these arguments. */
  name(word: Word, args: readonly Word[]): string {
    const callee = literalOf(word);
    if (!callee?.startsWith("sh2_")) return this.plain(word);
    const list = args.findIndex(isList);
    const words = args.slice(0, list < 0 ? undefined : list).map((each) => literalOf(each) ?? null);
    this.note({ callee, words, rest: list < 0 ? "none" : "unknown" });
    return this.plain(word);
  }

  argument(word: Word): string {
    const callee = literalOf(word);
    if (callee?.startsWith("sh2_")) this.note({ callee, words: [], rest: "unknown" });
    return this.plain(word);
  }

  private note(call: Call): void {
    this.usage.helpers.add(call.callee);
    this.usage.calls.push(call);
  }

  private plain(word: Word): string {
    const literal = literalOf(word);
    if (literal !== undefined && quoting.isBare(literal)) return literal;
    return this.quoted(word);
  }

  arrayItem(word: Word): string {
    const viaVariables = (text: string): Part[] =>
      text
        .split(quoting.DOUBLED_IN_ARRAYS)
        .map((run, at): Part =>
          at % 2 ? { kind: "parameter", name: quoting.variableFor(run) } : { kind: "text", text: run },
        );
    return this.argument(concat(word.flatMap((part) => (part.kind === "text" ? viaVariables(part.text) : [part]))));
  }

  /** The right side of an assignment, which is not split. A bare word there would look like a command. */
  value(word: Word): string {
    const [only, more] = word;
    if (only?.kind === "text" && !more && /^(-?\d+|true|false|\w+_)$/.test(only.text)) return only.text;
    const isOneExpansion =
      only &&
      only.kind !== "text" &&
      !more &&
      !(only.kind === "parameter" && only.operand?.some((part) => part.kind === "text" && part.text.includes(" ")));
    return isOneExpansion ? this.expansion(only) : this.quoted(word);
  }

  pattern(word: Word): string {
    if (!word.some((part) => part.kind === "wildcard")) return this.argument(word);
    let printed = "";
    let run: Part[] = [];
    const flush = (): void => {
      if (run.length > 0) printed += this.argument(run);
      run = [];
    };
    for (const part of word) {
      if (part.kind !== "wildcard") run.push(part);
      else {
        flush();
        printed += part.text;
      }
    }
    flush();
    return printed;
  }

  quoted(word: Word): string {
    if (word.length === 0) return "''";
    if (word[0]?.kind === "text" && word[0].isProgram) return quoting.singleQuote(word[0].text);
    const all = word.map((part) => (part.kind === "text" ? part.text : "")).join("");
    const isParagraph =
      all.length > 24 &&
      all.indexOf("\n") !== all.lastIndexOf("\n") &&
      !(this.hasDollarQuotes && quoting.CONTROLS_BUT_NEWLINE.test(all));
    const controls = isParagraph ? quoting.CONTROLS_BUT_NEWLINE : quoting.CONTROLS;
    const literal = literalOf(word);
    if (literal !== undefined && !literal.startsWith("~")) {
      if (!controls.test(literal) && quoting.suitsSingleQuotes(literal)) return `'${literal}'`;
      if (controls.test(literal) && this.hasDollarQuotes) return quoting.dollarQuote(literal);
    }
    return this.inDoubleQuotes(word, controls);
  }

  private inDoubleQuotes(word: Word, controls: RegExp): string {
    // A string is a piece that has quotes of its own, and so stands between the double-quoted runs.
    const pieces: (Part | string)[] = [];
    for (const part of word) {
      if (part.kind !== "text") {
        pieces.push(part);
        continue;
      }
      const hasTilde = pieces.length === 0 && part.text.startsWith("~");
      if (hasTilde) pieces.push("\\~");
      for (const [index, run] of part.text.slice(Number(hasTilde)).split(controls).entries()) {
        if (index % 2 === 0) {
          run
            .split(quoting.TYPOGRAPHIC_DOUBLE_QUOTES)
            .forEach((text, at) => text && pieces.push(at % 2 ? `'${text}'` : { kind: "text", text }));
        } else if (this.hasDollarQuotes) pieces.push(quoting.dollarQuote(run));
        else for (const char of run) pieces.push({ kind: "parameter", name: quoting.variableFor(char) });
      }
    }
    let printed = "";
    let isOpen = false;
    pieces.forEach((piece, index) => {
      if (isOpen === (typeof piece === "string")) {
        printed += '"';
        isOpen = !isOpen;
      }
      const next = pieces[index + 1];
      printed += typeof piece === "string" ? piece : this.expansion(piece, typeof next === "string" ? undefined : next);
    });
    return isOpen ? `${printed}"` : printed;
  }

  /** A part as it stands inside double quotes. */
  expansion(part: Part, next?: Part): string {
    switch (part.kind) {
      case "text":
        return quoting.escapeInDoubleQuotes(part.text);
      case "wildcard":
        return part.text;
      case "parameter":
        return this.parameter(part, next?.kind === "text" && /^[\w[\u0080-\uffff]/.test(next.text));
      case "arithmetic":
        return `$((${this.arithmetic(part.value)}))`;
      case "output":
        return `$(${this.substitute(part.body)})`;
      default:
        return unreachable(part);
    }
  }

  private parameter(
    { name, subscript, length, indirect, operator, operand = [] }: Parameter,
    needsBraces: boolean,
  ): string {
    this.usage.read.add(name);
    if (subscript) this.usage.arrays.add(name);
    if (indirect) return `\${!${name}}`;
    if (!subscript && !length && !operator && !needsBraces && !/^\d\d/.test(name)) return `$${name}`;
    const index = subscript ? `[${subscript === "@" ? subscript : this.arithmetic(subscript)}]` : "";
    const tail = operand.map((part, at) => this.expansion(part, operand[at + 1])).join("");
    return `\${${length ? "#" : ""}${name}${index}${operator ?? ""}${tail}}`;
  }

  arithmetic(value: Arithmetic): string {
    if (value.kind === "operand") return this.operand(value.word);
    const nested = (each: Arithmetic, least: number): string => {
      const loosest = each.kind === "chain" ? (BINDING[each.rest.at(-1)?.operator ?? ""] ?? 0) : Infinity;
      return loosest < least ? `(${this.arithmetic(each)})` : this.arithmetic(each);
    };
    let printed = nested(value.first, Infinity);
    let previous = "";
    for (const { operator, operand } of value.rest) {
      const binding = BINDING[operator] ?? 0;
      // ShellCheck takes a bare `a / b * c` for a mistake.
      if ((BINDING[previous] ?? Infinity) < binding || previous + operator === "/*") printed = `(${printed})`;
      printed += ` ${operator} ${nested(operand, binding + 1)}`;
      previous = operator;
    }
    return printed;
  }

  private operand(word: Word): string {
    const [only, more] = word;
    // dash reads the digits first, and they overflow before the sign applies.
    if (only?.kind === "text" && !more) return only.text === SMALLEST_INT ? "(-9223372036854775807 - 1)" : only.text;
    if (only?.kind === "parameter" && !more && /^[A-Za-z_]/.test(only.name) && !only.length && !only.operator) {
      this.usage.read.add(only.name);
      return only.subscript ? this.parameter(only, true).slice(2, -1) : only.name;
    }
    return word.map((part, at) => this.expansion(part, word[at + 1])).join("") || "0";
  }
}
