/**
 * A function is checked once for each set of argument types: an instance. Types only widen, so an instance is
 * checked again until they stop, and again whenever something that it calls turns out to give more.
 */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Invocation } from "../../ir/checked.js";
import type * as ir from "../../ir/nodes.js";
import type { Definition, Module } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import type { Survey } from "../../syntax/survey.js";
import { NEVER, join, same, type Type } from "../../types/index.js";
import { Findings } from "./findings.js";
import type { Occurrence } from "./occurrences.js";
import type { Declared } from "./scope.js";

/** What becomes of an expression. It decides whether `run(...)` is captured, tested or just run. */
export type Use = "value" | "condition" | "statement";

/** A function or a function literal, before any types are chosen. */
export interface Routine {
  readonly family: ir.Family;
  readonly module: Module;
  readonly span: Span;
  /** What a function literal captures. The values come before its parameters. */
  readonly captures: readonly string[];
  readonly parameters: readonly ast.Parameter[];
  readonly result: ast.TypeNode | undefined;
  readonly body: ast.Block | ast.Expression;
  readonly survey: Survey;
  readonly instances: Map<string, Instance>;
  /** Whether any call gives it an argument. */
  isGivenArguments: boolean;
  /** Set when what is checked is not the body, but the call of this function from the command line. */
  readonly invokes?: Definition<ast.FunctionDeclaration | ast.Task>;
  /** Set when the body is the first value of this script-wide variable. */
  readonly initialises?: ast.GlobalVariable | undefined;
}

export interface Request {
  readonly types: readonly Type[];
  /** Matters only for a function literal whose body is an expression. */
  readonly use?: Use;
  /** Takes its parameters from its own arguments, as text. */
  readonly takesWords?: boolean;
  /** What it returns is the script's exit status. */
  readonly isEntry?: boolean;
  /** A task or a test: to return anything but 0 or `true` is to fail. */
  readonly isTask?: boolean;
  readonly typeVariables?: ReadonlyMap<string, Type>;
}

export class Instance {
  readonly func: ir.Func;
  readonly typeVariables: ReadonlyMap<string, Type>;
  readonly variables = new Map<string, Declared>();
  readonly dependents = new Set<Instance>();
  types: readonly Type[];
  /** Whether a call can come back. */
  returns = false;
  /** Where the result's type first came from. */
  resultSpan: Span | undefined;
  state: "new" | "checking" | "queued" | "settled" = "new";
  /** Set when a type widens after it was relied on. */
  isStale = false;
  diagnostics: Diagnostic[] = [];
  occurrences: Occurrence[] = [];
  findings = new Findings();
  uses = new Set<Instance>();
  /** What checking a routine that `invokes` another has given. */
  invocation: Invocation | undefined;

  constructor(
    readonly id: number,
    readonly routine: Routine,
    readonly request: Request,
    /** The call of the user's that first asked for it. */
    public site: Span | undefined,
  ) {
    this.types = request.types;
    this.typeVariables = request.typeVariables ?? new Map();
    this.func = { family: routine.family, parameters: [], parametersAreArguments: false, result: NEVER, body: [] };
  }
}

/** How deep the checker may be in blocks and expressions, and still start on a callee at once. */
const EAGER_DEPTH = 150;

export class Instances {
  /** Kept by the code that recurses. */
  depth = 0;
  private count = 0;
  private readonly queue: Instance[] = [];

  constructor(
    private readonly checkOnce: (instance: Instance) => void,
    private readonly keyOf: (type: Type) => string,
  ) {}

  /** The instance for these types, as far as it is known. `user` is checked again if more becomes known. */
  demand(routine: Routine, request: Request, user?: Instance, site?: Span): Instance {
    const flags = [request.use, request.takesWords, request.isEntry].join();
    const types = [...request.types, ...(request.typeVariables?.values() ?? [])];
    const key = `${flags} ${types.map(this.keyOf).join(" ")}`;
    let instance = routine.instances.get(key);
    if (!instance) {
      instance = new Instance(this.count++, routine, request, site);
      routine.instances.set(key, instance);
    }
    const known = instance.types;
    instance.types = known.map((type, index) => join(type, request.types[index] ?? NEVER) ?? type);
    if (instance.types.some((type, index) => !same(type, known[index] ?? type))) this.invalidate(instance);
    if (instance.state === "new") {
      if (this.depth < EAGER_DEPTH) this.check(instance);
      else this.invalidate(instance);
    }
    if (user) {
      instance.dependents.add(user);
      user.uses.add(instance);
    }
    return instance;
  }

  invalidate(instance: Instance): void {
    if (instance.state === "checking") instance.isStale = true;
    else if (instance.state !== "queued") {
      instance.state = "queued";
      this.queue.push(instance);
    }
  }

  settle(): void {
    for (let next = this.queue.pop(); next; next = this.queue.pop()) this.check(next);
  }

  private check(instance: Instance): void {
    instance.state = "checking";
    do {
      const { returns } = instance;
      const { result } = instance.func;
      instance.isStale = false;
      instance.diagnostics = [];
      instance.occurrences = [];
      instance.findings = new Findings();
      instance.uses = new Set();
      this.checkOnce(instance);
      if (returns !== instance.returns || !same(result, instance.func.result)) {
        // Oldest first, so that `main` waits at the bottom of the stack until its callees have settled.
        for (const dependent of [...instance.dependents].sort((a, b) => a.id - b.id)) this.invalidate(dependent);
      }
    } while (instance.isStale);
    instance.state = "settled";
  }
}
