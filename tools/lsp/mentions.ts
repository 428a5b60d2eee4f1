/** Every place where a program names something of its own, and the declarations that the name means there. */
import { textOf, type SourceFile, type Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import type { Analysis } from "../host/embedded-compiler.js";
import { realPath } from "../host/node-host.js";
import { importsOf, nodesIn } from "../editing/syntax-nodes.js";
import { touches } from "./positions.js";

export interface Mention {
  /** The name; or else a whole `sh { }` block that uses it, or the string in `export("name")`. */
  readonly span: Span;
  /** The names that declare it. A variable that is declared on several paths has several. */
  readonly declarations: readonly Span[];
}

const realPaths = new WeakMap<SourceFile, string>();

export function realPathOf(source: SourceFile): string {
  const path = realPaths.get(source) ?? realPath(source.path);
  realPaths.set(source, path);
  return path;
}

/** The same for one place in every analysis that loads its file. */
export const keyOf = ({ source, start, end }: Span): string => `${start}-${end} ${realPathOf(source)}`;

export const isName = (span: Span): boolean => /^\w+$/.test(textOf(span));

const known = new WeakMap<Analysis, Mention[]>();

export function mentionsOf(analysis: Analysis): Mention[] {
  let mentions = known.get(analysis);
  if (!mentions) {
    const checked = checkedMentions(analysis);
    const variables = new Set(checked.map(({ span }) => keyOf(span)));
    mentions = [...checked, ...analysis.trees.flatMap((tree) => writtenMentions(tree, variables))];
    known.set(analysis, mentions);
  }
  return mentions;
}

export function mentionAt(analysis: Analysis, offset: number): Mention | undefined {
  const { source } = analysis.syntax;
  return mentionsOf(analysis).find(({ span }) => span.source === source && touches(span, offset) && isName(span));
}

function checkedMentions({ occurrences, trees }: Analysis): Mention[] {
  // What a function literal captures occurs once at the literal's own span, which then declares it inside.
  const literals = nodesIn(trees.flatMap((tree) => tree.declarations)).filter((node) => node.kind === "lambda");
  const captures = new Map(literals.map(({ span }) => [keyOf(span), new Set<Span>()]));
  for (const occurrence of occurrences) {
    if (occurrence.kind !== "variable") continue;
    for (const span of occurrence.declarations) captures.get(keyOf(occurrence.span))?.add(span);
  }
  const follow = (declarations: Iterable<Span>, use: Span): Span[] =>
    [...declarations].flatMap((span) => {
      const outer = captures.get(keyOf(span));
      return outer ? follow(outer, use).filter((each) => isNamedBy(use, each)) : [span];
    });

  return occurrences.flatMap((occurrence): Mention[] => {
    const { span } = occurrence;
    if (captures.has(keyOf(span))) return [];
    if (occurrence.kind === "definition") return [{ span, declarations: [occurrence.declaration.name.span] }];
    if (occurrence.kind === "named-argument") return [{ span, declarations: [occurrence.parameter.name.span] }];
    if (occurrence.kind !== "variable") return [];
    const declarations = follow(occurrence.declarations, span);
    return isName(span) ? [{ span, declarations }] : declarations.map((each) => ({ span, declarations: [each] }));
  });
}

function isNamedBy(use: Span, declaration: Span): boolean {
  return textOf(use).split(/\W+/).includes(textOf(declaration));
}

/** What the checker does not note: the names of declarations, aliases, and the needs of tasks. */
function writtenMentions(tree: ast.Program, variables: ReadonlySet<string>): Mention[] {
  const among = (names: readonly (ast.Identifier | undefined)[], uses: readonly ast.Identifier[]): Mention[] =>
    uses.flatMap(({ text, span }) => {
      const name = names.find((each) => each?.text === text);
      return name ? [{ span, declarations: [name.span] }] : [];
    });
  const aliases = importsOf(tree).flatMap((each) => each.alias ?? []);
  const tasks = tree.declarations.filter((each) => each.kind === "task");
  const declared = [...aliases, ...tree.declarations.flatMap((each) => ("name" in each ? [each.name] : []))];
  const qualifiers = nodesIn(aliases.length > 0 ? tree.declarations : []).flatMap((node) => {
    if (node.kind === "named") return node.qualifier ?? [];
    const subject = node.kind === "field" ? node.subject : undefined;
    return subject?.kind === "name" && !variables.has(keyOf(subject.span)) ? [subject] : [];
  });
  return [
    ...declared.map(({ span }) => ({ span, declarations: [span] })),
    ...among(aliases, qualifiers),
    ...among(
      tasks.map((task) => task.name),
      tasks.flatMap((task) => task.needs),
    ),
  ];
}

/** The mentions of the thing that one of these names declares, each once, in the order of the text. */
export function mentionsOfSame(mentions: readonly Mention[], declarations: readonly Span[]): Mention[] {
  const keys = new Set(declarations.map(keyOf));
  const isSame = (mention: Mention): boolean => mention.declarations.some((span) => keys.has(keyOf(span)));
  const joining = mentions.filter((mention) => mention.declarations.length > 1);
  for (let size = 0; size < keys.size;) {
    size = keys.size;
    for (const mention of joining.filter(isSame)) for (const span of mention.declarations) keys.add(keyOf(span));
  }
  const found = mentions.filter((mention) => mention.span.end > mention.span.start && isSame(mention));
  return [...new Map(found.map((mention) => [keyOf(mention.span), mention])).values()].sort(
    ({ span: a }, { span: b }) => realPathOf(a.source).localeCompare(realPathOf(b.source)) || a.start - b.start,
  );
}

export const isDeclaration = ({ span, declarations }: Mention): boolean =>
  declarations.some((each) => keyOf(each) === keyOf(span));
