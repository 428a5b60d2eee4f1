/** Writes a program as sh2, with only the parentheses that precedence asks for. */
import { posix } from "node:path";
import { unreachable } from "../../compiler/unreachable.js";
import {
  MAIN_FILE,
  define,
  type Expression,
  type Import,
  type Parameter,
  type Pattern,
  type Program,
  type Setting,
  type Stage,
  type Statement,
  type Type,
} from "./tree.js";

export interface Printed {
  /** The text of each file. */
  sources: Map<string, string>;
  /** The `FILE:LINE` at which each statement starts. */
  places: Map<Statement, string>;
}

const LEVELS = [
  "anything",
  "or",
  "||",
  "&&",
  "== != < <= > >= in",
  "??",
  "|>",
  "&",
  "+ -",
  "* / %",
  "prefix",
  "suffix",
];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.split(" ").includes(operator));

export function print({ globals, functions, imports }: Program): Printed {
  const printer = new Printer();
  const printed: Printed = { sources: new Map(), places: new Map() };
  for (const file of new Set([...imports, ...functions].map((each) => each.file))) {
    const header = imports.filter(({ importer }) => importer === file).map(importText);
    const definitions = functions
      .filter((definition) => definition.file === file)
      .map(({ name, parameters, annotation, body }) => {
        const result = annotation ? ` -> ${typeText(annotation)}` : "";
        return `func ${name}(${printer.parameters(parameters)})${result} ${printer.block(body)}\n`;
      });
    const variables = (file === MAIN_FILE ? globals : []).map(({ name, annotation, value }) =>
      printer.statement(define(name, value, annotation)),
    );
    const rows = [...header, ...variables, ...definitions].join("\n").split("\n");
    const unmarked = rows.map((row, at) =>
      row.replace(/\0(\d+)\0/g, (_, id: string) => {
        printed.places.set(printer.marked[Number(id)]!, `${file}:${at + 1}`);
        return "";
      }),
    );
    printed.sources.set(file, unmarked.join("\n"));
  }
  return printed;
}

/** All files as one text, for a person to read. */
export function listing({ sources }: Printed): string {
  return [...sources].map(([file, text]) => (sources.size > 1 ? `==> ${file} <==\n${text}` : text)).join("");
}

function importText({ importer, file, alias }: Import): string {
  const path = posix.relative(posix.dirname(importer), file).replace(/\.sh2$/, "");
  return `import ${literalText(path)}${alias ? ` as ${alias}` : ""}`;
}

function typeText(type: Type): string {
  switch (type.kind) {
    case "list":
    case "map":
      return `${type.kind}<${typeText(type.of)}>`;
    case "optional":
      return `${typeText(type.of)}?`;
    case "record": {
      const fields = Object.entries(type.fields).map(([name, field]) => `${name}: ${typeText(field)}`);
      return `{ ${fields.join(", ")} }`;
    }
    case "func":
      return `func(${type.parameters.map(typeText).join(", ")}) -> ${typeText(type.result)}`;
    default:
      return type.kind;
  }
}

function escape(text: string, special = /[\\"]/g): string {
  return text
    .replace(special, "\\$&")
    .replaceAll("\n", "\\n")
    .replace(/\p{Cc}/gu, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

const literalText = (value: unknown): string => (typeof value === "string" ? `"${escape(value)}"` : String(value));

const floatText = (value: number): string => (Number.isInteger(value) ? value.toFixed(1) : String(value));

const qualified = ({ alias, name }: { alias?: string | undefined; name: string }): string =>
  alias ? `${alias}.${name}` : name;

function patternText(pattern: Pattern): string {
  switch (pattern.kind) {
    case "equal":
      return pattern.options.map(literalText).join(" | ");
    case "prefix":
      return `glob(${literalText(`${pattern.prefix}*`)})`;
    case "bind":
      return pattern.name;
    case "items":
      return `[${[...pattern.items.map(patternText), ...(pattern.rest ? [`...${pattern.rest}`] : [])].join(", ")}]`;
    case "fields":
      return `{ ${pattern.names.join(", ")} }`;
    default:
      return unreachable(pattern);
  }
}

class Printer {
  /** Each statement's text starts with its place in this list, between NULs, until the lines are known. */
  readonly marked: Statement[] = [];

  parameters(parameters: Parameter[]): string {
    const one = ({ name, annotation, fallback }: Parameter) =>
      name + (annotation ? `: ${typeText(annotation)}` : "") + (fallback ? ` = ${this.expression(fallback)}` : "");
    return parameters.map(one).join(", ");
  }

  block(body: Statement[]): string {
    const inside = body.map((statement) => `\n${this.statement(statement)}`).join("");
    return `{${inside.replaceAll("\n", "\n    ")}\n}`;
  }

  statement(statement: Statement): string {
    return `\0${this.marked.push(statement) - 1}\0${this.unmarked(statement)}`;
  }

  private unmarked(node: Statement): string {
    switch (node.kind) {
      case "let": {
        const annotation = node.annotation ? `: ${typeText(node.annotation)}` : "";
        return `let ${patternText(node.pattern)}${annotation} = ${this.expression(node.value)}`;
      }
      case "set":
        return `set ${this.expression(node.target)} ${node.operator}= ${this.expression(node.value)}`;
      case "do":
        return this.expression(node.effect);
      case "if": {
        const branches = node.branches.map(({ condition, body }) => `${this.header(condition)} ${this.block(body)}`);
        return `if ${branches.join(" elif ")}${node.otherwise.length > 0 ? ` else ${this.block(node.otherwise)}` : ""}`;
      }
      case "while":
        return `while ${this.header(node.condition)} ${this.block(node.body)}`;
      case "for": {
        const names = node.names.length > 1 ? `(${node.names.join(", ")})` : node.names[0];
        const ends = node.last && [node.subject, node.last].map((end) => this.expression(end, "prefix"));
        return `for ${names} in ${ends ? ends.join("..") : this.header(node.subject)} ${this.block(node.body)}`;
      }
      case "case": {
        const arms = node.arms.map(({ pattern, body }) => `\n${patternText(pattern)} => ${this.block(body)}`);
        return `case ${this.header(node.subject)} {${arms.join("").replaceAll("\n", "\n    ")}\n}`;
      }
      case "try": {
        const handler = node.handler ? ` catch ${node.name ? `${node.name} ` : ""}${this.block(node.handler)}` : "";
        return `try ${this.block(node.body)}${handler}${node.cleanup ? ` finally ${this.block(node.cleanup)}` : ""}`;
      }
      case "defer":
        return `defer ${this.block(node.body)}`;
      case "with":
        return `${this.setting(node.setting)} ${this.block(node.body)}`;
      case "pipeline":
        return this.stages(node.stages) + (node.name ? ` | each_line ${node.name} ${this.block(node.body)}` : "");
      case "parallel": {
        const workers = node.workers ? ` workers=${node.workers}` : "";
        return `parallel ${node.name} in ${this.header(node.subject)}${workers} ${this.block(node.body)}`;
      }
      case "chain":
        return node.rest.reduce(
          (text, { operator, operand }) => `${text} ${operator} ${this.statement(operand)}`,
          this.statement(node.first),
        );
      case "break":
      case "continue":
        return node.kind;
      case "return":
      case "exit":
        return node.value ? `${node.kind} ${this.expression(node.value)}` : node.kind;
      default:
        return unreachable(node);
    }
  }

  private stages(stages: Stage[]): string {
    return (stages[0]?.kind === "block" ? "pipe " : "") + stages.map((stage) => this.stage(stage)).join(" | ");
  }

  private stage(stage: Stage): string {
    if (stage.kind === "callee") return this.bare(stage.call);
    return stage.kind === "block" ? this.block(stage.body) : this.run(stage.words, stage.allowFail);
  }

  private run(words: Expression[], allowFail = false): string {
    return `run(${this.list(words)}${allowFail ? ", allow_fail=true" : ""})`;
  }

  private setting(setting: Setting): string {
    switch (setting.kind) {
      case "env":
        return `with env { ${setting.name}: ${this.expression(setting.value)} }`;
      case "cwd":
        return `with cwd(${this.expression(setting.value)}${setting.value.kind === "literal" ? "" : ", dynamic=true"})`;
      case "retry":
        return `with retry(${this.expression(setting.value)}, delay=0)`;
      case "redirect":
        return `with redirect { stdout: file(${literalText(setting.file)}${setting.append ? ", append=true" : ""}) }`;
      default:
        return setting.kind;
    }
  }

  /** An expression that a block follows. */
  private header(node: Expression): string {
    const text = this.expression(node, "or");
    return text.startsWith("{") ? `(${text})` : text;
  }

  /** In parentheses unless it binds as tightly as `context`, or, with `tighter`, more so. */
  private expression(node: Expression, context = "anything", tighter = false): string {
    const text = this.bare(node);
    return levelOf(operatorOf(node)) < levelOf(context) + Number(tighter) ? `(${text})` : text;
  }

  private list(items: Expression[]): string {
    return items.map((item) => this.expression(item)).join(", ");
  }

  private bare(node: Expression): string {
    switch (node.kind) {
      case "literal":
        return node.type.kind === "float" ? floatText(Number(node.value)) : literalText(node.value);
      case "variable":
        return node.name;
      case "function":
        return qualified(node);
      case "environment":
        return `env.${node.name}`;
      case "list":
        return `[${this.list(node.items)}]`;
      case "template": {
        const part = (item: Expression) =>
          item.kind === "literal" && typeof item.value === "string" && !item.value.endsWith("\\")
            ? escape(item.value, /[\\"{}]/g)
            : `{${this.header(item)}}`;
        return `$"${node.items.map(part).join("")}"`;
      }
      case "spread":
        return `...${this.expression(node.operand, "suffix")}`;
      case "converted":
        return this.bare(node.operand);
      case "not":
        return `!${this.expression(node.operand, "prefix")}`;
      case "negate":
        return `-${this.expression(node.operand, "prefix")}`;
      case "map": {
        const entries = node.entries.map(({ key, value }) => `${this.bare(key)}: ${this.expression(value)}`);
        return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
      }
      case "record": {
        const base = node.base ? [`...${this.expression(node.base, "suffix")}`] : [];
        return `{ ${[...base, ...node.fields.map(({ name, value }) => `${name}: ${this.expression(value)}`)].join(", ")} }`;
      }
      case "binary": {
        const { left, operator, right } = node;
        const isComparison = levelOf(operator) === levelOf("==");
        return `${this.expression(left, operator, isComparison)} ${operator} ${this.expression(right, operator, true)}`;
      }
      case "escape":
        return `${this.expression(node.left, node.operator, true)} ${node.operator} ${this.unmarked(node.jump)}`;
      case "index":
        return `${this.expression(node.subject, "suffix")}[${this.expression(node.index)}]`;
      case "field":
        return `${this.expression(node.subject, "suffix")}${node.safe ? "?." : "."}${node.name}`;
      case "choice":
        return `if ${this.header(node.condition)} { ${this.header(node.yes)} } else { ${this.header(node.no)} }`;
      case "lambda": {
        // A bare call of a function with no result would give the lambda none, and what it prints would get out.
        const result = node.result.kind === "output" ? { ...node.result, explicit: true } : node.result;
        return `(${this.parameters(node.parameters)}) => ${this.expression(result)}`;
      }
      case "closure":
        return `func(${this.parameters(node.parameters)}) ${this.block(node.body)}`;
      case "call":
      case "apply":
      case "builtin": {
        const subject = node.piped ? `${this.expression(node.args[0]!.value, "|>")} |> ` : "";
        const args = node.args.slice(node.piped ? 1 : 0);
        const texts = args.map(({ name, value }) => (name ? `${name}=` : "") + this.expression(value));
        return `${subject}${qualified(node)}(${texts.join(", ")})`;
      }
      case "output":
        return node.explicit ? `capture(${this.bare(node.call)})` : this.bare(node.call);
      case "command":
        if (node.use === "try_run") return `try_run(${this.list(node.words)})`;
        if (node.use === "capture") return `capture(${this.run(node.words)})`;
        return this.run(node.words, node.use === "allow_fail");
      case "capturedPipeline":
        return `capture(${this.stages(node.stages)}${node.allowFail ? ", allow_fail=true" : ""})`;
      case "spawn":
        return node.job.kind === "block" ? `spawn ${this.stage(node.job)}` : `spawn(${this.stage(node.job)})`;
      default:
        return unreachable(node);
    }
  }
}

function operatorOf(node: Expression): string {
  if (node.kind === "binary") return node.operator;
  if (node.kind === "converted") return operatorOf(node.operand);
  if (["escape", "choice", "lambda", "closure"].includes(node.kind)) return "anything";
  if (node.kind === "not" || node.kind === "negate") return "prefix";
  if (node.kind === "literal" && typeof node.value === "number" && node.value < 0) return "prefix";
  return "piped" in node && node.piped ? "|>" : "suffix";
}
