/** Parses the library's declarations as a program reaches them. */
import { LIBRARY_PATH, type Library } from "../library.js";
import type * as ast from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";
import { emptyModule, type Definition } from "./modules.js";

export class LibraryIndex {
  private readonly parsed = new Map<string, readonly Definition<ast.Declaration>[]>();

  constructor(private readonly library: Library) {}

  has(name: string): boolean {
    return this.library.declarations.has(name);
  }

  hasModule(name: string): boolean {
    return this.library.modules.has(name);
  }

  /** The overloads of `trim` or `fs.copy`. */
  functions(name: string): Definition<ast.FunctionDeclaration>[] {
    return this.load(name).filter(
      (each): each is Definition<ast.FunctionDeclaration> => each.declaration.kind === "function",
    );
  }

  type(name: string): Definition<ast.TypeAlias> | undefined {
    return this.load(name).find((each): each is Definition<ast.TypeAlias> => each.declaration.kind === "type");
  }

  /** The global functions and the modules, or the functions of one module. */
  publicNames(module?: string): string[] {
    const prefix = module ? `${module}.` : "";
    const own = [...this.library.declarations.keys()]
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length))
      .filter((name) => /^[a-z]\w*$/.test(name));
    return module ? own : [...own, ...this.library.modules.keys()];
  }

  private load(name: string): readonly Definition<ast.Declaration>[] {
    const text = this.library.declarations.get(name);
    let definitions = this.parsed.get(name);
    if (!definitions && text !== undefined) {
      const { program } = parse({ path: LIBRARY_PATH, name, text }, { library: true });
      const module = emptyModule(program, true);
      definitions = program.declarations.map((declaration) => ({ module, declaration }));
      this.parsed.set(name, definitions);
    }
    return definitions ?? [];
  }
}
