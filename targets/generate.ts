/** The compiler's back half: the IR in, a script out. It plans, then emits, then links. */
import type * as ir from "../compiler/ir/nodes.js";
import { withRegions } from "./awk/select/regions.js";
import { slowLoopsOf, type SlowLoop } from "./awk/select/slow-loops.js";
import { bash } from "./bash/dialect.js";
import { header } from "./link/header.js";
import { layOut, linkHelpers } from "./link/layout.js";
import { layOutSharing, type RuntimeReference, type SharingScript } from "./link/shared.js";
import { link, type Linked } from "./link/link.js";
import { Names } from "./emit/state/names.js";
import { partsOf, type LinkOptions, type ScriptParts } from "./link/parts.js";
import { localPart, makePlan } from "./plan/plan.js";
import { emitProgram } from "./emit/program.js";
import { planReporting } from "./plan/reporting.js";
import { usesScratch, type Reach } from "./plan/scratch.js";
import type { Script } from "./emit/state/script.js";
import type { Prelude, Target } from "./prelude.js";
import { posix } from "./posix/dialect.js";

export { isRuntime, layOutRuntime, stampAskedOf } from "./link/shared.js";
export type { RuntimeReference, SharingScript };

export interface EmitOptions extends LinkOptions {
  readonly target: Target;
  readonly prelude: Prelude;
  /** Whether failures come with their calls and arguments, and `SH2_TRACE=1` shows each command. */
  readonly debug?: boolean;
  /** Whether loops over data become awk programs. */
  readonly awk?: boolean;
}

export interface Generated {
  readonly text: string;
  /** The part of the prelude that it carries. */
  readonly linked: Linked;
}

const DIALECTS = { bash, posix };

/** awk keeps no chain of calls, which `--debug` reports. */
const withAwk = (program: ir.Program, { awk, debug }: EmitOptions): ir.Program =>
  awk && !debug ? withRegions(program) : program;

export function slowLoops(program: ir.Program, target: Target): SlowLoop[] {
  return slowLoopsOf(program, DIALECTS[target]);
}

/** A script that stands alone. */
export function generate(program: ir.Program, options: EmitOptions): Generated {
  const parts = scriptParts(withAwk(program, options), options);
  const linked = linkHelpers(options.prelude, options.target, [parts], options);
  return { text: header(parts, linked) + layOut(parts, linked, options), linked };
}

/** A script that loads its helpers from a runtime file, which `layOutRuntime` writes. */
export function generateSharing(program: ir.Program, runtime: RuntimeReference, options: EmitOptions): SharingScript {
  return layOutSharing(scriptParts(withAwk(program, options), options), runtime, options);
}

/** All of the program's script but the helpers. With a `sender`, it is the script of a remote block, from `entry`. */
export function scriptParts(
  whole: ir.Program,
  options: EmitOptions,
  entry = whole.entry,
  sender?: Script,
): ScriptParts {
  const { prelude, target } = options;
  const dialect = DIALECTS[target];
  const program = localPart(whole, entry);
  const reachOf: Reach = (helpers) => link(prelude, target, helpers, { facts: new Set(), calls: [] }).names;
  const reporting = sender?.plan ?? planReporting(whole, !!options.debug);
  const plan = makePlan(program, dialect, !!sender || !!options.continues, reachOf, reporting);
  const script: Script = {
    program,
    dialect,
    plan,
    names: new Names(plan.environmentNames),
    summaries: new Map(),
    topLevel: new Map(),
    anchors: new Set(),
    commands: new Set(),
    awkFunctions: new Set(),
    tidiesByItself: (plan.hasRawShell || plan.sources) && usesScratch(program, reachOf),
    isRemote: !!sender,
    remoteScript(block) {
      const remote: EmitOptions = { ...options, target: "posix", continues: false };
      const parts = scriptParts(whole, remote, block, script);
      const text = layOut(parts, linkHelpers(prelude, remote.target, [parts], remote), remote);
      return { text, keepsArguments: parts.keepsArguments };
    },
  };
  const parts = partsOf(emitProgram(script), options);
  // The sender reports the failures of its remote blocks.
  for (const anchor of script.anchors) sender?.anchors.add(anchor);
  return parts;
}
