/** Prints the shell tree. Nothing else joins shell text. */
import { unreachable } from "../../compiler/unreachable.js";
import { adviceOnCommand, adviceOnPipeline, adviceOnRedirects, directiveFor, type Advice } from "./advice.js";
import { literalOf } from "./build.js";
import { commentText, delimiterFor } from "./quoting.js";
import type { Arithmetic, Arm, Command, Redirect, Word } from "./tree.js";
import { mentions } from "./walk.js";
import { WordPrinter, type Usage } from "./word-printer.js";

const INDENT = "  ";
/** Past this column, the rest of an `&&` or `||` list goes on the next line. */
const WRAP_COLUMN = 84;
/** Two commands share a line only if it stays within this width. */
const JOIN_WIDTH = 100;

/** A name that a top-level command starts with. */
export interface Definition {
  readonly name: string;
  readonly isFunction: boolean;
}

export interface Printed {
  /** Whole lines. */
  readonly text: string;
  readonly usage: Usage;
  readonly definitions: readonly Definition[];
}

export function print(commands: readonly Command[], hasDollarQuotes: boolean): Printed {
  const printer = new Printer(hasDollarQuotes);
  printer.lines(commands);
  return { text: printer.finished.join(""), usage: printer.words.usage, definitions: commands.flatMap(definitionsIn) };
}

function definitionsIn(command: Command): Definition[] {
  if (command.kind === "function") return [{ name: command.name, isFunction: true }];
  return command.kind === "simple" ? command.assignments.map(({ name }) => ({ name, isFunction: false })) : [];
}

function flatten(commands: readonly Command[]): readonly Command[] {
  if (!commands.some((command) => command.kind === "splice" || command.kind === "elsewhere")) return commands;
  return commands.flatMap((command) =>
    command.kind === "splice" ? flatten(command.body) : command.kind === "elsewhere" ? [] : [command],
  );
}

const isCode = (command: Command): boolean => command.kind !== "comment" && command.kind !== "blank";

function fitsOneLine(command: Command): boolean {
  if (command.kind === "list" || command.kind === "pipeline") return command.commands.every(fitsOneLine);
  if (command.kind === "not") return fitsOneLine(command.command);
  if (command.kind === "redirected" && command.command.kind === "simple")
    return command.redirects.every(({ kind }) => kind !== "document");
  if (command.kind === "group") return isShort(command.body);
  return ["simple", "array", "test", "arithmetic-test", "declaration"].includes(command.kind);
}

function isShort(body: readonly Command[]): boolean {
  const commands = flatten(body);
  const isFlat = (command: Command): boolean =>
    command.kind !== "list" || !command.commands.some((each) => each.kind === "group");
  return (
    commands.length > 0 && commands.length <= 2 && commands.every((command) => isFlat(command) && fitsOneLine(command))
  );
}

/** Whether the command only finishes what the one before it began, by taking its result or its status. */
function continues(command: Command, before: Command | undefined): boolean {
  const first = command.kind === "list" ? command.commands[0] : command;
  if (first?.kind !== "simple" || !before || !fitsOneLine(before) || before.kind === "declaration") return false;
  if (["sh2_ended", "sh2_piped"].includes(headOf(first))) return true;
  const words = [...first.words, ...first.assignments.map(({ value }) => value)];
  // After a check, only the assignment of the result is brief enough not to hide it.
  const isBrief = before.kind === "simple" ? before.words.length > 0 : first.words.length === 0;
  return isBrief && words.some((word) => mentions(word, (name) => name === "sh2_result"));
}

const isOneCommand = ([only, more]: readonly Command[]): boolean => only?.kind === "simple" && !more;

function soleAssigned([only, more]: readonly Command[]): string | undefined {
  if (only?.kind === "array" && !more) return only.name;
  return only?.kind === "simple" && !more && only.words.length === 0 ? only.assignments[0]?.name : undefined;
}

const headOf = (command: Command): string => (command.kind === "simple" && literalOf(command.words[0] ?? [])) || "";

class Printer {
  readonly finished: string[] = [];
  readonly words: WordPrinter;
  private line = "";
  private indent = "";
  /** On the commands of the statement that is being printed. */
  private advice: Advice[] = [];
  private documents: string[] = [];

  constructor(private readonly hasDollarQuotes: boolean) {
    this.words = new WordPrinter(hasDollarQuotes, (body) => this.substitution(body));
  }

  lines(commands: readonly Command[]): void {
    const outer = this.advice;
    let before: Command | undefined;
    for (const command of flatten(commands)) {
      const start = this.finished.length;
      this.advice = [];
      this.line = command.kind === "blank" ? "" : this.indent;
      this.command(command);
      this.endLine();
      const isOneLine = this.finished.length === start + 1;
      if (this.advice.length > 0) this.finished.splice(start, 0, `${this.indent}# ${directiveFor(this.advice)}\n`);
      else if (isOneLine && continues(command, before)) this.joinLastLines();
      before = isOneLine ? command : undefined;
    }
    this.advice = outer;
  }

  private joinLastLines(): void {
    const [first = "", second = ""] = this.finished.slice(-2);
    const joined = `${first.slice(0, -1)}; ${second.slice(this.indent.length)}`;
    if (joined.length <= JOIN_WIDTH + 1 && joined.indexOf("\n") === joined.length - 1)
      this.finished.splice(-2, 2, joined);
  }

  private write(text: string): void {
    this.line += text;
  }

  private endLine(): void {
    this.finished.push(`${this.line}\n`, ...this.documents);
    this.documents = [];
    this.line = this.indent;
  }

  /** Ends the line, prints the body indented, and starts the line after it. */
  private body(commands: readonly Command[]): void {
    const outer = this.indent;
    this.indent += INDENT;
    this.endLine();
    this.lines(commands);
    if (!flatten(commands).some(isCode)) this.finished.push(`${this.indent}:\n`);
    this.line = this.indent = outer;
  }

  private substitution(body: readonly Command[]): string {
    const [line, start] = [this.line, this.finished.length];
    this.line = "";
    if (body.length === 1 && body[0]) this.command(body[0]);
    else this.body(body);
    const text = this.finished.splice(start).join("") + this.line;
    this.line = line;
    return text;
  }

  private inline(commands: readonly Command[]): void {
    flatten(commands).forEach((command, index) => {
      if (index > 0) this.write("; ");
      this.command(command);
    });
  }

  private braces(body: readonly Command[], mayBeShort = true): void {
    this.write("{");
    if (mayBeShort && isShort(body) && (body.length === 1 || this.hasRoomFor(body))) {
      this.write(" ");
      this.inline(body);
      this.write("; ");
    } else this.body(body);
    this.write("}");
  }

  /** `&&` and `||` have one precedence in shell, so a list inside another needs braces. */
  private operand(command: Command): void {
    if (command.kind === "list" || command.kind === "splice") this.braces([command]);
    else this.command(command);
  }

  private command(command: Command): void {
    const { words } = this;
    const { usage } = words;
    switch (command.kind) {
      case "simple": {
        this.advice.push(...adviceOnCommand(command));
        const assignments = command.assignments.map(({ name, value }) => {
          usage.assigned.add(name);
          return `${name}=${name === "IFS" && value.length === 0 ? "" : words.value(value)}`;
        });
        const printed = command.words.map((word, index, all) =>
          index === 0 ? words.name(word, all.slice(1)) : words.argument(word),
        );
        if (printed[0] === "read") for (const name of command.sets ?? []) usage.assigned.add(name);
        return this.write([...assignments, ...printed].join(" "));
      }
      case "declaration": {
        // Older shells split the value that is exported, so it is quoted like an argument. Only Bash has `local`.
        const show = (value: Word): string => (command.keyword === "local" ? words.value(value) : words.quoted(value));
        const variables = command.variables.map(({ name, value }) => (value ? `${name}=${show(value)}` : name));
        if (command.keyword === "local") for (const { name } of command.variables) usage.assigned.add(name);
        return this.write([command.keyword, ...variables].join(" "));
      }
      case "array": {
        usage.assigned.add(command.name);
        usage.arrays.add(command.name);
        // ShellCheck takes a bare comma or `=` in an array for a mistake.
        const items = command.words
          .map((word) => words.arrayItem(word))
          .map((item) => (/^[^"'$\\]*[,=]/.test(item) ? `'${item}'` : item));
        return this.write(`${command.name}${command.append ? "+=" : "="}(${items.join(" ")})`);
      }
      case "test": {
        const left = command.left
          ? `${this.subject(command.left, command.double) ?? this.testOperand(command.left)} `
          : "";
        const isPattern = command.right.some((part) => part.kind === "wildcard");
        const inner = `${left}${command.operator} ${isPattern ? words.pattern(command.right) : (this.subject(command.right, command.double && !command.left) ?? this.testOperand(command.right))}`;
        return this.write(command.double ? `[[ ${inner} ]]` : `[ ${inner} ]`);
      }
      case "arithmetic-test":
        return this.write(
          `((${[command.left, command.right].map((side) => this.comparand(side)).join(` ${command.operator} `)}))`,
        );
      case "list":
        return this.list(command.operator, command.commands);
      case "pipeline":
        this.advice.push(...adviceOnPipeline(command.commands));
        return command.commands.forEach((stage, index) => {
          if (index > 0) this.write(" | ");
          this.operand(stage);
        });
      case "not":
        this.write("! ");
        return this.operand(command.command);
      case "background":
        this.operand(command.command);
        return this.write(" &");
      case "redirected":
        this.advice.push(...adviceOnRedirects(command));
        if (command.command.kind === "group") this.braces(command.command.body, isOneCommand(command.command.body));
        else this.operand(command.command);
        return command.redirects.forEach((redirect) => this.write(` ${this.redirect(redirect)}`));
      case "group":
      case "splice":
        return this.braces(command.body);
      case "if":
        return this.choice(command) ? undefined : this.ifCommand(command);
      case "case":
        return this.caseCommand(this.subject(command.subject, true) ?? words.argument(command.subject), command.arms);
      case "while":
        this.write("while ");
        this.command(command.condition);
        return this.loopBody(command.body, command.note);
      case "for":
        usage.assigned.add(command.name);
        this.write(
          `for ${command.name} in ${command.words.map((word) => words.argument(word).replace(/^[^"'$\\]*,.*/, "'$&'")).join(" ")}`,
        );
        return this.loopBody(command.body);
      case "count": {
        const { name } = command;
        usage.assigned.add(name);
        usage.read.add(name);
        this.write(
          `for ((${name} = ${words.arithmetic(command.from)}; ${name} <= ${this.comparand(command.to)}; ${name}++))`,
        );
        return this.loopBody(command.body);
      }
      case "function":
        this.write(`${command.name}() `);
        return this.braces(command.body, false);
      case "comment":
        return this.write(`# ${command.isDirective ? command.text : commentText(command.text)}`.trimEnd());
      case "blank":
      case "elsewhere":
        return;
      default:
        return unreachable(command);
    }
  }

  /** A lone variable without quotes, in a place where the shell neither splits nor globs it. */
  private subject([only, more]: Word, isSafe: boolean): string | undefined {
    return isSafe && only?.kind === "parameter" && !more && !only.operand?.length
      ? this.words.expansion(only)
      : undefined;
  }

  /** In a test, a bare word that looks like an operator would be read as one. */
  private testOperand(word: Word): string {
    const printed = this.words.argument(word);
    return /^(?!-?\d+$)[\w.]*[-+%/=]/.test(printed) ? `'${printed}'` : printed;
  }

  private comparand(side: Arithmetic): string {
    const printed = this.words.arithmetic(side);
    return side.kind === "chain" && side.rest.at(-1)?.operator === "&" ? `(${printed})` : printed;
  }

  private list(operator: string, commands: readonly Command[]): void {
    let mayWrap = true;
    commands.forEach((command, index) => {
      if (index > 0) {
        this.write(` ${operator}`);
        const column = this.line.length - this.line.lastIndexOf("\n") - 1;
        const isFull = column > WRAP_COLUMN && (mayWrap || column > 2 * WRAP_COLUMN);
        const hasMessage = ["sh2_quit", "sh2_fail"].includes(headOf(command));
        if (this.documents.length === 0 && (isFull || (hasMessage && column + this.widthOf([command]) > JOIN_WIDTH))) {
          this.endLine();
          this.write(INDENT);
        } else this.write(" ");
        mayWrap = commands.length - index > 3;
      }
      this.operand(command);
    });
  }

  private loopBody(body: readonly Command[], note?: string): void {
    this.write(note ? `; do # ${commentText(note)}` : "; do");
    this.body(body);
    this.write("done");
  }

  /** The width of simple commands, found without noting what they mention. */
  private widthOf(commands: readonly Command[]): number {
    const trial = new Printer(this.hasDollarQuotes);
    trial.inline(commands);
    return trial.finished.length > 0 || trial.line.includes("\n") ? Infinity : trial.line.length;
  }

  private hasRoomFor(commands: readonly Command[]): boolean {
    return this.line.length + this.widthOf(commands) <= JOIN_WIDTH;
  }

  /** An `if` that only chooses a variable's value is one expression in the source, and gets one line if it fits. */
  private choice({ branches: [only, more], otherwise }: Command & { kind: "if" }): boolean {
    if (!only || more || only.condition.length > 1 || !only.condition.every(fitsOneLine)) return false;
    const chosen = soleAssigned(only.body);
    if (chosen === undefined || chosen !== soleAssigned(otherwise)) return false;
    const width = this.widthOf([...only.condition, ...only.body, ...otherwise]) + "if then else ; fi".length;
    if (this.line.length + width > JOIN_WIDTH) return false;
    for (const [keyword, commands] of [
      ["if ", only.condition],
      ["; then ", only.body],
      ["; else ", otherwise],
    ] as const) {
      this.write(keyword);
      this.inline(commands);
    }
    this.write("; fi");
    return true;
  }

  private ifCommand({ branches, otherwise }: Command & { kind: "if" }): void {
    branches.forEach(({ condition, body }, index) => {
      this.write(index === 0 ? "if" : "elif");
      const commands = flatten(condition);
      if (commands.length === 1) {
        this.write(" ");
        this.inline(commands);
        this.write("; ");
      } else this.body(commands);
      this.write("then");
      this.body(body);
    });
    if (otherwise.length > 0) {
      this.write("else");
      this.body(otherwise);
    }
    this.write("fi");
  }

  private caseCommand(subject: string, arms: readonly Arm[]): void {
    const outer = this.indent;
    this.write(`case ${subject} in`);
    this.indent += INDENT;
    for (const { patterns, body } of arms) {
      this.endLine();
      this.write(`${patterns.map((pattern) => this.words.pattern(pattern)).join(" | ")})`);
      const commands = flatten(body);
      const isOneStep = commands.slice(1).every((command, index) => continues(command, commands[index]));
      if (commands.every(fitsOneLine) && (commands.length <= 1 || (isOneStep && this.hasRoomFor(commands)))) {
        if (commands.length > 0) this.write(" ");
        this.inline(commands);
        this.write(" ;;");
      } else {
        this.body(commands);
        this.write(`${INDENT};;`);
      }
    }
    this.indent = outer;
    this.endLine();
    this.write("esac");
  }

  private redirect(redirect: Redirect): string {
    const fd = redirect.fd ?? "";
    if (redirect.kind === "copy") return `${fd}${redirect.operator}${this.words.argument(redirect.target)}`;
    if (redirect.kind === "file") {
      const path = redirect.isOutermost ? this.words.quoted(redirect.path) : this.words.argument(redirect.path);
      // ShellCheck takes a bare number or command name here for a mistake.
      return `${fd}${redirect.operator}${/^[\w-]+$/.test(path) ? `'${path}'` : path}`;
    }
    const { content } = redirect;
    const isLiteral = typeof content === "string";
    const delimiter = delimiterFor(isLiteral ? content : "");
    this.documents.push(`${isLiteral ? content : `${this.words.expansion(content)}\n`}${delimiter}\n`);
    return `${fd}<<${isLiteral ? `'${delimiter}'` : delimiter}`;
  }
}
