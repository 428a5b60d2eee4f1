/** Taking the items that the shell sends. */
import { itemType } from "../../../compiler/ir/loops.js";
import type { LoopLabel, Placed } from "../../../compiler/ir/nodes.js";
import type { Type } from "../../../compiler/types/index.js";
import type { Source } from "../sources.js";
import { leaf, type Leaf, type ListPlace } from "../state/places.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import type { Expression } from "../tree.js";
import { clear, openedAs, pushCopy } from "./containers.js";

/** Where the prelude's functions leave the line that they have read. */
export const LINE = awk.name("line");

/** Starts on the source. Gives a way to see one of its lines as an item of the type. */
export function openSource(writer: Writer, { format, opening }: Source, type: Type): (line: Expression) => Leaf {
  writer.placed(opening, () => writer.perform(awk.call(format === "json-lines" ? "open_json_lines" : "open_lines")));
  if (format !== "table") return (line) => leaf(type, line);
  const table = { names: writer.claim("names"), columns: writer.claim("columns") };
  const declared = awk.string(type.kind === "record" ? type.fields.map(({ name }) => name).join() : "");
  if (type.kind !== "list")
    writer.emit(awk.perform(awk.call("read_header", awk.name(table.names), awk.name(table.columns), declared)));
  return (line) => ({ ...leaf(type, line), table });
}

/** A loop over the lines of the open source, with no call in each round. The variable `line` gets each. */
export function eachLine(writer: Writer, reading: Placed, line: Expression, body: () => void, label?: LoopLabel): void {
  const hasLine = awk.binary({ kind: "getline", variable: line, file: awk.name("source") }, ">", awk.ZERO);
  const condition = awk.binary(hasLine, "&&", awk.binary(line, "!=", awk.name("source_end")));
  writer.loop(label, body, (statements) => ({ kind: "while", condition, body: statements }));
  writer.placed(reading, () => writer.perform(awk.call("end_lines")));
}

/** All the items of the source. Maps and lists stay lines until they are used. */
export function allItems(writer: Writer, source: Source, type: Type): ListPlace {
  const itemOf = openSource(writer, source, itemType(type));
  if (itemType(type).kind === "record") {
    const list = openedAs(writer, "list", writer.newPlace(type, "rows"));
    clear(writer, list);
    eachLine(writer, source.reading, LINE, () => pushCopy(writer, list, itemOf(LINE)));
    return list;
  }
  const array = writer.claim("rows");
  const read = awk.call(source.format === "json-lines" ? "all_json_lines" : "all_lines", awk.name(array));
  const size = writer.save(
    writer.placed(source.reading, () => writer.attempt(read)),
    "rows_size",
  );
  const item = (at: Expression): Leaf => itemOf(awk.element(array, at));
  return { kind: "list", type, size, item, array: source.format === "table" ? undefined : array };
}
