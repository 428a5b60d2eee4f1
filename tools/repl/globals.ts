/**
 * Script-wide variables, which must last although each step is a program of its own. A step saves those that it has
 * used, and in later steps the saved value stands in for the first one.
 */
import { textOf } from "../../compiler/source.js";
import { survey, type ast } from "../../compiler/syntax/index.js";
import type { Type } from "../../compiler/types/index.js";
import { generated } from "./check.js";
import { PREFIX, type ReplLibrary } from "./runtime.js";
import { holdsFunction, namesDeclaredIn, statementOf, type Variable } from "./step.js";

type Saved = Pick<Variable, "type" | "file">;

export class Globals {
  /** The session's own variables that a function has named, which makes them script-wide. */
  shared: ReadonlySet<string> = new Set();
  /** Those of imported files, by the name of their saver. */
  private readonly saved = new Map<string, Saved>();
  private readonly savers = new Map<string, string>();

  constructor(
    private readonly variables: Map<string, Variable>,
    private readonly library: ReplLibrary,
  ) {}

  /** The session's variables that these functions name and do not declare. One that holds a function stays out. */
  namedBy(declarations: readonly ast.Declaration[]): string[] {
    return declarations.flatMap((declaration) => {
      if (declaration.kind !== "function" || !declaration.body) return [];
      const { body, parameters } = declaration;
      const own = [...parameters.map(({ name }) => name.text), ...body.statements.flatMap(namesDeclaredIn)];
      const isFree = (name: string): boolean =>
        !own.includes(name) && this.variables.has(name) && !this.variables.get(name)?.witness;
      return [...survey(body, parameters).names].filter(isFree);
    });
  }

  declarationsOf(names: Iterable<string>): ast.GlobalVariable[] {
    return [...new Set(names)].flatMap((name) => {
      const variable = this.variables.get(name);
      const [declaration] = variable ? generated(`let ${name} = ${this.loading(variable)}`).declarations : [];
      return declaration?.kind === "variable" ? [{ ...declaration, type: variable?.annotation }] : [];
    });
  }

  /** The file with the saved values, and with a function that saves each variable. */
  readonly adapt = (tree: ast.Program): ast.Program => {
    const declarations = tree.declarations.flatMap((declaration): readonly ast.Declaration[] => {
      if (declaration.kind !== "variable") return [declaration];
      const saver = this.saverOf(declaration);
      const saved = this.saved.get(saver);
      const value = saved ? statementOf<ast.Let>(`let _ = ${this.loading(saved)}`).value : declaration.value;
      const { declarations: added } = generated(`func ${saver}() { repl__keep("${saver}", ${declaration.name.text}) }`);
      return [{ ...declaration, value }, ...added];
    });
    return { ...tree, declarations };
  };

  /** No later program could tell what a saved function value is, so such a variable starts afresh each time. */
  saversOf(used: readonly { declaration: ast.GlobalVariable; type: Type }[]): string[] {
    return used.flatMap(({ declaration, type }) => (holdsFunction(type) ? [] : [this.saverOf(declaration)]));
  }

  /** `kept` has the file that each saver has written. */
  keep(used: readonly { declaration: ast.GlobalVariable; type: Type }[], kept: ReadonlyMap<string, string>): void {
    for (const { declaration, type } of used) {
      const saver = this.saverOf(declaration);
      const file = kept.get(saver);
      const variable = isOfSession(declaration) ? this.variables.get(declaration.name.text) : undefined;
      if (file && variable) this.variables.set(variable.name, { ...variable, type, file });
      else if (file) this.saved.set(saver, { type, file });
    }
  }

  /** A declaration that has been edited in its file is a new variable. */
  private saverOf(declaration: ast.GlobalVariable): string {
    const { name, span } = declaration;
    const key = isOfSession(declaration) ? name.text : `${span.source.path} ${textOf(span)}`;
    const saver = this.savers.get(key) ?? `${PREFIX}global_${this.savers.size}`;
    this.savers.set(key, saver);
    return saver;
  }

  private loading({ file, type }: Saved): string {
    return `repl__load("${file}", ${this.library.emptyListOf(type)})`;
  }
}

const isOfSession = ({ span }: ast.GlobalVariable): boolean => span.source.name === "<repl>";
