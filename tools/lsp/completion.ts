/** What can be written at the cursor. The editor filters the list by what has been typed. */
import { dirname, resolve } from "node:path";
import { CompletionItemKind as Kind, type CompletionItem } from "vscode-languageserver";
import { textOf } from "../../compiler/source.js";
import { T, is } from "../../compiler/syntax/index.js";
import { present, show, type Type } from "../../compiler/types/index.js";
import { library } from "../../runtime-prelude/embedded.generated.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { libraryNames } from "../doc/entries.js";
import { importsOf, nodesIn } from "../editing/syntax-nodes.js";
import {
  BLOCK_OPTIONS,
  CALL_OPTIONS,
  DECLARATION_ATTRIBUTES,
  DECLARATION_WORDS,
  PARAMETER_ATTRIBUTES,
  STATEMENT_WORDS,
  TYPE_WORDS,
} from "../editing/vocabulary.js";
import { cursorAt, openCallAt, pathEndingAt, type Cursor } from "./cursor.js";
import { rangeOf, touches } from "./positions.js";
import { aliasedTree, topLevelNames, variablesAt } from "./scope.js";
import { signaturesCalled } from "./signature-help.js";
import { librarySignatures, namedIn, showAll, signatureOf, type Named, type Signature } from "./signatures.js";
import { listFolder } from "./workspace.js";

export function completionsAt(analysis: Analysis, offset: number): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  for (const item of candidates(analysis, cursorAt(analysis.syntax.source, offset))) {
    // The nearest meaning of a name comes first, and hides the others.
    if (!items.has(item.label)) items.set(item.label, { ...item, sortText: String(items.size).padStart(5, "0") });
  }
  return [...items.values()];
}

const words = (labels: Iterable<string>, kind: Kind = Kind.Keyword): CompletionItem[] =>
  [...labels].map((label) => ({ label, kind }));

const LONGEST_ATTRIBUTE = "@version".length;

function candidates(analysis: Analysis, cursor: Cursor): CompletionItem[] {
  const { before, open, offset } = cursor;
  const last = before.at(-1);
  if (cursor.isInText) return before.at(-2)?.image === "import" ? importPaths(analysis, cursor) : [];
  if (/@\w*$/.test(analysis.syntax.source.text.slice(Math.max(0, offset - LONGEST_ATTRIBUTE), offset)))
    return words(open.length > 0 ? PARAMETER_ATTRIBUTES : DECLARATION_ATTRIBUTES, Kind.Property);
  if (last && is(last, T.Accessor)) return members(analysis, cursor);
  if (isInType(analysis, cursor)) return types(analysis);
  if (last?.image === "with") return words(BLOCK_OPTIONS.keys());
  const isOnSameLine = last && !analysis.syntax.source.text.slice(last.end, offset).includes("\n");
  if (isOnSameLine && ["let", "func", "for", "as", "catch"].includes(last.image)) return [];
  const holder = analysis.syntax.declarations.findLast(({ span }) => span.start < offset);
  if (open.length === 0 && !(isOnSameLine && (holder?.kind === "const" || holder?.kind === "variable"))) {
    if (!isOnSameLine) return words(DECLARATION_WORDS);
    const tasks = namedIn(analysis.syntax).filter((each) => each.kind === "task" && each !== holder);
    return holder?.kind === "task" && ["needs", ","].includes(last.image) ? declared(tasks, analysis) : [];
  }
  return [
    ...namedArguments(analysis, cursor),
    ...[...variablesAt(analysis, offset)].map(([label, held]) => ({
      label,
      kind: Kind.Variable,
      detail: showAll(held),
    })),
    ...declared(topLevelNames(analysis).filter(isValue), analysis),
    ...aliases(analysis),
    ...words(STATEMENT_WORDS),
    ...fromLibrary(),
    ...[...library.modules].map(([label, documentation]) => ({ label, kind: Kind.Module, documentation })),
  ];
}

const isValue = ({ kind }: Named): boolean => kind === "function" || kind === "const" || kind === "variable";
const isType = ({ kind }: Named): boolean => kind === "type";
const KINDS = {
  function: Kind.Function,
  const: Kind.Constant,
  variable: Kind.Variable,
  type: Kind.Struct,
  task: Kind.Event,
};

function described(label: string, kind: Kind, signature: Signature | undefined): CompletionItem {
  const documentation = signature?.doc ? { kind: "markdown" as const, value: signature.doc } : undefined;
  return { label, kind, detail: signature?.label, documentation };
}

function declared(declarations: readonly Named[], analysis: Analysis): CompletionItem[] {
  // Each signature searches the occurrences, and only a few of them matter.
  const occurrences = analysis.occurrences.filter(({ kind }) => kind === "signature");
  return declarations.map((each) => {
    const { text } = each.name;
    return described(text, KINDS[each.kind], signatureOf(each, text, { ...analysis, occurrences }));
  });
}

function aliases({ syntax }: Analysis): CompletionItem[] {
  return importsOf(syntax).flatMap(({ alias, span }) =>
    alias ? [{ label: alias.text, kind: Kind.Module, detail: textOf(span) }] : [],
  );
}

const isLibraryType = (name: string): boolean => /^[A-Z]/.test(name);

function fromLibrary(module?: string): CompletionItem[] {
  return libraryNames(library, module)
    .filter((name) => !isLibraryType(name))
    .map((name) => described(name.slice(name.indexOf(".") + 1), Kind.Function, librarySignatures(name)[0]));
}

function types(analysis: Analysis): CompletionItem[] {
  return [
    ...declared(topLevelNames(analysis).filter(isType), analysis),
    ...words(TYPE_WORDS),
    ...words(libraryNames(library).filter(isLibraryType), Kind.Struct),
    ...aliases(analysis),
  ];
}

/** The parser makes a named type, if only an empty one, wherever it wants a type. */
function isInType({ syntax }: Analysis, { before, offset }: Cursor): boolean {
  const { source } = syntax;
  const start = before.at(-1)?.end ?? 0;
  const blanks = { source, start, end: start + source.text.slice(start).search(/\S|$/) };
  const holder = syntax.declarations.filter(({ span }) => span.start <= offset).slice(-1);
  return nodesIn(holder).some(
    (node) => node.kind === "named" && touches(blanks, node.name.span.start) && !before.at(-1)?.image.match(/\w/),
  );
}

function members(analysis: Analysis, cursor: Cursor): CompletionItem[] {
  const { before, offset } = cursor;
  const [first = "", ...rest] = pathEndingAt(before, before.length - 2).words;
  if (first === "env" && rest.length === 0) return environmentNames(analysis);
  const module = rest.length === 0 ? aliasedTree(analysis, first) : undefined;
  const wanted = isInType(analysis, cursor) ? isType : isValue;
  const functions = module
    ? declared(namedIn(module).filter(wanted), analysis)
    : rest.length === 0 && library.modules.has(first)
      ? fromLibrary(first)
      : [];

  // The checker may have given up before the subject, but a plain path can be followed from its variable.
  const followed = rest.reduce(
    (held, name) => fieldsOf(held).flatMap((field) => (field.name === name ? [field.type] : [])),
    variablesAt(analysis, offset).get(first) ?? [],
  );
  const subjects = followed.some((type) => present(type).kind === "record") ? followed : subjectTypes(analysis, cursor);
  return [
    ...fieldsOf(subjects).map(({ name, type }) => ({ label: name, kind: Kind.Field, detail: show(type) })),
    ...functions,
  ];
}

function fieldsOf(held: readonly Type[]): { name: string; type: Type }[] {
  return held.map(present).flatMap((type) => (type.kind === "record" ? type.fields : []));
}

/** The types of the shortest expression that ends at the dot. */
function subjectTypes({ syntax, occurrences }: Analysis, { before }: Cursor): Type[] {
  const end = before.at(-2)?.end;
  const ending = occurrences.flatMap((each) =>
    each.kind === "expression" && each.span.source === syntax.source && each.span.end === end ? [each] : [],
  );
  const start = Math.max(...ending.map(({ span }) => span.start));
  return ending.filter(({ span }) => span.start === start).map(({ type }) => type);
}

/** Those that the program already mentions. The editor's own environment is not the script's. */
function environmentNames({ trees }: Analysis): CompletionItem[] {
  const nodes = nodesIn(trees.flatMap((tree) => tree.declarations));
  const mentioned = nodes.flatMap((node) => (node.kind === "env" && node.name.text ? [node.name.text] : []));
  return words([...mentioned.sort(), "HOME", "PATH", "TMPDIR", "USER"], Kind.Variable);
}

function namedArguments(analysis: Analysis, cursor: Cursor): CompletionItem[] {
  const call = openCallAt(cursor);
  if (!call?.isAtArgumentStart) return [];
  const options =
    CALL_OPTIONS.get(call.name) ?? (call.name.startsWith("with ") && BLOCK_OPTIONS.get(call.name.slice(5)));
  const items: CompletionItem[] = options
    ? words(options)
    : signaturesCalled(analysis, call.name, cursor.offset).flatMap(({ label, parameters }) =>
        parameters
          .slice(call.position)
          .filter(({ gathers }) => !gathers)
          .map(({ name, doc, place }) => ({ label: name, detail: label.slice(...place), documentation: doc })),
      );
  return items
    .filter(({ label }) => !call.namesGiven.includes(label))
    .map((item) => ({ ...item, label: `${item.label}=`, filterText: item.label, kind: Kind.Property }));
}

function importPaths({ syntax: { source } }: Analysis, { before, offset }: Cursor): CompletionItem[] {
  const typed = /^"([^"\n]*)$/.exec(source.text.slice(before.at(-1)?.startOffset, offset))?.[1];
  if (typed === undefined) return [];
  const written = typed.slice(0, typed.lastIndexOf("/") + 1);
  const folder = resolve(dirname(source.path), written);
  const range = rangeOf({ source, start: offset - typed.length + written.length, end: offset });
  return listFolder(folder)
    .filter(({ name }) => resolve(folder, name) !== source.path)
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      const newText = label.replace(/["\\]/g, "\\$&");
      return { label, kind: isFolder ? Kind.Folder : Kind.File, textEdit: { range, newText } };
    });
}
