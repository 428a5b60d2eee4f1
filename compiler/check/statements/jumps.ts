/** `return`, `exit`, `break` and `continue`. */
import { outsideLoop } from "../../diagnostics/catalogue/names.js";
import { droppedResult } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { INT, STRING, isCollection, listOf, mapOf, optional, present, recordOf, type Type } from "../../types/types.js";
import type * as ast from "../../syntax/ast.js";
import { annotationOf } from "../names/annotations.js";
import { branch, quote, report, type Context } from "../state/context.js";
import { coerce, toInt, truth } from "../values/convert.js";
import { expression } from "../expressions/expressions.js";
import { returnValue } from "../functions.js";

const LEAVE: ir.Return = { kind: "return", value: undefined };

export function jump(context: Context, node: ast.Jump): ir.Block {
  const block = node.keyword === "exit" ? exit(context, node.value) : leave(context, node, node.keyword);
  context.scope.finishes = false;
  return block;
}

/** Ints come from another machine as text, and are checked here, since the shell would evaluate any other text. */
function withIntsAsText(type: Type): Type {
  if (type.kind === "int") return STRING;
  if (type.kind === "optional") return optional(withIntsAsText(type.inner));
  if (isCollection(type)) return (type.kind === "list" ? listOf : mapOf)(withIntsAsText(type.item));
  return type.kind === "record"
    ? recordOf(type.fields.map((field) => ({ ...field, type: withIntsAsText(field.type) })))
    : type;
}

function leave(context: Context, node: ast.Jump, keyword: "return" | "break" | "continue"): ir.Block {
  const remote = context.enclosure === "remote" ? context.remote : undefined;
  if (!remote || (keyword !== "return" && context.loop !== remote.outer.loop)) {
    return keyword === "return" ? returnFrom(context, node) : loopJump(context, node, keyword);
  }
  // The jump itself happens after the block, at home. Only its value is computed on the other machine.
  const value = node.value && expression(context, node.value);
  const sent = value && coerce(context, value, withIntsAsText(value.type), node.span);
  const tag = value ? `${keyword}${remote.exits.size + 1}` : keyword;
  remote.exits.set(tag, (slot) => {
    const home = branch(remote.outer);
    const received = sent && coerce(home, build.retype(slot, sent.type), value.type, node.span);
    return leave(home, { ...node, value: received && quote(home, received, node.span) }, keyword);
  });
  const slot = sent ? build.retype(sent, STRING) : build.text("");
  return [{ kind: "return", value: build.concat([build.text(`${tag}:`), slot]) }];
}

function loopJump(context: Context, node: ast.Jump, kind: "break" | "continue"): ir.Block {
  const { loop, enclosure } = context;
  if (loop === "beyond" && (enclosure === "isolated" || (enclosure === "parallel" && kind === "continue")))
    return [LEAVE];
  if (!loop || loop === "beyond") return build.evaluate(report(context, outsideLoop(node.span, kind)));
  if (kind === "break") loop.isLeft = true;
  return [{ kind, label: loop.label }];
}

function returnFrom(context: Context, { value: node, span }: ast.Jump): ir.Block {
  const { instance } = context;
  const { routine, request } = instance;
  if (context.enclosure && (!node || !request.isEntry || context.enclosure === "defer")) {
    if (!node) return [LEAVE];
    report(context, droppedResult(node.span, "this block, which `return` ends,"));
    return [...build.evaluate(expression(context, node)), LEAVE];
  }
  if (request.isTask) {
    instance.returns = true;
    return node ? [...failUnlessZero(context, node), LEAVE] : [LEAVE];
  }
  if (request.isEntry) {
    instance.returns = true;
    if (!node || (node.kind === "int" && node.value === 0n)) return [LEAVE];
    return [{ kind: "exit", value: givenStatus(context, node, returnedStatus) }];
  }
  if (!node && !routine.survey.returnsValue && routine.body.kind === "block") {
    instance.returns = true;
    return [LEAVE];
  }
  const expected = annotationOf(context, routine.result)?.type;
  return [returnValue(context, node && expression(context, node, "value", expected), node?.span ?? span)];
}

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

/** The number that `exit` or `return` is given, where `true` is 0 and `false` is 1. */
function givenStatus(
  context: Context,
  node: ast.Expression,
  fit: (number: ir.Expression) => ir.Expression,
): ir.Expression {
  const value = expression(context, node);
  if (present(value.type).kind !== "bool") return fit(toInt(context, value, node.span));
  return build.choose(truth(context, value, node.span), build.int(0), build.int(1));
}

function exit(context: Context, node: ast.Expression | undefined): ir.Block {
  return [{ kind: "exit", value: node ? givenStatus(context, node, statusInRange) : build.int(0) }];
}

/** Only 0 is success, though a shell would take 256 for it too. */
function returnedStatus(number: ir.Expression): ir.Expression {
  if (statusInRange(number) === number) return number;
  return build.using(number, "status", (held) =>
    build.choose(build.compare("==", held, build.int(0)), build.int(0), failureStatus(held)),
  );
}

function failUnlessZero(context: Context, node: ast.Expression): ir.Block {
  const given = givenStatus(context, node, (number) => number);
  const body: ir.Statement[] = [];
  const status = build.hold(given, "status", body);
  const message = build.concat([build.text("the block ended with status "), build.retype(status, STRING)]);
  const failure = build.fail(message, failureStatus(status));
  return [...body, build.when(build.compare("!=", status, build.int(0)), [failure])];
}
