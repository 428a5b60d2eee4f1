/** What can be told of the script-wide variables only once every call is known. */
import { lostChange, usedBeforeInitialisation } from "../diagnostics/catalogue/globals.js";
import type { Diagnostic, Note } from "../diagnostics/diagnostic.js";
import { reachable } from "../graph.js";
import { successors } from "../ir/call-graph.js";
import { GlobalChanges, globalIn } from "../ir/globals.js";
import type * as ir from "../ir/nodes.js";
import { visitChildren, type AnyNode } from "../ir/walk.js";
import type { Span } from "../source.js";
import type { GlobalState } from "./state/checker.js";
import type { Instance } from "./state/instances.js";

export interface Initialised extends GlobalState {
  readonly instance: Instance;
}

interface Place {
  /** The statement of the user's around a node. */
  readonly span: Span | undefined;
  /** The nearest node around it that runs it in another process. */
  readonly apart: AnyNode | undefined;
}

/** The parts of a node that run in another process. The words of a captured command are still the script's. */
function partsApart(node: AnyNode): ir.Block {
  if (node.kind === "for-lines") return node.producer ?? [];
  if (node.kind === "capture") return node.body.filter(({ kind }) => kind !== "command" && kind !== "pipeline");
  return node.kind === "subshell" || node.kind === "spawn" || node.kind === "parallel" ? node.body : [];
}

/** Like `walk`, and also into the blocks for other machines. */
function walkWithPlaces(body: ir.Block, see: (node: AnyNode, place: Place) => void): void {
  const visit = (node: AnyNode, outer: Place): void => {
    const place = node.kind === "located" ? { ...outer, span: node.span } : outer;
    const apart = new Set(partsApart(node));
    see(node, place);
    visitChildren(node, {
      expression(child) {
        visit(child, place);
        return child;
      },
      statement: (child) => visit(child, apart.has(child) ? { ...place, apart: node } : place),
    });
    if (node.kind === "remote") for (const each of node.entry.body) visit(each, { ...place, apart: node });
  };
  for (const node of body) visit(node, { span: undefined, apart: undefined });
}

/** Each global that the function names, with the first statement that does. */
function firstUses(func: ir.Func): Map<ir.Variable, Span | undefined> {
  const uses = new Map<ir.Variable, Span | undefined>();
  walkWithPlaces(func.body, (node, { span }) => {
    const variable = globalIn(node);
    if (variable && !uses.has(variable) && !(node.kind === "assign" && node.declares)) uses.set(variable, span);
  });
  return uses;
}

/** Where the function's own source names the variable. */
function nameIn({ findings }: Instance, variable: ir.Variable): Span | undefined {
  const found = [...findings.values].find(([, value]) => value.kind === "read" && value.variable === variable);
  return found?.[0].span;
}

/** `globals` is in the order of initialisation. */
export function* refuseEarlyUses(globals: readonly Initialised[]): Iterable<Diagnostic> {
  const waiting = new Map(globals.map(({ declared }) => [declared.variable, declared.span]));
  // What an earlier variable could call is fine for a later one, or has been reported.
  const seen = new Set<ir.Func>();
  const unseenCallees = (func: ir.Func): ir.Func[] => [...successors(func.body)].filter((each) => !seen.has(each));
  for (const { declaration, declared, instance } of globals) {
    for (const func of reachable([instance.func], unseenCallees)) {
      seen.add(func);
      for (const [variable, statement] of firstUses(func)) {
        const declaredAt = waiting.get(variable);
        if (!declaredAt) continue;
        const isDirect = func === instance.func;
        const notes: Note[] = [];
        if (!isDirect && statement)
          notes.push({ span: statement, message: "A function that this calls uses it here." });
        if (variable !== declared.variable) notes.push({ span: declaredAt, message: "It is initialised here." });
        const span = (isDirect && nameIn(instance, variable)) || declaration.value.span;
        yield usedBeforeInitialisation(span, variable.name, declaration.name.text, notes);
      }
    }
    waiting.delete(declared.variable);
  }
}

/** A `set` that stands in the block itself is reported where it is checked. These are the ones behind a call. */
export function findLostChanges(instances: Iterable<Instance>): Diagnostic[] {
  const functions = [...instances].map((instance) => instance.func);
  const changes = new GlobalChanges(functions);
  const found: Diagnostic[] = [];
  for (const func of functions) {
    walkWithPlaces(func.body, (node, { span, apart }) => {
      const [variable] = apart && node.kind === "call" ? changes.byCalleesOf(node) : [];
      if (variable && span) found.push(lostChange(span, variable.name, apart?.kind === "capture"));
    });
  }
  return found;
}
