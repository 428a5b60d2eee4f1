/** Definition, references and symbols. */
import {
  SymbolKind,
  type DocumentHighlight,
  type DocumentSymbol,
  type Location,
  type SymbolInformation,
} from "vscode-languageserver";
import type { Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { importsOf, keywordOf } from "../editing/syntax-nodes.js";
import { isDeclaration, isName, mentionAt, mentionsOf, mentionsOfSame, type Mention } from "./mentions.js";
import { rangeOf, touches } from "./positions.js";
import { importedTree, type Workspace } from "./workspace.js";

export function definitionAt(workspace: Workspace, analysis: Analysis, offset: number): Location[] {
  const imported = importsOf(analysis.syntax).find((each) => touches(each.path.span, offset));
  const source = imported && importedTree(analysis, imported)?.source;
  const spans = source ? [{ source, start: 0, end: 0 }] : declarationsAt(analysis, offset);
  return spans.map((span) => workspace.locationOf(span));
}

/** A variable has one on each path that declares it. The library's have no file to show. */
function declarationsAt(analysis: Analysis, offset: number): Span[] {
  return mentionsOfSame(mentionsOf(analysis), mentionAt(analysis, offset)?.declarations ?? [])
    .filter(isDeclaration)
    .map(({ span }) => span);
}

export interface References {
  /** One for each file that can see the declaration. */
  readonly analyses: readonly Analysis[];
  readonly mentions: readonly Mention[];
}

export function referencesTo(workspace: Workspace, { declarations }: Mention): References {
  const paths = workspace.withImporters(declarations.map((span) => span.source.path));
  const analyses = paths.map((path) => workspace.analysisOf(path));
  return { analyses, mentions: mentionsOfSame(analyses.flatMap(mentionsOf), declarations) };
}

export function highlightsAt(analysis: Analysis, offset: number): DocumentHighlight[] {
  return mentionsOfSame(mentionsOf(analysis), mentionAt(analysis, offset)?.declarations ?? [])
    .filter(({ span }) => span.source === analysis.syntax.source && isName(span))
    .map(({ span }) => ({ range: rangeOf(span) }));
}

const SYMBOL_KINDS = {
  function: SymbolKind.Function,
  task: SymbolKind.Event,
  test: SymbolKind.Method,
  const: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  type: SymbolKind.Struct,
};

export function symbolsOf(tree: ast.Program): DocumentSymbol[] {
  return tree.declarations.flatMap((declaration) => {
    if (declaration.kind === "import") return [];
    const { text, span } =
      declaration.kind === "test" ? { text: declaration.title.value, span: declaration.title.span } : declaration.name;
    // A name that is still to be typed. Editors refuse a blank one.
    if (text.trim() === "") return [];
    const kind = SYMBOL_KINDS[declaration.kind];
    const detail = keywordOf(declaration);
    return { name: text, detail, kind, range: rangeOf(declaration.span), selectionRange: rangeOf(span) };
  });
}

/** A name matches if it has the query's letters in order. */
export function searchSymbols(workspace: Workspace, query: string): SymbolInformation[] {
  const letters = [...query.toLowerCase()];
  const matches = (name: string): boolean =>
    [...name.toLowerCase()].reduce((found, letter) => found + Number(letter === letters[found]), 0) === letters.length;
  return workspace.trees().flatMap((tree) => {
    const uri = workspace.uriOf(tree.source.path);
    return symbolsOf(tree)
      .filter(({ name }) => matches(name))
      .map(({ name, kind, selectionRange }) => ({ name, kind, location: { uri, range: selectionRange } }));
  });
}
