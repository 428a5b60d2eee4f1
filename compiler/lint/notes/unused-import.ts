/** An import that brings in nothing which the program names. */
import { unusedImport } from "../../diagnostics/catalogue/tidiness.js";
import { reachable } from "../../graph.js";
import type { Module } from "../../modules/modules.js";
import { isScript, mentionsOf } from "../facts/mentions.js";
import type { Tree } from "../facts/tree.js";
import { variablesOf } from "../facts/variables.js";
import type { Pass } from "../pass.js";

/** A bare name can reach a definition in any file of the program, so all the files outside the import count. */
function isNeeded(tree: Tree, imported: Module, alias: string | undefined): boolean {
  const brought = reachable([imported], (module) => [...module.plainImports, ...module.aliases.values()]);
  const outside = tree.homes.filter((home) => !brought.has(home.module));
  const mentioned = new Set(
    outside.flatMap((home) => [...mentionsOf(tree, home), ...variablesOf(tree, home).changes.keys()]),
  );
  const runsUnnamed = (module: Module): boolean =>
    module.syntax.declarations.some(
      (each) => each.kind === "task" || (each.kind === "function" && each.modifier === "export"),
    ) ||
    (module.values.has("main") && !isScript(tree.modules.entry));
  const isNamed = (module: Module): boolean =>
    [...module.values.keys(), ...module.types.keys()].some((name) => mentioned.has(name));
  return (!!alias && mentioned.has(alias)) || [...brought].some((module) => runsUnnamed(module) || isNamed(module));
}

export const unusedImportPass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    const { entry } = tree.modules;
    // `plainImports` has a module for each import without an alias, in order.
    const plain = entry.plainImports.values();
    for (const node of entry.syntax.declarations) {
      if (node.kind !== "import") continue;
      const imported = node.alias ? entry.aliases.get(node.alias.text) : plain.next().value;
      // Those who import this file also get its plain imports.
      const isPassedOn =
        !node.alias && !isScript(entry) && !entry.syntax.declarations.some(({ kind }) => kind === "test");
      if (imported && !isPassedOn && !isNeeded(tree, imported, node.alias?.text))
        yield unusedImport(node.span, node.path.value);
    }
  },
};
