/** Checks that the command line can give the parameters of `main` or of a task. */
import { badCommandLine } from "../diagnostics/catalogue/automation.js";
import * as build from "../ir/build.js";
import { wordType, type Invocation, type Parameter } from "../ir/checked.js";
import type { Definition } from "../modules/modules.js";

import type * as ast from "../syntax/ast.js";
import { STRING, STRINGS, optional, show, type Type } from "../types/index.js";
import { attributesOf, versionOf } from "./attributes.js";
import { demand } from "./expressions/calls.js";
import { expression } from "./expressions/expressions.js";
import { annotationOf } from "./names/annotations.js";
import { known, report, type Context } from "./state/context.js";
import { conform } from "./values/convert.js";

const WORD_TYPES = ["string", "int", "float", "bool"];

/** What the parameters of one command line have to share. */
interface Siblings {
  /** The options that the compiler writes. */
  readonly generated: readonly string[];
  readonly letters: Map<string, string>;
}

function checkParameter(context: Context, parameter: ast.Parameter, isLast: boolean, siblings: Siblings): Parameter {
  const { name, fallback, doc, gathers } = parameter;
  const attributes = attributesOf(context, parameter, siblings.letters);
  const isOption = !!fallback || attributes.isOptionOnly;
  const annotation = annotationOf(context, parameter.type);
  let start = fallback && expression(context, fallback, "value", annotation?.type);
  if (start && fallback && annotation) start = conform(context, start, annotation, fallback.span, "strict");
  const type =
    annotation?.type ??
    (start && WORD_TYPES.includes(wordType(start.type).kind)
      ? start.type
      : start
        ? textLike(start.type)
        : gathers
          ? STRINGS
          : STRING);
  const refuse = (message: string, hint: string): void =>
    void report(context, badCommandLine(annotation?.span ?? name.span, message, hint));
  if (!WORD_TYPES.includes(wordType(type).kind)) {
    refuse(`A command line cannot give \`${show(type)}\`.`, "Take a `string`, and parse it in the body.");
  } else if (type.kind === "list" && !isOption && !isLast) {
    refuse(
      "Only the last parameter can take the remaining arguments.",
      "Move it to the end, or give it a default to make it an option that repeats.",
    );
  } else if (isOption && siblings.generated.includes(name.text))
    refuse(`\`--${name.text}\` is generated, so no option can have that name.`, "Choose another name.");

  const variable = { ...build.hidden(name.text, type), reassigned: true };
  const common = { variable, doc, gathers, ...attributes };
  if (!start || !fallback) return { ...common, fallback: undefined };
  const value = conform(context, start, { type, span: name.span }, fallback.span, "strict");
  return { ...common, fallback: { value, known: known(context, start) } };
}

/** The type of a parameter whose default is `null` or `[]`. */
function textLike(type: Type): Type {
  if (wordType(type).kind !== "never") return type;
  return type.kind === "list" ? STRINGS : optional(STRING);
}

export function checkInvocation(
  context: Context,
  definition: Definition<ast.FunctionDeclaration | ast.Task>,
): Invocation {
  const { declaration } = definition;
  const version = versionOf(context, declaration);
  const siblings = {
    generated: version === undefined ? ["help"] : ["help", "version"],
    letters: new Map<string, string>(),
  };
  const parameters = declaration.parameters.map((parameter, index, all) =>
    checkParameter(context, parameter, index === all.length - 1, siblings),
  );
  const types = parameters.map((parameter) => parameter.variable.type);
  const request = declaration.kind === "task" ? { types, isTask: true } : { types, isEntry: true };
  const callee = demand(context, context.checker.routineOf(definition), request, declaration).func;
  return { name: declaration.name.text, doc: declaration.doc, parameters, callee, version };
}
