/** The types of values, and the lattice in which inference widens them. */

interface Base<Kind extends string> {
  readonly kind: Kind;
  /** Equal for equal types. */
  readonly key: string;
  readonly depth: number;
}

/** `never` is the type of what gives no value: a jump, an item of `[]`, or code with an error. `void` is a statement's. */
export type SimpleType = Base<"string" | "int" | "float" | "bool" | "json" | "never" | "void">;

export interface ListType extends Base<"list"> {
  readonly item: Type;
}

export interface MapType extends Base<"map"> {
  readonly item: Type;
}

export interface FieldType {
  readonly name: string;
  readonly type: Type;
}

export interface RecordType extends Base<"record"> {
  readonly fields: readonly FieldType[];
}

export interface OptionalType extends Base<"optional"> {
  readonly inner: Type;
}

/** One function that a function value can be. */
export interface FunctionTarget {
  readonly id: number;
  /** Shared by targets that can stand in for each other, which keeps the number of instances finite. */
  readonly family: string;
}

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type | undefined;
}

/** A function value's type lists every function that it can be, so each call is a direct one. */
export interface FunctionType extends Base<"function"> {
  readonly targets: readonly FunctionTarget[];
  readonly signature: Signature | undefined;
}

export type Type = SimpleType | ListType | MapType | RecordType | OptionalType | FunctionType;

const simple = (kind: SimpleType["kind"]): SimpleType => ({ kind, key: kind, depth: 0 });

export const STRING = simple("string");
export const INT = simple("int");
export const FLOAT = simple("float");
export const BOOL = simple("bool");
export const JSON_VALUE = simple("json");
export const NEVER = simple("never");
export const VOID = simple("void");

export const listOf = (item: Type): ListType => ({ kind: "list", item, key: `[${item.key}]`, depth: item.depth + 1 });
export const mapOf = (item: Type): MapType => ({ kind: "map", item, key: `<${item.key}>`, depth: item.depth + 1 });

export function recordOf(fields: readonly FieldType[]): RecordType {
  return {
    kind: "record",
    fields,
    key: `{${fields.map((field) => `${field.name}:${field.type.key}`).join(",")}}`,
    depth: fields.reduce((deepest, field) => Math.max(deepest, field.type.depth), 0) + 1,
  };
}

export function optional(inner: Type): Type {
  if (inner.kind === "optional" || inner.kind === "json") return inner;
  return { kind: "optional", inner, key: `${inner.key}?`, depth: inner.depth };
}

export function functionOf(targets: readonly FunctionTarget[], signature?: Signature): FunctionType {
  const declared = signature ? `${signature.parameters.map((type) => type.key).join()}>${signature.result?.key}` : "";
  const key = `func ${declared}(${targets.map((target) => target.id).join()})`;
  return { kind: "function", targets, signature, key, depth: 0 };
}

export const NULL = optional(NEVER);
export const STRINGS = listOf(STRING);

export const RESULT = recordOf([
  { name: "status", type: INT },
  { name: "stdout", type: STRING },
  { name: "stderr", type: STRING },
  { name: "ok", type: BOOL },
]);

export const same = (a: Type, b: Type): boolean => a === b || a.key === b.key;
export const present = (type: Type): Type => (type.kind === "optional" ? type.inner : type);
export const isNumber = (type: Type): boolean => type.kind === "int" || type.kind === "float";
export const isCollection = (type: Type): type is ListType | MapType => type.kind === "list" || type.kind === "map";
export const isContainer = (type: Type): boolean => isCollection(type) || type.kind === "record";

/** Whether a value reads as text without further ado. */
export function isTextual(type: Type): boolean {
  const inner = present(type);
  return same(inner, RESULT) || !(isContainer(inner) || inner.kind === "function" || inner.kind === "void");
}

/** Whether an optional of this type needs a mark before its value, because the value alone can be empty. */
export const needsMark = (inner: Type): boolean => !isNumber(inner) && inner.kind !== "bool" && inner.kind !== "never";

export function mentions(type: Type, ...kinds: Type["kind"][]): boolean {
  if (kinds.includes(type.kind)) return true;
  if (isCollection(type)) return mentions(type.item, ...kinds);
  if (type.kind === "optional") return mentions(type.inner, ...kinds);
  return type.kind === "record" && type.fields.some((field) => mentions(field.type, ...kinds));
}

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
