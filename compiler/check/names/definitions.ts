/**
 * Which top-level definition a bare name means: the file's own, else one of its imports', else a builtin. A name that
 * is none of these may still come from any other file of the program.
 */
import * as names from "../../diagnostics/catalogue/names.js";
import { ADDED_BUILTINS } from "../../library.js";
import type { Definition, ValueDefinition } from "../../modules/modules.js";
import type * as ast from "../../syntax/ast.js";
import { observe, report, type Context } from "../state/context.js";

/** Whether this file can name the library's function: those that start with `_` are the library's own. */
export function isBuiltin({ checker, module }: Context, name: string): boolean {
  return checker.library.has(name) && (module.isLibrary || !/(^|\.)[_A-Z]/.test(name));
}

/** More than one meaning is an ambiguity. None leaves the name to the builtins. */
export function findValues(context: Context, name: string): readonly ValueDefinition[] {
  const { near, unrelated } = context.checker.modules.findValue(context.module, name);
  if (near.length > 0 || name === "args") return near;
  if (ADDED_BUILTINS.has(name)) return unrelated;
  // A constant is never called, so it takes no builtin function's place.
  return isBuiltin(context, name) ? unrelated.filter((each) => each.declaration.kind === "const") : unrelated;
}

export function isConstant(context: Context, name: string): boolean {
  return findValues(context, name)[0]?.declaration.kind === "const";
}

/** Whether the name, where no variable of the function hides it, is a constant or a script-wide variable. */
export function isTopLevelData(context: Context, name: string): boolean {
  const kind = findValues(context, name)[0]?.declaration.kind;
  return kind === "const" || kind === "variable";
}

export function findTypes(context: Context, name: string, isBuiltIn: boolean): readonly Definition<ast.TypeAlias>[] {
  const { near, unrelated } = context.checker.modules.findType(context.module, name);
  return near.length > 0 || isBuiltIn ? near : unrelated;
}

export function refuseRepeats(
  context: Context,
  what: string,
  items: readonly { name: ast.Identifier | undefined }[],
): void {
  const seen = new Map<string, ast.Identifier>();
  for (const { name } of items) {
    if (!name || name.text === "_") continue;
    const first = seen.get(name.text);
    if (first) report(context, names.duplicateName(name.span, what, name.text, first.span));
    else seen.set(name.text, name);
  }
}

type Named = Definition<ast.FunctionDeclaration | ast.Constant | ast.GlobalVariable | ast.TypeAlias>;

/** Gives the definition back, having noted that the name means it. */
export function noted<Each extends Named>(
  context: Context,
  { span }: ast.Identifier,
  definition: Each | undefined,
): Each | undefined {
  if (definition) observe(context, () => ({ kind: "definition", span, declaration: definition.declaration }));
  return definition;
}

export function soleDefinition<Each extends Named>(
  context: Context,
  name: ast.Identifier,
  definitions: readonly Each[],
): Each | undefined {
  if (definitions.length > 1) {
    const places = definitions.map((each) => each.declaration.name.span);
    report(context, names.ambiguousName(name.span, name.text, places));
  }
  return noted(context, name, definitions[0]);
}
