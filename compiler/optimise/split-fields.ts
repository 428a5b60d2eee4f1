/**
 * In a tight loop, a `split` whose parts are only read at fixed places becomes one variable for each of those, with no list.
 *
 *     let parts = split(line, " "); print(parts[1])    becomes    parts1 = field 1 of line; print(parts1)
 */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { eachStatement, isTight, visitChildren, type Visitor } from "../ir/walk.js";
import { STRING } from "../types/index.js";

/** One character that has no meaning in a pattern. */
const PLAIN_SEPARATOR = /^[ ,:;=/.@+-]$/;
const PLACE = /^\d$/;

interface Candidate {
  readonly located: ir.Located;
  readonly text: ir.Expression;
  readonly separator: string;
  readonly fields: Map<number, ir.Variable>;
}

/** The lookup under a node for which a missing part may as well be empty: as text, or on the way to a number. */
function lenientLookup(node: ir.Expression): ir.Lookup | undefined {
  const isNumber = node.kind === "native" && (node.name === "int" || node.name === "float");
  const lookup = isNumber ? node.arguments[0] : node;
  if (lookup?.kind !== "lookup" || lookup.container.kind !== "read" || !lookup.fallback) return undefined;
  const isEmpty = lookup.fallback.kind === "literal" && lookup.fallback.slot === "";
  const fails = isNumber && lookup.isInsisted;
  return (isEmpty || fails) && lookup.key.kind === "literal" && PLACE.test(lookup.key.slot) ? lookup : undefined;
}

function findCandidates(func: ir.Func): Map<ir.Variable, Candidate> {
  const candidates = new Map<ir.Variable, Candidate>();
  const refused = new Set<ir.Variable>();
  let loops = 0;
  const visitor: Visitor = {
    expression(node) {
      if (node.kind === "read" && node.type.kind === "list") refused.add(node.variable);
      else if (!lenientLookup(node)) visitChildren(node, visitor);
      return node;
    },
    statement(node) {
      const [first, second] = node.kind === "located" && loops > 0 ? node.body : [];
      if (
        node.kind === "located" &&
        first?.kind === "assign" &&
        !second &&
        first.value.kind === "native" &&
        first.value.name === "split"
      ) {
        const [text, separator] = first.value.arguments;
        if (
          text &&
          separator?.kind === "literal" &&
          PLAIN_SEPARATOR.test(separator.slot) &&
          !first.variable.reassigned &&
          !candidates.has(first.variable)
        ) {
          candidates.set(first.variable, { located: node, text, separator: separator.slot, fields: new Map() });
          return void visitor.expression(text);
        }
      }
      if ("variable" in node && node.variable.type.kind === "list") refused.add(node.variable);
      const isLoop = Number("label" in node && "body" in node && isTight(node.body));
      loops += isLoop;
      visitChildren(node, visitor);
      loops -= isLoop;
    },
  };
  eachStatement(func.body, visitor);
  for (const variable of refused) candidates.delete(variable);
  return candidates;
}

/** Lets `let user = parts[0]`, straight after the split, be that field's variable. */
function namesField(node: ir.Located, split: Candidate, candidates: ReadonlyMap<ir.Variable, Candidate>): boolean {
  const [first, second] = node.body;
  if (
    first?.kind !== "assign" ||
    second ||
    !first.declares ||
    first.variable.reassigned ||
    first.value.kind !== "lookup"
  )
    return false;
  const { container, key } = lenientLookup(first.value) ?? {};
  if (container?.kind !== "read" || candidates.get(container.variable) !== split || key?.kind !== "literal")
    return false;
  if (split.fields.has(Number(key.slot))) return false;
  split.fields.set(Number(key.slot), first.variable);
  node.body = [];
  return true;
}

export function pickSplitFields(func: ir.Func): void {
  const candidates = findCandidates(func);
  if (candidates.size === 0) return;
  const byStatement = new Map([...candidates.values()].map((candidate) => [candidate.located, candidate]));
  let latest: Candidate | undefined;
  const visitor: Visitor = {
    expression(node) {
      const lookup = lenientLookup(node);
      const list = lookup?.container.kind === "read" ? lookup.container.variable : undefined;
      const fields = list && candidates.get(list)?.fields;
      if (!fields || lookup?.key.kind !== "literal") {
        visitChildren(node, visitor);
        return node;
      }
      const index = Number(lookup.key.slot);
      const variable = fields.get(index) ?? build.hidden(`${list.name}${index}`, STRING);
      fields.set(index, variable);
      return node.kind === "native" ? { ...node, arguments: [build.read(variable)] } : build.read(variable);
    },
    statement(node) {
      if (node.kind === "comment") return;
      if (node.kind === "located" && latest && namesField(node, latest, candidates)) return;
      latest = undefined;
      visitChildren(node, visitor);
      latest = node.kind === "located" ? byStatement.get(node) : undefined;
    },
  };
  eachStatement(func.body, visitor);
  for (const { located, text, separator, fields } of candidates.values()) {
    const picked = [...fields].sort(([a], [b]) => a - b).map(([index, variable]) => ({ index, variable }));
    if (picked.length > 0)
      located.body = [{ kind: "pick-fields", value: visitor.expression(text), separator, fields: picked }];
  }
}
