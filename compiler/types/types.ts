/** The types of values. */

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

const DEPTH_LIMIT = 100;
const SIZE_LIMIT = 50_000;

export const isTooLarge = (type: Type): boolean => type.depth > DEPTH_LIMIT || type.key.length > SIZE_LIMIT;
