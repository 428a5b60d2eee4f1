/** `with retry` as a loop that counts its tries. */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { FLOAT, INT, STRING, VOID } from "../types/index.js";

function pauses({ delay: first, backoff: factor }: ir.Retry, before: ir.Statement[]): ir.Block {
  if (first.kind === "literal" && first.slot === "0") return [];
  const delay = build.hidden("delay", first.type);
  before.push(build.declare(delay, first));
  const backoff = build.hold(factor, "backoff", before);
  const seconds =
    first.type === FLOAT ? build.printedFloat(build.read(delay)) : build.retype(build.read(delay), STRING);
  const pause = build.evaluate(build.native("pause", VOID, [seconds], true));
  if (backoff.kind === "literal" && backoff.slot === "1") return pause;
  return [...pause, build.assign(delay, build.arithmetic("*", build.read(delay), backoff))];
}

export function lowerRetry(node: ir.Retry, constants: readonly ir.Constant[]): ir.Block {
  const tries = build.hidden("tries_left", INT);
  const given = node.tries;
  const count = constants.find((each) => given.kind === "read" && each.variable === given.variable)?.value ?? given;
  const isTooFew = build.compare("<", count.kind === "literal" ? count : build.read(tries), build.int(1));
  const before: ir.Statement[] = [
    build.declare(tries, given),
    build.when(isTooFew, [build.fail(build.text("with retry needs at least 1 try"))]),
  ];
  const afterFailure: ir.Block = [
    build.assign(tries, build.arithmetic("-", build.read(tries), build.int(1))),
    build.when(build.compare("==", build.read(tries), build.int(0)), [{ kind: "rethrow" }]),
    ...pauses(node, before),
  ];
  const condition = build.not(build.succeeds(node.body, true));
  return [...before, { kind: "while", label: Symbol(), condition, body: afterFailure }];
}
