/**
 * Which top-level definition a bare name means: the file's own, else one of its imports', else a builtin. A name that
 * is none of these may still come from any other file of the program.
 */
import type * as ast from "../../syntax/ast.js";
import type { Context } from "../state/context.js";
import type { Definition, ValueDefinition } from "../../modules/modules.js";

/** Whether this file can name the library's function: those that start with `_` are the library's own. */
export function isBuiltin({ checker, module }: Context, name: string): boolean {
  return checker.library.has(name) && (module.isLibrary || !/(^|\.)[_A-Z]/.test(name));
}

/** More than one meaning is an ambiguity. None leaves the name to the builtins. */
export function findValues(context: Context, name: string): readonly ValueDefinition[] {
  const { near, unrelated } = context.checker.modules.findValue(context.module, name);
  if (near.length > 0 || name === "args") return near;
  // A constant is never called, so it takes no builtin function's place.
  return isBuiltin(context, name) ? unrelated.filter((each) => each.declaration.kind === "const") : unrelated;
}

export function isConstant(context: Context, name: string): boolean {
  return findValues(context, name)[0]?.declaration.kind === "const";
}

export function findTypes(context: Context, name: string, isBuiltIn: boolean): readonly Definition<ast.TypeAlias>[] {
  const { near, unrelated } = context.checker.modules.findType(context.module, name);
  return near.length > 0 || isBuiltIn ? near : unrelated;
}
