/** Prints blocks and statements. */
import { builders } from "prettier/doc";
import { textOf } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";
import { unreachable } from "../../compiler/unreachable.js";
import type { Comments, Doc } from "./comments.js";
import { printArguments, printAssigned, printExpression, printHeader } from "./expressions.js";
import { BRACES, PARENTHESES, beforeClause, braced, itemsOf, links, list, type Item } from "./layout.js";
import { verbatim } from "./literals.js";
import { printAnnotation, printPattern } from "./patterns.js";

const { group, indentIfBreak, line } = builders;

const SIMPLE_STATEMENTS = new Set<ast.Statement["kind"]>(["expression", "jump", "assign", "chain"]);

/** Without a `;`, these would continue the statement before, or take the next as their body. */
const JOINS_PREVIOUS = /^(?:-|or\b)/;
const JOINS_NEXT = /\b(?:group|subshell|defer|sh|pipe|spawn|each_line|task|test|type|const|native|inline|finally)$/;

function keepsSemicolon({ span }: ast.Statement, next: ast.Statement | undefined, comments: Comments): boolean {
  if (!next || span.source.text[comments.tokenAfter(span.end)] !== ";") return false;
  return JOINS_PREVIOUS.test(textOf(next.span)) || JOINS_NEXT.test(textOf(span));
}

function blockContent({ statements, span }: ast.Block, comments: Comments): Doc {
  const items = statements.map((statement, index): Item => ({
    start: statement.span.start,
    print: () => [
      printStatement(statement, comments),
      keepsSemicolon(statement, statements[index + 1], comments) ? ";" : "",
    ],
  }));
  return braced(comments, items, span.end - 1);
}

export function printBlock(block: ast.Block, comments: Comments): Doc {
  return group(blockContent(block, comments), { shouldBreak: block.statements.length > 0 });
}

/** For a case arm, a stage, `defer` or a function value: one simple statement may stay between its braces. */
export function printCompactBlock(block: ast.Block, comments: Comments): Doc {
  const [first, second] = block.statements;
  if (!first || second || !SIMPLE_STATEMENTS.has(first.kind)) return printBlock(block, comments);
  return group(blockContent(block, comments));
}

function printStatement(node: ast.Statement, comments: Comments): Doc {
  const body = (block: ast.Block): Doc => [" ", printBlock(block, comments)];
  switch (node.kind) {
    case "let":
      return [
        "let ",
        printPattern(node.target, comments),
        printAnnotation(node.type, comments),
        printAssigned("=", node.value, comments),
      ];
    case "assign":
      return [
        node.hasKeyword ? "set " : "",
        printExpression(node.target, comments),
        printAssigned(node.operator, node.value, comments),
      ];
    case "expression":
      return printExpression(node.expression, comments);
    case "jump":
    case "invalid":
      return printExpression(node, comments);
    case "chain": {
      const rest = node.rest.map(({ operator, statement }) => ({
        operator,
        start: statement.span.start,
        print: () => printStatement(statement, comments),
      }));
      return group([printStatement(node.first, comments), links(comments, rest)]);
    }
    case "pipeline":
      return [node.hasKeyword ? "pipe " : "", printStages(node.stages, comments)];
    case "sh":
      return ["sh ", list(comments, BRACES, itemsOf(node.lines, verbatim), node.span.end - 1)];
    case "if":
      return printIf(node, comments);
    case "while":
      return ["while ", printHeader(node.condition, comments), body(node.body)];
    case "for": {
      const item = printItem(node, comments);
      const names = node.key ? [`(${node.key.text}, `, item, ")"] : item;
      return ["for ", names, " in ", printIterable(node.iterable, comments), body(node.body)];
    }
    case "parallel":
      return [
        "parallel ",
        printItem(node, comments),
        " in ",
        printIterable(node.iterable, comments),
        node.workers ? [" workers=", printExpression(node.workers, comments)] : "",
        body(node.body),
      ];
    case "case":
      return printCase(node, (block) => printCompactBlock(block, comments), comments);
    case "try":
      return printTry(node, comments);
    case "subshell":
    case "group":
      return [node.kind, body(node.body)];
    case "defer":
      return ["defer ", printCompactBlock(node.body, comments)];
    case "spawn":
      return ["spawn", node.body.kind === "block" ? body(node.body) : [" ", printStatement(node.body, comments)]];
    case "with":
      return [
        `with ${node.name.text}`,
        printArguments(node.arguments, node.body.span.start, comments),
        body(node.body),
      ];
    case "with-env":
      return ["with env ", printBindings(node, comments), body(node.body)];
    case "with-redirect":
      return ["with redirect ", printBindings(node, comments), body(node.body)];
    default:
      return unreachable(node);
  }
}

type Stage = ast.Pipeline["stages"][number];

export function printStages(stages: readonly Stage[], comments: Comments): Doc {
  const head = (stage: Stage): Doc => {
    if (stage.kind === "each_line") return `each_line ${stage.name.text} `;
    return stage.kind === "block" ? "" : printExpression(stage, comments);
  };
  const tail = (stage: Stage): Doc => {
    if (stage.kind === "each_line") return printBlock(stage.body, comments);
    return stage.kind === "block" ? printCompactBlock(stage, comments) : "";
  };
  const [first, ...rest] = stages;
  const last = rest.at(-1);
  if (!first || !last) return "";
  // A block in the middle has line breaks of its own, so the stages run on from its `}`.
  if (stages.some((stage) => stage !== last && stage.kind === "block")) {
    return stages.map((stage) => [stage === first ? "" : " | ", head(stage), tail(stage)]);
  }
  const groupId = Symbol("pipeline");
  const later = rest.map((stage) => ({ operator: "|", start: stage.span.start, print: () => head(stage) }));
  return [group([head(first), links(comments, later)], { id: groupId }), indentIfBreak(tail(last), { groupId })];
}

function printIf({ branches, otherwise }: ast.If, comments: Comments): Doc {
  return [
    branches.map(({ condition, body }, index) => [
      index === 0 ? "if " : "elif ",
      printHeader(condition, comments),
      " ",
      printBlock(body, comments),
      otherwise || index < branches.length - 1 ? beforeClause(comments, body.span.end) : "",
    ]),
    otherwise ? ["else ", printBlock(otherwise, comments)] : "",
  ];
}

function printItem({ name, pattern }: ast.For | ast.Parallel, comments: Comments): Doc {
  return pattern ? printPattern(pattern, comments) : name.text;
}

function printIterable(node: ast.Iterable, comments: Comments): Doc {
  const print = (inner: ast.Expression): Doc => printExpression(inner, comments);
  if (node.kind === "range") return [print(node.from), "..", print(node.to)];
  if (node.kind !== "items") return printHeader(node, comments);
  const [first, second] = node.items;
  if (first && !second) return ["(", print(first), ",)"];
  return list(comments, PARENTHESES, itemsOf(node.items, print), node.span.end - 1);
}

export function printCase<Body>(
  { subject, arms, span }: Pick<ast.Case, "subject" | "span"> & { readonly arms: readonly ast.CaseArm<Body>[] },
  printBody: (body: Body) => Doc,
  comments: Comments,
): Doc {
  const printArm = ({ patterns, body }: ast.CaseArm<Body>): Doc => [
    group(
      patterns.map((pattern, index) => [
        index > 0 ? [comments.upTo(pattern.span.start), line, "| "] : "",
        printPattern(pattern, comments),
      ]),
    ),
    " => ",
    printBody(body),
  ];
  return [
    "case ",
    printHeader(subject, comments),
    " ",
    group(braced(comments, itemsOf(arms, printArm), span.end - 1), { shouldBreak: arms.length > 0 }),
  ];
}

function printTry({ body, errorName, handler, finalizer }: ast.Try, comments: Comments): Doc {
  const clause = (previous: ast.Block, header: string, block: ast.Block | undefined): Doc =>
    block ? [beforeClause(comments, previous.span.end), header, printBlock(block, comments)] : "";
  return [
    "try ",
    printBlock(body, comments),
    clause(body, errorName ? `catch ${errorName.text} ` : "catch ", handler),
    clause(handler ?? body, "finally ", finalizer),
  ];
}

function printBindings({ bindings, body }: ast.WithEnv | ast.WithRedirect, comments: Comments): Doc {
  const items = bindings.map(({ name, value }) => ({
    start: name.span.start,
    print: () => [name.text, ": ", printExpression(value, comments)],
  }));
  return list(comments, BRACES, items, body.span.start);
}
