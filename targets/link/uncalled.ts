/** Leaves out the functions whose every call came after code that never returns, and so was not emitted. */
import type { EmittedProgram } from "../emit/program.js";
import type { Command } from "../shell/tree.js";
import { walkCommands } from "../shell/walk.js";

type Functions = EmittedProgram["functions"];

/** `roots` run in any case. A function counts as called wherever its name is a word, since helpers call by name. */
export function withoutUncalled(functions: Functions, roots: readonly Command[]): Functions {
  const byName = new Map(
    functions.flatMap((each) =>
      each.definitions.flatMap((command) => (command.kind === "function" ? [[command.name, each] as const] : [])),
    ),
  );
  const reached = new Set<Functions[number]>();
  const text = (literal: string): void => {
    for (const name of literal.match(/\w+/g) ?? []) {
      const called = byName.get(name);
      if (called) reached.add(called);
    }
  };
  walkCommands(roots, { text });
  for (const { definitions } of reached) walkCommands(definitions, { text });
  return functions.filter((each) => reached.has(each));
}
