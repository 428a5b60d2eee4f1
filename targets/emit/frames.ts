/**
 * How control leaves a point: a failure, `return`, `break` or `continue`. Each passes the frames between it and its
 * goal, and does what they ask on the way. There is no `set -e`; every command that can fail is checked.
 */
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import type { Emitter } from "./state/emitter.js";
import type { Frame, Jump, RegionFrame, UndoFrame } from "./state/frame-kinds.js";

const leaveLoops = (keyword: string, count: number): Command =>
  count === 1 ? sh.command(keyword) : sh.command(keyword, String(count));

/** The commands that carry a failure outwards, to be joined by `||`. Each but the last fails too. */
export function propagation(emitter: Emitter, exits = false, isAlone = false): Command[] {
  const steps: Command[] = [];
  let loops = 0;
  for (const frame of emitter.frames.toReversed()) {
    if (frame.kind === "undo") steps.push(sh.command("sh2_abandon"));
    else if (frame.kind === "loop") loops += 1;
    else {
      frame.exits ||= exits;
      if (frame.kind === "root") {
        frame.fails = frame.returns = true;
        // Deferred blocks may run in a trap, where a bare `return` gives the status from before the trap.
        const isExplicit = (isAlone && steps.length === 0) || emitter.script.plan.deferring.size > 0;
        return [...steps, isExplicit ? sh.command("return", "1") : sh.command("return")];
      }
      const jump = leaveLoops("break", loops + 1);
      frame.failures.push(jump);
      return [...steps, jump];
    }
  }
  throw new Error("a function has no root frame");
}

/** Raises the pending failure again, where the last status says nothing. */
export const rethrow = (emitter: Emitter, exits = false): Command => sh.or(...propagation(emitter, exits, true));

export const isInTightLoop = (emitter: Emitter): boolean =>
  !!emitter.frames.findLast((frame) => frame.kind === "loop")?.isTight;

/** Whether anything will look at the status, message or position of a failure here. */
function isFailureRead(emitter: Emitter): boolean {
  const frame = emitter.frames.findLast((each) => each.kind !== "loop");
  return frame?.kind !== "attempt" || frame.keepsFailure || emitter.script.plan.tracksStatus;
}

/** Whether the function's variables can still be seen after a failure here. */
export function survivesFailure(emitter: Emitter): boolean {
  return (
    emitter.script.plan.deferring.has(emitter.func.family) ||
    emitter.frames.some((frame) => frame.kind === "attempt" || frame.kind === "region")
  );
}

/** Checks a helper or a library function, whose failure has no position yet. */
export function checked(emitter: Emitter, command: Command, exits = false): Command {
  const position = isFailureRead(emitter) ? emitter.position() : undefined;
  return sh.or(command, ...(position ? [sh.command("sh2_at", position)] : []), ...propagation(emitter, exits));
}

/** Checks something whose failure is complete, position and all. */
export function passedOn(emitter: Emitter, command: Command, exits = false): Command {
  return sh.or(command, ...propagation(emitter, exits));
}

/** Checks a command, of which only the status is known. */
export function checkedStatus(emitter: Emitter, command: Command, name: Word, timeout?: Word): Command {
  const raise = isFailureRead(emitter)
    ? [
        sh.command(
          timeout ? "sh2_failed_in_time" : "sh2_failed",
          emitter.position() ?? "",
          name,
          ...(timeout ? [timeout] : []),
        ),
      ]
    : [];
  return sh.or(command, ...raise, ...propagation(emitter));
}

export function raise(emitter: Emitter, status: sh.WordLike, message: Word): Command {
  return isFailureRead(emitter) ? checked(emitter, sh.command("sh2_fail", status, message)) : rethrow(emitter);
}

export function leave(emitter: Emitter, { allowFail }: UndoFrame): void {
  const command = sh.command("sh2_leave");
  emitter.emit(allowFail ? sh.or(command, sh.NOTHING) : checked(emitter, command));
}

export function jump(emitter: Emitter, goal: Jump): void {
  const { frames } = emitter;
  let loops = 0;
  for (let index = frames.length - 1; emitter.reachable; index -= 1) {
    const frame = frames[index];
    if (!frame) throw new Error("a jump has no goal");
    if (frame.kind === "undo") {
      // A failure to undo starts from outside the entry, but still from inside the loops on the way to it.
      const inner = frames.slice(index + 1).filter((each) => each.kind !== "undo");
      for (const each of inner) if (each.kind === "attempt") each.isCrossed = true;
      emitter.frames = [...frames.slice(0, index), ...inner.map((): Frame => ({ kind: "loop", label: Symbol() }))];
      leave(emitter, frame);
      emitter.frames = frames;
    } else if (frame.kind === "root") {
      frame.returns = true;
      emitter.end(sh.command("return", "0"));
    } else if (frame.kind === "region") {
      emitter.end(sh.assign(frame.outcome(), outcomeOf(frame, goal)), leaveLoops("break", loops + 1));
    } else if (frame.kind === "loop" && goal.kind !== "return" && frame.label === goal.label) {
      if (goal.kind === "continue" && frame.step) emitter.emit(frame.step);
      emitter.end(leaveLoops(goal.kind, loops + 1));
    } else {
      if (frame.kind === "attempt") frame.isCrossed = true;
      loops += 1;
    }
  }
}

function outcomeOf({ pending }: RegionFrame, goal: Jump): string {
  const isSame = (other: Jump): boolean =>
    other.kind === goal.kind && (other.kind === "return" || goal.kind === "return" || other.label === goal.label);
  const known = [...pending].find(([, other]) => isSame(other))?.[0];
  const outcome = known ?? (pending.has(goal.kind) ? `${goal.kind}${pending.size}` : goal.kind);
  pending.set(outcome, goal);
  return outcome;
}
