/** Copies of IR, so that a program can be rewritten for one script and still serve for the next. */
import type * as ir from "../../../compiler/ir/nodes.js";

/** What nodes refer to and do not own. */
const SHARED = new Set(["variable", "type", "span", "at", "regex", "family", "parameters", "result", "anchors"]);

/** `standIn` may give what is to take the place of an object. */
export function cloneWith<Part>(part: Part, standIn: (each: object) => object | undefined): Part {
  const clone = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(clone);
    return (
      standIn(value) ??
      Object.fromEntries(Object.entries(value).map(([key, each]) => [key, SHARED.has(key) ? each : clone(each)]))
    );
  };
  return clone(part) as Part;
}

export function cloneProgram(program: ir.Program): ir.Program {
  const copies = new Map<object, ir.Func>(program.functions.map((func) => [func, { ...func }]));
  for (const copy of copies.values()) copy.body = cloneWith(copy.body, (each) => copies.get(each));
  return { ...program, functions: [...copies.values()], entry: copies.get(program.entry) ?? program.entry };
}
