/** Blocks that a failure cannot just leave: `try`, `or`, `finally`, and those with something to undo. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Command } from "../../shell/tree.js";
import { RESULT, type Emitted, type Emitter } from "../state/emitter.js";
import type { AttemptFrame, RegionFrame, UndoFrame } from "../state/frame-kinds.js";
import { checked, endsScript, jump, leave, rethrow } from "../frames.js";
import { jumpsOut } from "../../plan/processes.js";
import { withPrefixedCommand } from "../processes/environment.js";
import { statements } from "./statements.js";
import { evaluate, slots } from "../values/values.js";

const LONGEST_CHAIN = 3;
const FAILED = "failed";

function oneShot(emitter: Emitter, outcome: string, body: Emitted): Command[] {
  const ending = body.finishes ? [sh.assign(outcome, "ok"), sh.command("break")] : [];
  return emitter.reachable
    ? [
        sh.assign(outcome, FAILED),
        {
          kind: "while",
          condition: sh.NOTHING,
          note: "Once only: a failure breaks out.",
          body: [...body.commands, ...ending],
        },
      ]
    : [];
}

const outcomeIs = (emitter: Emitter, outcome: string, value: string, isEqual = true): Command =>
  emitter.dialect.compareTexts(isEqual, sh.variable(outcome), sh.text(value));

/** A short body as `a && b`, if each of its failures is the end of one of its own lines. */
function asChain(body: Emitted, { failures, isCrossed }: AttemptFrame): Command[][] | undefined {
  const isPlain = (command: Command): boolean =>
    ["simple", "list", "pipeline", "array", "declaration", "redirected", "elsewhere"].includes(command.kind);
  if (isCrossed || body.commands.length > LONGEST_CHAIN || !body.commands.every(isPlain)) return undefined;
  const links: Command[][] = [[]];
  for (const command of body.commands) {
    const last = command.kind === "list" && command.operator === "||" ? command.commands.at(-1) : command;
    const ends = last && failures.includes(last);
    if (!ends) links.at(-1)?.push(command);
    else {
      links.at(-1)?.push(command.kind === "list" ? sh.list("||", command.commands.slice(0, -1)) : sh.FALSE);
      links.push([]);
    }
  }
  return links.length === failures.length + 1 && (body.finishes || links.at(-1)?.length === 0)
    ? links.filter((link) => link.length > 0)
    : undefined;
}

/** Runs the body, and gives a test of whether it went as `expected` says. */
export function attempt(emitter: Emitter, node: ir.Succeeds, expected: boolean): Command {
  const frame: AttemptFrame = {
    kind: "attempt",
    keepsFailure: node.keepsFailure,
    failures: [],
    exits: false,
    isCrossed: false,
  };
  const outcome = emitter.storage.reserveOutcome();
  const body = emitter.within(frame, () => emitter.block(() => statements(emitter, node.body)));
  if (frame.failures.length === 0 && !frame.isCrossed) {
    emitter.splice(body);
    return expected ? sh.TRUE : sh.FALSE;
  }
  const [first, ...others] = (!frame.exits && asChain(body, frame)) || [];
  if (first) {
    emitter.emitAll(first.slice(0, -1));
    const chain = sh.list("&&", [...first.slice(-1), ...others.map(sh.group)]);
    return expected ? chain : sh.not(chain);
  }
  const name = outcome();
  emitter.emitAll(oneShot(emitter, name, body));
  if (frame.exits)
    emitter.emit(sh.or(emitter.dialect.unaryTest("-z", sh.variable("sh2_exiting")), rethrow(emitter, true)));
  return outcomeIs(emitter, name, FAILED, !expected);
}

/**
 * Runs `body` so that control always comes out at its end. `place` emits it, with whatever must follow it; then
 * the jump or failure that ended it goes on.
 */
export function region(
  emitter: Emitter,
  runsCode: boolean,
  body: () => void,
  place: (commands: Command[], frame: RegionFrame) => void,
): void {
  const outcome = emitter.storage.reserveOutcome();
  const frame: RegionFrame = { kind: "region", outcome, runsCode, pending: new Map(), failures: [], exits: false };
  const emitted = emitter.within(frame, () => emitter.block(body));
  const isLeftEarly = frame.failures.length > 0 || frame.pending.size > 0;
  place(isLeftEarly ? oneShot(emitter, outcome(), emitted) : emitted.commands, frame);
  if (frame.failures.length > 0)
    emitter.emit(sh.or(outcomeIs(emitter, outcome(), FAILED, false), rethrow(emitter, frame.exits)));
  for (const [value, goal] of frame.pending) {
    emitter.emit(sh.when(outcomeIs(emitter, outcome(), value), emitter.block(() => jump(emitter, goal)).commands));
  }
  emitter.reachable &&= emitted.finishes;
}

export function withFinalizer(emitter: Emitter, node: ir.Finally): void {
  const body = (): void => statements(emitter, node.body);
  region(emitter, true, body, (commands, frame) => {
    emitter.emitAll(commands);
    const kept = [
      ...(frame.failures.length > 0 ? ["sh2_code", "sh2_message", "sh2_where"] : []),
      ...(frame.exits ? ["sh2_exiting"] : []),
      ...(frame.pending.has("return") && emitter.func.result.kind !== "void" ? [RESULT] : []),
    ].map((name) => ({ name, copy: emitter.storage.newScalar(name.replace("sh2", "saved")) }));
    if (kept.length > 0) emitter.emit(sh.assignAll(kept.map(({ name, copy }) => [copy, sh.variable(name)])));
    if (frame.exits) emitter.emit(sh.assign("sh2_exiting", ""));
    emitter.emit(sh.comment("finally"));
    statements(emitter, node.finalizer);
    if (kept.length > 0) emitter.emit(sh.assignAll(kept.map(({ name, copy }) => [name, sh.variable(copy)])));
  });
}

/** Runs `body` after each of the setups has pushed its entry on the undo stack. */
export function undoing(emitter: Emitter, setups: readonly (() => void)[], body: () => void, allowFail = false): void {
  const frame: UndoFrame = { kind: "undo", allowFail };
  for (const setup of setups) {
    setup();
    emitter.frames.push(frame);
  }
  body();
  emitter.frames.length -= setups.length;
  if (emitter.reachable && setups.length > 0) leave(emitter, frame, setups.length);
}

/** A `with cwd` that is left only at its end, or by the end of the script, needs no undo entry. */
function withPlainDirectory(emitter: Emitter, { setups: [setup, more], body }: ir.Scoped): boolean {
  if (setup?.kind !== "native" || setup.name !== "with_cwd" || more) return false;
  if (!endsScript(emitter) || emitter.script.plan.undoes || jumpsOut(body)) return false;
  const [from, before] = [emitter.storage.temporary("came_from"), emitter.storage.temporary("came_before")];
  const [directory = []] = slots(emitter, setup.arguments);
  emitter.emit(
    sh.assignAll([
      [from, sh.variable("PWD")],
      [before, sh.variable("OLDPWD", { operator: "-" })],
    ]),
    checked(emitter, sh.command("sh2_cd", directory)),
  );
  statements(emitter, body);
  emitter.emit(checked(emitter, sh.command("sh2_go_back", sh.variable(from), sh.variable(before))));
  return true;
}

export function scoped(emitter: Emitter, node: ir.Scoped): void {
  if (withPrefixedCommand(emitter, node) || withPlainDirectory(emitter, node)) return;
  const setups = node.setups.map((setup) => () => evaluate(emitter, setup));
  undoing(emitter, setups, () => statements(emitter, node.body));
}
