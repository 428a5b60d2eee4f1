/** What keeps code in shell. Anything that is not listed here as known does. */
import { components } from "../../../compiler/graph.js";
import { directCallees } from "../../../compiler/ir/call-graph.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { contains, type AnyNode } from "../../../compiler/ir/walk.js";
import { endsOnFailure, isKnownNative } from "../emit/natives.js";
import { isLiveLoop, sourceOf } from "../sources.js";
import { nodesIn, reachedBy } from "../variables.js";

const KNOWN_KINDS = new Set(
  `literal read retype strip float-text concat arithmetic compare logic not text-test list map record field lookup
  has-key length keys arguments environment conditional sequence succeeds located comment assign append put set-field
  pick-fields evaluate print if case while for-range for-each break continue return exit fail rethrow`.split(/\s+/),
);

const REASONS: Readonly<Partial<Record<AnyNode["kind"], string>>> = {
  "file-test": "it tests a file",
  "set-environment": "it changes the environment",
  "raw-shell": "it runs shell code",
  finally: "it has a `finally`",
  scoped: "it has a `with` block",
  redirect: "it has a `with` block",
  defer: "it has a `defer`",
  "for-lines": "it has a loop over the lines of a command or of stdin inside it",
};

const LAUNCHING = new Set("command command-test capture pipeline exec start spawn subshell parallel remote".split(" "));

/** The emitter recurses along calls. */
const DEEPEST_CALLS = 40;

const usesFailure = (node: AnyNode): boolean =>
  node.kind === "rethrow" || (node.kind === "state" && node.name.startsWith("failure_"));

export class Obstacles {
  private readonly ofFunctions = new Map<ir.Func, string | undefined>();
  private readonly readsStatus: boolean;

  constructor({ functions }: ir.Program) {
    const bodies = functions.flatMap((func) => func.body);
    this.readsStatus = contains(bodies, (node) => node.kind === "state" && node.name === "status");
    const depths = new Map<ir.Func, number>();
    for (const { members, isCycle } of components(functions, (func) => directCallees(func.body))) {
      for (const func of members) {
        const { name, arguments: args } = func.family;
        const depth =
          [...directCallees(func.body)].reduce((deepest, each) => Math.max(deepest, depths.get(each) ?? 0), 0) + 1;
        depths.set(func, depth);
        // mawk has a small stack.
        if (isCycle) this.ofFunctions.set(func, `\`${name}\` is recursive`);
        else if (depth > DEEPEST_CALLS) this.ofFunctions.set(func, "its calls nest too deeply");
        else if (args === "own") this.ofFunctions.set(func, `\`${name}\` reads its own arguments`);
        else this.ofFunctions.set(func, this.among(func.body));
      }
    }
  }

  /** Why awk cannot do what this very node does, whatever is below it. */
  own(node: AnyNode): string | undefined {
    if (node.kind === "fail" && node.origin) return "it passes a caught failure on";
    if (KNOWN_KINDS.has(node.kind) || usesFailure(node) || sourceOf(node)) return undefined;
    if (node.kind === "call") return this.ofFunctions.get(node.callee);
    if (node.kind === "native") return isKnownNative(node) ? undefined : `awk has no \`${node.name}\``;
    if (node.kind === "adopt-status")
      return this.readsStatus ? "it catches a failure, which `status()` can see" : undefined;
    if (node.kind === "state") return "it reads the state of the shell";
    return LAUNCHING.has(node.kind) ? "it starts a command" : (REASONS[node.kind] ?? "only the shell can do all of it");
  }

  among(roots: readonly AnyNode[]): string | undefined {
    const nodes = nodesIn(roots);
    const ofReaders = new Set(nodes.flatMap((node) => (node.kind === "for-lines" ? nodesIn(node.producer ?? []) : [])));
    for (const node of nodes) {
      const reason = ofReaders.has(node) ? undefined : this.own(node);
      if (reason) return reason;
    }
    const tried = reachedBy(nodes.filter((node) => node.kind === "succeeds"));
    const isUncatchable = tried.some((node) => node.kind === "native" && endsOnFailure(node));
    return isUncatchable ? "it catches the failure of a computed pattern or of `math.pow`" : undefined;
  }

  /** For a statement at the top of a region, where a loop over a command's lines may stand. */
  ofStep(node: ir.Statement): string | undefined {
    const parts = isLiveLoop(node) ? node.body : [node];
    // A failure that is absorbed in awk cannot be used in the shell, nor the other way round.
    const absorbs = contains(parts, (each) => each.kind === "succeeds" && each.keepsFailure);
    const isShared = absorbs
      ? node.kind === "assign" && node.variable.origin === "hidden"
      : contains(parts, usesFailure);
    return this.among(parts) ?? (isShared ? "it handles a failure of other code" : undefined);
  }
}
