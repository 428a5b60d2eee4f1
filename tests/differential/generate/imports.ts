/** Spreads a program's functions over files that import one another. */
import { BOOL, INT, MAIN_FILE, OPAQUE, STRING, literal, variable } from "../tree.js";
import type { Definition, Expression, Import, Program } from "../tree.js";
import { expressionsIn, rewrite } from "../walk.js";
import type { Choices } from "./choices.js";

/** A file imports only those before it. The first alias is also the name of a module of the library. */
const LIBRARIES = [
  { file: "lib/one.sh2", alias: "fs" },
  { file: "lib/[é] 2/two.sh2", alias: "two" },
  { file: "three.sh2", alias: "three" },
];

/** Functions that take what the builtin of the same name takes, and give something else. */
const STAND_INS: [name: string, parameters: string[], result: Expression][] = [
  ["upper", ["text"], literal(STRING, "my upper")],
  ["trim", ["text"], literal(STRING, "my trim")],
  ["str", ["value"], literal(STRING, "my str")],
  ["join", ["items", "separator"], literal(STRING, "my join")],
  ["replace", ["text", "old", "fresh"], literal(STRING, "my replace")],
  ["contains", ["whole", "part"], literal(BOOL, true)],
  ["starts_with", ["text", "start"], literal(BOOL, true)],
  ["index_of", ["items", "wanted"], literal(INT, 7)],
  ["reverse", ["items"], variable(OPAQUE, "items")],
];

const isReference = (node: Expression): node is Expression & { kind: "call" | "function" } =>
  node.kind === "call" || node.kind === "function";

const calleesOf = (functions: Definition[]): string[] =>
  expressionsIn(functions).flatMap((node) => (isReference(node) ? [node.name] : []));

/** A new file may start only where no earlier function calls a later one, since imports have no cycles. */
function placed(choose: Choices, functions: Definition[]): Definition[] {
  let current = choose.between(0, 1);
  return functions.map((definition, at) => {
    const called = calleesOf(functions.slice(0, at));
    if (at > 0 && !functions.slice(at).some(({ name }) => called.includes(name))) current += choose.between(0, 1);
    return { ...definition, file: definition.name === "main" ? MAIN_FILE : (LIBRARIES[current]?.file ?? MAIN_FILE) };
  });
}

function importsFor(choose: Choices, functions: Definition[], areAllAliased: boolean): Import[] {
  return [...LIBRARIES.map(({ file }) => file), MAIN_FILE].flatMap((importer, at) => {
    const called = calleesOf(functions.filter(({ file }) => file === importer));
    const isNeeded = (file: string) => functions.some((each) => each.file === file && called.includes(each.name));
    return LIBRARIES.slice(0, at)
      .filter(({ file }) => isNeeded(file) || choose.chance(importer === MAIN_FILE ? 70 : 20))
      .map(({ file, alias }) => ({ importer, file, alias: areAllAliased || choose.chance(50) ? alias : undefined }));
  });
}

/** Mostly for a builtin that the program calls, in files that may or may not see the stand-in. */
function standIns(choose: Choices, functions: Definition[]): Definition[] {
  const used = new Set(expressionsIn(functions).map((node) => node.kind === "builtin" && node.name));
  return STAND_INS.filter(([name]) => choose.chance(used.has(name) ? 60 : 5)).map(([name, parameters, value]) => ({
    name,
    file: choose.pick([...LIBRARIES.map(({ file }) => file), MAIN_FILE]),
    hidesBuiltin: true,
    parameters: parameters.map((each) => ({ name: each })),
    body: [{ kind: "return", value }],
  }));
}

export function inSeveralFiles(choose: Choices, whole: Program): Program {
  const functions = placed(choose, whole.functions);
  // Functions of different files may share a name if aliases keep them apart.
  const sharesNames = choose.chance(30);
  const imports = importsFor(choose, functions, sharesNames);
  const isShared = (definition: Definition) =>
    sharesNames && definition.name !== "main" && functions.find(({ file }) => file === definition.file) === definition;
  const nameOf = (definition: Definition) => (isShared(definition) ? "shared" : definition.name);

  const linked = functions.map((caller) =>
    rewrite({ ...caller, name: nameOf(caller) }, (node) => {
      if (!isReference(node)) return node;
      const callee = functions.find(({ name }) => name === node.name)!;
      const way = imports.find(({ importer, file }) => importer === caller.file && file === callee.file);
      return { ...node, name: nameOf(callee), alias: isShared(callee) || choose.chance(70) ? way?.alias : undefined };
    }),
  );
  return { ...whole, functions: [...standIns(choose, functions), ...linked], imports };
}
