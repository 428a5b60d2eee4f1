/**
 * Joins a loop that builds a list with the one loop that reads it, where nothing can tell the difference.
 *
 *     xs |> filter(f) |> sum()    becomes    for x in xs { if f(x) { total += x } }
 */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { changes, contains, eachStatement, visitChildren, walk, type AnyNode, type Visitor } from "../ir/walk.js";

const PURE_KINDS = new Set(
  "literal retype strip float-text concat logic not text-test record field list length lookup has-key conditional sequence if for-each".split(
    " ",
  ),
);
const PURE_HELPERS = new Set(
  `trim trim_start trim_end before after replace upper lower text_length split words matches regex_find regex_groups
  json_field json_truth`.split(/\s+/),
);

/** Whether the code cannot fail, touches nothing outside, and changes only the compiler's own variables. */
function isPure(roots: readonly AnyNode[]): boolean {
  return !contains(roots, (node) => {
    // A call in the other loop may change it.
    if (node.kind === "read") return node.variable.origin === "global" && node.variable.reassigned;
    if (node.kind === "native") return node.fails || !PURE_HELPERS.has(node.name);
    if (node.kind === "arithmetic") return node.type.kind !== "int";
    if (node.kind === "compare") return node.left.type.kind === "float";
    if (node.kind === "assign" || node.kind === "append") return node.variable.origin !== "hidden";
    return !PURE_KINDS.has(node.kind);
  });
}

function mentions(roots: readonly AnyNode[], variable: ir.Variable): number {
  let count = 0;
  walk(roots, (node) => (count += Number("variable" in node && node.variable === variable)));
  return count;
}

/** The block with its last act, an append to the list, replaced. Undefined if it ends in anything else. */
function replaceAppend(
  block: ir.Block,
  list: ir.Variable,
  use: (item: ir.Expression) => ir.Block,
): ir.Block | undefined {
  const last = block.at(-1);
  const [item, more] = last?.kind === "append" && last.variable === list ? last.items : [];
  if (item && !more && !item.spread) return [...block.slice(0, -1), ...use(item.value)];
  const [branch, another] = last?.kind === "if" && last.otherwise.length === 0 ? last.branches : [];
  const body = branch && !another && replaceAppend(branch.body, list, use);
  return body ? [...block.slice(0, -1), build.when(branch.condition, body)] : undefined;
}

/** What must run first, and the one loop that does the work of both. */
function fuse(items: ir.Expression, reader: ir.ForEach): { before: ir.Block; loop: ir.ForEach } | undefined {
  if (items.kind !== "sequence" || items.value.kind !== "read" || items.value.variable.origin !== "hidden")
    return undefined;
  const list = items.value.variable;
  const writer = items.body.at(-1);
  const isStart = (node: ir.Statement): boolean =>
    node.kind === "assign" && node.variable === list && node.value.kind === "list" && node.value.items.length === 0;
  if (writer?.kind !== "for-each" || !items.body.some(isStart) || mentions(items.body, list) !== 2) return undefined;
  if (contains(writer.body, (node) => node.kind === "break" || node.kind === "continue")) return undefined;
  if (!isPure(writer.body) && !isPure(reader.body)) return undefined;
  const disturbs = (one: ir.Block, other: ir.Block): boolean =>
    contains(other, (node) => node.kind === "read" && changes(one, node.variable));
  if (disturbs(reader.body, writer.body) || disturbs(writer.body, reader.body)) return undefined;
  reader.variable.isAlias = reader.variable.origin === "hidden";
  const body = replaceAppend(writer.body, list, (item) => [build.declare(reader.variable, item), ...reader.body]);
  return (
    body && {
      before: items.body.slice(0, -1).filter((node) => !isStart(node)),
      loop: { ...writer, at: reader.at, label: reader.label, body },
    }
  );
}

/** An expanded function keeps its list in a variable, sets up what it gathers in, and then loops. */
function fuseWithin(sequence: ir.Sequence): void {
  const at = sequence.body.findIndex((node) => node.kind === "for-each");
  const reader = sequence.body[at];
  if (reader?.kind !== "for-each" || reader.items.kind !== "read") return;
  const { variable } = reader.items;
  const from = sequence.body.findIndex((node) => node.kind === "assign" && node.variable === variable);
  const holder = sequence.body[from];
  const between = sequence.body.slice(from + 1, at);
  if (
    holder?.kind !== "assign" ||
    from > at ||
    variable.origin !== "hidden" ||
    mentions([sequence], variable) !== 2 ||
    !isPure(between)
  )
    return;
  const fused = fuse(holder.value, reader);
  if (fused)
    sequence.body = [
      ...sequence.body.slice(0, from),
      ...fused.before,
      ...between,
      fused.loop,
      ...sequence.body.slice(at + 1),
    ];
}

export function fuseLoops(func: ir.Func): void {
  const visitor: Visitor = {
    expression(node) {
      visitChildren(node, visitor);
      if (node.kind === "sequence") fuseWithin(node);
      return node;
    },
    statement(node) {
      visitChildren(node, visitor);
      const [only, more] = node.kind === "located" ? node.body : [];
      const fused = only?.kind === "for-each" && !more && fuse(only.items, only);
      if (fused && node.kind === "located") node.body = [...fused.before, fused.loop];
    },
  };
  eachStatement(func.body, visitor);
}
