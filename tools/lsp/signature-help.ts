/** The signature of the call that is being written. */
import type { SignatureHelp } from "vscode-languageserver";
import { textOf } from "../../compiler/source.js";
import { show } from "../../compiler/types/index.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { nodesIn } from "../editing/syntax-nodes.js";
import { cursorAt, openCallAt, type OpenCall } from "./cursor.js";
import { aliasedTree, topLevelNames, variablesAt } from "./scope.js";
import { librarySignatures, namedIn, signatureOf, type Signature } from "./signatures.js";

export function signatureHelpAt(analysis: Analysis, offset: number): SignatureHelp | undefined {
  const call = openCallAt(cursorAt(analysis.syntax.source, offset));
  const signatures = call ? signaturesCalled(analysis, call.name, offset) : [];
  if (!call || signatures.length === 0) return undefined;
  const shown = signatures.map((signature) => ({
    label: signature.label,
    documentation: signature.doc && { kind: "markdown" as const, value: signature.doc },
    parameters: signature.parameters.map(({ place, doc }) => ({ label: place, documentation: doc })),
    activeParameter: activeParameter(signature, call),
  }));
  const fitting = shown.findIndex((each) => each.activeParameter < each.parameters.length);
  const activeSignature = Math.max(fitting, 0);
  return { signatures: shown, activeSignature, activeParameter: shown[activeSignature]?.activeParameter };
}

/** Past the last parameter if the argument belongs to none. */
function activeParameter({ parameters }: Signature, { argumentName, position }: OpenCall): number {
  const index = parameters.findIndex(({ name, gathers }, at) =>
    argumentName ? name === argumentName : at === position || (gathers && at < position),
  );
  return index < 0 ? parameters.length : index;
}

/** The overloads of a function, by the name that a call spells. */
export function signaturesCalled(analysis: Analysis, name: string, offset: number): Signature[] {
  if (variablesAt(analysis, offset).get(name)?.[0]?.kind === "function") return heldSignatures(analysis, name, offset);
  const [first = "", second] = name.split(".");
  const module = second === undefined ? undefined : aliasedTree(analysis, first);
  const declaration = (module ? namedIn(module) : topLevelNames(analysis)).find(
    (each) => each.kind === "function" && each.name.text === (module ? second : name),
  );
  if (declaration) return [signatureOf(declaration, name, analysis)];
  return module ? [] : librarySignatures(name);
}

/** For a variable that is declared with a function literal or a function's type. */
function heldSignatures(analysis: Analysis, name: string, offset: number): Signature[] {
  const holder = analysis.syntax.declarations.findLast(({ span }) => span.start < offset);
  const literal = nodesIn(holder ? [holder] : [])
    .flatMap((node) => (node.kind === "let" && textOf(node.target.span) === name ? [node.value] : []))
    .find((value) => value.kind === "lambda");
  if (literal) return [signatureOf(literal, name, analysis)];
  const type = variablesAt(analysis, offset).get(name)?.[0];
  return type?.kind === "function" && type.signature ? [{ label: show(type), doc: undefined, parameters: [] }] : [];
}
