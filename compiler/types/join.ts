/** The lattice in which inference widens types. */
import {
  FLOAT,
  JSON_VALUE,
  NEVER,
  RESULT,
  STRING,
  functionOf,
  isCollection,
  isNumber,
  listOf,
  mapOf,
  mentions,
  optional,
  present,
  recordOf,
  same,
  type FieldType,
  type RecordType,
  type Type,
} from "./types.js";

/**
 * The narrowest type that holds values of both, if there is one.
 * With `numbersAsText` off, a number and a text have none.
 */
export function join(a: Type, b: Type, numbersAsText = true): Type | undefined {
  if (b.kind === "never" || same(a, b)) return a;
  if (a.kind === "never") return b;
  if (a.kind === "json" || b.kind === "json") {
    return mentions(a, "function", "void") || mentions(b, "function", "void") ? undefined : JSON_VALUE;
  }
  if (a.kind === "optional" || b.kind === "optional") {
    const inner = join(present(a), present(b), numbersAsText);
    return inner && optional(inner);
  }
  if (isNumber(a) && isNumber(b)) return FLOAT;
  if (a.kind === "string" || b.kind === "string") {
    const other = a.kind === "string" ? b : a;
    return (isNumber(other) && numbersAsText) || same(other, RESULT) ? STRING : undefined;
  }
  if (isCollection(a) && b.kind === a.kind) {
    const item = join(a.item, b.item, numbersAsText);
    return item && (a.kind === "list" ? listOf(item) : mapOf(item));
  }
  if (a.kind === "record" && b.kind === "record") return joinRecords(a, b, numbersAsText);
  if (a.kind === "function" && b.kind === "function") {
    const targets = [...new Set([...a.targets, ...b.targets])].sort((left, right) => left.id - right.id);
    return functionOf(targets, a.signature ?? b.signature);
  }
  return undefined;
}

function joinRecords(a: RecordType, b: RecordType, numbersAsText: boolean): Type | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: FieldType[] = [];
  for (const { name, type } of a.fields) {
    const other = b.fields.find((field) => field.name === name);
    const joined = other && join(type, other.type, numbersAsText);
    if (!joined) return undefined;
    fields.push({ name, type: joined });
  }
  return recordOf(fields);
}

/** An annotation cannot say which functions a value may be, so it takes them from the value's own type. */
export function withTargetsOf(declared: Type, actual: Type): Type {
  if (!mentions(declared, "function")) return declared;
  const inner = present(actual);
  if (declared.kind === "optional") return optional(withTargetsOf(declared.inner, inner));
  if (declared.kind === "function" && inner.kind === "function") return join(declared, inner) ?? declared;
  if (declared.kind === "list" && inner.kind === "list") return listOf(withTargetsOf(declared.item, inner.item));
  if (declared.kind === "map" && inner.kind === "map") return mapOf(withTargetsOf(declared.item, inner.item));
  if (declared.kind !== "record" || inner.kind !== "record") return declared;
  return recordOf(
    declared.fields.map(({ name, type }) => ({
      name,
      type: withTargetsOf(type, inner.fields.find((field) => field.name === name)?.type ?? NEVER),
    })),
  );
}
