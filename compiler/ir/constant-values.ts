/**
 * Works out an expression whose operands are all known, so that a constant can be a part of another.
 *
 *     ["a", "b"][0] & "!"    becomes    "a!"
 *
 * What cannot be worked out is left as it is. Constants share their parts, so no node is changed in place.
 */
import { JSON_VALUE, STRINGS, present } from "../types/index.js";
import * as build from "./build.js";
import { jsonPart, jsonParts } from "./json-text.js";
import type * as ir from "./nodes.js";
import { unwrap, wrap } from "./optionals.js";

type Values = Map<ir.Variable, ir.Expression>;

const slotOf = (value: ir.Expression | undefined): string | undefined =>
  value?.kind === "literal" ? value.slot : undefined;

/** The value under any change of type that leaves its slot alone. */
const bare = (value: ir.Expression): ir.Expression => (value.kind === "retype" ? value.operand : value);

function itemsOf(value: ir.Expression): ir.Expression[] | undefined {
  const list = bare(value);
  if (list.kind !== "list") return undefined;
  const runs = list.items.map((item) => (item.spread ? itemsOf(item.value) : [item.value]));
  return runs.every((run) => !!run) ? runs.flat() : undefined;
}

function entriesOf(value: ir.Expression): Map<string, ir.Expression> | undefined {
  const map = bare(value);
  if (map.kind !== "map") return undefined;
  const entries = new Map<string, ir.Expression>();
  for (const { key, value: item } of map.entries) {
    const added = key ? key.kind === "literal" && new Map([[key.slot, item]]) : entriesOf(item);
    if (!added) return undefined;
    for (const [name, each] of added) entries.set(name, each);
  }
  return entries;
}

/** Whether an optional is null. One that holds a container is its mark, joined to that container. */
export function isKnownNull(value: ir.Expression): boolean | undefined {
  const inner = bare(value);
  if (inner.kind === "literal") return inner.slot === "";
  return inner.kind === "concat" && slotOf(inner.parts[0]) ? false : undefined;
}

function lookUp(node: ir.Lookup, of: (part: ir.Expression) => ir.Expression): ir.Expression {
  const container = of(node.container);
  const key = slotOf(of(node.key));
  const [items, entries] = [itemsOf(container), entriesOf(container)];
  if (key === undefined || !(items ?? entries)) return node;
  const found = items ? items.at(Number(key)) : entries?.get(key);
  if (!found) return node.fallback ? of(node.fallback) : build.nullOf(node.type);
  return node.fallback ? build.retype(found, node.type) : wrap(build.retype(found, present(node.type)));
}

function callHelper(node: ir.Native, given: readonly ir.Expression[]): ir.Expression | undefined {
  const [first, second] = given.map(slotOf);
  if (node.name === "present" && given[0]) return isKnownNull(given[0]) === false ? build.effect() : undefined;
  if (node.name === "list_has" && given[0] && second !== undefined) {
    const slots = itemsOf(given[0])?.map(slotOf);
    return slots && build.bool(slots.includes(second));
  }
  if (first === undefined) return undefined;
  switch (node.name) {
    case "divide":
    case "remainder":
      if (second === undefined || second === "0") return undefined;
      return build.arithmetic(node.name === "divide" ? "/" : "%", build.int(BigInt(first)), build.int(BigInt(second)));
    case "int_float":
      return build.float(Number(first));
    case "text_length":
      return build.int([...first].length);
    case "json_field":
    case "json_item": {
      const part =
        second === undefined ? undefined : jsonPart(first, node.name === "json_item" ? Number(second) : second);
      return part === undefined ? undefined : build.literal(JSON_VALUE, part);
    }
    case "json_length": {
      const parts = jsonParts(first);
      return parts && build.int(parts.size);
    }
    case "json_text":
    case "json_show":
      if (first.startsWith('"')) return build.text(JSON.parse(first) as string);
      return /^(-?\d+|true|false)$/.test(first) ? build.text(first) : undefined;
    case "json_int":
      return /^-?\d{1,18}$/.test(first) ? build.int(BigInt(first)) : undefined;
    default:
      return undefined;
  }
}

/** The body that an `if` or a `case` runs, if that is known. */
function chosenBody(node: ir.If | ir.Case, values: Values): ir.Block | undefined {
  if (node.kind === "case") {
    const subject = slotOf(workOut(node.subject, values));
    // A glob other than `*` is the shell's to match.
    const decides = ({ text, glob }: ir.TextPattern): boolean => glob || text === subject;
    const arm = node.arms.find(({ patterns }) => patterns.some(decides));
    const isSure = arm?.patterns.some(({ text, glob }) => text === (glob ? "*" : subject));
    return subject !== undefined && isSure ? arm?.body : undefined;
  }
  for (const { condition, body } of node.branches) {
    const answer = slotOf(workOut(condition, values));
    if (answer !== "false") return answer === "true" ? body : undefined;
  }
  return node.otherwise;
}

/** False if a statement does more than hold a value, choose one or pass a check. */
function runKnown(body: ir.Block, values: Values): boolean {
  return body.every((node) => {
    if (node.kind === "assign" && !node.variable.reassigned) {
      values.set(node.variable, workOut(node.value, values));
      return true;
    }
    if (node.kind === "located" || node.kind === "if" || node.kind === "case") {
      const inner = node.kind === "located" ? node.body : chosenBody(node, values);
      return !!inner && runKnown(inner, values);
    }
    return node.kind === "evaluate" && workOut(node.value, values).kind === "literal";
  });
}

function compare(node: ir.Compare, left: ir.Expression, right: ir.Expression): ir.Expression {
  const isFilled = slotOf(right) === "" && isKnownNull(left) === false;
  return isFilled ? build.bool(node.operator === "!=") : build.compare(node.operator, left, right);
}

function calculate(node: ir.Arithmetic, of: (part: ir.Expression) => ir.Expression): ir.Expression {
  let total = of(node.first);
  for (const { operator, operand } of node.rest) {
    const right = of(operand);
    if (total.kind !== "literal" || operator === "&") return node;
    total = build.arithmetic(operator, total, right);
  }
  return total;
}

export function workOut(node: ir.Expression, values: Values = new Map()): ir.Expression {
  const of = (part: ir.Expression): ir.Expression => workOut(part, values);
  switch (node.kind) {
    case "read":
      return values.get(node.variable) ?? node;
    case "sequence":
      return runKnown(node.body, values) ? of(node.value) : node;
    case "retype":
      return build.retype(of(node.operand), node.type);
    case "strip":
      return node.operand.type.kind === "optional" ? unwrap(of(node.operand)) : node;
    case "float-text":
      return build.printedFloat(of(node.operand));
    case "concat":
      return build.concat(node.parts.map(of));
    case "arithmetic":
      return calculate(node, of);
    case "compare":
      return compare(node, of(node.left), of(node.right));
    case "text-test":
      return build.textTest(node.question, of(node.left), of(node.right));
    case "not":
      return build.not(of(node.operand));
    case "logic":
      return build.logic(node.operator, node.operands.map(of));
    case "conditional": {
      const branches = node.branches.map((each) => ({ condition: of(each.condition), value: of(each.value) }));
      return build.conditional(branches, of(node.otherwise));
    }
    case "list":
      return { ...node, items: node.items.map((item) => ({ ...item, value: of(item.value) })) };
    case "map":
      return { ...node, entries: node.entries.map(({ key, value }) => ({ key: key && of(key), value: of(value) })) };
    case "record":
      return { ...node, fields: node.fields.map(of) };
    case "field": {
      const record = bare(of(node.operand));
      const field = record.kind === "record" && record.fields[node.index];
      return field ? build.retype(field, node.type) : node;
    }
    case "lookup":
      return lookUp(node, of);
    case "has-key": {
      const [entries, key] = [entriesOf(of(node.container)), slotOf(of(node.key))];
      return entries && key !== undefined ? build.bool(entries.has(key)) : node;
    }
    case "length": {
      const container = of(node.operand);
      const count = itemsOf(container)?.length ?? entriesOf(container)?.size;
      return count === undefined ? node : build.int(count);
    }
    case "keys": {
      const keys = entriesOf(of(node.operand))?.keys();
      return keys ? { kind: "list", type: STRINGS, items: [...keys].map((key) => build.item(build.text(key))) } : node;
    }
    case "native": {
      const given = node.arguments.map(of);
      return callHelper(node, given) ?? { ...node, arguments: given };
    }
    default:
      return node;
  }
}
