/** The compiler's front half: text in; diagnostics and the typed IR out. */
import { vocabularyOf } from "./check/names/vocabulary.js";
import type { Occurrence } from "./check/state/occurrences.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { adviseOnMeaning } from "./diagnostics/habits/on-meaning.js";
import type { Host } from "./host.js";
import type * as ir from "./ir/nodes.js";
import type { Library } from "./library.js";
import { Modules, hasError, readProgram } from "./modules/modules.js";
import { baseName } from "./modules/paths.js";
import { lineAt, type SourceFile } from "./source.js";
import { checkAndLint, lowerAndOptimise, type TestProgram } from "./stages.js";
import type * as ast from "./syntax/ast.js";

export interface AnalyzeOptions {
  readonly path: string;
  /** Without it, the entry is read through the host. */
  readonly content?: Uint8Array | string | undefined;
  /** What messages call the entry. The default is its base name. */
  readonly name?: string | undefined;
  readonly host: Host;
  readonly library: Library;
  /** A `snippet` may have statements at its top level; a `module` needs no entry point; `tests` is a module with its tests. */
  readonly mode?: "program" | "snippet" | "module" | "tests" | undefined;
  /** Whether to fill `occurrences`. It checks the tests too. */
  readonly observe?: boolean | undefined;
  /** Whether to add notes on the unused and unreachable code of the entry file. */
  readonly withNotes?: boolean | undefined;
}

export interface Analysis {
  /** In the order of the files, and of their places in each. */
  readonly diagnostics: Diagnostic[];
  readonly syntax: ast.Program;
  readonly files: SourceFile[];
  readonly hasEntry: boolean;
  /** The tree of each file, the entry's first. */
  readonly trees: ast.Program[];
  readonly occurrences: Occurrence[];
  /** Undefined after an error, or with no entry point. */
  readonly program: ir.Program | undefined;
  /** In the mode `tests`, a program for each test of the entry file. */
  readonly tests: TestProgram[];
}

export function analyze(options: AnalyzeOptions): Analysis {
  const { path, host, mode = "program" } = options;
  const content = options.content ?? host.readFile(path) ?? "";
  const file = readProgram(path, options.name ?? baseName(path), content, mode === "snippet");
  const found = [...file.diagnostics];
  const modules = new Modules(file.program, host, found);
  modules.isIncomplete ||= hasError(file.diagnostics);
  const { observe = false } = options;
  const checked = checkAndLint(modules, options.library, found, {
    needsEntry: mode === "program" || mode === "snippet",
    withTests: mode === "tests" || observe,
    observes: observe,
    withNotes: options.withNotes,
  });
  const files = modules.all.map((module) => module.syntax.source);
  const distinct = inOrder(withoutEchoes(checked.diagnostics, modules.syntaxErrors.concat(file.diagnostics)), files);
  const diagnostics = adviseOnMeaning(distinct, vocabularyOf(options.library));
  const { program, tests } = hasError(diagnostics)
    ? { program: undefined, tests: [] }
    : lowerAndOptimise(checked.program);
  return {
    diagnostics,
    syntax: file.program,
    files,
    trees: modules.all.map((module) => module.syntax),
    hasEntry: !!checked.program.start,
    occurrences: checked.occurrences,
    program,
    tests,
  };
}

/** What the checker finds on a line that could not be parsed is most likely the same mistake again. */
function withoutEchoes(diagnostics: readonly Diagnostic[], ofSyntax: readonly Diagnostic[]): readonly Diagnostic[] {
  const lineOf = ({ span }: Diagnostic): string => `${lineAt(span.source, span.start)} ${span.source.path}`;
  const broken = new Set(ofSyntax.filter((each) => each.severity === "error").map(lineOf));
  return broken.size === 0
    ? diagnostics
    : diagnostics.filter((each) => ofSyntax.includes(each) || !broken.has(lineOf(each)));
}

/** Also drops repeats, since a function is checked once for each set of types that it is called with. */
function inOrder(diagnostics: readonly Diagnostic[], files: readonly SourceFile[]): Diagnostic[] {
  const unique = new Map<string, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const { code, span } = diagnostic;
    const key = `${code} ${span.start} ${span.source.path}`;
    if (!unique.has(key)) unique.set(key, diagnostic);
  }
  const ranks = new Map(files.map((file, index) => [file, index]));
  const rank = ({ span }: Diagnostic): number => ranks.get(span.source) ?? files.length;
  return [...unique.values()].sort((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
}
