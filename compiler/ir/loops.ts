/** Builders for the loops that conversions and tests on containers turn into. */
import { BOOL, NEVER, STRING, STRINGS, isCollection, listOf, mapOf, type Type } from "../types/index.js";
import * as build from "./build.js";
import type * as ir from "./nodes.js";

export const itemType = (type: Type): Type => (isCollection(type) ? type.item : NEVER);

export function keysOf(map: ir.Expression): ir.Expression {
  return { kind: "keys", type: STRINGS, operand: map };
}

/** The item at a key that is known to be there. */
export function knownItem(container: ir.Expression, key: ir.Expression): ir.Expression {
  const type = itemType(container.type);
  return { kind: "lookup", type, container, key, fallback: build.literal(type, ""), isKnown: true };
}

export function mapItems(items: ir.Expression, change: (item: ir.Expression) => ir.Expression): ir.Expression {
  const variable = build.hidden("item", itemType(items.type));
  const changed = change(build.read(variable));
  const result = { ...build.hidden("items", listOf(changed.type)), reassigned: true };
  const body: ir.Block = [{ kind: "append", variable: result, items: [build.item(changed)] }];
  return build.sequence(
    [
      build.declare(result, { kind: "list", type: result.type, items: [] }),
      { kind: "for-each", label: Symbol(), variable, items, body },
    ],
    build.read(result),
  );
}

export function mapEntries(
  map: ir.Expression,
  change: (value: ir.Expression, key: ir.Expression) => ir.Expression,
): ir.Expression {
  return build.using(map, "entries", (held) => {
    const key = build.hidden("key", STRING);
    const changed = change(knownItem(held, build.read(key)), build.read(key));
    const result = { ...build.hidden("entries", mapOf(changed.type)), reassigned: true };
    const body: ir.Block = [{ kind: "put", variable: result, key: build.read(key), value: changed }];
    return build.sequence(
      [
        build.declare(result, { kind: "map", type: result.type, entries: [] }),
        { kind: "for-each", label: Symbol(), variable: key, items: keysOf(held), body },
      ],
      build.read(result),
    );
  });
}

export function anyItem(items: ir.Expression, test: (item: ir.Expression) => ir.Expression): ir.Expression {
  const variable = build.hidden("item", itemType(items.type));
  const found = build.hidden("found", BOOL);
  const label = Symbol();
  const body = [
    build.when(test(build.read(variable)), [build.assign(found, build.bool(true)), { kind: "break", label }]),
  ];
  return build.sequence(
    [build.declare(found, build.bool(false)), { kind: "for-each", label, variable, items, body }],
    build.read(found),
  );
}
