/**
 * Where a value lives in awk. awk has no arrays of arrays, so a container is an array for each kind of part in it, and
 * each level adds a subscript. A `map<list<string>>` called `pages` is:
 *
 *     pages_size_              pages_key_[i]          pages_at_[key], which gives i
 *     pages_item_size_[i]      pages_item_[i, j]
 */
import { STRING, isContainer, present, type Type } from "../../../compiler/types/index.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";

/** A float is a `number`, and a bool a `test`. Any value can be its `slot`; that of an int may be a number too. */
export type Form = "slot" | "number" | "test";

export interface Value {
  readonly code: Expression;
  readonly form: Form;
}

/** A plain value, or a container that is packed. */
export interface Leaf extends Value {
  readonly kind: "leaf";
  readonly type: Type;
  /** Set for a row of CSV as it was sent: the arrays that have the names of its columns, and their places. */
  readonly table?: { readonly names: string; readonly columns: string } | undefined;
}

export interface RecordPlace {
  readonly kind: "record";
  readonly type: Type;
  readonly fields: readonly Place[];
}

/** A container that may be null. */
export interface OptionalPlace {
  readonly kind: "optional";
  readonly type: Type;
  readonly has: Expression;
  readonly inner: Place;
}

export interface ListPlace {
  readonly kind: "list";
  readonly type: Type;
  readonly size: Expression;
  /** Counted from 1. */
  readonly item: (at: Expression) => Place;
  /** Set if the items are just the elements of this array, so that a function can take it. */
  readonly array?: string | undefined;
}

export interface MapPlace {
  readonly kind: "map";
  readonly type: Type;
  readonly size: Expression;
  /** In their order, counted from 1. */
  readonly keys: ListPlace;
  readonly has: (key: Expression) => Expression;
  /** Gives what `item` takes for a key, or 0. Without it, `item` takes the key itself. */
  readonly locate: ((key: Expression) => Expression) | undefined;
  readonly item: (at: Expression) => Place;
  /** The element that says that a key is there. A map that is packed has none, and cannot be changed. */
  readonly entry?: (key: Expression) => Expression;
}

export type Place = Leaf | RecordPlace | OptionalPlace | ListPlace | MapPlace;

export const formOf = ({ kind }: Type): Form => (kind === "float" ? "number" : kind === "bool" ? "test" : "slot");

export const leaf = (type: Type, code: Expression, form: Form = "slot"): Leaf => ({ kind: "leaf", type, code, form });

/** Whether its place is more than a leaf. */
export const isComposite = (type: Type): boolean => isContainer(present(type));

/** The places of all values that share some arrays, told apart by their subscripts. */
type Layout = (subscripts: readonly Expression[]) => Place;

function listLayout(type: Type, size: string, items: Layout): (subscripts: readonly Expression[]) => ListPlace {
  return (subscripts) => {
    const item = (at: Expression): Place => items([...subscripts, at]);
    const first = item(awk.ONE);
    const isArray = subscripts.length === 0 && first.kind === "leaf" && first.code.kind === "element";
    return {
      kind: "list",
      type,
      size: awk.element(size, ...subscripts),
      item,
      array: isArray ? first.code.array : undefined,
    };
  };
}

function mapLayout(type: Type & { item: Type }, base: string, claim: (wanted: string) => string): Layout {
  const isByKey = !isComposite(type.item);
  const table = claim(isByKey ? base : `${base}_at`);
  const items = isByKey ? layoutOf(type.item, base, () => table) : itemLayout(type.item, base, claim);
  const keysAt = listLayout(type, claim(`${base}_size`), layoutOf(STRING, `${base}_key`, claim));
  return (subscripts) => {
    const keys = keysAt(subscripts);
    const has = (key: Expression): Expression => awk.isIn(table, ...subscripts, key);
    const entry = (key: Expression): Expression => awk.element(table, ...subscripts, key);
    const locate = isByKey ? undefined : (key: Expression): Expression => awk.choice(has(key), entry(key), awk.ZERO);
    return { kind: "map", type, size: keys.size, keys, has, entry, locate, item: (at) => items([...subscripts, at]) };
  };
}

function itemLayout(item: Type, base: string, claim: (wanted: string) => string): Layout {
  return layoutOf(item, item.kind === "record" || !isComposite(item) ? base : `${base}_item`, claim);
}

function layoutOf(type: Type, base: string, claim: (wanted: string) => string): Layout {
  if (type.kind === "map") return mapLayout(type, base, claim);
  if (type.kind === "list") return listLayout(type, claim(`${base}_size`), itemLayout(type.item, base, claim));
  if (type.kind === "record") {
    const fields = type.fields.map((field) => layoutOf(field.type, `${base}_${field.name}`, claim));
    return (subscripts) => ({ kind: "record", type, fields: fields.map((field) => field(subscripts)) });
  }
  if (type.kind === "optional" && isComposite(type)) {
    const [has, inner] = [claim(`has_${base}`), layoutOf(type.inner, base, claim)];
    return (subscripts) => ({ kind: "optional", type, has: awk.element(has, ...subscripts), inner: inner(subscripts) });
  }
  const name = claim(base);
  return (subscripts) => leaf(type, awk.element(name, ...subscripts), formOf(type));
}

/** New variables for a value of the type. `claim` gives a name that is like the wanted one, and free. */
export function layOut(type: Type, base: string, claim: (wanted: string) => string): Place {
  return layoutOf(type, base, claim)([]);
}

/** The same for places that are the same variables. */
export function signatureOf(place: Place): string {
  const any = awk.name("*");
  const parts = (each: Place): unknown[] => {
    if (each.kind === "leaf") return [each.code, each.form];
    if (each.kind === "record") return each.fields.map(parts);
    if (each.kind === "optional") return [each.has, parts(each.inner)];
    return [each.size, parts(each.item(any))];
  };
  return JSON.stringify(parts(place));
}
