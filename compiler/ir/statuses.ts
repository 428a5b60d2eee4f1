/** Builders for exit statuses. */
import { INT } from "../types/index.js";
import * as build from "./build.js";
import type * as ir from "./nodes.js";

/** Keeps a status within the range that every shell takes. */
export function statusInRange(status: ir.Expression): ir.Expression {
  if (status.kind === "literal") return build.int(BigInt.asUintN(8, BigInt(status.slot || 0)));
  const isKnown = status.kind === "state" && status.name.endsWith("status");
  return isKnown
    ? status
    : { kind: "arithmetic", type: status.type, first: status, rest: [{ operator: "&", operand: build.int(255) }] };
}

/** A failure's status is never 0, which would let it pass for success. */
export function failureStatus(written: ir.Expression): ir.Expression {
  const status = statusInRange(written);
  if (status.kind !== "literal") return build.native("failure_status", INT, [written]);
  return status.slot === "0" ? build.int(1) : status;
}
