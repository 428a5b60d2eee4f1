/** Prints expressions. Parentheses are in the tree, so none are added or dropped. */
import { builders } from "prettier/doc";
import { textOf } from "../../compiler/source.js";
import { PRECEDENCE, type ast } from "../../compiler/syntax/index.js";
import { unreachable } from "../../compiler/unreachable.js";
import type { Comments, Doc } from "./comments.js";
import { BRACES, BRACKETS, PARENTHESES, beforeClause, braced, itemsOf, links, list, type Link } from "./layout.js";
import { printTemplate, verbatim } from "./literals.js";
import { printAnnotation, printResult } from "./patterns.js";
import { printCase, printCompactBlock, printStages } from "./statements.js";

const { group, hardline, indent, join, line, softline } = builders;

/** A list whose items are all literals no longer than this fills its lines. */
const SHORT_LITERAL = 16;

type Entry = ast.Expression | ast.Spread | ast.FieldEntry | ast.KeyEntry;

export function printExpression(node: Entry, comments: Comments): Doc {
  const print = (inner: Entry): Doc => printExpression(inner, comments);
  switch (node.kind) {
    case "int":
    case "float":
    case "string":
    case "bool":
    case "null":
    case "name":
    case "invalid":
      return verbatim(node);
    case "template":
      return printTemplate(node);
    case "env":
      return `env.${node.name.text}`;
    case "parenthesized":
      return ["(", print(node.inner), ")"];
    case "list":
      return list(comments, BRACKETS, itemsOf(node.items, print), node.span.end - 1, {
        packs: node.items.every(isShortLiteral),
      });
    case "braces":
      return list(comments, BRACES, itemsOf(node.entries, print), node.span.end - 1);
    case "spread":
      return ["...", print(node.value)];
    case "field-entry":
      return [node.name.text, ": ", print(node.value)];
    case "key-entry":
      return [print(node.key), ": ", print(node.value)];
    case "unary":
      return [node.operator, print(node.operand)];
    case "binary":
      return printBinary(node, comments);
    case "field":
      return [print(node.subject), node.optional ? "?." : ".", node.name.text];
    case "index":
      return [print(node.subject), "[", print(node.index), "]"];
    case "call":
      return [print(node.callee), printArguments(node.arguments, node.span.end - 1, comments)];
    case "capture":
      return printCapture(node, comments);
    case "lambda":
      return printLambda(node, comments);
    case "if-expression":
      return printIf(node, comments);
    case "case-expression":
      return printCase(node, (value) => print(value), comments);
    case "pipeline":
      return [node.hasKeyword ? "pipe " : "", printStages(node.stages, comments)];
    case "jump":
      return printJump(node, comments);
    default:
      return unreachable(node);
  }
}

function isShortLiteral(node: Entry): boolean {
  const { kind, span } = node.kind === "unary" ? node.operand : node;
  const isLiteral = kind === "int" || kind === "float" || kind === "string";
  return isLiteral && span.end - span.start <= SHORT_LITERAL && !textOf(span).includes("\n");
}

function printJump({ keyword, value, span }: ast.Jump, comments: Comments): Doc {
  if (!value) return textOf(span) === keyword ? keyword : `${keyword}()`;
  const looksLikeCall = keyword === "exit" && value.kind === "parenthesized";
  return [keyword, looksLikeCall ? "" : " ", printExpression(value, comments)];
}

function printBinary(node: ast.Binary, comments: Comments): Doc {
  const rest: Link[] = [];
  let first: ast.Expression = node;
  while (first.kind === "binary" && PRECEDENCE[first.operator] === PRECEDENCE[node.operator]) {
    const { operator, right }: ast.Binary = first;
    rest.push({ operator, start: right.span.start, print: () => printExpression(right, comments) });
    first = first.left;
  }
  return group([printExpression(first, comments), links(comments, rest.reverse())]);
}

/** An expression before a `{`. Its later lines go further in than the body, to stay apart from it. */
export function printHeader(node: ast.Expression, comments: Comments): Doc {
  const doc = printExpression(node, comments);
  return node.kind === "binary" || node.kind === "pipeline" ? indent(doc) : doc;
}

/** The operator and value of an assignment or a declaration. */
export function printAssigned(operator: string, value: ast.Expression, comments: Comments): Doc {
  if (!comments.anyBefore(value.span.start)) return [` ${operator} `, printExpression(value, comments)];
  return [` ${operator}`, indent([comments.upTo(value.span.start), hardline, printExpression(value, comments)])];
}

function printArgument({ name, value }: ast.Argument, comments: Comments): Doc {
  return [name ? `${name.text}=` : "", printExpression(value, comments)];
}

function spreadsWell(node: ast.Expression | ast.Block): boolean {
  if (node.kind === "lambda") return spreadsWell(node.body);
  if (node.kind === "string" || node.kind === "template") return textOf(node.span).includes("\n");
  if (node.kind === "list") return node.items.length > 0;
  return (
    node.kind === "block" || node.kind === "case-expression" || (node.kind === "braces" && node.entries.length > 0)
  );
}

export function printArguments(given: readonly ast.Argument[], end: number, comments: Comments): Doc {
  const last = given.at(-1)?.value;
  // Two lists or records side by side, as in `assert_eq`, read best one above the other.
  const hugsLast = last !== undefined && spreadsWell(last) && given.at(-2)?.value.kind !== last.kind;
  const items = itemsOf(given, (argument) => printArgument(argument, comments));
  return list(comments, PARENTHESES, items, end, { hugsLast });
}

function printCapture({ spelling, hasKeyword, stages, options, span }: ast.Capture, comments: Comments): Doc {
  const end = span.end - 1;
  const [first] = stages;
  if (first && stages.length === 1 && !("kind" in first) && !hasKeyword)
    return [spelling, printArguments(first, end, comments)];
  const printWords = (words: readonly ast.Argument[]): Doc =>
    group(
      words.map((word, index) => [
        index > 0 ? [",", comments.upTo(word.span.start), line] : "",
        printArgument(word, comments),
      ]),
    );
  const body = stages.map((stage, index) => [
    comments.upTo(("kind" in stage ? stage : stage[0])?.span.start ?? end),
    index > 0 ? [line, "| "] : [softline, hasKeyword ? "pipe " : ""],
    "kind" in stage ? printCompactBlock(stage, comments) : printWords(stage),
  ]);
  const after = options ? [",", comments.upTo(options[0]?.span.start ?? end), line, printWords(options)] : "";
  return group([spelling, "(", indent([body, after, comments.upTo(end)]), softline, ")"]);
}

/** Each is followed by the gap, or by a line break if a comment stands there. */
export function printAttributes(attributes: readonly ast.Attribute[] | undefined, gap: Doc, comments: Comments): Doc {
  return (attributes ?? []).map(({ name, arguments: given, span }) => {
    const attribute = [`@${name.text}`, given.length > 0 ? printArguments(given, span.end - 1, comments) : ""];
    const between = comments.upTo(comments.tokenAfter(span.end));
    return [attribute, between === "" ? gap : [between, hardline]];
  });
}

function printParameter({ attributes, gathers, name, type, fallback }: ast.Parameter, comments: Comments): Doc {
  return [
    printAttributes(attributes, " ", comments),
    gathers ? "..." : "",
    name.text,
    printAnnotation(type, comments),
    fallback ? [" = ", printExpression(fallback, comments)] : "",
  ];
}

/** `after` is where the token before the `(` ends. */
function parametersEnd(parameters: readonly ast.Parameter[], after: number, comments: Comments): number {
  return comments.tokenAfter(parameters.at(-1)?.span.end ?? after, "(,");
}

export function printParameters(parameters: readonly ast.Parameter[], after: number, comments: Comments): Doc {
  const items = itemsOf(parameters, (parameter) => printParameter(parameter, comments));
  return list(comments, PARENTHESES, items, parametersEnd(parameters, after, comments));
}

function printLambda({ parameters, result, body, span }: ast.Lambda, comments: Comments): Doc {
  const after = span.start + (body.kind === "block" ? "func".length : 0);
  const [only] = parameters;
  const isBare =
    body.kind !== "block" && parameters.length === 1 && only && !only.type && !only.fallback && !only.gathers;
  let head: Doc;
  if (only?.span.start !== span.start && comments.anyBefore(parametersEnd(parameters, after, comments))) {
    head = printParameters(parameters, after, comments);
  } else {
    const names = parameters.map((parameter) => printParameter(parameter, comments));
    head = isBare ? names : ["(", join(", ", names), ")"];
  }
  if (body.kind !== "block") return [head, " => ", printExpression(body, comments)];
  return ["func", head, printResult(result, comments), " ", printCompactBlock(body, comments)];
}

function printIf({ branches, otherwise }: ast.IfExpression, comments: Comments): Doc {
  const closingBrace = (value: ast.Expression): number => comments.tokenAfter(value.span.end);
  const printValue = (value: ast.Expression): Doc =>
    braced(comments, [{ start: value.span.start, print: () => printExpression(value, comments) }], closingBrace(value));
  const earlier = branches.map(({ condition, value }, index) => [
    index === 0 ? "if " : "elif ",
    printHeader(condition, comments),
    " ",
    printValue(value),
    beforeClause(comments, closingBrace(value) + 1),
  ]);
  return group([earlier, "else ", printValue(otherwise)]);
}
