/** Small builders for the shell tree. A plain string stands for a literal word. */
import type { Arithmetic, Command, Parameter, Redirect, Simple, Word } from "./tree.js";

export type WordLike = Word | string;

export const text = (value: string): Word => (value === "" ? [] : [{ kind: "text", text: value }]);
export const word = (value: WordLike): Word => (typeof value === "string" ? text(value) : value);
export const variable = (name: string, more?: Partial<Parameter>): Word => [{ kind: "parameter", name, ...more }];
export const ALL_ARGUMENTS = variable("@");
export const ANYTHING: Word = [{ kind: "wildcard", text: "*" }];

export function concat(...words: readonly WordLike[]): Word {
  return joined(words.map(word));
}

export function joined(words: readonly Word[]): Word {
  const parts: Word[number][] = [];
  for (const each of words) {
    for (const part of each) {
      const last = parts.at(-1);
      if (part.kind === "text" && last?.kind === "text")
        parts[parts.length - 1] = { kind: "text", text: last.text + part.text };
      else parts.push(part);
    }
  }
  return parts;
}

/** The word's text, if it has no expansion. */
export function literalOf(value: Word): string | undefined {
  const [first, second] = value;
  return !first ? "" : first.kind === "text" && !second ? first.text : undefined;
}

/** The word's text, with a NUL for each expansion. */
export function outline(value: Word): string {
  return value.map((part) => (part.kind === "text" ? part.text : "\0")).join("");
}

/** The variable's name, if the word is just that. */
export function variableOf(value: Word): string | undefined {
  const [first, second] = value;
  const isPlain = first?.kind === "parameter" && !second && !first.operator && !first.length && !first.subscript;
  return isPlain ? first.name : undefined;
}

/** Whether the word expands to any number of words. */
export function isList(value: Word): boolean {
  return value.some(
    (part) => part.kind === "parameter" && (part.name === "@" || part.subscript === "@") && !part.length,
  );
}

/** Whether the word can stand inside `${name-...}`, where shells disagree about quotes and braces. */
export function isPlainOperand(value: Word): boolean {
  return value.every((part) =>
    part.kind === "text" ? /^[\w .,:=@%+/-]*$/.test(part.text) : part.kind === "parameter",
  );
}

export function number(value: WordLike): Arithmetic {
  const [first, second] = word(value);
  return first?.kind === "arithmetic" && !second ? first.value : { kind: "operand", word: word(value) };
}

export function calculate(first: WordLike, operator: string, second: WordLike): Word {
  return [
    {
      kind: "arithmetic",
      value: { kind: "chain", first: number(first), rest: [{ operator, operand: number(second) }] },
    },
  ];
}

export const output = (...body: Command[]): Word => [{ kind: "output", body }];

export const commandOf = (words: readonly WordLike[]): Simple => ({
  kind: "simple",
  assignments: [],
  words: words.map(word),
});
export const command = (...words: readonly WordLike[]): Simple => commandOf(words);

export function assign(name: string, value: WordLike): Simple {
  return { kind: "simple", assignments: [{ name, value: word(value) }], words: [] };
}

export function assignAll(assignments: readonly (readonly [string, Word])[]): Simple {
  return { kind: "simple", assignments: assignments.map(([name, value]) => ({ name, value })), words: [] };
}

export const NOTHING = command(":");
export const TRUE = command("true");
export const FALSE = command("false");

export function list(operator: "&&" | "||", all: readonly Command[]): Command {
  const commands = all.flatMap((each) => (each.kind === "list" && each.operator === operator ? each.commands : [each]));
  return commands.length === 1 && commands[0] ? commands[0] : { kind: "list", operator, commands };
}

export const or = (...commands: Command[]): Command => list("||", commands);
export const and = (...commands: Command[]): Command => list("&&", commands);

export function not(inner: Command): Command {
  if (inner === TRUE || inner === FALSE) return inner === TRUE ? FALSE : TRUE;
  if (inner.kind === "test" && !inner.left) {
    const { operator } = inner;
    const opposite =
      operator === "-n"
        ? "-z"
        : operator === "-z"
          ? "-n"
          : operator.startsWith("! ")
            ? operator.slice(2)
            : `! ${operator}`;
    return { ...inner, operator: opposite };
  }
  return inner.kind === "not" ? inner.command : { kind: "not", command: inner };
}

/** The commands as one. */
export function group(body: readonly Command[]): Command {
  return body.length === 1 && body[0] && body[0].kind !== "comment" ? body[0] : { kind: "group", body };
}

export function when(condition: Command, body: readonly Command[], otherwise: readonly Command[] = []): Command {
  return { kind: "if", branches: [{ condition: [condition], body }], otherwise };
}

export const forever = (body: readonly Command[]): Command => ({ kind: "while", condition: NOTHING, body });
export const comment = (words: string): Command => ({ kind: "comment", text: words });
export const BLANK: Command = { kind: "blank" };

export function redirected(inner: Command, ...redirects: Redirect[]): Command {
  return redirects.length === 0 ? inner : { kind: "redirected", command: inner, redirects };
}

/** Whether two parts of a tree say the same. */
export const areSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);
