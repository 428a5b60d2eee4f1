/** Files, declarations and names. */
import type { Span } from "../../source.js";
import { error, warning, type Wording } from "../diagnostic.js";

const suggest = (near: string | undefined, otherwise?: string): Pick<Wording, "hint" | "replacement"> => ({
  hint: near ? `Did you mean \`${near}\`?` : otherwise,
  replacement: near,
});

export const missingImport = error(
  "missing-import",
  "An import names a file that cannot be read. Its path is relative to the importing file, and `.sh2` is added if it has no extension.",
  (path: string, cause: string) => ({
    message: `Cannot import \`${path}\`: ${cause}.`,
    hint: "The path is relative to the file that imports it.",
  }),
);

export const importCycle = error(
  "import-cycle",
  "Files may not import each other in a circle. Move what they share into a file that imports neither.",
  (names: readonly string[]) => ({
    message: `These files import each other: ${names.join(" -> ")}.`,
    hint: "Move what they share into a file of its own.",
  }),
);

export const importsTooDeep = error(
  "imports-too-deep",
  "A chain of imports may be at most 200 files long.",
  (limit: number) => ({
    message: `Imports nest more than ${limit} files deep.`,
    hint: "Import the files side by side, from one file.",
  }),
);

export const duplicateName = error(
  "duplicate-name",
  "A file defines each function, constant, type, task and alias once, and so do all the files imported without an alias together. Parameters, fields and named arguments may not repeat either.",
  (what: string, name: string, first: Span, isAcrossFiles: boolean = false) => ({
    message: `The ${what} \`${name}\` appears twice.`,
    hint: isAcrossFiles ? "Rename one of them, or import its file with `as NAME`." : "Rename or remove one of them.",
    notes: [{ span: first, message: "The first is here." }],
  }),
);

export const ambiguousName = error(
  "ambiguous-name",
  "Several imported files define this name, and the file that uses it does not. Reach it through an alias.",
  (name: string, places: readonly Span[]) => ({
    message: `More than one imported file defines \`${name}\`.`,
    hint: `Import the file with \`as NAME\`, and write \`NAME.${name}\`.`,
    notes: places.map((span) => ({ span, message: "It is defined here." })),
  }),
);

export const reservedFunction = error(
  "reserved-function",
  "`run`, `sudo`, `sh`, `capture` and `spawn` always start commands, so no function may take these names. Any other builtin's name is free.",
  (name: string) => ({ message: `Nothing at the top level can be called \`${name}\`.`, hint: "Choose another name." }),
);

export const missingMain = error(
  "missing-main",
  "A script starts at `func main()`, which may come from an import, or at its tasks. A file with neither can only be imported.",
  (isEmpty: boolean) => ({
    message: isEmpty ? "This file is empty." : "The program has no `main` function.",
    hint: "Add `func main() { ... }`.",
  }),
);

export const unknownName = error(
  "unknown-name",
  "Nothing of this name is declared at this point. A variable that is declared in a function belongs to it, and the environment is read as `env.NAME`.",
  (name: string, near?: string) => ({
    message: `Nothing called \`${name}\` is in scope.`,
    ...suggest(
      near,
      /^[A-Z][A-Z0-9_]*$/.test(name)
        ? `To read the environment, write \`env.${name}\`.`
        : `Declare it first, with \`let ${name} = ...\`, or put it in quotes if it is text.`,
    ),
  }),
);

export const unknownFunction = error(
  "unknown-function",
  "No function of this name is defined, imported or built in. A command is started with `run`.",
  (name: string, near?: string) => ({
    message: `There is no function called \`${name}\`.`,
    ...suggest(near, `Define it with \`func\`, or write \`run("${name}", ...)\` if it is a command.`),
  }),
);

export const shellFunction = warning(
  "shell-function",
  "In a program that uses `source` or `sh { }`, an unknown function may be one that the shell code defines, so it is started like a command. So is one that comes first in `capture(...)`. `run` says so without a warning.",
  (name: string, near?: string) => ({
    message: `\`${name}\` is no sh2 function, so it is left to the shell.`,
    ...suggest(near, `If that is intended, write \`run("${name}", ...)\`.`),
  }),
);

export const unknownMember = error(
  "unknown-member",
  "An alias reaches only what its file defines directly, and a module only its own functions. `sh2 doc MODULE` lists them.",
  (owner: string, name: string, near: string | undefined, isAlias: boolean) => ({
    message: `\`${owner}\` has nothing called \`${name}\`.`,
    ...suggest(
      near,
      isAlias ? "An alias reaches only what its own file defines." : `\`sh2 doc ${owner}\` lists what it has.`,
    ),
  }),
);

export const unknownType = error(
  "unknown-type",
  "The types are `string`, `int`, `float`, `bool`, `json`, `result`, `list<T>`, `map<T>`, records, optionals, functions, and those declared with `type`.",
  (name: string, near?: string) => ({
    message: `There is no type called \`${name}\`.`,
    ...suggest(near, "Use `string`, `int`, `float`, `bool`, `list<T>` or `map<T>`, or declare it with `type`."),
  }),
);

export const typeArguments = error(
  "type-arguments",
  "`list` and `map` take the type of their items, as in `list<int>`. A map's keys are always strings. No other type takes any.",
  (name: string, wanted: number) => ({
    message: wanted ? `\`${name}\` needs one type, that of its items.` : `\`${name}\` takes no type arguments.`,
    hint: `Write \`${name}${wanted ? "<string>" : ""}\`.`,
  }),
);

export const selfDefinition = error(
  "self-definition",
  "A type or a constant may not be defined in terms of itself. Data of unlimited depth is `json`.",
  (name: string, isType: boolean) => ({
    message: `\`${name}\` is defined in terms of itself.`,
    hint: isType
      ? "For data that nests without limit, use `json`."
      : "Give one constant in the circle a value of its own.",
  }),
);

export const notConstant = error(
  "not-constant",
  "A constant is worked out when compiling, from literals, other constants and operators.",
  (name: string) => ({
    message: `The value of \`${name}\` is not known when compiling.`,
    hint: "Write `let` in place of `const`, to work it out when the script starts.",
  }),
);

export const redeclared = error(
  "redeclared",
  "A variable is declared once in its function; there is no shadowing. Only a later loop may reuse an earlier loop's variable.",
  (name: string, first: Span, isOfLoop: boolean) => ({
    message: `\`${name}\` is already declared.`,
    hint: isOfLoop ? "Choose another name." : `Change it with \`set ${name} = ...\`, or choose another name.`,
    notes: [{ span: first, message: "It is declared here." }],
  }),
);

export const maybeUndeclared = error(
  "maybe-undeclared",
  "A variable can be used only where every path to that point has declared it. A loop's body may not run at all.",
  (name: string, declaration: Span) => ({
    message: `\`${name}\` is not declared on every path to here.`,
    hint: "Declare it before the branch or loop, and change it there with `set`.",
    notes: [{ span: declaration, message: "This declaration may not run." }],
  }),
);

export const undeclaredAssignment = error(
  "undeclared-assignment",
  "`set` changes a variable that exists. `let` makes a new one.",
  (name: string, near?: string) => ({
    message: `There is no variable \`${name}\` to change.`,
    ...suggest(near, `Declare it with \`let ${name} = ...\`.`),
  }),
);

export const notAssignable = error(
  "not-assignable",
  "Only a variable of the function or of the script, a part of one, or `env.NAME` can be changed. A function value holds copies of the variables that it captures.",
  (what: string, hint: string) => ({ message: `Cannot change ${what}.`, hint }),
);

export const lostVariable = warning(
  "lost-variable",
  "`subshell`, `spawn` and the blocks of a pipeline run in a process of their own, so what they assign is gone when they end.",
  (name: string) => ({
    message: `What an isolated block assigns to \`${name}\` is lost when the block ends.`,
    hint: "Use `group { }` to keep it, or print the value and `capture` it.",
  }),
);

export const sharedAssignment = error(
  "shared-assignment",
  "The body of `parallel` or `with ssh` runs in another process, with copies of the variables around it.",
  (name: string, place: string, hint: string) => ({
    message: `Cannot change \`${name}\` from inside \`${place}\`.`,
    hint,
  }),
);

export const outsideLoop = error(
  "outside-loop",
  "`break` and `continue` belong in the body of a loop of the same function.",
  (keyword: string) => ({
    message: `\`${keyword}\` has no loop to act on here.`,
    hint: "To leave the function, use `return`.",
  }),
);

export const misplacedDefer = error(
  "misplaced-defer",
  "`defer` runs when its function ends, so it may not stand where it could run many times or in another process.",
  (place: string) => ({
    message: `\`defer\` cannot be used in ${place}.`,
    hint: "Move this code into a function, and call that here.",
  }),
);

export const growsTooLarge = error(
  "grows-too-large",
  "A constant may hold 16 MiB, a function may be called with 500 sets of types, and defaults may call functions with defaults 6 deep. Past that, something is nearly always doubling by mistake.",
  (message: string, hint: string) => ({ message, hint }),
);
