/** The readers that give a list, and can also hand a loop their items one at a time. */
import { VOID } from "../types/index.js";
import * as build from "./build.js";
import type * as ir from "./nodes.js";

/** For each, the helper that takes the same arguments, and prints the slot of each item on a line. */
const PRODUCERS: ReadonlyMap<string, string> = new Map([
  ["fs_lines", "fs_print_lines"],
  ["json_lines", "json_print_lines"],
  ["csv_read", "csv_print_rows"],
  ["csv_records", "csv_print_records"],
]);

/** Whether a loop over the call gets the items before a failure. One over a text fails before its first round. */
export const isStreamed = ({ name }: ir.Native): boolean => PRODUCERS.has(name) && name !== "csv_records";

/** The call that prints what this one would collect. It must run in a process of its own. */
export function producerOf(call: ir.Native): ir.Native | undefined {
  const name = PRODUCERS.get(call.name);
  return name === undefined ? undefined : build.native(name, VOID, [...call.arguments], true);
}
