/**
 * Native functions that take a list or map as their last words, instead of by name. A literal then needs no variable,
 * and a script that passes none needs no code to read one: `sh2_require git make`.
 */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { STRINGS } from "../../types/index.js";
import { contains } from "../../ir/walk.js";

/** The position of that argument, for each function. */
const PASSED_AS_WORDS: ReadonlyMap<string, number> = new Map([
  ["confirm", 2],
  ["http_download", 3],
  ["http_request", 3],
  ["require", 0],
]);

export function withWordArguments(written: ir.Expression): ir.Expression {
  if (written.kind !== "native") return written;
  const call = asRequest(written);
  const position = PASSED_AS_WORDS.get(call.name);
  if (position === undefined) return call;

  // The arguments after the container now come before it, which must not change the order of what they do.
  const before: ir.Statement[] = [];
  const isOrderKept = !contains(call.arguments.slice(position + 1), mayAct);
  const values = isOrderKept ? call.arguments : call.arguments.map((value) => build.hold(value, "argument", before));
  const container = values[position];
  if (!container) return call;
  return build.sequence(before, { ...call, arguments: values.toSpliced(position, 1), rest: wordsOf(container) });
}

/** `http.get` and `http.post` are `http.request` with their method. */
function asRequest(call: ir.Native): ir.Native {
  const request = (values: ir.Expression[]): ir.Native => ({ ...call, name: "http_request", arguments: values });
  const [url, ...others] = call.arguments;
  if (url && call.name === "http_get") return request([build.text("GET"), url, build.text(""), ...others]);
  const [body, ...settings] = others;
  if (url && body && call.name === "http_post")
    return request([build.text("POST"), url, build.concat([build.text("="), body]), ...settings]);
  return call;
}

const mayAct = ({ kind }: { readonly kind: string }): boolean => !["literal", "read", "retype"].includes(kind);

function wordsOf(container: ir.Expression): ir.Item[] {
  if (container.kind === "list") return container.items;
  if (container.type.kind !== "map") return [{ value: container, spread: true }];
  if (container.kind === "map" && hasPlainKeys(container))
    return container.entries.flatMap(({ key, value }) => (key ? [build.item(key), build.item(value)] : []));
  return [{ value: build.native("map_words", STRINGS, [container]), spread: true }];
}

/** Whether each key is known, and none replaces another. An empty one would pass for a missing word. */
function hasPlainKeys({ entries }: ir.MapLiteral): boolean {
  const keys = entries.map(({ key }) => (key?.kind === "literal" ? key.slot : ""));
  return !keys.includes("") && new Set(keys).size === keys.length;
}
