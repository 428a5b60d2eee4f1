/** Strings keep their spelling. Only a template's margin, which is not part of its value, follows the code. */
import { builders } from "prettier/doc";
import { textOf, type Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import type { Doc } from "./comments.js";

const { hardline, indent, join, literalline } = builders;

export function verbatim({ span }: { readonly span: Span }): Doc {
  const text = textOf(span);
  return text.includes("\n") ? join(literalline, text.split("\n")) : text;
}

export function printTemplate(template: ast.Template): Doc {
  const lines = dedented(template);
  return lines ? ['$"""', indent([...lines, '"""'].map((text) => [hardline, text]))] : verbatim(template);
}

/** The lines of a `$"""` template without their margin, if moving them all by the same amount is safe. */
function dedented(template: ast.Template): string[] | undefined {
  const [opening, ...lines] = textOf(template.span).split("\n");
  const margin = /^([ \t]*)"""$/.exec(lines.pop() ?? "")?.[1];
  if (opening !== '$"""' || margin === undefined) return undefined;
  if (template.parts.some((part) => typeof part !== "string" && textOf(part.span).includes("\n"))) return undefined;
  // The printer drops blanks at the end of a line.
  const canMove = (text: string): boolean =>
    margin.startsWith(text) || (text.startsWith(margin) && !/[ \t]$/.test(text));
  return lines.every(canMove) ? lines.map((text) => text.slice(margin.length)) : undefined;
}
