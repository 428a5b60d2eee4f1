/** Which conversions exist. The checker writes the code for them. */
import { show } from "./spelling.js";
import {
  RESULT,
  isCollection,
  isTextual,
  mentions,
  needsMark,
  present,
  same,
  type RecordType,
  type Type,
} from "./types.js";

/** Whether a value of one type can serve as the other, perhaps after a check at run time. */
export function converts(from: Type, to: Type): boolean {
  if (from.kind === "never" || same(from, to)) return true;
  if (from.kind === "void") return false;
  if (from.kind === "json" || to.kind === "json") return !mentions(from, "function") && !mentions(to, "function");
  if (from.kind === "optional" || to.kind === "optional") return converts(present(from), present(to));
  switch (to.kind) {
    case "string":
      return isTextual(from);
    case "int":
    case "float":
      return from.kind === "int" || from.kind === "string" || same(from, RESULT);
    case "list":
      return from.kind === "list" && converts(from.item, to.item);
    case "map":
      if (from.kind === "record") return from.fields.every((field) => converts(field.type, to.item));
      return from.kind === "map" && converts(from.item, to.item);
    case "record":
      return from.kind === "record" && !misfitField(from, to);
    case "function":
      return from.kind === "function";
    default:
      return false;
  }
}

/** Advice on the first field that keeps one record from serving as the other. */
export function misfitField(from: RecordType, to: RecordType): string | undefined {
  const extra = from.fields.find(({ name }) => !to.fields.some((field) => field.name === name));
  if (extra) return `Remove the field \`${extra.name}\`, or add it to the type.`;
  for (const { name, type } of to.fields) {
    const given = from.fields.find((field) => field.name === name);
    if (!given && type.kind !== "optional") return `Add the field \`${name}\`.`;
    if (given && !converts(given.type, type)) return `The field \`${name}\` must be \`${show(type)}\`.`;
  }
  return undefined;
}

/** Whether every value of one type has the same slot in the other. */
export function sharesSlots(from: Type, to: Type): boolean {
  if (from.kind === "never" || same(from, to)) return true;
  if (to.kind === "optional") {
    const inner = present(from);
    if (inner.kind === "never") return true;
    const isMarked = from.kind === "optional" && needsMark(inner);
    return isMarked === needsMark(to.inner) && sharesSlots(inner, to.inner);
  }
  if (from.kind === "int" || from.kind === "bool") return to.kind === "string" || to.kind === "json";
  if (isCollection(from) && to.kind === from.kind) return sharesSlots(from.item, to.item);
  if (from.kind !== "record" || to.kind !== "record") return from.kind === "function" && to.kind === "function";
  return (
    from.fields.length === to.fields.length &&
    to.fields.every(
      ({ name, type }, index) => name === from.fields[index]?.name && sharesSlots(from.fields[index].type, type),
    )
  );
}
