/** Loads a program's files, and finds what a top-level name means in each. */
import * as names from "../diagnostics/catalogue/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { reachable } from "../graph.js";
import type { Host } from "../host.js";
import type { SourceFile } from "../source.js";
import type * as ast from "../syntax/ast.js";
import { decodeSource } from "../syntax/decode.js";
import { parse } from "../syntax/parse.js";
import { directoryOf, nameFrom, resolveImport } from "./paths.js";

export interface Definition<Declaration> {
  readonly module: Module;
  readonly declaration: Declaration;
}

export type ValueDefinition = Definition<ast.FunctionDeclaration | ast.Constant | ast.GlobalVariable>;

/** The definitions of one name, as one file sees them. */
export interface Meanings<Each> {
  /** The file's own, or else those of its imports. */
  readonly near: readonly Each[];
  /** Those of the files that it does not import. */
  readonly unrelated: readonly Each[];
}

export interface Module {
  readonly syntax: ast.Program;
  readonly isLibrary: boolean;
  readonly values: Map<string, ValueDefinition>;
  readonly types: Map<string, Definition<ast.TypeAlias>>;
  readonly aliases: Map<string, Module>;
  readonly plainImports: Module[];
}

export function emptyModule(syntax: ast.Program, isLibrary: boolean): Module {
  return { syntax, isLibrary, values: new Map(), types: new Map(), aliases: new Map(), plainImports: [] };
}

const IMPORT_DEPTH_LIMIT = 200;
const COMMAND_WORDS = new Set(["run", "sudo", "sh", "capture", "spawn"]);

export class Modules {
  readonly entry: Module;
  /** The entry first. */
  readonly all: Module[] = [];
  /** Each file after those that it imports. */
  readonly importsFirst: Module[] = [];
  /** Whether a file or a part of one is missing, so that an unknown name may be no fault of its own. */
  isIncomplete = false;
  /** What reading the imports found. */
  readonly syntaxErrors: Diagnostic[] = [];
  private readonly byPath = new Map<string, Module>();
  /** The paths of the files that an import by an absolute path has led to. */
  private readonly importedAbsolutely = new Set<string>();
  private readonly imports = new Map<Module, ReadonlySet<Module>>();
  private readonly values = new Map<string, ValueDefinition[]>();
  private readonly types = new Map<string, Definition<ast.TypeAlias>[]>();

  constructor(
    syntax: ast.Program,
    private readonly host: Host,
    private readonly diagnostics: Diagnostic[],
    /** Gives the tree to use in place of an imported file's own. */
    private readonly adapt = (tree: ast.Program): ast.Program => tree,
  ) {
    this.entry = this.add(syntax, []);
    const unaliased = reachable([this.entry], (module) => module.plainImports);
    for (const definitions of [...this.values.values(), ...this.types.values()]) {
      const [first, ...others] = definitions.filter((each) => unaliased.has(each.module));
      for (const { declaration } of others) {
        const { text, span } = declaration.name;
        if (first) diagnostics.push(names.duplicateName(span, "name", text, first.declaration.name.span, true));
      }
    }
  }

  findValue(from: Module, name: string): Meanings<ValueDefinition> {
    return this.meanings(from, from.values.get(name), this.values.get(name));
  }

  findType(from: Module, name: string): Meanings<Definition<ast.TypeAlias>> {
    return this.meanings(from, from.types.get(name), this.types.get(name));
  }

  valueNames(): Iterable<string> {
    return this.values.keys();
  }

  typeNames(): Iterable<string> {
    return this.types.keys();
  }

  private meanings<Each extends Definition<unknown>>(
    from: Module,
    own: Each | undefined,
    all: readonly Each[] = [],
  ): Meanings<Each> {
    if (own || from.isLibrary || all.length === 0) return { near: own ? [own] : [], unrelated: [] };
    const imported = this.importedBy(from);
    return {
      near: all.filter((each) => imported.has(each.module)),
      unrelated: all.filter((each) => !imported.has(each.module)),
    };
  }

  /** What an imported file keeps behind an alias is its own affair. */
  private importedBy(module: Module): ReadonlySet<Module> {
    const found =
      this.imports.get(module) ??
      reachable([...module.plainImports, ...module.aliases.values()], (each) => each.plainImports);
    this.imports.set(module, found);
    return found;
  }

  private identify(path: string): string {
    return this.host.realPath?.(path) ?? path;
  }

  private add(syntax: ast.Program, importers: readonly Module[]): Module {
    const module = emptyModule(syntax, false);
    this.all.push(module);
    this.byPath.set(this.identify(syntax.source.path), module);
    const aliases = new Map<string, ast.Identifier>();
    for (const declaration of syntax.declarations) {
      if (declaration.kind === "type") this.define(module.types, this.types, { module, declaration });
      if (declaration.kind === "function" || declaration.kind === "const" || declaration.kind === "variable") {
        const { text, span } = declaration.name;
        if (COMMAND_WORDS.has(text)) this.diagnostics.push(names.reservedFunction(span, text));
        else this.define(module.values, this.values, { module, declaration });
      }
      if (declaration.kind !== "import") continue;
      const imported = this.load(declaration.path, [...importers, module]);
      const { alias } = declaration;
      const first = alias && aliases.get(alias.text);
      if (first) this.diagnostics.push(names.duplicateName(alias.span, "alias", alias.text, first.span));
      else if (alias) aliases.set(alias.text, alias);
      if (!imported) this.isIncomplete = true;
      else if (!alias) module.plainImports.push(imported);
      else if (!first) module.aliases.set(alias.text, imported);
    }
    this.importsFirst.push(module);
    return module;
  }

  private define<Each extends Definition<{ name: ast.Identifier }>>(
    own: Map<string, Each>,
    everywhere: Map<string, Each[]>,
    definition: Each,
  ): void {
    const { text, span } = definition.declaration.name;
    const first = own.get(text);
    if (first) {
      this.diagnostics.push(names.duplicateName(span, "name", text, first.declaration.name.span));
      return;
    }
    own.set(text, definition);
    everywhere.set(text, [...(everywhere.get(text) ?? []), definition]);
  }

  private load({ value, span }: ast.StringLiteral, importers: readonly Module[]): Module | undefined {
    const refuse = (diagnostic: Diagnostic): undefined => void this.diagnostics.push(diagnostic);
    if (importers.length > IMPORT_DEPTH_LIMIT) return refuse(names.importsTooDeep(span, IMPORT_DEPTH_LIMIT));
    const path = resolveImport(span.source.path, value);
    let content: Uint8Array | string | undefined;
    try {
      content = this.host.readFile(path);
    } catch (cause) {
      return refuse(names.missingImport(span, value, cause instanceof Error ? cause.message : String(cause)));
    }
    if (content === undefined) return refuse(names.missingImport(span, value, "there is no such file"));

    const known = this.byPath.get(this.identify(path));
    if (known && importers.includes(known)) {
      const circle = [...importers.slice(importers.indexOf(known)), known];
      return refuse(
        names.importCycle(
          span,
          circle.map((module) => module.syntax.source.name),
        ),
      );
    }
    if (known) return known;
    const isAbsolute = value.startsWith("/") || this.importedAbsolutely.has(span.source.path);
    if (isAbsolute) this.importedAbsolutely.add(path);
    const name = nameFrom(directoryOf(importers[0]?.syntax.source.path ?? ""), path, isAbsolute);
    const file = readProgram(path, name, content);
    for (const diagnostic of file.diagnostics) this.diagnostics.push(diagnostic);
    this.syntaxErrors.push(...file.diagnostics);
    this.isIncomplete ||= hasError(file.diagnostics);
    return this.add(this.adapt(file.program), importers);
  }
}

export const hasError = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some((diagnostic) => diagnostic.severity === "error");

/** Decodes and parses one file. Text that could not be decoded is not parsed. */
export function readProgram(
  path: string,
  name: string,
  content: Uint8Array | string,
  snippet = false,
): { program: ast.Program; diagnostics: readonly Diagnostic[] } {
  const decoded = decodeSource(path, name, content);
  const source: SourceFile = decoded.source;
  if (hasError(decoded.diagnostics)) {
    return { program: { source, declarations: [], comments: [] }, diagnostics: decoded.diagnostics };
  }
  const { program, diagnostics } = parse(source, { snippet });
  return { program, diagnostics: [...decoded.diagnostics, ...diagnostics] };
}
