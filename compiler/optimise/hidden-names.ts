/**
 * Names a variable of the compiler's own after where its value comes from, if it has only a name for its role.
 *
 *     items = archives_of(store); value = config["port"]    become    archives_of = ...; port = ...
 */
import type * as ir from "../ir/nodes.js";
import { walk } from "../ir/walk.js";

const ROLES = new Set(["argument", "entries", "items", "key", "needle", "record", "subject", "table", "text", "value"]);

/** What a helper gives, where its own name does not say so. */
const RESULTS: ReadonlyMap<string, string> = new Map([
  ["fs_list", "entries"],
  ["getenv", "setting"],
  ["glob", "paths"],
  ["int", "number"],
  ["json_items", "items"],
  ["json_members", "members"],
  ["list_reverse", "reversed"],
  ["list_slice", "slice"],
  ["read_file", "content"],
  ["sort_by_bytes", "sorted"],
  ["sort_by_value", "sorted"],
  ["split", "parts"],
]);

const textOf = (value: ir.Expression | undefined): string | undefined =>
  value?.kind === "literal" ? value.slot : undefined;

function nameOf(value: ir.Expression): string | undefined {
  switch (value.kind) {
    case "sequence":
      return nameOf(value.value);
    case "retype":
    case "strip":
      return nameOf(value.operand);
    case "call":
      return value.callee.family.name.replace(/^lib_/, "");
    case "native": {
      const [first, key] = value.arguments;
      if (value.name === "json_field") return textOf(key);
      return (value.name.startsWith("json_") && first && nameOf(first)) || (RESULTS.get(value.name) ?? value.name);
    }
    case "field":
      return value.operand.type.kind === "record" ? value.operand.type.fields[value.index]?.name : undefined;
    case "lookup":
      return textOf(value.key);
    case "environment":
      return value.name.toLowerCase();
    case "capture":
      return "output";
    default:
      return undefined;
  }
}

export function nameHiddenVariables(func: ir.Func): void {
  // The user's own variables must not lose their names to these.
  const taken = new Set(func.parameters.map((parameter) => parameter.name));
  walk(func.body, (node) => "variable" in node && node.variable.origin === "source" && taken.add(node.variable.name));
  walk(func.body, (node) => {
    if (node.kind !== "assign") return;
    const { variable, value } = node;
    if (variable.origin !== "hidden" || variable.reassigned || !ROLES.has(variable.name)) return;
    const name = nameOf(value);
    // A key is the user's text, and can be anything.
    if (name && !taken.has(name) && /^[A-Za-z]\w{0,30}$/.test(name)) variable.name = name;
  });
}
