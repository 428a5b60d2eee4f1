/** Builders for values that may be null. */
import { NEVER, STRING, VOID, needsMark, optional, present } from "../types/index.js";
import * as build from "./build.js";
import type * as ir from "./nodes.js";

/** Stands before the slot of an optional that is not null, where the slot alone could be empty. */
export const PRESENT_MARK = "=";

export function wrap(value: ir.Expression): ir.Expression {
  const type = optional(value.type);
  if (type === value.type || !needsMark(value.type)) return build.retype(value, type);
  return build.retype(build.concat([build.text(PRESENT_MARK), build.retype(value, STRING)]), type);
}

/** The value of an optional. Null gives the empty slot, which only a string may be. */
export function unwrap(value: ir.Expression): ir.Expression {
  const type = present(value.type);
  if (!needsMark(type)) return build.retype(value, type);
  if (value.kind === "literal") return build.literal(type, value.slot.slice(PRESENT_MARK.length));
  if (value.kind === "sequence") return build.sequence(value.body, unwrap(value.value));
  if (lacksFallback(value)) return { ...value, type, fallback: build.literal(type, "") };
  if (value.kind === "retype" && value.operand.kind === "concat") {
    const [mark, ...parts] = value.operand.parts;
    if (mark?.kind === "literal") {
      return build.retype(build.concat([build.text(mark.slot.slice(PRESENT_MARK.length)), ...parts]), type);
    }
  }
  return { kind: "strip", type, operand: value, prefix: PRESENT_MARK };
}

function lacksFallback(value: ir.Expression): value is ir.Lookup | ir.Environment {
  return (value.kind === "lookup" || value.kind === "environment") && !value.fallback;
}

export function isNull(value: ir.Expression): ir.Expression {
  return build.compare("==", build.retype(value, STRING), build.text(build.nullOf(value.type).slot));
}

/** The value made fit by `convert`, or else the fallback. */
export function orElse(
  value: ir.Expression,
  fallback: ir.Expression,
  convert: (found: ir.Expression) => ir.Expression,
): ir.Expression {
  if (lacksFallback(value)) {
    const probe = build.read(build.hidden("probe", present(value.type)));
    const converted = convert(probe);
    const keepsSlot = converted === probe || (converted.kind === "retype" && converted.operand === probe);
    if (keepsSlot) return { ...value, type: fallback.type, fallback };
  }
  return build.using(value, "value", (held) => build.choose(isNull(held), fallback, convert(unwrap(held))));
}

/** What a message says of the key that is missing, if `what` does not show it, and the key so kept that it can. */
function namedKey({ container, key }: ir.Lookup, what: string): { key: ir.Expression; detail: ir.Expression[] } {
  const isMap = container.type.kind === "map";
  // A computed index is not worth a variable of its own in every round of a loop.
  if (key.kind === "literal" ? what.includes(key.slot) : !isMap && !build.isAtom(key)) return { key, detail: [] };
  const before: ir.Statement[] = [];
  const held = build.hold(key, "key", before);
  const [opening, closing] = isMap ? [' (key "', '")'] : [" (index ", ")"];
  return {
    key: build.sequence(before, held),
    detail: [build.text(opening), build.retype(held, STRING), build.text(closing)],
  };
}

/** The value of an optional. Null is a failure, in which the value is called `what`. */
export function insist(value: ir.Expression, what: string): ir.Expression {
  if (value.type.kind !== "optional") return value;
  const type = value.type.inner;
  const failure = (...detail: ir.Expression[]): ir.Expression =>
    build.diverge(build.fail(build.concat([build.text(`${what} is null`), ...detail])));
  if (type === NEVER) return build.sequence(build.evaluate(value), failure());
  if (lacksFallback(value) && value.kind === "environment")
    return { ...value, type, fallback: build.retype(failure(), type) };
  if (lacksFallback(value) && value.kind === "lookup") {
    const { key, detail } = namedKey(value, what);
    return { ...value, type, key, fallback: build.retype(failure(...detail), type), isInsisted: true };
  }
  return build.using(value, "value", (held) => {
    const check = build.native("present", VOID, [build.retype(held, STRING), build.text(what)], true);
    return build.sequence(build.evaluate(check), unwrap(held));
  });
}
