/** Prints a file and its declarations. */
import { builders } from "prettier/doc";
import type { ast } from "../../compiler/syntax/index.js";
import { unreachable } from "../../compiler/unreachable.js";
import type { Comments, Doc } from "./comments.js";
import { printAssigned, printAttributes, printParameters } from "./expressions.js";
import { sequence } from "./layout.js";
import { verbatim } from "./literals.js";
import { printAnnotation, printResult, printType } from "./patterns.js";
import { printBlock } from "./statements.js";

const { group, hardline } = builders;

export function printProgram({ declarations, source }: ast.Program, comments: Comments): Doc {
  const items = declarations.map((declaration, index) => ({
    start: declaration.span.start,
    print: () => printDeclaration(declaration, comments),
    wantsBlankLineBefore: hasBody(declaration) || hasBody(declarations[index - 1]),
  }));
  const { doc } = sequence(comments, items, source.text.length, hardline);
  return doc.length > 0 ? group([doc, hardline]) : "";
}

function hasBody(declaration: ast.Declaration | undefined): boolean {
  return declaration !== undefined && "body" in declaration && declaration.body !== undefined;
}

function printDeclaration(node: ast.Declaration, comments: Comments): Doc {
  switch (node.kind) {
    case "import":
      return ["import ", verbatim(node.path), node.alias ? ` as ${node.alias.text}` : ""];
    case "function":
      return [
        printAttributes(node.attributes, hardline, comments),
        node.modifier ? `${node.modifier} ` : "",
        `func ${node.name.text}`,
        printParameters(node.parameters, node.name.span.end, comments),
        printResult(node.result, comments),
        node.fails ? " fails" : "",
        node.body ? [" ", printBlock(node.body, comments)] : "",
      ];
    case "type":
      return [`type ${node.name.text} = `, printType(node.type, comments)];
    case "const":
    case "variable":
      return [
        `${node.kind === "const" ? "const" : "let"} ${node.name.text}`,
        printAnnotation(node.type, comments),
        printAssigned("=", node.value, comments),
      ];
    case "task":
      return [
        printAttributes(node.attributes, hardline, comments),
        `task ${node.name.text}`,
        node.parameters.length > 0 ? printParameters(node.parameters, node.name.span.end, comments) : "",
        node.needs.length > 0 ? ` needs ${node.needs.map(({ text }) => text).join(", ")}` : "",
        " ",
        printBlock(node.body, comments),
      ];
    case "test":
      return ["test ", verbatim(node.title), " ", printBlock(node.body, comments)];
    default:
      return unreachable(node);
  }
}
