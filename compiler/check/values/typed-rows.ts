/** `csv.read` and `csv.records` give records in place of maps, where a list of records is declared. */
import { typeMismatch } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import { present, show, spell, type Type } from "../../types/index.js";
import { report, type Context } from "../state/context.js";

const READERS = new Set(["csv_read", "csv_records"]);
const CELL_KINDS = new Set<Type["kind"]>(["string", "int", "float", "bool"]);

/** The reader itself converts, since only it knows the line of a bad cell. Any other value stays as it is. */
export function withTypedRows(context: Context, value: ir.Expression, expected: Type, span: Span): ir.Expression {
  const call = value.kind === "sequence" ? value.value : value;
  const rows = present(expected);
  if (call.kind !== "native" || !READERS.has(call.name) || rows.kind !== "list" || rows.item.kind !== "record")
    return value;
  const isTypedAlready = call.type.kind === "list" && call.type.item.kind === "record";
  if (isTypedAlready) return value;

  const { fields } = rows.item;
  const misfit = fields.find(({ type }) => !CELL_KINDS.has(present(type).kind));
  if (misfit) {
    const wanted = `\`string\`, \`int\`, \`float\` or \`bool\` for the CSV column \`${misfit.name}\``;
    const hint = "Declare it as `string`, and take that apart with `split` or `json.parse`.";
    return report(context, typeMismatch(span, show(misfit.type), wanted, hint));
  }
  const columns = build.text(fields.map(({ name, type }) => `${name}:${spell(type)}`).join(" "));
  const typed: ir.Native = { ...call, type: rows, arguments: [...call.arguments, columns] };
  return value.kind === "sequence" ? build.sequence(value.body, typed) : typed;
}
