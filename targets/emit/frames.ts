/**
 * How control leaves a point: a failure, `return`, `break` or `continue`. Each passes the frames between it and its
 * goal, and does what they ask on the way. There is no `set -e`; every command that can fail is checked.
 * A failure that no frame and no caller has a use for ends the script on the spot.
 */
import type * as ir from "../../compiler/ir/nodes.js";
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import type { Emitter } from "./state/emitter.js";
import type { Frame, Jump, RegionFrame, UndoFrame } from "./state/frame-kinds.js";

/** `break`, or `break 2`, and their like. */
const repeated = (keyword: string, count: number): Command =>
  count === 1 ? sh.command(keyword) : sh.command(keyword, String(count));

/** Whether some construct around this point, or some caller, has to see a failure here. */
export function isWatched({ frames, script, func }: Emitter): boolean {
  const lets = (frame: Frame): boolean =>
    frame.kind === "loop" || frame.kind === "undo" || (frame.kind === "root" && !frame.isBlock);
  return script.plan.passingBack.has(func) || !frames.every(lets);
}

/** A library function passes its failures back in any case, since only its caller has a position for them. */
export const endsScript = (emitter: Emitter): boolean => !!emitter.func.family.anchor && !isWatched(emitter);

/** Runs `work` inside a shield, if the plan has one for the node. */
export function shielding(emitter: Emitter, node: ir.Statement, work: () => void): void {
  if (emitter.script.plan.shielded.has(node)) emitter.within({ kind: "shield" }, work);
  else work();
}

/** The commands that carry a failure outwards, to be joined by `||`. Each but the last fails too. */
export function propagation(emitter: Emitter, exits = false, isAlone = false): Command[] {
  if (endsScript(emitter)) return [sh.command("sh2_die")];
  let entries = 0;
  let loops = 0;
  for (const frame of emitter.frames.toReversed()) {
    if (frame.kind === "undo") entries += 1;
    else if (frame.kind === "loop") loops += 1;
    else if (frame.kind !== "shield") {
      const steps = entries > 0 ? [repeated("sh2_abandon", entries)] : [];
      frame.exits ||= exits;
      if (frame.kind === "root") {
        frame.fails = frame.returns = true;
        // Deferred blocks and handlers may run in a trap, where a bare `return` gives the status from before the trap.
        const { deferring, handlesSignals } = emitter.script.plan;
        const isExplicit = (isAlone && steps.length === 0) || deferring.size > 0 || handlesSignals;
        return [...steps, isExplicit ? sh.command("return", "1") : sh.command("return")];
      }
      const jump = repeated("break", loops + 1);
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
  const frame = emitter.frames.findLast((each) => each.kind !== "loop" && each.kind !== "shield");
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
export function checked(emitter: Emitter, command: Command, exits = false, at?: string): Command {
  const position = isFailureRead(emitter) ? (at ?? emitter.position()) : undefined;
  if (position && endsScript(emitter)) return sh.or(command, sh.command("sh2_die", position));
  return sh.or(command, ...(position ? [sh.command("sh2_at", position)] : []), ...propagation(emitter, exits));
}

/** Checks something whose failure is complete, position and all. */
export function passedOn(emitter: Emitter, command: Command, exits = false): Command {
  return sh.or(command, ...propagation(emitter, exits));
}

/** Checks a command, of which only the status is known. */
export function checkedStatus(emitter: Emitter, command: Command, name: Word, timeout?: Word): Command {
  if (!isFailureRead(emitter)) return passedOn(emitter, command);
  const words = [emitter.position() ?? "", name, ...(timeout ? [timeout] : [])];
  // The linker takes an empty name for none.
  if (endsScript(emitter) && name.length > 0) return sh.or(command, sh.command("sh2_die", ...words));
  return passedOn(emitter, sh.or(command, sh.command("sh2_failed", ...words)));
}

/** Checks a command of the program's. With `--debug`, its failure also gets the words that were traced. */
export function checkedCommand(emitter: Emitter, command: Command, name: Word, timeout?: Word): Command {
  if (!emitter.script.plan.debugs || !isFailureRead(emitter)) return checkedStatus(emitter, command, name, timeout);
  const failed = sh.command("sh2_failed", emitter.position() ?? "", name, ...(timeout ? [timeout] : []));
  return passedOn(emitter, sh.or(command, failed, sh.command("sh2_note_command", "0")));
}

/** Checks a call of a function of the user's. With `--debug`, its failure also gets the place of the call. */
export function checkedCall(emitter: Emitter, call: Command, name: string, exits: boolean): Command {
  const position = emitter.script.plan.debugs && emitter.span && isFailureRead(emitter) && emitter.position();
  return passedOn(emitter, position ? sh.or(call, sh.command("sh2_note_call", position, name)) : call, exits);
}

/** Raises a caught failure again, at the position that it had. */
export function raiseAgain(emitter: Emitter, status: Word, message: Word, origin: Word): Command {
  return checked(emitter, sh.command("sh2_fail_again", status, message, origin));
}

export function raise(emitter: Emitter, status: sh.WordLike, message: Word): Command {
  if (endsScript(emitter)) return sh.command("sh2_quit", emitter.position() ?? "", status, message);
  return isFailureRead(emitter) ? checked(emitter, sh.command("sh2_fail", status, message)) : rethrow(emitter);
}

export function printLine(emitter: Emitter, stream: ir.Print["stream"], line: Word): Command {
  const name = stream === "stderr" ? "print_err" : "print";
  const position = emitter.position() ?? "";
  if (endsScript(emitter)) return sh.command(`sh2_${name}`, line, position);
  return passedOn(emitter, sh.command(`sh2_try_${name}`, line, position));
}

/** Undoes the top entries, which are no longer among the frames. */
export function leave(emitter: Emitter, { allowFail }: UndoFrame, count = 1): void {
  const command = count > 1 ? sh.command("sh2_leave_several", String(count)) : sh.command("sh2_leave");
  emitter.emit(allowFail ? sh.or(command, sh.NOTHING) : checked(emitter, command));
}

export function jump(emitter: Emitter, goal: Jump): void {
  const { frames } = emitter;
  let loops = 0;
  for (let index = frames.length - 1; emitter.reachable; index -= 1) {
    const frame = frames[index];
    if (!frame) throw new Error("a jump has no goal");
    if (frame.kind === "undo") {
      const top = index;
      const isAlike = (other: Frame | undefined): boolean => other?.kind === "undo" && !other.allowFail;
      while (!frame.allowFail && isAlike(frames[index - 1])) index -= 1;
      // A failure to undo starts from outside the entries, but still from inside the loops on the way to them.
      const inner = frames.slice(index + 1).filter((each) => each.kind !== "undo");
      for (const each of inner) if (each.kind === "attempt") each.isCrossed = true;
      const passed = inner.map((each): Frame => (each.kind === "shield" ? each : { kind: "loop", label: Symbol() }));
      emitter.frames = [...frames.slice(0, index), ...passed];
      leave(emitter, frame, top - index + 1);
      emitter.frames = frames;
    } else if (frame.kind === "root") {
      frame.returns = true;
      emitter.end(sh.command("return", "0"));
    } else if (frame.kind === "region") {
      emitter.end(sh.assign(frame.outcome(), outcomeOf(frame, goal)), repeated("break", loops + 1));
    } else if (frame.kind === "loop" && goal.kind !== "return" && frame.label === goal.label) {
      if (goal.kind === "continue" && frame.step) emitter.emit(frame.step);
      emitter.end(repeated(goal.kind, loops + 1));
    } else if (frame.kind !== "shield") {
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
