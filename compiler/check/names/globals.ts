/** Finds the script-wide variable that a name means. */
import type { ValueDefinition } from "../../modules/modules.js";
import type { Context } from "../state/context.js";
import type { Declared } from "../state/scope.js";
import { findValues } from "./definitions.js";

/** The definition's variable, if it is one. The function that asks is checked again whenever its type widens. */
export function globalOf(
  { checker, instance }: Context,
  definition: ValueDefinition | undefined,
): Declared | undefined {
  const global = definition?.declaration.kind === "variable" ? checker.globals.get(definition.declaration) : undefined;
  global?.users.add(instance);
  return global?.declared;
}

/** A parameter or a local variable of the same name wins, even if only some paths declare it. */
export function globalNamed(context: Context, name: string): Declared | undefined {
  if (context.checker.globals.size === 0 || context.scope.find(name)) return undefined;
  return globalOf(context, findValues(context, name)[0]);
}
