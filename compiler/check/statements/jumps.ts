/** `return`, `exit`, `break` and `continue`. */
import { returnOutsideFunction } from "../../diagnostics/catalogue/globals.js";
import { outsideLoop } from "../../diagnostics/catalogue/names.js";
import { droppedResult, mixedTypes, typeTooLarge } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { failureStatus, statusInRange } from "../../ir/statuses.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import * as types from "../../types/index.js";
import {
  NULL,
  STRING,
  isCollection,
  isTooLarge,
  listOf,
  mapOf,
  optional,
  present,
  recordOf,
  same,
  show,
  type Type,
} from "../../types/index.js";
import { expression } from "../expressions/expressions.js";
import { annotationOf } from "../names/annotations.js";
import { branch, report, type Context } from "../state/context.js";
import { checkedTerm, type Term } from "../state/terms.js";
import { coerce, conform, toInt, truth } from "../values/convert.js";

interface Jump {
  readonly span: Span;
  readonly value: Term | undefined;
}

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

const declaredResult = (context: Context): Type | undefined =>
  annotationOf(context, context.instance.routine.result)?.type;

function leave(context: Context, node: Jump, keyword: "return" | "break" | "continue"): ir.Block {
  const remote = context.enclosure === "remote" ? context.remote : undefined;
  if (!remote || (keyword !== "return" && context.loop !== remote.outer.loop)) {
    return keyword === "return" ? returnFrom(context, node) : loopJump(context, node, keyword);
  }
  // The jump itself happens after the block, at home. Only its value is computed on the other machine.
  const value = node.value && expression(context, node.value, "value", declaredResult(context));
  const sent = value && coerce(context, value, withIntsAsText(value.type), node.span);
  const tag = value ? `${keyword}${remote.exits.size + 1}` : keyword;
  remote.exits.set(tag, (slot) => {
    const home = branch(remote.outer);
    const received = sent && coerce(home, build.retype(slot, sent.type), value.type, node.span);
    return leave(home, { ...node, value: received && checkedTerm(received, node.span) }, keyword);
  });
  const slot = sent ? build.retype(sent, STRING) : build.text("");
  return [{ kind: "return", value: build.concat([build.text(`${tag}:`), slot]) }];
}

function loopJump(context: Context, node: Jump, kind: "break" | "continue"): ir.Block {
  const { loop, enclosure } = context;
  if (loop === "beyond" && (enclosure === "isolated" || (enclosure === "parallel" && kind === "continue")))
    return [LEAVE];
  if (!loop || loop === "beyond") return build.evaluate(report(context, outsideLoop(node.span, kind)));
  if (kind === "break") loop.isLeft = true;
  return [{ kind, label: loop.label }];
}

function returnFrom(context: Context, { value: node, span }: Jump): ir.Block {
  const { instance } = context;
  const { routine, request } = instance;
  if (context.enclosure && (!node || !request.isEntry || context.enclosure === "defer")) {
    if (!node) return [LEAVE];
    report(context, droppedResult(node.span, "this block, which `return` ends,"));
    return [...build.evaluate(expression(context, node)), LEAVE];
  }
  if (routine.initialises) return build.evaluate(report(context, returnOutsideFunction(span)));
  if (request.isTask) {
    instance.returns = true;
    return node ? [...failUnlessZero(context, node), LEAVE] : [LEAVE];
  }
  if (request.isEntry) {
    instance.returns = true;
    if (!node || (node.kind === "int" && node.value === 0n)) return [LEAVE];
    return [{ kind: "exit", value: givenStatus(context, node, returnedStatus, declaredResult(context)) }];
  }
  if (!node && !routine.survey.returnsValue && routine.body.kind === "block") {
    instance.returns = true;
    return [LEAVE];
  }
  return [
    returnValue(context, node && expression(context, node, "value", declaredResult(context)), node?.span ?? span),
  ];
}

/** The number that `exit` or `return` is given, where `true` is 0 and `false` is 1. */
function givenStatus(
  context: Context,
  node: Term,
  fit: (number: ir.Expression) => ir.Expression,
  expected?: Type,
): ir.Expression {
  const value = expression(context, node, "value", expected);
  if (present(value.type).kind !== "bool") return fit(toInt(context, value, node.span));
  return build.choose(truth(context, value, node.span), build.int(0), build.int(1));
}

function exit(context: Context, node: Term | undefined): ir.Block {
  return [{ kind: "exit", value: node ? givenStatus(context, node, statusInRange) : build.int(0) }];
}

/** Only 0 is success, though a shell would take 256 for it too. */
function returnedStatus(number: ir.Expression): ir.Expression {
  if (statusInRange(number) === number) return number;
  return build.using(number, "status", (held) =>
    build.choose(build.compare("==", held, build.int(0)), build.int(0), failureStatus(held)),
  );
}

function failUnlessZero(context: Context, node: Term): ir.Block {
  const given = givenStatus(context, node, (number) => number);
  const body: ir.Statement[] = [];
  const status = build.hold(given, "status", body);
  const message = build.concat([build.text("the block ended with status "), build.retype(status, STRING)]);
  const failure = build.fail(message, failureStatus(status));
  return [...body, build.when(build.compare("!=", status, build.int(0)), [failure])];
}

/** Hands over a value, or without one null. The function's result widens to hold it. */
export function returnValue(context: Context, written: ir.Expression | undefined, span: Span): ir.Return {
  const { instance } = context;
  const { func } = instance;
  const annotation = annotationOf(context, instance.routine.result);
  const json = context.module.isLibrary ? "lenient" : "strict";
  const value =
    written && annotation ? conform(context, written, annotation, span, json) : (written ?? build.nullOf(NULL));
  const wider = types.join(func.result, value.type);
  instance.returns = true;
  if (!wider) {
    const notes = instance.resultSpan && [
      { span: instance.resultSpan, message: `It returns \`${show(func.result)}\` here.` },
    ];
    report(context, mixedTypes(span, "A function's result", show(func.result), show(value.type), notes));
  } else if (isTooLarge(wider)) report(context, typeTooLarge(span));
  else {
    if (func.result.kind === "never") instance.resultSpan = span;
    else if (!same(wider, func.result)) instance.isStale = true;
    func.result = wider;
    return { kind: "return", value: coerce(context, value, wider, span) };
  }
  return { kind: "return", value: undefined };
}
