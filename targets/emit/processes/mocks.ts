/** In a script with `with mock`, what the program starts goes through helpers that see the mocks. Nothing else does. */
import * as sh from "../../shell/build.js";
import type { Command } from "../../shell/tree.js";
import type { Emitter } from "../state/emitter.js";

/** The native functions that look for commands, or run the user's shell code. */
const SEEING_MOCKS: ReadonlySet<string> = new Set(["require", "source", "which"]);

/** The words that go before the name of a native function. */
export function mockPrefixOfNative({ script }: Emitter, name: string): string[] {
  return script.plan.hasMocks && SEEING_MOCKS.has(name) ? ["sh2_seeing_mocks"] : [];
}

/** Raw shell is not handed to a helper, since it must keep its function's arguments. */
export function amongMocks({ script }: Emitter, rawShell: Command): Command {
  if (!script.plan.hasMocks) return rawShell;
  return { kind: "group", body: [sh.command("sh2_show_mocks"), rawShell, sh.command("sh2_end_showing_mocks")] };
}
