/** Prints types and patterns. */
import { builders } from "prettier/doc";
import type { ast } from "../../compiler/syntax/index.js";
import { unreachable } from "../../compiler/unreachable.js";
import type { Comments, Doc } from "./comments.js";
import { BRACES, BRACKETS, itemsOf, list } from "./layout.js";
import { verbatim } from "./literals.js";

const { join } = builders;

export function printType(type: ast.TypeNode, comments: Comments): Doc {
  const several = (types: readonly ast.TypeNode[]): Doc =>
    join(
      ", ",
      types.map((inner) => printType(inner, comments)),
    );
  switch (type.kind) {
    case "named": {
      const name = type.qualifier ? `${type.qualifier.text}.${type.name.text}` : type.name.text;
      return type.arguments.length > 0 ? [name, "<", several(type.arguments), ">"] : name;
    }
    case "record": {
      const fields = type.fields.map((field) => ({
        start: field.name.span.start,
        print: () => [field.name.text, printAnnotation(field.type, comments)],
      }));
      return list(comments, BRACES, fields, type.span.end - 1);
    }
    case "optional":
      return [printType(type.inner, comments), "?"];
    case "function":
      return ["func(", several(type.parameters), ")", printResult(type.result, comments)];
    default:
      return unreachable(type);
  }
}

export function printAnnotation(type: ast.TypeNode | undefined, comments: Comments): Doc {
  return type ? [": ", printType(type, comments)] : "";
}

export function printResult(type: ast.TypeNode | undefined, comments: Comments): Doc {
  return type ? [" -> ", printType(type, comments)] : "";
}

export function printPattern(pattern: ast.Pattern, comments: Comments): Doc {
  switch (pattern.kind) {
    case "literal":
      return pattern.value.kind === "unary" ? ["-", verbatim(pattern.value.operand)] : verbatim(pattern);
    case "alternatives":
      return join(
        " | ",
        pattern.patterns.map((each) => printPattern(each, comments)),
      );
    case "glob":
    case "regex":
      return [pattern.kind, "(", verbatim(pattern.pattern), ")"];
    case "name":
      return pattern.name.text;
    case "list": {
      const items = itemsOf(pattern.items, (item) => printPattern(item, comments));
      const { rest, span } = pattern;
      const start = comments.tokenAfter(pattern.items.at(-1)?.span.end ?? span.start + 1, ",");
      if (rest) items.push({ start, print: () => `...${rest.text}` });
      return list(comments, BRACKETS, items, span.end - 1);
    }
    case "record":
      return list(comments, BRACES, itemsOf(pattern.fields, verbatim), pattern.span.end - 1);
    default:
      return unreachable(pattern);
  }
}
