/** The cells of `term.table`, taken straight from typed rows so that they need not become JSON first. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { STRINGS, isContainer, present } from "../../types/index.js";
import type { Context } from "../state/context.js";
import type { Spanned } from "../state/terms.js";
import { display } from "../values/convert.js";
import { encodeJson } from "../values/json.js";
import { callLibrary } from "./library-calls.js";

/** The row, heading and text of each cell that one row gives to `term.table`. */
export function tableCells(context: Context, row: ir.Expression, { value, span }: Spanned): ir.Expression {
  const { type } = value;
  if (type.kind !== "record") {
    const entries = type.kind === "map" ? value : callLibrary(context, "_json_members", [value], span);
    return callLibrary(context, "_map_cells", [row, entries], span);
  }
  const cells = type.fields.flatMap(({ name }, at) => [
    row,
    build.text(name),
    cellText(context, { value: build.field(value, at), span }),
  ]);
  return { kind: "list", type: STRINGS, items: cells.map(build.item) };
}

/** A scalar as it prints, and a container as JSON. */
export function cellText(context: Context, { value, span }: Spanned): ir.Expression {
  return display(context, isContainer(present(value.type)) ? encodeJson(context, value) : value, span);
}
