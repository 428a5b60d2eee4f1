/** The functions, constants and variables of a script that nothing leads to from `main`, a task or a test. */
import { unusedFunction, unusedVariable } from "../../diagnostics/catalogue/tidiness.js";
import { reachable } from "../../graph.js";
import type * as ast from "../../syntax/ast.js";
import { isScript, mentionsOf } from "../facts/mentions.js";
import type { Home } from "../facts/tree.js";
import type { Pass } from "../pass.js";

type Definition = ast.FunctionDeclaration | ast.Constant | ast.GlobalVariable;

function needsUse(declaration: ast.Declaration): declaration is Definition {
  if (declaration.kind !== "function" && declaration.kind !== "const" && declaration.kind !== "variable") return false;
  if (declaration.kind === "function" && declaration.modifier === "export") return false;
  return !/^(?:main$|_)/.test(declaration.name.text);
}

export const unusedDefinitionsPass: Pass = {
  needsWholeProgram: true,
  *findOnce({ tree }) {
    const { entry } = tree.modules;
    if (!isScript(entry)) return;
    const byName = new Map<string, Home>();
    const roots: Home[] = [];
    for (const home of tree.homes) {
      if (home.module === entry && needsUse(home.declaration)) byName.set(home.declaration.name.text, home);
      else roots.push(home);
    }
    const used = reachable(roots, (home) => mentionsOf(tree, home).flatMap((name) => byName.get(name) ?? []));
    for (const [name, home] of byName) {
      const {
        kind,
        name: { span },
      } = home.declaration as Definition;
      if (!used.has(home)) yield (kind === "function" ? unusedFunction : unusedVariable)(span, name);
    }
  },
};
