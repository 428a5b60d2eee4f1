/** Which values are data in bulk, and which loops over them are worth an awk program. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains, visitChildren, type AnyNode } from "../../../compiler/ir/walk.js";
import { isContainer, present } from "../../../compiler/types/index.js";
import { changedBy, isLoop, nodesIn, reachedBy, type Loop } from "../variables.js";
import { cliffsIn } from "./cliffs.js";

/** What a command or a server answers is mostly short. A file or a stream may be of any length. */
export enum Bulk {
  None,
  Answer,
  File,
}

const FILE_READERS = /^(read_file|fs_(read_text|lines)|json_(read|lines)|csv_read|(toml|yaml)_read)$/;
/** Text that these give is as long as the text that they get. */
const WHOLE_TEXT = /^(trim|trim_start|trim_end|replace|replace_char|upper|lower|json_decode)$/;
const REARRANGING = /^(sort_by_.*|unique|group|float_sum)$/;

export function originOf(node: AnyNode): Bulk {
  if (node.kind === "for-lines" || (node.kind === "native" && FILE_READERS.test(node.name))) return Bulk.File;
  return node.kind === "capture" || (node.kind === "native" && node.name === "http_request") ? Bulk.Answer : Bulk.None;
}

const most = (all: readonly Bulk[]): Bulk => all.reduce((one, other) => (other > one ? other : one), Bulk.None);

function operandsOf(node: AnyNode): ir.Expression[] {
  const operands: ir.Expression[] = [];
  visitChildren(node, { expression: (each) => (operands.push(each), each), statement: () => undefined });
  return operands;
}

const PLAIN_KINDS = new Set("located comment print concat literal read".split(" "));

const isOverText = (loop: Loop): boolean => loop.kind === "for-each" && loop.variable.type.kind === "string";

export class Data {
  /** Of variables, and of what functions return. */
  private readonly known = new Map<ir.Variable | ir.Func, Bulk>();
  private hasGrown = true;

  constructor(functions: readonly ir.Func[]) {
    const bodies = functions.map((func) => ({ func, nodes: nodesIn(func.body) }));
    while (this.hasGrown) {
      this.hasGrown = false;
      for (const { func, nodes } of bodies) for (const node of nodes) this.follow(node, func);
    }
  }

  /** Whether the node is a loop, or a function with a loop in it, that the shell would be slow at. */
  isWorthAwk(node: AnyNode): boolean {
    if (node.kind === "native")
      return REARRANGING.test(node.name) && most(node.arguments.map((each) => this.of(each))) === Bulk.File;
    if (!isLoop(node)) return false;
    const bulk = this.ofLoop(node);
    if (bulk === Bulk.Answer)
      return (
        cliffsIn(node.body).length > 0 || (isOverText(node) && reachedBy(node.body).some(({ kind }) => kind === "put"))
      );
    // Only printing each line is as short in shell as it can be.
    const isOverLines =
      node.kind === "for-lines"
        ? node.variable.type.kind === "string"
        : node.kind === "for-each" && node.items.kind === "native" && node.items.name === "lines";
    return bulk === Bulk.File && (!isOverLines || contains(node.body, ({ kind }) => !PLAIN_KINDS.has(kind)));
  }

  ofLoop(loop: Loop): Bulk {
    if (loop.kind === "for-each") return this.of(loop.items);
    const bounds = nodesIn(operandsOf(loop));
    const measured = bounds.flatMap((node) =>
      node.kind === "length" || (node.kind === "native" && node.name === "json_length") ? operandsOf(node) : [],
    );
    return most([originOf(loop), ...measured.map((each) => this.of(each))]);
  }

  private of(node: ir.Expression): Bulk {
    if (node.kind === "read") return this.known.get(node.variable) ?? Bulk.None;
    if (node.kind === "call") return this.known.get(node.callee) ?? Bulk.None;
    const type = present(node.type);
    const passesOn =
      node.kind === "native"
        ? isContainer(type) || type.kind === "json" || WHOLE_TEXT.test(node.name)
        : node.kind !== "lookup" || isContainer(type) || type.kind === "json";
    const isText = type.kind === "string" || type.kind === "json" || isContainer(type);
    return most([originOf(node), ...(passesOn && isText ? operandsOf(node).map((each) => this.of(each)) : [])]);
  }

  private note(holder: ir.Variable | ir.Func | undefined, bulk: Bulk): void {
    if (!holder || bulk <= (this.known.get(holder) ?? Bulk.None)) return;
    this.known.set(holder, bulk);
    this.hasGrown = true;
  }

  follow(node: AnyNode, func: ir.Func): void {
    if (node.kind === "assign") this.note(node.variable, this.of(node.value));
    if (node.kind === "return" && node.value) this.note(func, this.of(node.value));
    if (node.kind === "call")
      node.arguments.forEach((each, at) => this.note(node.callee.parameters[at], this.of(each)));
    const bulk = isLoop(node) ? this.ofLoop(node) : Bulk.None;
    if (!isLoop(node) || bulk === Bulk.None) return;
    // What a loop over data fills is data too.
    const filling = nodesIn(node.body).filter(({ kind }) => kind === "append" || kind === "put");
    for (const variable of filling.flatMap(changedBy)) this.note(variable, bulk);
  }
}
