/** Loops. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { jumpsOut } from "../../plan/processes.js";
import { isLiveLoop, sourceOf, type Source } from "../sources.js";
import { isComposite, leaf, type Place } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Block, Expression } from "../tree.js";
import { reachedBy, type Loop } from "../variables.js";
import { rootsOf } from "./assignments.js";
import { copy, opened, openedAs, valueOf } from "./containers.js";
import { readJsonAhead } from "./json.js";
import { listOf } from "./lookups.js";
import { LINE, eachLine, openSource } from "./reading.js";
import { statements } from "./statements.js";
import { inNewPlace, variablePlace } from "./storing.js";
import { codeOf, inOrder } from "./values.js";

const BREAK: Block = [{ kind: "break" }];

function whileLoop(writer: Writer, node: ir.While): void {
  let condition = awk.ONE;
  const round = (): void => {
    const { before, result } = writer.apart(() => codeOf(writer, node.condition, "test"));
    if (before.length === 0 && !awk.acts(result)) condition = result;
    else writer.emit(...before, awk.when(awk.not(result), BREAK));
    statements(writer, node.body);
  };
  writer.loop(node.label, round, (body) => ({ kind: "while", condition, body }));
}

function rangeLoop(writer: Writer, node: ir.ForRange): void {
  const [from = awk.ZERO, bound = awk.ZERO] = inOrder(writer, [node.from, node.to]);
  const first = awk.acts(from) ? writer.save(from, "first") : from;
  const last = bound.kind === "number" ? bound : writer.save(bound, "last");
  const counter = valueOf(writer, variablePlace(writer, node.variable)).code;
  const isSmall = [node.from, node.to].every((each) => writer.shared.smallInts.has(each));
  const exact = (body: Block): awk.Statement => ({
    kind: "for",
    start: awk.assign(counter, first),
    condition: awk.binary(awk.call("compare_ints", counter, last), "<=", awk.ZERO),
    step: awk.assign(counter, awk.call("plus", counter, awk.ONE)),
    body,
  });
  writer.loop(
    node.label,
    () => statements(writer, node.body),
    (body) => (isSmall ? awk.count(counter, first, last, body) : exact(body)),
  );
}

/** Gives the loop's variable its item, and runs the body. A container that stays as it is needs no copy. */
function round(writer: Writer, node: ir.ForEach | ir.ForLines, item: Place, roots: ir.Variable[] = []): void {
  const { variable } = node;
  const isKept = writer.lifetimes.timesChanged(variable) === 1 && !writer.shared.outputs.has(variable);
  if (isKept && isComposite(variable.type)) {
    writer.places.set(variable, opened(writer, item, variable.type));
    writer.roots.set(variable, roots);
  } else copy(writer, variablePlace(writer, variable), item);
  statements(writer, node.body);
}

function lineLoop(writer: Writer, node: ir.ForEach | ir.ForLines, next: Expression, item: Place): void {
  writer.loop(
    node.label,
    () => round(writer, node, item),
    (body) => ({ kind: "while", condition: next, body }),
  );
}

/** Over the lines that the shell has sent or named. Without a source, they are plain lines that are open already. */
function sentLoop(writer: Writer, node: ir.ForEach | ir.ForLines, source?: Source): void {
  const { type } = node.variable;
  const itemOf = source ? openSource(writer, source, type) : (line: Expression) => leaf(type, line);
  if (source?.isLive || jumpsOut(node.body, node.label)) {
    // The body moves `where`, so the function is told the position of its own failure.
    const next = awk.call(
      source?.format === "json-lines" ? "next_json" : "next_line",
      awk.string(writer.placed(source?.reading ?? {}, () => writer.position()) ?? ""),
    );
    return lineLoop(writer, node, next, itemOf(LINE));
  }
  const line = lineVariable(writer, node);
  eachLine(writer, source?.reading ?? {}, line, () => round(writer, node, itemOf(line)), node.label);
}

/** The loop's own variable, if it can take each line as it is and nothing sees it after the last. */
function lineVariable(writer: Writer, { variable }: ir.ForEach | ir.ForLines): Expression {
  const isFit = ["string", "json"].includes(variable.type.kind) && !writer.shared.outputs.has(variable);
  return isFit ? valueOf(writer, variablePlace(writer, variable)).code : LINE;
}

/** For `lines = lines(read_file(p))`, the later loop that alone reads the variable, and so can take them one by one. */
export function soleReader(writer: Writer, { variable, value }: ir.Assign, later: ir.Block): ir.ForEach | undefined {
  if (!sourceOf(value)?.streams) return undefined;
  const { lifetimes, shared } = writer;
  const isPassedOn = lifetimes.timesRead(variable) === 1 && lifetimes.timesChanged(variable) === 1;
  const at = later.findIndex(
    (each) => each.kind === "for-each" && each.items.kind === "read" && each.items.variable === variable,
  );
  const reader = later[at];
  const isNext = !reachedBy(later.slice(0, at + 1)).some(sourceOf);
  return isPassedOn && isNext && !shared.outputs.has(variable) && reader?.kind === "for-each" ? reader : undefined;
}

function liveLoop(writer: Writer, node: ir.ForLines): void {
  lineLoop(writer, node, awk.call("next_input"), leaf(node.variable.type, LINE));
  if (writer.shared.awaitsProducer) writer.emit(awk.when(awk.not(awk.name("has_succeeded")), [{ kind: "exit" }]));
}

function listLoop(writer: Writer, node: ir.ForEach): void {
  let items = node.items;
  while (items.kind === "retype" && items.operand.type.kind === "list") items = items.operand;
  const source = sourceOf(items);
  if (source?.streams || writer.openedAhead.has(node)) return sentLoop(writer, node, source);
  const roots = rootsOf(writer, items);
  const isChanged = roots.some(
    (root) => isComposite(root.type) && node.body.some((each) => writer.lifetimes.isChangedIn(each, root)),
  );
  const list = isChanged ? openedAs(writer, "list", inNewPlace(writer, items)) : listOf(writer, items);
  writer.each(list.size, (at) => round(writer, node, list.item(at), isChanged ? [] : roots), node.label);
}

export function loop(writer: Writer, node: Loop): void {
  readJsonAhead(writer, node);
  if (node.kind === "while") whileLoop(writer, node);
  else if (node.kind === "for-range") rangeLoop(writer, node);
  else if (node.kind === "for-each") listLoop(writer, node);
  else if (isLiveLoop(node)) liveLoop(writer, node);
  else sentLoop(writer, node, sourceOf(node));
}
