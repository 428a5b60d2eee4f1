/** Types as text. */
import { NULL, RESULT, isCollection, same, type Type } from "./types.js";

/** The type in full, as an annotation would spell it. The prelude reads this form to encode and decode JSON. */
export function spell(type: Type, nested: (type: Type) => string = spell): string {
  switch (type.kind) {
    case "list":
    case "map":
      return `${type.kind}<${nested(type.item)}>`;
    case "record":
      return `{ ${type.fields.map((field) => `${field.name}: ${nested(field.type)}`).join(", ")} }`;
    case "optional":
      return `${nested(type.inner)}?`;
    case "function": {
      if (!type.signature) return "func";
      const { parameters, result } = type.signature;
      return `func(${parameters.map((each) => nested(each)).join(", ")})${result ? ` -> ${nested(result)}` : ""}`;
    }
    default:
      return type.kind;
  }
}

/** The type for a message. */
export function show(type: Type): string {
  if (same(type, NULL)) return "null";
  if (same(type, RESULT)) return "result";
  if (isCollection(type) && type.item.kind === "never") return type.kind;
  if (type.kind === "never") return "any";
  return type.kind === "void" ? "nothing" : spell(type, show);
}
