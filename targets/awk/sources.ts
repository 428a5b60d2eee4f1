/** The expressions and loops whose data the shell sends to an awk program, since awk must not open a file unchecked. */
import type * as ir from "../../compiler/ir/nodes.js";
import type { AnyNode } from "../../compiler/ir/walk.js";
import { stepsOf } from "./steps.js";

export interface Source {
  /** What awk gets: a whole text, which may be JSON, or one item on each line. */
  readonly format: "text" | "json" | "lines" | "json-lines" | "table";
  /** The helper that sends it. */
  readonly helper: string;
  /** Those of the helper, which the shell evaluates before awk starts. */
  readonly arguments: readonly ir.Expression[];
  /** Whether a loop may start on the items before the last has come. Others may yet end in a failure. */
  readonly streams?: boolean;
  /** Whether each item is to be dealt with as it comes, if the file of the first argument is a pipe. */
  readonly isLive?: boolean;
  /** The nodes whose failures come before the first item, and after it. */
  readonly opening: ir.Placed;
  readonly reading: ir.Placed;
}

type Reader = Pick<Source, "format" | "helper">;

const DECODED_LINES: Reader = { format: "lines", helper: "send_decoded_lines" };
const JSON_LINES: Reader = { format: "json-lines", helper: "send_json_lines" };
const CSV_FILE: Reader = { format: "table", helper: "send_csv_file" };

const OF_FILES: ReadonlyMap<string, Reader> = new Map([
  ["read_file", { format: "text", helper: "send_text" }],
  ["fs_read_text", { format: "text", helper: "send_decoded_text" }],
  ["json_read", { format: "json", helper: "send_json_text" }],
  ["fs_lines", DECODED_LINES],
  ["json_lines", JSON_LINES],
  ["csv_read", CSV_FILE],
]);

/** The producers of a loop that stands straight over a reader. */
const PRODUCERS: ReadonlyMap<string, Reader> = new Map([
  ["fs_print_lines", DECODED_LINES],
  ["json_print_lines", JSON_LINES],
  ["csv_print_rows", CSV_FILE],
]);

/** Each has a second helper, whose name ends in `_in`, for the text of a file. */
const OF_TEXTS: ReadonlyMap<string, Reader> = new Map([
  ["csv_records", { format: "table", helper: "send_csv_records" }],
  ["csv_parse", { format: "table", helper: "send_csv_lists" }],
]);

const pathRead = (node: ir.Expression | undefined): ir.Expression | undefined =>
  node?.kind === "native" && node.name === "read_file" ? node.arguments[0] : undefined;

export function sourceOf(node: AnyNode): Source | undefined {
  if (node.kind === "for-lines") {
    const [call, more] = stepsOf(node.producer ?? []).map((step) => step.node);
    const producer = call?.kind === "evaluate" && call.value.kind === "native" && !more ? call.value : undefined;
    const placed = { at: producer?.at ?? call?.at ?? stepsOf(node.producer ?? [])[0]?.span };
    const reader = producer && PRODUCERS.get(producer.name);
    return (
      reader && {
        ...reader,
        arguments: producer.arguments,
        streams: true,
        isLive: true,
        opening: placed,
        reading: placed,
      }
    );
  }
  if (node.kind !== "native") return undefined;
  const [text, ...others] = node.arguments;
  const path = pathRead(text);
  if (node.name === "lines")
    return (
      text &&
      path && { format: "lines", helper: "send_lines", arguments: [path], streams: true, opening: text, reading: text }
    );
  const reader = OF_FILES.get(node.name) ?? OF_TEXTS.get(node.name);
  if (text && path && reader && OF_TEXTS.has(node.name))
    return { ...reader, helper: `${reader.helper}_in`, arguments: [path, ...others], opening: text, reading: node };
  return reader && { ...reader, arguments: node.arguments, opening: node, reading: node };
}

/** Whether the loop reads a command's lines or stdin, which awk then has for its own stdin. */
export const isLiveLoop = (node: AnyNode): node is ir.ForLines => node.kind === "for-lines" && !sourceOf(node);
