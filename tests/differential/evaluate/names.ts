/** Which function a name means in a file: its own, then its imports', and else a builtin. */
import type { Definition, Program } from "../tree.js";
import { Unspecified } from "./values.js";

export function resolve(
  { functions, imports }: Program,
  file: string,
  { name, alias }: { name: string; alias?: string | undefined },
): Definition | undefined {
  const named = functions.filter((definition) => definition.name === name);
  if (named.length === 0) return undefined;
  const importsOf = (importer: string) => imports.filter((each) => each.importer === importer);
  const home = alias ? importsOf(file).find((each) => each.alias === alias)?.file : file;
  const own = named.find((definition) => definition.file === home);
  if (own || alias) return own;

  // An import passes on the names that it imported without an alias.
  const seen = new Set(importsOf(file).map((each) => each.file));
  for (const importer of seen) for (const each of importsOf(importer)) if (!each.alias) seen.add(each.file);
  const imported = named.filter((definition) => seen.has(definition.file));
  if (imported.length > 1) throw new Unspecified("an ambiguous name");
  return imported[0];
}
