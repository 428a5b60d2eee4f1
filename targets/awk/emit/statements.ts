/** Statements. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { stepsOf } from "../steps.js";
import { isComposite } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Block, Expression } from "../tree.js";
import { append, assign, borrowPart, pickFields, put, setField } from "./assignments.js";
import { failure, leave, loopJump } from "./failures.js";
import { sourceOf } from "../sources.js";
import { loop, soleReader } from "./loops.js";
import { write } from "./printing.js";
import { codeOf, evaluate, sameText, slot } from "./values.js";

export function statements(writer: Writer, block: ir.Block): void {
  const outer = writer.span;
  const steps = stepsOf(block, outer);
  const nodes = steps.map(({ node }) => node);
  const needless = new Set<ir.Statement>();
  for (const [at, { node, span }] of steps.entries()) {
    writer.span = span;
    const later = node.kind === "assign" && isComposite(node.variable.type) ? nodes.slice(at + 1) : [];
    const reader = node.kind === "assign" ? soleReader(writer, node, later) : undefined;
    const giveBack = node.kind === "assign" ? borrowPart(writer, node, later) : undefined;
    if (reader) {
      const source = node.kind === "assign" ? sourceOf(node.value) : undefined;
      writer.placed(source?.opening ?? node, () => writer.perform(awk.call("open_lines")));
      writer.openedAhead.add(reader);
    } else if (giveBack) needless.add(giveBack);
    else if (!needless.has(node)) writer.placed(node, () => statement(writer, node));
  }
  writer.span = outer;
}

const blockOf = (writer: Writer, block: ir.Block): Block => writer.block(() => statements(writer, block));

function ifStatement(writer: Writer, node: ir.If): void {
  const [first, ...branches] = node.branches;
  if (!first) return statements(writer, node.otherwise);
  const condition = codeOf(writer, first.condition, "test");
  const body = blockOf(writer, first.body);
  const otherwise = writer.block(() => ifStatement(writer, { ...node, branches }));
  writer.emit(awk.when(condition, body, otherwise));
}

function patternTest(subject: Expression, { text, glob }: ir.TextPattern): Expression {
  if (!glob || !/[*?]/.test(text)) return sameText(subject, awk.string(text));
  const source = text
    .replace(/[\\.[()+{|^$]/g, "\\$&")
    .replace(/\*+|\?/g, (wildcard) => (wildcard === "?" ? "." : ".*"));
  return awk.binary(subject, "~", awk.regex(`^${source}$`.replace(/^\^\.\*(?!\$$)|(?<!^\^)\.\*\$$/g, "")));
}

function caseStatement(writer: Writer, node: ir.Case): void {
  const all = node.arms.flatMap((arm) => arm.patterns);
  const countsCharacters =
    all.every(({ text }) => /^[\t-~]*$/.test(text)) && all.some(({ text, glob }) => glob && text.includes("?"));
  const text = slot(writer, node.subject);
  const subject = writer.keep(countsCharacters ? awk.call("one_byte_each", text) : text, "subject");
  const arms = node.arms
    .filter(({ patterns }) => patterns.length > 0)
    .map(({ patterns, body }) => ({
      condition: patterns
        .map((each) => patternTest(subject, each))
        .reduce((left, right) => awk.binary(left, "||", right)),
      body: blockOf(writer, body),
    }));
  const otherwise = blockOf(writer, node.otherwise);
  writer.emit(...arms.reduceRight<Block>((rest, { condition, body }) => [awk.when(condition, body, rest)], otherwise));
}

function statement(writer: Writer, node: ir.Statement): void {
  switch (node.kind) {
    case "comment":
      return writer.emit(node.text === undefined ? { kind: "blank" } : { kind: "comment", text: node.text });
    case "assign":
      return assign(writer, node);
    case "append":
      return append(writer, node);
    case "put":
      return put(writer, node);
    case "set-field":
      return setField(writer, node);
    case "pick-fields":
      return pickFields(writer, node);
    case "evaluate":
      return evaluate(writer, node.value);
    case "print":
      return write(writer, node);
    case "if":
      return ifStatement(writer, node);
    case "case":
      return caseStatement(writer, node);
    case "while":
    case "for-range":
    case "for-each":
    case "for-lines":
      return loop(writer, node);
    case "break":
    case "continue":
      return loopJump(writer, node);
    case "return":
    case "exit":
      return leave(writer, node);
    case "fail":
      return writer.perform(failure(writer, node));
    case "rethrow":
      return writer.perform(awk.call("fail_again"));
    case "adopt-status":
      return;
    default:
      throw new Error(`${node.kind} has no form in awk`);
  }
}
