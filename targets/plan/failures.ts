/** Where a failure has to be passed back. Anywhere else it ends the script on the spot, and calls need no check. */
import { reachable } from "../../compiler/graph.js";
import { directCallees } from "../../compiler/ir/call-graph.js";
import type * as ir from "../../compiler/ir/nodes.js";
import { calleesOf, walk, type AnyNode } from "../../compiler/ir/walk.js";
import { linesOfText, needsTee } from "./processes.js";

export interface FailurePlan {
  /** Functions that some caller may catch a failure of, or must see fail before the script ends. */
  readonly passingBack: ReadonlySet<ir.Func>;
  /** Blocks that change the script's descriptors, so that a failure has to leave them before it ends the script. */
  readonly shielded: ReadonlySet<AnyNode>;
  /** Whether the script may go on after a failure. */
  readonly catches: boolean;
  /** Whether the undo stack may hold something that matters even though the script ends. */
  readonly undoes: boolean;
}

interface Setting {
  /** Whether the caller of the entry point is one that must see its failure. */
  readonly isCalled: boolean;
  /** With `--debug` every failure is passed back, and each call on its way adds a line to the report. */
  readonly debugs: boolean;
  readonly hasArrays: boolean;
  readonly sharesLineDescriptor: boolean;
  /** Whether code of the user's may still run when the script ends from within this function. */
  runsCodeAtExit(func: ir.Func): boolean;
}

/** The code in a node whose failure the node catches, or takes over from another process. */
function watchedPart(node: AnyNode): ir.Block | undefined {
  switch (node.kind) {
    case "succeeds":
    case "finally":
    case "defer":
    case "capture":
    case "parallel":
    case "subshell":
    case "spawn":
    case "on-signal":
      return node.body;
    case "for-lines":
      return node.producer;
    default:
      return undefined;
  }
}

/** These end with the script's process, so they need no undoing. */
const FLEETING = new Set(["with_cwd", "with_env", "with_umask"]);

const needsUndoing = (node: AnyNode): boolean =>
  node.kind === "defer" ||
  node.kind === "raw-shell" ||
  (node.kind === "native" && node.name === "source") ||
  (node.kind === "for-lines" && !!node.producer) ||
  (node.kind === "scoped" && node.setups.some((setup) => setup.kind !== "native" || !FLEETING.has(setup.name)));

export function planFailures(
  { functions, entry }: ir.Program,
  callees: (func: ir.Func) => ReadonlySet<ir.Func>,
  setting: Setting,
): FailurePlan {
  const watched = new Set(setting.isCalled || setting.debugs ? [entry] : []);
  const shielded = new Set<AnyNode>();
  let catches = setting.isCalled;
  let undoes = false;
  for (const func of functions) {
    const runsCode = setting.runsCodeAtExit(func);
    walk(func.body, (node) => {
      const isShielded =
        node.kind === "redirect"
          ? runsCode || !!node.stderr || needsTee(node.stdout)
          : node.kind === "for-each" && runsCode && !setting.hasArrays && !!linesOfText(node);
      if (isShielded) shielded.add(node);
      if (node.kind === "for-lines" && node.producer && setting.sharesLineDescriptor)
        for (const callee of directCallees(node.body)) watched.add(callee);
      const part = isShielded && "body" in node ? node.body : watchedPart(node);
      for (const callee of part ? directCallees(part) : node.kind === "raw-shell" ? calleesOf(node) : [])
        watched.add(callee);
      catches ||= node.kind === "succeeds" || node.kind === "raw-shell" || ("allowFail" in node && !!node.allowFail);
      catches ||= node.kind === "capture" && node.type.kind === "record";
      undoes ||= needsUndoing(node);
    });
  }
  return { passingBack: reachable(watched, callees), shielded, catches, undoes };
}
