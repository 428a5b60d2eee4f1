/** Code that does no harm and nothing else, and the comments that silence a diagnostic. */
import { note, warning } from "../diagnostic.js";

export const unusedVariable = note(
  "unused-variable",
  "Nothing reads this variable or constant. A name that starts with `_` gets no note.",
  (name: string) => ({
    message: `Nothing reads \`${name}\`.`,
    hint: "Remove it. To compute a value and drop it, write `let _ = ...`.",
  }),
);

export const unusedFunction = note(
  "unused-function",
  "Nothing leads to this function from `main`, a task or a test. A file with no `main` or task gets no such note, and neither does an exported function or a name that starts with `_`.",
  (name: string) => ({ message: `Nothing that runs uses \`${name}\`.`, hint: "Call it, or remove it." }),
);

export const unusedImport = note(
  "unused-import",
  "The program names nothing that this file defines. To import a file runs none of its code.",
  (path: string) => ({ message: `Nothing from \`${path}\` is used.`, hint: "Remove the import." }),
);

export const unreachableCode = note(
  "unreachable-code",
  "`return`, `exit`, `break`, `continue`, `fail` and `exec` leave their block, so the statements after them never run.",
  () => ({
    message: "This code never runs.",
    hint: "Remove it, or move it above the statement that leaves the block.",
  }),
);

export const badAllow = warning(
  "bad-allow",
  "`# sh2: allow` is followed by the codes of warnings or notes, with commas between them. An error cannot be allowed.",
  (code: string, isError: boolean, near: string | undefined) => {
    if (isError) return { message: `\`${code}\` is an error, which cannot be allowed.`, hint: "Remove it." };
    return {
      message: code ? `No warning has the code \`${code}\`.` : "This comment allows nothing.",
      hint: near
        ? `Did you mean \`${near}\`?`
        : "Name the code that the warning shows in brackets. `sh2 explain` lists them all.",
      replacement: near,
    };
  },
);
