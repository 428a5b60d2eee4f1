/** The shapes that many constructs share: lines of statements, and lists between brackets. */
import { builders, utils } from "prettier/doc";
import type { Comments, Doc } from "./comments.js";

const { breakParent, conditionalGroup, fill, group, hardline, ifBreak, indent, join, line, softline } = builders;

export interface Item {
  readonly start: number;
  /** Called once, after the comments before the item have been taken. */
  readonly print: () => Doc;
  readonly wantsBlankLineBefore?: boolean;
}

export function itemsOf<Node extends { readonly span: { readonly start: number } }>(
  nodes: readonly Node[],
  print: (node: Node) => Doc,
): Item[] {
  return nodes.map((node) => ({ start: node.span.start, print: () => print(node) }));
}

interface Sequence {
  readonly doc: Doc[];
  readonly printed: Doc[];
  readonly hasComments: boolean;
}

/** Items and the comments up to `end`, with `separator` between them. Single blank lines are kept. */
export function sequence(
  comments: Comments,
  items: readonly Item[],
  end: number,
  separator: Doc,
  commas = false,
): Sequence {
  const doc: Doc[] = [];
  const printed: Doc[] = [];
  let hasComments = false;
  let owesBlankLine = false;
  const add = (entry: Doc, afterBlankLine: boolean): void => {
    if (doc.length > 0) doc.push(separator, afterBlankLine || owesBlankLine ? softline : "");
    doc.push(entry);
    owesBlankLine = false;
  };
  const addComments = (limit: number): void => {
    for (const { text, afterBlankLine, needsGap } of comments.linesBefore(limit)) {
      add([text, breakParent], afterBlankLine);
      owesBlankLine = needsGap;
      hasComments = true;
    }
  };
  items.forEach((item, index) => {
    const next = items[index + 1];
    owesBlankLine = item.wantsBlankLineBefore ?? false;
    addComments(item.start);
    const body = item.print();
    const trailing = comments.trailing(next?.start ?? end);
    add([body, commas ? (next ? "," : ifBreak(",")) : "", trailing], comments.blankLineBefore(item.start));
    printed.push(body);
    hasComments ||= trailing !== "";
  });
  addComments(end);
  return { doc, printed, hasComments };
}

/** What goes between `{` and `}`. The caller's group decides whether it stays on one line. */
export function braced(comments: Comments, items: readonly Item[], end: number): Doc {
  if (items.length === 0 && !comments.anyBefore(end)) return "{}";
  const opening = comments.trailing(items[0]?.start ?? end);
  const { doc } = sequence(comments, items, end, line);
  return ["{", opening, doc.length > 0 ? indent([line, doc]) : "", line, "}"];
}

export interface ListStyle {
  /** The last item may spread over lines while the others stay beside the opening bracket. */
  readonly hugsLast?: boolean;
  /** Short items share lines. */
  readonly packs?: boolean;
}

/** A list with commas: on one line if it fits, or else an item to a line. */
export function list(
  comments: Comments,
  [open, close]: readonly [string, string],
  items: readonly Item[],
  end: number,
  { hugsLast = false, packs = false }: ListStyle = {},
): Doc {
  if (items.length === 0 && !comments.anyBefore(end)) return open + close;
  const edge = close === "}" ? line : softline;
  const opening = comments.trailing(items[0]?.start ?? end);
  const { doc, printed, hasComments } = sequence(comments, items, end, line, true);
  const enclose = (body: Doc): Doc[] => [open, opening, doc.length > 0 ? indent([edge, body]) : "", edge, close];
  if (hasComments || opening !== "") return group(enclose(doc));
  if (packs) {
    const groupId = Symbol("list");
    const words = printed.map((item, index): Doc => [
      item,
      index < printed.length - 1 ? "," : ifBreak(",", "", { groupId }),
    ]);
    return group(enclose(fill(join(line, words))), { id: groupId });
  }
  const last = printed.at(-1) ?? "";
  const others = printed.slice(0, -1).map((item) => [item, ", "]);
  if (!hugsLast || utils.willBreak(others)) return group(enclose(doc));
  return [
    utils.willBreak(last) ? breakParent : "",
    conditionalGroup([
      [open, others, last, close],
      [open, others, group(last, { shouldBreak: true }), close],
      group(enclose(doc), { shouldBreak: true }),
    ]),
  ];
}

export const PARENTHESES = ["(", ")"] as const;
export const BRACKETS = ["[", "]"] as const;
export const BRACES = ["{", "}"] as const;

export interface Link extends Item {
  readonly operator: string;
}

/** The links of a chain after its first operand. If the caller's group breaks, each operator starts a line. */
export function links(comments: Comments, rest: readonly Link[]): Doc {
  return indent(rest.map(({ start, operator, print }) => [comments.upTo(start), line, operator, " ", print()]));
}

/** The space between a `}` and the `else` or `catch` after it, which stays on that line unless comments intervene. */
export function beforeClause(comments: Comments, previousEnd: number): Doc {
  const between = comments.upTo(comments.tokenAfter(previousEnd));
  return between === "" ? " " : [between, hardline];
}
