/** Declares the script-wide variables, and checks their first values. */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { lineAt } from "../source.js";
import type * as ast from "../syntax/ast.js";
import { commentsAbove } from "../syntax/comments.js";
import { NEVER, VOID } from "../types/index.js";
import { expression } from "./expressions/expressions.js";
import { annotationOf } from "./names/annotations.js";
import { globalOf } from "./names/globals.js";
import { observe, type Context } from "./state/context.js";
import type { Instance } from "./state/instances.js";
import type { Declared } from "./state/scope.js";
import { fit } from "./values/variables.js";

/** Those of the context's file. A variable without an annotation starts with no type, and widens from there. */
export function declareGlobals(context: Context): void {
  const { checker, module } = context;
  const declarations = module.syntax.declarations.filter((each) => each.kind === "variable");
  const [first] = declarations;
  if (!first) return;
  const name = checker.functionNames.claim("variables");
  const comments = [`Initialises the script-wide variables of ${module.syntax.source.name}.`];
  const family: ir.Family = { name, anchor: { name, span: first.span }, comments, arguments: "unread" };
  for (const declaration of declarations) {
    const annotation = annotationOf(context, declaration.type);
    const users = new Set<Instance>();
    const declared: Declared = {
      variable: { name: declaration.name.text, type: annotation?.type ?? NEVER, origin: "global", reassigned: false },
      span: declaration.name.span,
      annotation: annotation?.span,
      outlives: false,
      mergedInto: undefined,
      onWidening: () => users.forEach((user) => checker.instances.invalidate(user)),
    };
    const routine = checker.routine(declaration, module, [], () => family);
    checker.globals.set(declaration, { declaration, declared, routine, users });
  }
}

export function checkInitialiser(context: Context, declaration: ast.GlobalVariable): void {
  const { instance, module } = context;
  const declared = globalOf(context, { module, declaration });
  if (!declared) return;
  const { span, value: node } = declaration;
  const value = expression(context, node, "value", declared.annotation && declared.variable.type);
  const body = [build.declare(declared.variable, fit(context, declared, value, node.span))];
  const comments = commentsAbove(module.syntax, lineAt(span.source, span.start), span.start);
  instance.func.body = [
    ...comments.map((text): ir.Comment => ({ kind: "comment", text })),
    { kind: "located", span, body },
  ];
  observe(context, () => ({ kind: "expression", span: declaration.name.span, type: declared.variable.type }));
  instance.func.result = VOID;
  instance.returns = true;
}
