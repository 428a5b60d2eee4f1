/** What the thing under the cursor is. */
import type { Hover } from "vscode-languageserver";
import { textOf, type Span } from "../../compiler/source.js";
import { library } from "../../runtime-prelude/embedded.generated.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { importsOf, nodesIn, type SyntaxNode } from "../editing/syntax-nodes.js";
import { mentionAt, type Mention } from "./mentions.js";
import { rangeOf, sameSpan, touches } from "./positions.js";
import { librarySignatures, markdown, namedIn, parameterLabel, showAll, signatureOf, typesAt } from "./signatures.js";

const hover = (span: Span, code: string, doc?: string): Hover => ({
  range: rangeOf(span),
  contents: markdown(code, doc),
});

export function hoverAt(analysis: Analysis, offset: number): Hover | undefined {
  const { source, declarations } = analysis.syntax;
  for (const occurrence of analysis.occurrences) {
    const { span } = occurrence;
    if (span.source !== source || !touches(span, offset) || !/^\w+$/.test(textOf(span))) continue;
    if (occurrence.kind === "builtin") return overBuiltin(span, occurrence.name);
    if (occurrence.kind === "named-argument") {
      const { parameter } = occurrence;
      return hover(span, parameterLabel(parameter, typesAt(analysis, parameter.name.span)), parameter.doc);
    }
  }
  const mention = mentionAt(analysis, offset);
  if (mention) return overMention(analysis, mention);
  for (const node of nodesIn(declarations, ({ span }) => touches(span, offset)).reverse()) {
    const found = touches(node.span, offset) ? overNode(analysis, node, offset) : undefined;
    if (found) return found;
  }
  return undefined;
}

function overBuiltin(span: Span, name: string): Hover {
  const signatures = librarySignatures(name);
  return hover(span, signatures.map(({ label }) => label).join("\n"), signatures[0]?.doc);
}

function overMention(analysis: Analysis, { span, declarations: [declared = span] }: Mention): Hover {
  const named = analysis.trees.flatMap(namedIn);
  const declaration = named.find(({ name }) => sameSpan(name.span, declared));
  if (declaration) return hover(span, signatureOf(declaration, declaration.name.text, analysis).label, declaration.doc);
  const imported = importsOf(analysis.syntax).find(({ alias }) => alias && sameSpan(alias.span, declared));
  if (imported) return hover(span, textOf(imported.span));
  const parameters = named.flatMap((each) => ("parameters" in each ? each.parameters : []));
  const { doc } = parameters.find(({ name }) => sameSpan(name.span, declared)) ?? {};
  return hover(span, `${textOf(span)}: ${showAll(typesAt(analysis, span)) ?? "any"}`, doc);
}

function overNode(analysis: Analysis, node: SyntaxNode, offset: number): Hover | undefined {
  const typed = (span: Span, name: string, value: Span): Hover | undefined => {
    const type = touches(span, offset) && showAll(typesAt(analysis, value));
    return type ? hover(span, `${name}: ${type}`) : undefined;
  };
  if (node.kind === "env") return typed(node.span, textOf(node.span), node.span);
  if (node.kind === "name" && "text" in node) return typed(node.span, node.text, node.span);
  if (node.kind === "capture") {
    const word = { ...node.span, end: node.span.start + node.spelling.length };
    return touches(word, offset) ? overBuiltin(word, "capture") : undefined;
  }
  if (node.kind !== "field") return undefined;
  const { subject, name } = node;
  const module = subject.kind === "name" && touches(subject.span, offset) && library.modules.get(subject.text);
  return module
    ? hover(subject.span, `module ${textOf(subject.span)}`, module)
    : typed(name.span, name.text, node.span);
}
