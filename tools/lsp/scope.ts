/** What a name can mean at the cursor. */
import { textOf, type Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import type { Type } from "../../compiler/types/index.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { importsOf, nodesIn } from "../editing/syntax-nodes.js";
import { isWithin, sameSpan } from "./positions.js";
import { namedIn, type Named } from "./signatures.js";
import { importedTree } from "./workspace.js";

/** The top-level names of the program. The file's own come first, and win. */
export function topLevelNames({ trees }: Analysis): Named[] {
  return trees.flatMap(namedIn).filter((each) => each.kind !== "task");
}

export function aliasedTree(analysis: Analysis, name: string): ast.Program | undefined {
  const declaration = importsOf(analysis.syntax).find(({ alias }) => alias?.text === name);
  return declaration && importedTree(analysis, declaration);
}

/** Each variable that is declared before the cursor and is not confined to a part that has ended. */
export function variablesAt({ syntax, occurrences }: Analysis, offset: number): Map<string, Type[]> {
  const holder = syntax.declarations.findLast(({ span }) => span.start < offset);
  const variables = new Map<string, Type[]>();
  if (!holder) return variables;
  const hidden = nodesIn([holder]).flatMap((node): Span[] => {
    if (node.kind === "let") {
      const isOpen = offset <= node.span.end || (node.value.kind === "invalid" && !hasEnded(node.span, offset));
      return isOpen ? [node.target.span] : [];
    }
    const confining = (spans: readonly Span[]): Span[] => spans.filter((span) => hasEnded(span, offset));
    if (node.kind === "case" || node.kind === "case-expression")
      return confining(node.arms.map((arm) => arm.span)).map((arm) => patternsOf(node.arms, arm));
    if (node.kind === "try") return node.errorName && confining([node.span]).length > 0 ? [node.errorName.span] : [];
    return CONFINING.has(node.kind) ? confining([node.span]) : [];
  });
  const declared = occurrences.flatMap((each) =>
    each.kind === "variable" && each.declarations.some((span) => sameSpan(span, each.span)) ? [each] : [],
  );
  const visible = declared.filter(
    ({ span }) => span.end < offset && isWithin(span, holder.span) && !hidden.some((part) => isWithin(span, part)),
  );
  // The latest declaration of a name hides the others, and has a type for each instance of its function.
  const latest = new Map(
    visible.toSorted((a, b) => a.span.start - b.span.start).map(({ span }) => [textOf(span), span]),
  );
  for (const { span, type } of visible) {
    const name = textOf(span);
    if (name !== "_" && latest.get(name)?.start === span.start)
      variables.set(name, [...(variables.get(name) ?? []), type]);
  }
  return variables;
}

const CONFINING = new Set(["lambda", "for", "while", "parallel", "each_line", "subshell", "spawn", "defer"]);

function patternsOf(arms: readonly ast.CaseArm<{ readonly span: Span }>[], arm: Span): Span {
  return { ...arm, end: arms.find(({ span }) => span === arm)?.body.span.start ?? arm.end };
}

/** Code that is cut short ends at its last token, and still holds a cursor in the blanks after that. */
function hasEnded({ source, end }: Span, offset: number): boolean {
  if (offset < end) return false;
  return source.text[end - 1] === "}" || source.text.slice(end, offset).trim() !== "";
}
