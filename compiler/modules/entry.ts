/** Finds where a program starts: at its tasks, or else at `main`. */
import { mainWithTasks } from "../diagnostics/catalogue/automation.js";
import { ambiguousName } from "../diagnostics/catalogue/names.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type * as ast from "../syntax/ast.js";
import { Modules, type Definition } from "./modules.js";
import { findTasks, type TaskDefinition } from "./tasks.js";

export type Entry =
  | { readonly kind: "tasks"; readonly tasks: ReadonlyMap<string, TaskDefinition> }
  | { readonly kind: "main"; readonly main: Definition<ast.FunctionDeclaration> };

export function findEntry(modules: Modules, diagnostics: Diagnostic[]): Entry | undefined {
  const tasks = findTasks(modules, diagnostics);
  const [firstTask] = tasks.values();
  const own = modules.entry.values.get("main")?.declaration;
  if (firstTask && own) diagnostics.push(mainWithTasks(own.name.span, firstTask.declaration.name.span));
  if (firstTask) return { kind: "tasks", tasks };

  const { near, unrelated } = modules.findValue(modules.entry, "main");
  const definitions = near.length > 0 ? near : unrelated;
  const [main, another] = definitions;
  if (another) {
    const top = { source: modules.entry.syntax.source, start: 0, end: 0 };
    diagnostics.push(
      ambiguousName(
        top,
        "main",
        definitions.map((each) => each.declaration.name.span),
      ),
    );
  }
  if (main?.declaration.kind !== "function") return undefined;
  return { kind: "main", main: { module: main.module, declaration: main.declaration } };
}
