/** Emits a loop with what spares its rounds the cost of a whole container. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { jumpsOut } from "../../plan/processes.js";
import { planGrowingLists } from "../../plan/shortcuts/growing-lists.js";
import { planHeldJson } from "../../plan/shortcuts/held-json.js";
import { changedOutsiders, type Loop, type Shortcuts } from "../../plan/shortcuts/shortcuts.js";
import { planSteadyValues } from "../../plan/shortcuts/steady-values.js";
import { survivesFailure } from "../frames.js";
import type { Emitter } from "../state/emitter.js";
import { statements } from "./statements.js";

export function withShortcuts(emitter: Emitter, loop: Loop, emitLoop: () => void): void {
  const { storage, script, func } = emitter;
  const hasRoomForCollections = !storage.isRecursive || script.plan.countingDepth.has(func.family);
  const shortcuts: Shortcuts = { ...emitter.shortcuts, before: [], after: [], hasRoomForCollections };
  const held = new Set<ir.Variable>();
  // A variable may lag behind only if nothing can see it before the loop has come to its end.
  const mayLag = hasRoomForCollections && !survivesFailure(emitter) && !jumpsOut([loop]);
  for (const variable of mayLag ? changedOutsiders(loop) : []) {
    const { type } = variable;
    if (type.kind === "map" && type.item.kind === "list") planGrowingLists(loop, variable, shortcuts);
    if (type.kind === "json" && planHeldJson(loop, variable, shortcuts)) held.add(variable);
  }
  planSteadyValues(loop, shortcuts, held);
  statements(emitter, shortcuts.before);
  emitLoop();
  statements(emitter, shortcuts.after);
}
