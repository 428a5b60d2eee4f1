/**
 * Turns the files of `awk/` into one unit of the prelude: the variable `sh2_awk_library`, which every awk program of a
 * script starts with. Each function is a passage of it, and is linked only if a program or another function calls it.
 */
import { awkFunctionName, type Passage, type Unit } from "../targets/prelude.js";
import type { PreludeFile } from "./cut-shell.js";

const LIBRARY = "sh2_awk_library";
const FUNCTION = /(?:^#.*\n)*^function (\w+)\([^]*?^\}\n/gm;
const STRINGS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"(?=[ ,);\n\]])|^ *#.*/gm;

interface AwkFunction {
  readonly name: string;
  readonly text: string;
  /** From `#: borrows`: variables of the shell's helpers that hold more awk functions. */
  readonly borrowed: readonly string[];
  /** From `#: calls`: the functions that those call in turn. */
  readonly calledBack: readonly string[];
}

function functionsIn({ path, text }: PreludeFile): AwkFunction[] {
  return [...text.matchAll(FUNCTION)].map(([source, name = ""]) => {
    if (source.includes("'")) throw new Error(`${path}: ${name} has an apostrophe, which would end the shell's quotes`);
    const listed = (directive: string): string[] =>
      [...source.matchAll(new RegExp(`^#: ${directive} (.*)`, "gm"))].flatMap(([, words = ""]) => words.split(" "));
    return { name, text: source.replace(/^#:.*\n/gm, ""), borrowed: listed("borrows"), calledBack: listed("calls") };
  });
}

function passage(text: string, askedFor: readonly string[] = [], more: Partial<Passage> = {}): Passage {
  const anyOf = askedFor.map((name) => ({ kind: "name", name: awkFunctionName(name) }) as const);
  const guards = anyOf.length > 0 ? [{ anyOf, isElse: false }] : [];
  return { guards, text, mentions: [], calls: [], assigned: [], read: [], testedUnset: [], needs: [], ...more };
}

/** `names` are those by which a script asks for the functions. */
export function cutAwk(files: readonly PreludeFile[]): { unit: Unit; names: string[] } {
  const functions = files.flatMap(functionsIn);
  const known = new Set(functions.map(({ name }) => name));
  const own = functions.map(({ name, text, calledBack }) => {
    const called = [...(text.replace(STRINGS_AND_COMMENTS, "").match(/\w+(?=\()/g) ?? []), ...calledBack];
    const mentions = [...new Set(called.filter((each) => known.has(each)))].map(awkFunctionName);
    return passage(text.replace(/^(?=.)/gm, "  "), [name], { mentions });
  });
  const borrowed = [...new Set(functions.flatMap((each) => each.borrowed))].map((variable) => {
    const borrowers = functions.filter((each) => each.borrowed.includes(variable)).map(({ name }) => name);
    return passage(`${LIBRARY}=$${variable}$sh2_nl$${LIBRARY}\n`, borrowers, {
      mentions: [variable, "sh2_nl"],
      read: [variable, "sh2_nl"],
    });
  });
  const opening = `# For awk: the functions that the loops of this script call.\n${LIBRARY}='\n`;
  const passages = [passage(opening, [], { assigned: [LIBRARY] }), ...own, passage("'\n"), ...borrowed];
  return {
    unit: { kind: "assignments", targets: ["bash", "posix"], defines: [LIBRARY], startedBy: [], passages },
    names: [...known].map(awkFunctionName),
  };
}
