/** `print(n / 2)` and then `set n = 1.5`. A variable has one type, so the later line changes what the earlier does. */
import type { Findings, Widening } from "../../check/state/findings.js";
import { lateWidening } from "../../diagnostics/catalogue/traps.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { NEVER, isCollection, isNumber, present, show, type Type } from "../../types/index.js";
import { calleeOf, isCallOf, positionals } from "../facts/calls.js";
import { isInside, type Node } from "../facts/tree.js";
import { binderAt } from "../facts/variables.js";
import type { LintedProgram, Pass } from "../pass.js";

/** One of the values that an expression is made of. */
interface Leaf {
  readonly type: Type;
  /** The type that it would have without the later line, which is the `cause`. */
  readonly before: Type;
  readonly cause?: { readonly name: string; readonly span: Span; readonly type: Type };
}

/** Their results have the types of their arguments, or of the items of these. */
const KEEPING_TYPES = ["sum", "min", "max", "abs", "first", "last", "values", "unique", "reverse"];

/** How many `let`s a value is followed back through. */
const MOST_STEPS = 5;

function itemOf(type: Type): Type {
  const inner = present(type);
  return isCollection(inner) ? itemOf(inner.item) : inner;
}

function partOf(whole: Type, node: ast.Field | ast.Index): Type {
  const inner = present(whole);
  if (isCollection(inner)) return inner.item;
  const field =
    inner.kind === "record" && node.kind === "field" && inner.fields.find((each) => each.name === node.name.text);
  return field ? field.type : NEVER;
}

function changes(before: Type, after: Type, test: (before: Type, after: Type) => boolean): boolean {
  const [from, to] = [itemOf(before), itemOf(after)];
  if (from.kind !== "record" || to.kind !== "record") return test(from, to);
  return from.fields.some((field, index) => changes(field.type, to.fields[index]?.type ?? field.type, test));
}

const becameText = (before: Type, after: Type): boolean => isNumber(before) && after.kind === "string";
const changedKind = (before: Type, after: Type): boolean => isNumber(before) && after.kind !== before.kind;
const isFloat = (type: Type): boolean => itemOf(type).kind === "float";

/** What each builtin would do otherwise. Only YAML and TOML write a float apart from an int. */
const SENSITIVE = new Map([
  ["sort", becameText],
  ["sort_by", becameText],
  ["json.stringify", becameText],
  ["yaml.stringify", changedKind],
  ["toml.stringify", changedKind],
]);

class Tracer {
  constructor(
    private readonly findings: Findings,
    private readonly program: LintedProgram,
    /** The operation that may have changed. */
    private readonly use: Node,
  ) {}

  leavesOf(node: Node, steps = 0): Leaf[] {
    const { tree } = this.program;
    const type = this.findings.values.get(node as ast.Expression)?.type ?? NEVER;
    const within = (parts: readonly Node[]): Leaf[] => parts.flatMap((part) => this.leavesOf(part, steps));
    if (node.kind === "name" && "text" in node) return [this.variableLeaf(node, type, steps)];
    if (node.kind === "field" || node.kind === "index")
      return within([node.subject]).map((leaf) => ({ ...leaf, type, before: partOf(leaf.before, node) }));
    if (node.kind === "parenthesized") return within([node.inner]);
    if (node.kind === "unary") return within([node.operand]);
    if (node.kind === "binary" && isNumber(type)) return within(operandsOf(node));
    if (node.kind === "braces") return within(node.entries.map((entry) => entry.value));
    if (node.kind === "list") return within(node.items);
    if (node.kind === "lambda") return within([node.body]);
    return isCallOf(tree, node, ...KEEPING_TYPES) ? within(positionals(node.arguments)) : [{ type, before: type }];
  }

  private variableLeaf(node: ast.Name, type: Type, steps: number): Leaf {
    const value = this.findings.values.get(node);
    const widenings = (value?.kind === "read" && this.program.widenings.get(value.variable)) || [];
    const late = widenings.find((each) => this.isLater(each));
    if (late) return { type, before: late.from, cause: { name: node.text, span: late.span, type } };

    // A variable that widens where it is declared does so because its first value has.
    const binder =
      widenings.length > 0 && steps < MOST_STEPS ? binderAt(this.program.tree, node.text, node) : undefined;
    const inherited = widenings.find((each) => each.span.start === binder?.name.span.start);
    const origin = binder?.by.kind === "let" ? binder.by.value : binder?.by.kind === "for" && binder.by.iterable;
    const cause = origin && this.leavesOf(origin, steps + 1).find((leaf) => leaf.cause)?.cause;
    return inherited && cause ? { type, before: inherited.from, cause } : { type, before: type };
  }

  /** In a loop around both, the use also comes after the change, so the wider type is meant. Other functions have no order. */
  private isLater({ span }: Widening): boolean {
    const { use, program } = this;
    const end = program.tree.homeOf(use)?.declaration.span.end ?? 0;
    if (span.source !== use.span.source || span.start < use.span.end || span.end > end) return false;
    return !program.tree.loopsAround(use).some((loop) => isInside(span, loop.span));
  }
}

/** Without recursion, since a chain may be thousands long. */
function operandsOf(node: ast.Binary): ast.Expression[] {
  const operands: ast.Expression[] = [];
  let at: ast.Expression = node;
  for (; at.kind === "binary" && "+-*/%".includes(at.operator); at = at.left) operands.push(at.right);
  return at === node ? [] : [...operands, at];
}

function warn(use: Node, what: string, { before, cause }: Leaf): Diagnostic[] {
  return cause ? [lateWidening(use.span, what, cause.name, show(before), show(cause.type), cause.span)] : [];
}

function inDivision(findings: Findings, program: LintedProgram, node: ast.Binary): Diagnostic[] {
  const leaves = new Tracer(findings, program, node).leavesOf(node);
  const changed = leaves.find((leaf) => isFloat(leaf.type) !== isFloat(leaf.before));
  const isSame = leaves.some((leaf) => isFloat(leaf.type)) === leaves.some((leaf) => isFloat(leaf.before));
  return changed && !isSame ? warn(node, "/", changed) : [];
}

/** `node` is a call, or the `|>` that makes one. */
function inCall(findings: Findings, program: LintedProgram, node: ast.Call | ast.Binary): Diagnostic[] {
  const call = node.kind === "call" ? node : node.right;
  const callee = calleeOf(program.tree, call.kind === "call" ? call.callee : call);
  const test = typeof callee === "string" && SENSITIVE.get(callee);
  if (!test) return [];
  const given = [
    ...(node.kind === "binary" ? [node.left] : []),
    ...(call.kind === "call" ? positionals(call.arguments) : []),
  ];
  const tracer = new Tracer(findings, program, node);
  const changed = given.flatMap((each) => tracer.leavesOf(each)).find((leaf) => changes(leaf.before, leaf.type, test));
  return changed ? warn(node, callee, changed) : [];
}

export const lateWideningPass: Pass = {
  needsWholeProgram: true,
  *find(findings, program) {
    if (program.widenings.size === 0) return;
    for (const node of findings.values.keys()) {
      if (node.kind === "binary" && node.operator === "/") yield* inDivision(findings, program, node);
      if (node.kind === "call" || (node.kind === "binary" && node.operator === "|>"))
        yield* inCall(findings, program, node as ast.Call | ast.Binary);
    }
  },
};
