/** Checks that a JSON value has a type's shape, and gives the typed value. */
import * as build from "../../ir/build.js";
import { mapEntries, mapItems } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import { isNull, wrap } from "../../ir/optionals.js";
import { INT, STRING, isContainer, mentions, present, spell, type Type } from "../../types/index.js";
import type { Context } from "../state/context.js";
import { callForType, callHelper } from "./helpers.js";
import { isBulk } from "./json.js";

/** The parser marks this many levels, one for each byte of `sh2_json_marks`. */
const INDEXED_LEVELS = 22;

const PARSERS = /^(json|toml|yaml)_(parse|parse_all|read)$/;

export function decodeJson(context: Context, value: ir.Expression, type: Type): ir.Expression {
  if (isBulk(type) || mentions(type, "never")) {
    const isIndexed = value.kind === "native" && PARSERS.test(value.name) && type.depth <= INDEXED_LEVELS;
    const words = [spell(type), ...(isIndexed ? [] : ["reindex"])].map(build.text);
    return build.retype(callHelper(context, "_json_decode", [value, ...words]), type);
  }
  if (!isContainer(present(type))) return checkShape(context, value, type);

  // The steps go in a function for the type, so that the program's own text has only a call.
  return callForType(context, "_json_as", type, [value]);
}

/** The steps themselves. `path` says where the value is, for a message. */
export function checkShape(
  context: Context,
  value: ir.Expression,
  type: Type,
  path: ir.Expression = build.text(""),
): ir.Expression {
  const call = (name: string, ...values: ir.Expression[]): ir.Expression => callHelper(context, name, values);
  const part = (json: ir.Expression, wanted: Type, ...steps: ir.Expression[]): ir.Expression =>
    checkShape(context, json, wanted, build.concat([path, ...steps]));
  const container = (kind: "array" | "object", read: (held: ir.Expression) => ir.Expression): ir.Expression =>
    build.using(value, kind, (held) =>
      build.sequence(build.evaluate(call(`_json_expect_${kind}`, held, path)), read(held)),
    );

  switch (type.kind) {
    case "json":
      return value;
    case "optional":
      return build.using(value, "value", (held) =>
        build.choose(isNull(held), build.nullOf(type), wrap(part(held, type.inner))),
      );
    case "record":
      return container("object", (held) => {
        const fields = type.fields.map(({ name, type: wanted }) =>
          part(call("_json_field", held, build.text(name)), wanted, build.text(`.${name}`)),
        );
        return { kind: "record", type, fields };
      });
    case "list":
      return container("array", (held) => {
        const items = call("_json_array_items", held);
        if (type.item.kind === "json") return items;
        const position = build.hidden("position", INT);
        const next = build.assign(position, build.arithmetic("+", build.read(position), build.int(1)));
        const step = [build.text("["), build.retype(build.read(position), STRING), build.text("]")];
        const checked = mapItems(items, (item) => build.sequence([next], part(item, type.item, ...step)));
        return build.sequence([build.declare(position, build.int(-1))], checked);
      });
    case "map":
      return container("object", (held) => {
        const entries = call("_json_entries", held);
        if (type.item.kind === "json") return entries;
        return mapEntries(entries, (item, key) =>
          build.using(call("_json_step", key), "step", (step) => part(item, type.item, step)),
        );
      });
    default:
      return call(`_json_as_${type.kind}`, value, path);
  }
}
