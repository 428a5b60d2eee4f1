/** Rename, across imports. It is refused unless the programs mean the same afterwards. */
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { LIBRARY_PATH } from "../../compiler/library.js";
import { lineAt, textOf, type Span } from "../../compiler/source.js";
import { parse, spellings } from "../../compiler/syntax/index.js";
import { hasErrors, type Analysis } from "../host/embedded-compiler.js";
import { nodesIn } from "../editing/syntax-nodes.js";
import { isName, keyOf, mentionAt, mentionsOf, mentionsOfSame, realPathOf, type Mention } from "./mentions.js";
import { referencesTo, type References } from "./navigation.js";
import { isWithin, rangeOf } from "./positions.js";
import type { Workspace } from "./workspace.js";

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

const placeOf = ({ source, start }: Span): string => `${source.name}:${lineAt(source, start)}`;

export function renamableAt(analysis: Analysis, offset: number): Mention {
  const mention = mentionAt(analysis, offset);
  if (mention && mention.declarations.every(({ source }) => source.path !== LIBRARY_PATH)) return mention;
  return refuse("Only your own variables, functions, tasks, constants, types and aliases can be renamed.");
}

export function rename(workspace: Workspace, analysis: Analysis, offset: number, newName: string): WorkspaceEdit {
  const target = renamableAt(analysis, offset);
  if (!/^(?!_$)[A-Za-z_]\w*$/.test(newName)) {
    refuse(`\`${newName}\` is not a name. Use letters, digits and \`_\`, and do not start with a digit.`);
  }
  if (spellings.has(newName)) refuse(`\`${newName}\` is a reserved word.`);
  const references = referencesTo(workspace, target);
  refuseHiddenUses(references, textOf(target.span));
  refuseNewMeaning(workspace, references, newName);

  const changes: Record<string, TextEdit[]> = {};
  for (const { span } of references.mentions) {
    (changes[workspace.uriOf(span.source.path)] ??= []).push({ range: rangeOf(span), newText: newName });
  }
  return { changes };
}

/** Places where the name is more than a name, or may be present without being seen. */
function refuseHiddenUses({ analyses, mentions }: References, name: string): void {
  const raw = mentions.find(({ span }) => !isName(span));
  if (raw) refuse(`At ${placeOf(raw.span)}, the shell sees \`${name}\` by its name. Rename it by hand.`);
  const keys = new Set(mentions.map(({ span }) => keyOf(span)));
  const declarations = analyses.flatMap(({ syntax }) => syntax.declarations);
  if (
    declarations.some(
      (each) => each.kind === "function" && each.modifier === "export" && keys.has(keyOf(each.name.span)),
    )
  )
    refuse(`Shell code may call \`${name}\` by its name. Rename it by hand.`);
  for (const { syntax, occurrences } of analyses) {
    const variables = occurrences.filter(({ kind, span }) => kind === "variable" && keys.has(keyOf(span)));
    const isVariable = variables.length > 0;
    const holders = syntax.declarations.filter((each) => variables.some(({ span }) => isWithin(span, each.span)));
    const mayHide = isVariable ? holders.length > 0 : syntax.source.text.includes(name);
    const error = mayHide && parse(syntax.source).diagnostics.find((each) => hasErrors([each]));
    if (error) refuse(`Fix the syntax error at ${placeOf(error.span)} first. It may hide a use of \`${name}\`.`);

    const fields = nodesIn(holders).flatMap((node) => {
      const pattern =
        node.kind === "let" ? node.target : node.kind === "for" || node.kind === "parallel" ? node.pattern : undefined;
      return pattern?.kind === "record" ? pattern.fields : [];
    });
    const field = fields.find(({ span }) => keys.has(keyOf(span)));
    if (field) refuse(`At ${placeOf(field.span)}, \`${name}\` is also the name of a field. Rename it by hand.`);
  }
}

/** Compiles the result, to see that nothing clashes with the new name and no other use of it is caught. */
function refuseNewMeaning(workspace: Workspace, { analyses, mentions }: References, newName: string): void {
  const texts = new Map<string, string>();
  const renamed: Span[] = [];
  for (const { span } of mentions) {
    const path = realPathOf(span.source);
    const text = texts.get(path) ?? span.source.text;
    const start = span.start + text.length - span.source.text.length;
    texts.set(path, text.slice(0, start) + newName + text.slice(start + span.end - span.start));
    renamed.push({ source: span.source, start, end: start + newName.length });
  }
  const after = analyses.map((before) => {
    const analysis = workspace.analyzeWith(before.syntax.source.path, texts);
    const errorsOf = ({ diagnostics }: Analysis) => diagnostics.filter((each) => each.severity === "error");
    const old = new Set(errorsOf(before).map(({ code, span }) => `${code} ${placeOf(span)}`));
    const error = errorsOf(analysis).find(({ code, span }) => !old.has(`${code} ${placeOf(span)}`));
    if (error) refuse(`That name would cause an error at ${placeOf(error.span)}: ${error.message}`);
    if (before.hasEntry && !analysis.hasEntry) refuse("`main` is where the program starts, so it keeps its name.");
    return analysis;
  });
  const wanted = new Set(renamed.map(keyOf));
  const found = mentionsOfSame(after.flatMap(mentionsOf), renamed).map(({ span }) => span);
  const kept = new Set(found.map(keyOf));
  const changed = found.find((span) => !wanted.has(keyOf(span))) ?? renamed.find((span) => !kept.has(keyOf(span)));
  if (changed) refuse(`\`${newName}\` already means something else in ${changed.source.name}.`);
}
