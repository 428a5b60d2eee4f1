/**
 * Without `local`, a recursive call overwrites its caller's variables. The caller parks those that it still needs in
 * its positional parameters, which every call has to itself:
 *
 *     set -- "$fib_n_"; fn_fib $((fib_n_ - 1)); fib_n_=$1
 */
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";
import { walkCommands } from "../shell/walk.js";
import type { Emitter, RecursiveCall } from "./state/emitter.js";
import { survivesFailure } from "./frames.js";

export const savesAroundCalls = ({ storage, script, func }: Emitter): boolean =>
  storage.isRecursive && !storage.usesLocals && !script.plan.deferring.has(func.family);

/** The path of a redirect, spelt unlike a save inside its block, which ShellCheck would take for a use of the file. */
export function unlikeSaves(emitter: Emitter, path: Word): Word {
  const name = savesAroundCalls(emitter) ? sh.variableOf(path) : undefined;
  return name ? sh.variable(name, { operator: "-" }) : path;
}

/** Emits `checkedCall`, which is `call` and the way out if it fails, with room for saving and restoring. */
export function savingVariables(emitter: Emitter, call: Command, checkedCall: Command): void {
  if (!savesAroundCalls(emitter)) return emitter.emit(checkedCall);
  const site: RecursiveCall = { call, save: [], restore: [] };
  const restore: Command = { kind: "splice", body: site.restore };
  let command = checkedCall;
  if (checkedCall.kind === "list" && survivesFailure(emitter)) {
    const way = checkedCall.commands;
    command = sh.or(...way.slice(0, -1), { kind: "group", body: [restore, ...way.slice(-1)] });
  }
  emitter.recursiveCalls.push(site);
  emitter.emit({ kind: "splice", body: site.save }, command, restore);
}

/** Fills in each call's saves: the variables that are written before it and read after it. In a loop, all is both. */
export function placeSaves(
  body: readonly Command[],
  sites: readonly RecursiveCall[],
  variables: ReadonlySet<string>,
  parametersInUse: number,
): void {
  if (sites.length === 0) return;
  const firstWrite = new Map<string, number>();
  const lastRead = new Map<string, number>();
  const moments = new Map<Command, { before: number; after: number }>(
    sites.map((site) => [site.call, { before: 0, after: 0 }]),
  );
  const inLoop: { before: number; after: number }[] = [];
  let loops = 0;
  let now = 0;
  walkCommands(body, {
    read: (name) => void lastRead.set(name, (now += 1)),
    write: (name) => void (firstWrite.has(name) || firstWrite.set(name, (now += 1))),
    command(command) {
      const moment = moments.get(command);
      if (moment) {
        return () => {
          moment.before = moment.after = now += 1;
          if (loops > 0) inLoop.push(moment);
        };
      }
      if (command.kind !== "while" && command.kind !== "for") return undefined;
      const start = now;
      loops += 1;
      return () => {
        if ((loops -= 1) === 0)
          for (const each of inLoop.splice(0)) Object.assign(each, { before: now + 1, after: start });
      };
    },
  });
  for (const { call, save, restore } of sites) {
    const { before = 0, after = 0 } = moments.get(call) ?? {};
    const live = [...variables].filter(
      (name) => (firstWrite.get(name) ?? Infinity) < before && (lastRead.get(name) ?? 0) > after,
    );
    if (live.length === 0) continue;
    const kept = Array.from({ length: parametersInUse }, (_, index) => String(index + 1));
    save.push(sh.commandOf(["set", "--", ...[...kept, ...live].map((name) => sh.variable(name))]));
    restore.push(sh.assignAll(live.map((name, index) => [name, sh.variable(String(parametersInUse + index + 1))])));
  }
}
