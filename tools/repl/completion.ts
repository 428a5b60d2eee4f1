/** What Tab offers. */
import type { ast } from "../../compiler/syntax/index.js";
import { present, type Type } from "../../compiler/types/index.js";
import { library } from "../../runtime-prelude/embedded.generated.js";
import { libraryNames } from "../doc/entries.js";
import { realPath } from "../host/node-host.js";
import { importsOf, targetOf } from "../editing/syntax-nodes.js";
import { STATEMENT_WORDS } from "../editing/vocabulary.js";
import { PREFIX } from "./runtime.js";
import type { Session } from "./session.js";

/** The words that complete the end of the line, and that end. On a blank line, Tab indents. */
export function complete(session: Session, line: string): [words: string[], typed: string] {
  if (line.trim() === "") return [["    "], ""];
  const typed = /[\w.]*$/.exec(line)?.[0] ?? "";
  const owner = typed.slice(0, typed.lastIndexOf(".") + 1);
  const names = owner ? membersOf(session, owner.slice(0, -1).split(".")) : topLevelNames(session);
  const words = names.map((name) => owner + name).filter((word) => word.startsWith(typed));
  return [[...new Set(words)].sort(), typed];
}

function valuesIn({ declarations }: ast.Program): string[] {
  return declarations.flatMap((each) =>
    ["function", "const", "variable"].includes(each.kind) && "name" in each && !each.name.text.startsWith(PREFIX)
      ? [each.name.text]
      : [],
  );
}

function topLevelNames({ variables, trees }: Session): string[] {
  const aliases = trees.slice(0, 1).flatMap((tree) => importsOf(tree).flatMap(({ alias }) => alias?.text ?? []));
  const builtins = [...libraryNames(library), ...library.modules.keys(), ...STATEMENT_WORDS];
  return [...variables.keys(), ...trees.flatMap(valuesIn), ...aliases, ...builtins, "import", "const", "type"];
}

function membersOf({ variables, trees }: Session, [first = "", ...rest]: readonly string[]): string[] {
  const fieldsOf = (type: Type | undefined) => {
    const held = type && present(type);
    return held?.kind === "record" ? held.fields : [];
  };
  const type = rest.reduce(
    (held, name) => fieldsOf(held).find((field) => field.name === name)?.type,
    variables.get(first)?.type,
  );
  const fields = fieldsOf(type).map(({ name }) => name);
  if (rest.length > 0) return fields;
  if (first === "env") return Object.keys(process.env);
  const imported = trees[0] && importsOf(trees[0]).find(({ alias }) => alias?.text === first);
  const functions = imported
    ? trees.filter(({ source }) => realPath(source.path) === targetOf(imported)).flatMap(valuesIn)
    : libraryNames(library, first).map((name) => name.slice(first.length + 1));
  return [...fields, ...functions];
}
