/** Code that compiles, and most likely does something other than its author meant. */
import type { Span } from "../../source.js";
import { warning, type Wording } from "../diagnostic.js";

export type OrSide = "condition" | "optional" | "command" | "value";

const INSTEAD_OF_OR: Readonly<Record<OrSide, string>> = {
  condition: "Join conditions with `||`. For a missing value there is `??`.",
  optional:
    "For a missing value write `??`, or `default(a, b)` if empty text counts too. Conditions are joined by `||`.",
  command: 'This command\'s failure is not raised. Test its `.ok` or `status()`, or write `run("command") or ...`.',
  value: "For empty text write `default(a, b)`. `??` is for a missing value, and `||` for conditions.",
};

export const neverFails = warning(
  "never-fails",
  "`a or b` takes `b` only if `a` fails, as a command or the reading of a file can. To be false, null or empty is not to fail.",
  (side: OrSide) => ({
    message: "`or` takes its right side only after a failure, and this side has none to give.",
    hint: INSTEAD_OF_OR[side],
  }),
);

export const capturedCondition = warning(
  "captured-condition",
  "Kept in a variable or returned, `run(...)` gives what the command prints, and its failure ends the script. Where a `bool` is declared, it gives the command's success.",
  (command: Span) => ({
    message: "This tests whether a command printed something, not whether it succeeded.",
    hint: "For its success, declare `bool`: `let ok: bool = run(...)` or `-> bool`. For its output, write `capture(run(...))`.",
    notes: [{ span: command, message: "The command's output is taken here." }],
  }),
);

export const ignoredStatus = warning(
  "ignored-status",
  "As a statement, `sh(text)` never fails: the script goes on, and only `status()` tells how it went.",
  () => ({
    message: "If this shell code fails, its failure is ignored: nothing reads `status()`.",
    hint: "To stop on a failure, follow it with `assert(status() == 0)`. If it may fail, say so with `allow_fail=true`.",
  }),
);

export const missedInterpolation = warning(
  "missed-interpolation",
  'In a plain string, `$` and braces are plain characters. Only `$"..."` fills in values, and it takes them in braces. Text for a command or for raw shell gets no warning, and neither does a raw string.',
  (written: string, value: string) => ({
    message: `\`${written}\` is plain text here: no value is filled in.`,
    hint: `Write \`$"{${value}}"\`, with the \`$\` before the quotes. To keep the text as it is, write ${written.startsWith("$") ? `\`\\${written}\`` : 'a raw string, `r"..."`'}.`,
  }),
);

export const dollarBeforeHole = warning(
  "dollar-before-hole",
  'In `$"..."`, braces alone fill in a value. A `$` before them is printed.',
  (value: string) => ({
    message: "This `$` is part of the text.",
    hint: `Write \`$"{${value}}"\` for the value alone, or \`\\$\` for a dollar sign before it.`,
  }),
);

function insteadOfOperator(operator: string): string {
  if (operator === "|") return 'Put it between two commands: `run("a") | run("b")`.';
  if (operator === "&&" || operator === "||") return `Put it between two commands: \`run("a") ${operator} run("b")\`.`;
  if (operator === ";") return "Give each command a `run(...)` of its own.";
  if (operator === "&") return 'Start a job with `spawn(run("command"))`.';
  if (operator === "<") return "Give the command `stdin=file(path)`.";
  const file = operator.includes(">>") ? "file(path, append=true)" : "file(path)";
  const place = operator.endsWith("null")
    ? "null"
    : operator.endsWith("&1")
      ? "stdout"
      : operator.endsWith("&2")
        ? "stderr"
        : file;
  const both = operator.startsWith("&") ? ", stderr=stdout" : "";
  return `Give the command \`${operator.startsWith("2") ? "stderr" : "stdout"}=${place}${both}\`.`;
}

/** A NUL in `text` stands for a part that is computed. */
function wordShellWord(kind: "line" | "arithmetic" | "operator" | "glob" | "home", text: string): Wording {
  const isPlain = /^[ !#-&(-[\]-~]{1,80}$/.test(text);
  if (kind === "arithmetic")
    return {
      message: "This number is taken as the name of a program.",
      hint: "Arithmetic needs no `$(...)` around it.",
    };
  if (kind === "operator")
    return { message: `\`${text}\` reaches the command as a word: no shell reads it.`, hint: insteadOfOperator(text) };
  if (kind === "glob") {
    const pattern = isPlain ? `"${text}"` : "pattern";
    return {
      message: "Nothing expands this `*`, so it stands for itself.",
      hint: `\`glob(${pattern})\` gives the paths that match. A command takes that list as it is; for a builtin, loop over it.`,
    };
  }
  if (kind === "home") {
    const rest = isPlain ? text.slice(2) : "name";
    return {
      message: "Nothing expands this `~`, so it is the name of a directory.",
      hint: `Write \`${rest ? `path.join(home(), "${rest}")` : "home()"}\`.`,
    };
  }
  const words = isPlain && !/[|&;<>*?~$`(]/.test(text) ? text.trim().split(/ +/) : ["command", "-x", "value"];
  return {
    message: "This whole text is taken as the name of one program: it is never split into words.",
    hint: `Give the command separate words: \`${words.map((word) => `"${word}"`).join(", ")}\`.`,
  };
}

export const shellWord = warning(
  "shell-word",
  "No shell reads the words of a command, or the path given to a builtin. Spaces do not split them, `*` and `~` are not expanded, and `|`, `>` and `&&` are words like any other.",
  wordShellWord,
);

export const divisionComment = warning(
  "division-comment",
  "`//` starts a comment. `/` on two ints already drops the fraction.",
  (operand: string) => ({
    message: "`//` starts a comment, so nothing is divided.",
    hint: `Write \`/ ${operand}\`, which on ints drops the fraction. If it is a comment, start it with \`#\`.`,
  }),
);

export const globClass = warning(
  "glob-class",
  "In the `glob` of a `case` pattern, only `*` and `?` are special. Brackets stand for themselves.",
  (regex: string) => ({
    message: "In a pattern, brackets match only brackets.",
    hint: `For one character out of several, write \`regex(${regex.includes("\\") ? "r" : ""}"${regex}")\`.`,
  }),
);

export const addedText = warning(
  "added-text",
  "`+` joins text only beside a string literal. On two variables it adds, and fails if one holds no number.",
  (operator: "+" | "+=") => ({
    message: `Both sides are text, and \`${operator}\` adds them as numbers.`,
    hint: `To join them, write \`${operator.replace("+", "&")}\`. To add them, convert one with \`int(...)\`.`,
  }),
);

export const valueAsKey = warning(
  "value-as-key",
  "A loop with one variable goes through the values of a map, or the items of a list. It does not give keys or positions.",
  (name: string, container: string, isList: boolean) => ({
    message: `\`${name}\` is ${isList ? "an item" : "a value"} of \`${container}\`, not ${isList ? "a position" : "a key"}.`,
    hint: `For both, write \`for (${name}, ${name === "value" ? "item" : "value"}) in ${container}\`.`,
  }),
);

export const changedCopy = warning(
  "changed-copy",
  "A parameter is a copy of its argument, and a loop's variable is a copy of its item. To change one leaves the original as it is.",
  (name: string, isOfLoop: boolean) => ({
    message: `\`${name}\` is a copy of ${isOfLoop ? "the loop's item" : "the argument"}, and nothing reads it after this change.`,
    hint: isOfLoop
      ? "Change the container itself: `for (i, item) in items { set items[i] = value }`."
      : `End with \`return ${name}\`, and have the caller keep the result.`,
  }),
);

export const lateWidening = warning(
  "late-widening",
  "A variable has one type in all of its function: the widest that it is ever given. So a float or a text further down changes how it is divided, sorted or written further up.",
  (operation: string, name: string, before: string, after: string, place: Span) => ({
    message: `\`${operation}\` does not get \`${before}\` here, because a later line widens \`${name}\` to \`${after}\`.`,
    hint: "Keep the later value in a variable of its own, or start with the wider type.",
    notes: [{ span: place, message: "This widens the type." }],
  }),
);

export const nullInPath = warning(
  "null-in-path",
  "Null is empty as text. At the start of a path it leaves one that starts at `/`, and at the end it leaves the directory above.",
  (value: string, outcome: string) => ({
    message: `If \`${value}\` is null, this path ${outcome}.`,
    hint: `Write \`(${value} ?? fail("..."))\`, or give a default after \`??\`.`,
  }),
);
