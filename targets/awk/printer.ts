/** Prints an awk program. It owns quoting, parentheses and layout, and notes the functions that are called. */
import { unreachable } from "../../compiler/unreachable.js";
import { areSame, type Assignment, type Block, type Expression, type Operator, type Program } from "./tree.js";
import type { Statement } from "./tree.js";

const INDENT = "  ";
/** The program stands inside a shell function. */
const MARGIN = INDENT.repeat(2);
const WIDTH = 116;
/** mawk has a limit on the length of one string. */
const STRING_PIECES = /[^]{1,1000}/gu;

const [CHOICE, COMPARISON, CONCAT, SUM, PRODUCT, UNARY, ATOM] = [0, 3, 4, 5, 6, 7, 8];
const BINDING: Partial<Record<Operator, number>> = {
  "||": 1,
  "&&": 2,
  "+": SUM,
  "-": SUM,
  "*": PRODUCT,
  "/": PRODUCT,
  "%": PRODUCT,
};

const NAMED_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\t": "\\t", "\r": "\\r" };
/** Control characters, and what would end the shell's single quotes or look to ShellCheck like a mistake in them. */
// eslint-disable-next-line no-control-regex -- These are the bytes that a script should not hold raw.
const UNFIT = /[\x01-\x1f\x7f'`‘’]|\$(?=[\w{(])/g;

function escaped(char: string): string {
  const bytes = encodeURIComponent(char).match(/(?<=%)../g) ?? [char.charCodeAt(0).toString(16)];
  return NAMED_ESCAPES[char] ?? bytes.map((hex) => `\\${parseInt(hex, 16).toString(8).padStart(3, "0")}`).join("");
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, "\\$&").replace(UNFIT, escaped)}"`;

/** BusyBox takes the backslash of `\/` for a member of a set, and `/=` would start an assignment. */
function slashed(pattern: string): string {
  const respelt = pattern.replace(/\\.|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\/|^=/gs, (piece) => {
    if (piece.startsWith("[")) return piece.replaceAll("/", "\\057").replace(/\$(?=[\w{(])/, "\\044");
    return piece === "/" ? "\\/" : piece === "=" || piece === "\\$" ? `[${piece.at(-1)}]` : piece;
  });
  return `/${respelt.replace(UNFIT, escaped)}/`;
}

/** The words of a comment stay, but for the marks that ShellCheck would mind inside single quotes. */
const commentText = (text: string): string =>
  text
    .replace(/[‘’]/g, "'")
    .replaceAll("`", '"')
    .replace(/\$(?=[\w{(])/g, "$ ")
    .replace(/\p{Cc}/gu, " ");

function bindingOf(node: Expression): number {
  switch (node.kind) {
    case "choice":
      return CHOICE;
    case "binary":
      return BINDING[node.operator] ?? COMPARISON;
    case "concat":
      return CONCAT;
    case "not":
    case "increment":
      return UNARY;
    case "number":
      return node.text.startsWith("-") ? SUM : ATOM;
    default:
      return ATOM;
  }
}

class Printer {
  readonly called = new Set<string>();

  /** In parentheses, if it binds less tightly than `least`. */
  expression(node: Expression, least = CHOICE): string {
    const text = this.bare(node);
    return bindingOf(node) < least ? `(${text})` : text;
  }

  private list(nodes: readonly Expression[]): string {
    return nodes.map((node) => this.expression(node)).join(", ");
  }

  private bare(node: Expression): string {
    switch (node.kind) {
      case "name":
        return node.name;
      case "number":
        return node.text;
      case "string": {
        const pieces = (node.text.match(STRING_PIECES) ?? [""]).map(quoted);
        return pieces.length > 1 ? `(${pieces.join(" ")})` : pieces.join("");
      }
      case "regex":
        return slashed(node.text);
      case "element":
        return `${node.array}[${this.list(node.subscripts)}]`;
      case "in": {
        const [only, more] = node.subscripts;
        return `(${only && !more ? this.expression(only, ATOM) : `(${this.list(node.subscripts)})`} in ${node.array})`;
      }
      case "call":
        this.called.add(node.name);
        return `${node.name}(${this.list(node.args)})`;
      case "binary": {
        const own = bindingOf(node);
        // Comparisons do not chain.
        const left = this.expression(node.left, own === COMPARISON ? own + 1 : own);
        return `${left} ${node.operator} ${this.expression(node.right, own + 1)}`;
      }
      case "concat":
        return node.parts.map((part) => this.expression(part, ATOM)).join(" ");
      case "not":
        return `!${this.expression(node.operand, ATOM)}`;
      case "increment":
        return `++${this.expression(node.operand)}`;
      case "getline":
        return `(getline ${this.expression(node.variable)} < ${this.expression(node.file, ATOM)})`;
      case "choice": {
        const [condition, yes] = [node.condition, node.yes].map((each) => this.expression(each, CHOICE + 1));
        return `${condition} ? ${yes} : ${this.expression(node.no)}`;
      }
      default:
        return unreachable(node);
    }
  }

  private assignment({ target, value }: Assignment): string {
    const name = this.expression(target);
    if (value.kind !== "binary" || bindingOf(value) < SUM || !areSame(value.left, target))
      return `${name} = ${this.expression(value)}`;
    const amount = this.expression(value.right);
    return amount === "1" && bindingOf(value) === SUM
      ? `${name}${value.operator}${value.operator}`
      : `${name} ${value.operator}= ${amount}`;
  }

  /** A head with a body, on one line if the body is one short, simple statement. */
  private compound(head: string, body: Block, indent: string): string[] {
    const lines = this.block(body, indent + INDENT);
    const joined = `${indent}${head} ${lines[0]?.trim()}`;
    const isSimple = body.length === 1 && body.every((each) => !("body" in each) && each.kind !== "comment");
    return isSimple && joined.length <= WIDTH ? [joined] : [`${indent}${head} {`, ...lines, `${indent}}`];
  }

  private branches(node: Statement & { kind: "if" }, indent: string, opening: string): string[] {
    const head = `${indent}${opening} (${this.expression(node.condition)}) {`;
    const [only, more] = node.otherwise;
    const rest =
      only?.kind === "if" && !more
        ? this.branches(only, indent, "} else if")
        : [...(only ? [`${indent}} else {`, ...this.block(node.otherwise, indent + INDENT)] : []), `${indent}}`];
    return [head, ...this.block(node.body, indent + INDENT), ...rest];
  }

  private statement(node: Statement, indent: string): string[] {
    switch (node.kind) {
      case "assign":
        return [indent + this.assignment(node)];
      case "do":
        return [indent + this.expression(node.value)];
      case "print": {
        // After `print`, a `>` would redirect, and parentheses at the start would hold all of its arguments.
        const text = this.expression(node.value);
        const isPlain = bindingOf(node.value) >= CONCAT && !/^[(-]/.test(text);
        return [`${indent}print${isPlain ? ` ${text}` : `(${text})`}`];
      }
      case "delete":
      case "return":
        return [`${indent}${node.kind}${node.value ? ` ${this.expression(node.value)}` : ""}`];
      case "if":
        return node.otherwise.length > 0
          ? this.branches(node, indent, "if")
          : this.compound(`if (${this.expression(node.condition)})`, node.body, indent);
      case "while":
        return this.compound(`while (${this.expression(node.condition)})`, node.body, indent);
      case "for": {
        const parts = [this.assignment(node.start), this.expression(node.condition), this.assignment(node.step)];
        return this.compound(`for (${parts.join("; ")})`, node.body, indent);
      }
      case "break":
      case "continue":
      case "exit":
        return [indent + node.kind];
      case "blank":
        return [""];
      case "comment":
        return [`${indent}# ${commentText(node.text)}`.trimEnd()];
      case "checkpoint":
        throw new Error("a checkpoint stands outside a try");
      default:
        return unreachable(node);
    }
  }

  block(nodes: Block, indent: string): string[] {
    return nodes.flatMap((node) => this.statement(node, indent));
  }
}

export interface Printed {
  /** It starts with a line end. */
  readonly code: string;
  readonly called: ReadonlySet<string>;
}

export function print({ functions, begin, end }: Program): Printed {
  const printer = new Printer();
  const part = (head: string, body: Block): string[] => {
    const lines = printer.block(body, MARGIN + INDENT);
    return head === "END" && lines.length === 1
      ? [`${MARGIN}${head} { ${lines.join("").trim()} }`]
      : [`${MARGIN}${head} {`, ...lines, `${MARGIN}}`];
  };
  const lines = [
    ...functions.flatMap(({ comments, name, parameters, body }) => [
      ...comments.map((text) => `${MARGIN}# ${commentText(text)}`.trimEnd()),
      ...part(`function ${name}(${parameters.join(", ")})`, body),
    ]),
    ...part("BEGIN", begin),
    ...part("END", end),
  ];
  return { code: `\n${lines.join("\n")}`, called: printer.called };
}
