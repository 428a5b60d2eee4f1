/** The one place that knows the children of each IR node. */
import { unreachable } from "../unreachable.js";
import type * as ir from "./nodes.js";

export interface Visitor {
  /** Gives the node to stand in this one's place. */
  expression(node: ir.Expression): ir.Expression;
  statement(node: ir.Statement): void;
}

function eachOf(nodes: ir.Expression[], visitor: Visitor): void {
  nodes.forEach((node, index) => (nodes[index] = visitor.expression(node)));
}

function eachItem(items: readonly ir.Item[], visitor: Visitor): void {
  for (const item of items) item.value = visitor.expression(item.value);
}

export function eachStatement(block: ir.Block | undefined, visitor: Visitor): void {
  if (block) for (const statement of block) visitor.statement(statement);
}

/** Visits the direct children of a node, in the order of evaluation. */
export function visitChildren(node: ir.Expression | ir.Statement, visitor: Visitor): void {
  switch (node.kind) {
    case "literal":
    case "read":
    case "arguments":
    case "state":
    case "shell-variable":
    case "comment":
    case "raw-shell":
    case "break":
    case "continue":
    case "rethrow":
    case "adopt-status":
      return;
    case "retype":
    case "strip":
    case "float-text":
    case "not":
    case "file-test":
    case "field":
    case "length":
    case "keys":
      node.operand = visitor.expression(node.operand);
      return;
    case "concat":
      return eachOf(node.parts, visitor);
    case "arithmetic":
      node.first = visitor.expression(node.first);
      for (const step of node.rest) step.operand = visitor.expression(step.operand);
      return;
    case "compare":
    case "text-test":
      node.left = visitor.expression(node.left);
      node.right = visitor.expression(node.right);
      return;
    case "logic":
      return eachOf(node.operands, visitor);
    case "list":
    case "append":
      return eachItem(node.items, visitor);
    case "map":
      for (const entry of node.entries) {
        entry.key &&= visitor.expression(entry.key);
        entry.value = visitor.expression(entry.value);
      }
      return;
    case "record":
      return eachOf(node.fields, visitor);
    case "lookup":
    case "has-key":
      node.container = visitor.expression(node.container);
      node.key = visitor.expression(node.key);
      if (node.kind === "lookup") node.fallback &&= visitor.expression(node.fallback);
      return;
    case "environment":
      node.fallback &&= visitor.expression(node.fallback);
      return;
    case "call":
    case "native":
      eachOf(node.arguments, visitor);
      return eachItem(node.rest, visitor);
    case "conditional":
      for (const branch of node.branches) {
        branch.condition = visitor.expression(branch.condition);
        branch.value = visitor.expression(branch.value);
      }
      node.otherwise = visitor.expression(node.otherwise);
      return;
    case "sequence":
      eachStatement(node.body, visitor);
      node.value = visitor.expression(node.value);
      return;
    case "capture":
    case "succeeds":
    case "located":
    case "subshell":
    case "spawn":
    case "defer":
      return eachStatement(node.body, visitor);
    case "command-test":
    case "exec":
    case "start":
      return visitor.statement(node.command);
    case "on-signal":
      node.signal = visitor.expression(node.signal);
      return eachStatement(node.body, visitor);
    case "parallel":
      node.items = visitor.expression(node.items);
      node.workers &&= visitor.expression(node.workers);
      return eachStatement(node.body, visitor);
    case "awk":
      if (typeof node.follows === "object") node.follows.path = visitor.expression(node.follows.path);
      return eachStatement(node.feed, visitor);
    case "remote":
      node.host = visitor.expression(node.host);
      eachItem(node.options, visitor);
      node.values = visitor.expression(node.values);
      return;
    case "put":
      node.key = visitor.expression(node.key);
      node.value = visitor.expression(node.value);
      return;
    case "assign":
    case "set-field":
    case "pick-fields":
    case "shift":
    case "evaluate":
    case "print":
    case "exit":
      node.value = visitor.expression(node.value);
      return;
    case "set-environment":
    case "return":
      node.value &&= visitor.expression(node.value);
      return;
    case "command":
      eachItem(node.words, visitor);
      node.timeout &&= visitor.expression(node.timeout);
      node.stdin &&= visitor.expression(node.stdin);
      for (const setting of node.environment ?? []) setting.value = visitor.expression(setting.value);
      for (const place of node.places ?? []) place.path = visitor.expression(place.path);
      node.title &&= visitor.expression(node.title);
      return;
    case "pipeline":
      return eachStatement(node.stages, visitor);
    case "if":
      for (const branch of node.branches) {
        branch.condition = visitor.expression(branch.condition);
        eachStatement(branch.body, visitor);
      }
      return eachStatement(node.otherwise, visitor);
    case "case":
      node.subject = visitor.expression(node.subject);
      for (const arm of node.arms) eachStatement(arm.body, visitor);
      return eachStatement(node.otherwise, visitor);
    case "while":
      node.condition = visitor.expression(node.condition);
      return eachStatement(node.body, visitor);
    case "for-range":
      node.from = visitor.expression(node.from);
      node.to = visitor.expression(node.to);
      return eachStatement(node.body, visitor);
    case "for-each":
      node.items = visitor.expression(node.items);
      return eachStatement(node.body, visitor);
    case "for-lines":
      eachStatement(node.producer, visitor);
      return eachStatement(node.body, visitor);
    case "fail":
      node.message = visitor.expression(node.message);
      node.status = visitor.expression(node.status);
      node.origin &&= visitor.expression(node.origin);
      return;
    case "finally":
      eachStatement(node.body, visitor);
      return eachStatement(node.finalizer, visitor);
    case "scoped":
      eachOf(node.setups, visitor);
      return eachStatement(node.body, visitor);
    case "retry":
      node.tries = visitor.expression(node.tries);
      node.delay = visitor.expression(node.delay);
      node.backoff = visitor.expression(node.backoff);
      return eachStatement(node.body, visitor);
    case "redirect":
      if (node.stdin && "path" in node.stdin) node.stdin.path = visitor.expression(node.stdin.path);
      for (const sink of [node.stdout, node.stderr]) if (sink) eachOf(sink.files, visitor);
      return eachStatement(node.body, visitor);
    default:
      return unreachable(node);
  }
}

export type AnyNode = ir.Expression | ir.Statement;

/** Shows `see` every node at or below the roots, parents first. */
export function walk(roots: readonly AnyNode[], see: (node: AnyNode) => void): void {
  const visit = <Node extends AnyNode>(node: Node): Node => {
    see(node);
    visitChildren(node, visitor);
    return node;
  };
  const visitor: Visitor = { expression: visit, statement: visit };
  roots.forEach(visit);
}

export function contains(roots: readonly AnyNode[], matches: (node: AnyNode) => boolean): boolean {
  let found = false;
  walk(roots, (node) => (found ||= matches(node)));
  return found;
}

export function changes(roots: readonly AnyNode[], variable: ir.Variable): boolean {
  return (
    variable.reassigned &&
    contains(roots, (node) => node.kind !== "read" && "variable" in node && node.variable === variable)
  );
}

export function reads(roots: readonly AnyNode[], variable: ir.Variable): boolean {
  return contains(roots, (node) => node.kind === "read" && node.variable === variable);
}

/** Errs on the side of yes: any call counts. */
export function canFail(root: ir.Expression): boolean {
  return contains([root], (node) => {
    if (node.kind === "native") return node.fails;
    if (node.kind === "awk") return true;
    if (node.kind === "arithmetic" || node.kind === "compare")
      return (node.kind === "compare" ? node.left : node).type.kind === "float";
    return ["call", "capture", "parallel", "remote", "fail", "rethrow", "put", "print", "command", "scoped"].includes(
      node.kind,
    );
  });
}

/** Whether a loop's body starts no command of its own, so that its speed is that of the shell. */
export function isTight(body: ir.Block): boolean {
  return !contains(body, (node) =>
    ["command", "capture", "subshell", "spawn", "parallel", "remote"].includes(node.kind),
  );
}

/** The functions that a node names directly. */
export function calleesOf(node: AnyNode): readonly ir.Func[] {
  if (node.kind === "call") return [node.callee];
  return node.kind === "raw-shell" ? node.functions.map((each) => each.callee) : [];
}
