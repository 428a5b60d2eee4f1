/** The state of one compilation's check. */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { FunctionNames } from "../../ir/function-names.js";
import type * as ir from "../../ir/nodes.js";
import type { LibraryIndex } from "../../modules/library-index.js";
import type { Definition, Module, Modules } from "../../modules/modules.js";
import { lineAt } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { commentsAbove } from "../../syntax/comments.js";
import { survey, type Survey } from "../../syntax/survey.js";
import type { Type } from "../../types/index.js";
import type { Widening } from "./findings.js";
import type { Closure } from "./function-values.js";
import { Instance, Instances, type Routine } from "./instances.js";
import type { Declared } from "./scope.js";

/** A script-wide variable. Any function may widen its type. */
export interface GlobalState {
  readonly declaration: ast.GlobalVariable;
  readonly declared: Declared;
  /** Its body is the variable's first value. */
  readonly routine: Routine;
  readonly users: Set<Instance>;
}

export class Checker {
  readonly instances = new Instances(
    (instance) => this.checkInstance(this, instance),
    (type) => this.instanceKey(type),
  );
  readonly functionNames = new FunctionNames();
  /** Undefined while a constant is being worked out. */
  readonly constants = new Map<ast.Constant, ir.Constant | undefined>();
  /** In the order of their initialisation. */
  readonly globals = new Map<ast.GlobalVariable, GlobalState>();
  readonly constantValues = new Map<ir.Variable, ir.Expression>();
  readonly constantSizes = new WeakMap<ir.Expression, number>();
  /** The typed value that each conversion to `json` started from. */
  readonly jsonSources = new WeakMap<ir.Expression, ir.Expression>();
  readonly aliasTypes = new Map<ast.TypeAlias, Type | undefined>();
  /** Indexed by id. */
  readonly closures: Closure[] = [];
  readonly closuresByKey = new Map<string, Closure>();
  readonly routines: Routine[] = [];
  /** The functions that shell code can call, by name. */
  readonly exported = new Map<string, Definition<ast.FunctionDeclaration>>();
  /** For each of those that has a result, the function that prints it. */
  readonly printers = new Map<ir.Family, ir.Family>();
  /** Not among the findings, since the last check of a function widens nothing. */
  readonly widenings = new Map<ir.Variable, readonly Widening[]>();
  hasRemoteBlocks = false;
  /** Whether the compiler writes the reader of the command line, which then alone knows what is an option. */
  readsCommandLine = false;
  /** The functions with a loop, which are all that some passes need to see. */
  readonly looping = new Set<ir.Func>();
  private readonly routinesByNode = new Map<object, Map<string, Routine>>();
  private readonly surveys = new Map<object, Survey>();
  private shellIsUsed: boolean | undefined;

  constructor(
    readonly modules: Modules,
    readonly library: LibraryIndex,
    /** Those that belong to no function. */
    readonly diagnostics: Diagnostic[],
    /** Whether to keep occurrences for an editor. */
    readonly observes: boolean,
    private readonly checkInstance: (checker: Checker, instance: Instance) => void,
  ) {}

  surveyOf(body: ast.Block | ast.Expression, parameters: readonly ast.Parameter[]): Survey {
    const found = this.surveys.get(body) ?? survey(body, parameters);
    this.surveys.set(body, found);
    return found;
  }

  routineOf({ module, declaration }: Definition<ast.FunctionDeclaration | ast.Task | ast.Test>): Routine {
    return this.routine(declaration, module, [], () => {
      const { source } = module.syntax;
      const { kind, span } = declaration;
      const own = kind === "test" ? kind : kind === "task" ? `task_${declaration.name.text}` : declaration.name.text;
      const name = this.functionNames.claim(module.isLibrary ? `lib_${source.name.replace(/^_/, "")}` : own);
      const comments =
        module.isLibrary && kind === "function"
          ? (declaration.doc?.split("\n\n")[0]?.split("\n") ?? [])
          : commentsAbove(module.syntax, lineAt(source, span.start), span.start);
      return { name, anchor: module.isLibrary ? undefined : { name, span }, comments, arguments: "unread" };
    });
  }

  routine(
    node: ast.FunctionDeclaration | ast.Lambda | ast.Task | ast.Test | ast.GlobalVariable,
    module: Module,
    captures: readonly string[],
    family: () => ir.Family,
  ): Routine {
    const variants = this.routinesByNode.get(node) ?? new Map<string, Routine>();
    this.routinesByNode.set(node, variants);
    let routine = variants.get(captures.join());
    if (!routine) {
      const { span } = node;
      const parameters = "parameters" in node ? node.parameters : [];
      const result = "result" in node ? node.result : undefined;
      const initialises = node.kind === "variable" ? node : undefined;
      const body = node.kind === "variable" ? node.value : (node.body ?? { kind: "block", span, statements: [] });
      const facts = { survey: this.surveyOf(body, parameters), instances: new Map(), isGivenArguments: false };
      routine = { family: family(), module, span, captures, parameters, result, body, initialises, ...facts };
      // A function literal captures the arguments of the function around it.
      if (node.kind !== "lambda" && routine.survey.readsArguments) routine.family.arguments = "own";
      variants.set(captures.join(), routine);
      this.routines.push(routine);
    }
    return routine;
  }

  /** Whether shell code may define functions that the compiler cannot see. */
  usesShell(): boolean {
    this.shellIsUsed ??= this.routines.some((routine) => !routine.module.isLibrary && routine.survey.usesShell);
    return this.shellIsUsed;
  }

  /** Names a function value by its family, so that wrapping one in a loop makes no endless line of instances. */
  private instanceKey(type: Type): string {
    if (!type.key.includes("(")) return type.key;
    return type.key.replace(/\(([\d,]*)\)/g, (_, ids: string) => {
      const families = ids.split(",").map((id) => this.closures[Number(id || NaN)]?.family);
      return `(${[...new Set(families)].sort().join()})`;
    });
  }
}
