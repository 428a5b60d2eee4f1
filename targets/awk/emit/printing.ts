/** Writing to stdout and stderr. */
import type * as ir from "../../../compiler/ir/nodes.js";
import type { AnyNode } from "../../../compiler/ir/walk.js";
import type { Writer } from "../state/writer.js";
import * as awk from "../tree.js";
import { slot } from "./values.js";

interface Output {
  readonly stream: ir.Print["stream"];
  /** What stands before the text, and after it. */
  readonly around: readonly [string, string];
  /** The message of its failure, if not that of `print` or `print_err`. */
  readonly complaint?: string;
}

const logLine = (level: string): Output => ({
  stream: "stderr",
  around: [`${level}\t`, "\n"],
  complaint: "cannot write to standard error",
});

const NATIVES: ReadonlyMap<string, Output> = new Map([
  ["print_text", { stream: "stdout", around: ["", ""] }],
  ["print_err_text", { stream: "stderr", around: ["", ""] }],
  ["log_info", logLine("INFO")],
  ["log_warn", logLine("WARN")],
  ["log_error", logLine("ERROR")],
]);

/** What the node writes, if that is all it does. */
export function outputOf(node: AnyNode): (Output & { text: ir.Expression }) | undefined {
  if (node.kind === "print") return { stream: node.stream, around: ["", "\n"], text: node.value };
  const output = node.kind === "native" ? NATIVES.get(node.name) : undefined;
  const [text, timestamp] = node.kind === "native" ? node.arguments : [];
  const needsClock = timestamp && (timestamp.kind !== "literal" || timestamp.slot === "true");
  return output && text && !needsClock ? { ...output, text } : undefined;
}

export function write(writer: Writer, node: ir.Print | ir.Native): void {
  const output = outputOf(node);
  if (!output) return;
  const { stream, around, complaint } = output;
  const text = slot(writer, output.text);
  if (stream === "stdout") writer.shared.printsAt ??= writer.position();
  if (!writer.shared.checksPrints) return writer.emit({ kind: "print", value: text });
  const [before = [], after = []] = around.map((each) => (each === "" ? [] : [awk.string(each)]));
  const args = [awk.concat(...before, text, ...after), ...(complaint ? [awk.string(complaint)] : [])];
  writer.perform(awk.call(stream === "stdout" ? "write_out" : "write_err", ...args));
}
