/** Which names are declared at a point of a function, along every path to it. */
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";

/** A declaration's variable. It lasts from one check of its function to the next, while its type widens. */
export interface Declared {
  readonly variable: ir.Variable;
  readonly span: Span;
  /** The annotation that fixes the type. */
  readonly annotation: Span | undefined;
  /** Whether it is used after the loop or isolated block that declares it. */
  outlives: boolean;
  /** The declaration on another path that it shares a variable with. */
  mergedInto: Declared | undefined;
  /** For a script-wide variable: has all that use it checked again. */
  readonly onWidening?: () => void;
}

export interface VariableBinding {
  readonly kind: "variable";
  /** One for each path that leads here. They become one variable only if the name is used. */
  readonly declarations: readonly Declared[];
  /** Where the name was declared on the way here. A merged declaration's own span may be on another path. */
  readonly span: Span;
  readonly state: "live" | "captured" | "loop-ended" | "lost" | "partial";
  /** How many isolated blocks lie around the declaration. */
  readonly isolation: number;
}

/** `Home` is where a function that is written in a call gets checked. */
export type Binding<Home> =
  | VariableBinding
  /** A parameter of an expanded function, which stands for its argument. */
  | { readonly kind: "value"; readonly value: ir.Expression; readonly declaration?: Span }
  /** The same for a function written or named in the call itself. */
  | { readonly kind: "function"; readonly node: ast.Expression; readonly context: Home };

export class Scope<Home> {
  /** False once the path has returned, failed or jumped. */
  finishes = true;
  private readonly own = new Map<string, Binding<Home>>();

  constructor(private readonly parent?: Scope<Home>) {}

  find(name: string): Binding<Home> | undefined {
    return this.own.get(name) ?? this.parent?.find(name);
  }

  bind(name: string, binding: Binding<Home>): void {
    this.own.set(name, binding);
  }

  names(): string[] {
    const usable = [...this.own].filter(([, binding]) => isUsable(binding)).map(([name]) => name);
    return [...usable, ...(this.parent?.names() ?? [])];
  }

  boundNames(): string[] {
    return [...this.own.keys()];
  }

  /** Ends names that belong to one block, such as those of a pattern. */
  forget(names: readonly string[]): void {
    for (const name of names) this.own.delete(name);
  }

  /** Continues after alternative paths, each a child of this scope. */
  join(paths: readonly Scope<Home>[]): void {
    const finishing = paths.filter((path) => path.finishes);
    if (finishing.length === 0) this.finishes = false;
    const counted = finishing.length > 0 ? finishing : paths;
    const bindings = new Map<string, VariableBinding[]>();
    for (const path of paths) {
      for (const [name, binding] of path.own) {
        if (binding.kind !== "variable") continue;
        if (!this.find(name)) this.bind(name, { ...binding, state: "partial" });
        const list = bindings.get(name) ?? [];
        if (path.finishes || finishing.length === 0) list.push(binding);
        bindings.set(name, list);
      }
    }
    for (const [name, onPaths] of bindings) {
      const inherited = this.find(name);
      if (onPaths.length < counted.length && inherited?.kind === "variable") onPaths.push(inherited);
      const [first] = onPaths;
      if (!first) continue;
      const state = WEAKEST_FIRST.find((each) => onPaths.some((binding) => binding.state === each)) ?? "live";
      this.bind(name, { ...first, state, declarations: [...new Set(onPaths.flatMap((each) => each.declarations))] });
    }
  }

  /** Continues after a child that may not have run. */
  maybe(path: Scope<Home>): void {
    this.join([path, new Scope(this)]);
  }

  /** Continues after a child that ran in another process. */
  lose(path: Scope<Home>, isolation: number): void {
    for (const [name, binding] of path.own) {
      if (binding.kind !== "variable") continue;
      this.bind(name, { ...binding, isolation, state: binding.state === "partial" ? "partial" : "lost" });
    }
  }

  /** The declarations that this scope itself has made. */
  declarations(): Declared[] {
    return [...this.own.values()].flatMap((binding) => (binding.kind === "variable" ? binding.declarations : []));
  }
}

const WEAKEST_FIRST = ["partial", "lost", "loop-ended"] as const;

export function isUsable<Home>(binding: Binding<Home> | undefined): binding is Binding<Home> {
  return binding !== undefined && (binding.kind !== "variable" || binding.state !== "partial");
}
