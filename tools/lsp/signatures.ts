/** How a declaration is shown: with the types that are written, and else those that the checker found. */
import { textOf, type Span } from "../../compiler/source.js";
import { parse, type ast } from "../../compiler/syntax/index.js";
import { show, type Type } from "../../compiler/types/index.js";
import { library } from "../../runtime-prelude/embedded.generated.js";
import { keywordOf } from "../editing/syntax-nodes.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { sameSpan } from "./positions.js";

export type Named = Exclude<ast.Declaration, ast.Import | ast.Test>;

export interface Signature {
  readonly label: string;
  readonly doc: string | undefined;
  readonly parameters: readonly ShownParameter[];
}

export interface ShownParameter {
  readonly name: string;
  readonly doc: string | undefined;
  readonly gathers: boolean;
  /** Where it stands in the signature's label. */
  readonly place: [start: number, end: number];
}

export function namedIn(tree: ast.Program): Named[] {
  return tree.declarations.filter((each): each is Named => "name" in each && each.name.text !== "");
}

/** Completion asks for all of them each time. */
const parsedLibrary = new Map<string, Signature[]>();

/** The overloads of `trim` or `fs.copy`. They share their documentation. */
export function librarySignatures(name: string): Signature[] {
  const text = library.declarations.get(name);
  if (text === undefined || /(^|\.)_/.test(name)) return [];
  let signatures = parsedLibrary.get(name);
  if (!signatures) {
    const overloads = namedIn(parse({ path: name, name, text }, { library: true }).program);
    signatures = overloads.map((each) => ({ ...signatureOf(each, name), doc: each.doc ?? overloads[0]?.doc }));
    parsedLibrary.set(name, signatures);
  }
  return signatures;
}

/** A generic function has a set of types for each way in which it is called, so there may be several. */
export function showAll(types: readonly (Type | undefined)[]): string | undefined {
  const found = types.flatMap((type) => (type && type.kind !== "never" ? show(type) : []));
  return [...new Set(found)].join(" | ") || undefined;
}

export function typesAt({ occurrences }: Analysis, span: Span): Type[] {
  return occurrences.flatMap((each) => ("type" in each && sameSpan(each.span, span) ? each.type : []));
}

export function signatureOf(declaration: Named | ast.Lambda, name: string, analysis?: Analysis): Signature {
  const { kind, span } = declaration;
  const doc = kind === "lambda" ? undefined : declaration.doc;
  if (kind === "variable") {
    const type = typeLabel(declaration.type, analysis ? typesAt(analysis, declaration.name.span) : []);
    return { label: `let ${name}${type && `: ${type}`}`, doc, parameters: [] };
  }
  if (kind === "type" || kind === "const") {
    const value = kind === "type" ? declaration.type : declaration.value;
    const type = kind === "const" ? typeLabel(declaration.type, analysis ? typesAt(analysis, value.span) : []) : "";
    return { label: `${kind} ${name}${type && `: ${type}`} = ${textOf(value.span)}`, doc, parameters: [] };
  }
  const instances = (analysis?.occurrences ?? []).flatMap((each) =>
    each.kind === "signature" && sameSpan(each.span, span) ? [each] : [],
  );
  let label = `${kind === "lambda" ? "func" : keywordOf(declaration)} ${name}(`;
  const parameters = declaration.parameters.map((parameter, index): ShownParameter => {
    if (index > 0) label += ", ";
    const start = label.length;
    const inferred = instances.map((each) => each.parameters[index]);
    label += parameterLabel(parameter, inferred);
    return { name: parameter.name.text, doc: parameter.doc, gathers: parameter.gathers, place: [start, label.length] };
  });
  const results = instances.map((each) => each.result).filter((type) => type.kind !== "void");
  const result = kind !== "task" && typeLabel(declaration.result, results);
  return { label: `${label})${result ? ` -> ${result}` : ""}`, doc, parameters };
}

export function parameterLabel(parameter: ast.Parameter, inferred: readonly (Type | undefined)[]): string {
  const { gathers, name, fallback } = parameter;
  const type = typeLabel(parameter.type, inferred);
  return `${gathers ? "..." : ""}${name.text}${type && `: ${type}`}${fallback ? ` = ${textOf(fallback.span)}` : ""}`;
}

function typeLabel(written: ast.TypeNode | undefined, inferred: readonly (Type | undefined)[]): string {
  return written ? textOf(written.span).replace(/\s+/g, " ") : (showAll(inferred) ?? "");
}

/** Code, then prose. The fence is longer than any run of backticks in the code. */
export function markdown(code: string, doc?: string): { kind: "markdown"; value: string } {
  const fence = (code.match(/`{3,}/g) ?? []).reduce((longest, run) => (run >= longest ? `${run}\`` : longest), "```");
  return { kind: "markdown", value: `${fence}sh2\n${code}\n${fence}${doc ? `\n\n${doc}` : ""}` };
}
