/** What `sh2 doc` and the reference page show: signatures with their `##` comments. */
import type { Library } from "../../compiler/library.js";
import { parse, type ast } from "../../compiler/syntax/index.js";
import { keywordOf } from "../editing/syntax-nodes.js";

export interface DocEntry {
  /** With its module, as in `fs.copy`. */
  readonly name: string;
  /** One for each overload, as written, without the body. */
  readonly signatures: readonly string[];
  /** Markdown. */
  readonly doc: string;
}

/** The library's public names, sorted: those of one module, or with none the global ones. */
export function libraryNames(library: Library, module?: string): string[] {
  return [...library.declarations.keys()]
    .filter((name) => (module ? name.startsWith(`${module}.`) : !name.startsWith("_") && !name.includes(".")))
    .sort();
}

export function allLibraryNames(library: Library): string[] {
  return [undefined, ...library.modules.keys()].flatMap((module) => libraryNames(library, module));
}

export function libraryEntry(library: Library, name: string): DocEntry {
  const source = { path: name, name, text: library.declarations.get(name) ?? "" };
  const prefix = name.slice(0, name.indexOf(".") + 1);
  const [entry] = entriesOf(parse(source, { library: true }).program, prefix);
  if (!entry) throw new Error(`the library's declaration of ${name} does not parse`);
  return entry;
}

/** A file's public declarations, in order. */
export function entriesOf(program: ast.Program, prefix = ""): DocEntry[] {
  const entries = new Map<string, DocEntry>();
  for (const declaration of program.declarations) {
    if (declaration.kind === "import" || declaration.kind === "test" || declaration.name.text.startsWith("_")) continue;
    const name = prefix + declaration.name.text;
    const earlier = entries.get(name);
    entries.set(name, {
      name,
      signatures: [...(earlier?.signatures ?? []), signatureOf(declaration, prefix)],
      doc: [earlier?.doc, declaration.doc].filter(Boolean).join("\n\n"),
    });
  }
  return [...entries.values()];
}

function signatureOf(declaration: Exclude<ast.Declaration, ast.Import | ast.Test>, prefix: string): string {
  const { name, span } = declaration;
  const end = ("body" in declaration ? declaration.body?.span.start : undefined) ?? span.end;
  const written = span.source.text.slice(name.span.start, end).trim();
  // Only a native function can say that it fails, so showing the word would suggest that the others cannot.
  return `${keywordOf(declaration)} ${prefix}${written.replace(/\s+fails$/, "")}`;
}

/** The first sentence of a comment, on one line. */
export function summaryOf(doc: string): string {
  const paragraph = (doc.split(/\n(?:\n|```)/)[0] ?? "").replaceAll("\n", " ");
  return /^.*?\.(?= [A-Z`]|$)/.exec(paragraph)?.[0] ?? paragraph;
}
