/** How variables reach a block on another machine: as one packed record. */
import { STRING, recordOf } from "../types/index.js";
import * as build from "./build.js";
import type * as ir from "./nodes.js";

/** The value to send, and the statements that declare the variables again on the other side. */
export function sendVariables(variables: readonly ir.Variable[]): { values: ir.Expression; prologue: ir.Block } {
  const type = recordOf(variables.map((variable, index) => ({ name: `value${index}`, type: variable.type })));
  const received = build.retype(build.state("remote_values", STRING), type);
  return {
    values: build.retype({ kind: "record", type, fields: variables.map(build.read) }, STRING),
    prologue: variables.map((variable, index) => build.declare(variable, build.field(received, index))),
  };
}

/** The variables that `sendVariables` has packed for this block. */
export function sentVariables({ values }: ir.Remote): ir.Variable[] {
  const record = values.kind === "retype" ? values.operand : values;
  return record.kind === "record"
    ? record.fields.flatMap((field) => (field.kind === "read" ? [field.variable] : []))
    : [];
}
