/**
 * Tells a helper that reads a JSON member as a number or a container which key that is, for its failure to name.
 *
 *     json_int(json_field(doc, "port"))    becomes    json_int(json_field(doc, "port"), ".port")
 */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { walk } from "../ir/walk.js";

const READERS = new Set(["json_int", "json_float", "json_items"]);

export function nameJsonKeys({ body }: ir.Func): void {
  const held = new Map<ir.Variable, ir.Expression>();
  walk(body, (node) => {
    if (node.kind === "assign" && node.variable.origin === "hidden" && !node.variable.reassigned)
      held.set(node.variable, node.value);
    const [given, place] = node.kind === "native" && READERS.has(node.name) ? node.arguments : [];
    if (node.kind !== "native" || !given || place) return;
    const member = given.kind === "read" ? held.get(given.variable) : given;
    const key = member?.kind === "native" && member.name === "json_field" ? member.arguments[1] : undefined;
    if (key && build.isAtom(key)) node.arguments.push(build.concat([build.text("."), key]));
  });
}
