/** Words for what a value is, to name the variables that the source has no name for. */
import type * as ir from "../../compiler/ir/nodes.js";

/** `sh2_path_parent` gives a `parent`, and `fn_compiler` a `compiler`. */
export function nounForResultOf(command: string): string {
  const name = command.replace(/^(fn|sh2(_lib)?)_/, "");
  if (/^((list|map)_)?pack$/.test(name)) return "packed";
  if (/^(list|map)_get$/.test(name)) return "item";
  if (/^split(_char)?$/.test(name)) return "parts";
  if (/^(replace(_char)?|gsub(_groups)?)$/.test(name)) return "replaced";
  if (name.startsWith("try_for_")) return name.slice("try_for_".length);
  if (/^glob(_stars)?$/.test(name)) return "paths";
  return name.replace(/^(list|map|text|path|fs|os|json|time|math|regex|http|term)_(?!list$)/, "");
}

/** Undefined where there is nothing to say beyond the type. */
export function nounFor(node: ir.Expression): string | undefined {
  switch (node.kind) {
    case "retype":
    case "strip":
    case "float-text":
      return nounFor(node.operand);
    case "sequence":
      return nounFor(node.value);
    case "read":
      return node.variable.name;
    case "call":
      return nounForResultOf(`fn_${node.callee.family.name}`);
    case "native":
      return nounForResultOf(node.name);
    case "capture": {
      const [only] = node.body;
      const name = only?.kind === "command" ? only.words[0]?.value : undefined;
      return name?.kind === "literal" && /^[a-z]\w*$/.test(name.slot) ? `${name.slot}_output` : "output";
    }
    case "field":
      return node.operand.type.kind === "record" ? node.operand.type.fields[node.index]?.name : undefined;
    case "environment":
      return node.name.toLowerCase();
    case "lookup":
      return "item";
    case "arguments":
      return "args";
    case "length":
      return "count";
    case "conditional":
      return "choice";
    default:
      return node.type.kind === "bool" ? "answer" : undefined;
  }
}
