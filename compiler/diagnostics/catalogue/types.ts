/** Values of the wrong kind. */
import { error, warning, type Note } from "../diagnostic.js";

export const typeMismatch = error(
  "type-mismatch",
  "A value has a type that cannot serve here. Numbers and booleans serve as text, and text is checked as a number at run time; a list, map or record is neither.",
  (found: string, wanted: string, hint: string, notes: readonly Note[] = []) => ({
    message: `Expected ${wanted}, but found \`${found}\`.`,
    hint,
    notes,
  }),
);

export const mixedTypes = error(
  "mixed-types",
  "A variable, a list or a function's result has one type. Numbers mix with text and become text, and anything mixes with null; other mixes are refused.",
  (holder: string, first: string, second: string, notes: readonly Note[] = []) => ({
    message: `${holder} cannot be both \`${first}\` and \`${second}\`.`,
    hint: "Convert one of the values, or keep them apart in two variables or in a record.",
    notes,
  }),
);

export const typeTooLarge = error(
  "type-too-large",
  "A type may nest 100 levels deep. Past that, it is nearly always a value that is put inside itself, as in `set xs = [xs]`.",
  () => ({
    message: "This value's type grows without end.",
    hint: "For data that nests without limit, annotate it as `json`.",
  }),
);

export const unknownField = error(
  "unknown-field",
  'A record has a fixed set of fields. A map is read with `m["key"]`.',
  (type: string, name: string, near: string | undefined, hint: string) => ({
    message: `\`${type}\` has no field \`${name}\`.`,
    hint: near ? `Did you mean \`${near}\`?` : hint,
    replacement: near,
    owner: type,
  }),
);

export const mixedKeys = error(
  "mixed-keys",
  "Bare keys make a record and quoted keys make a map. One literal cannot be both.",
  () => ({
    message: "This literal is part record and part map.",
    hint: "Quote every key for a map, or none for a record.",
  }),
);

export const noValue = error(
  "no-value",
  "This builtin acts, but gives nothing, so it can only stand as a statement.",
  (name: string) => ({ message: `\`${name}\` gives no value.`, hint: "Call it as a statement of its own." }),
);

export const noEffect = error(
  "no-effect",
  "A statement must do something. Builtins never change their arguments, so their result has to be used.",
  () => ({
    message: "This value is computed and never used.",
    hint: "Keep it with `let` or `set`, or show it with `print`.",
  }),
);

export const droppedResult = warning(
  "dropped-result",
  "`return` hands a value to the caller and prints nothing, so a call that ignores it may be a mistake. `let _ = f()` drops it on purpose.",
  (name: string) => ({
    message: `The result of ${name} is dropped.`,
    hint: "Use it, or drop it on purpose with `let _ = ...`.",
  }),
);

export const suspectCondition = warning(
  "suspect-condition",
  "Every number is true as a condition, 0 included. So is any text but the empty one, and a command's `result` is true when it printed something.",
  (message: string, hint: string) => ({ message, hint }),
);

export const neverNull = warning(
  "never-null",
  "`??` takes its right side only for null. Empty text is not null: `default(a, b)` covers both.",
  (type: string) => ({
    message: `The left side of \`??\` is \`${type}\`, which is never null.`,
    hint: "Remove the `??`. For empty text use `default(a, b)`; for a failure use `or`.",
  }),
);

export const uncheckedEnvironment = warning(
  "unchecked-environment",
  'An unset variable of the environment is empty as text, so `env.DIR & "/tmp"` would name `/tmp`.',
  (name: string) => ({
    message: `If \`${name}\` is not set, this path starts at the root directory.`,
    hint: `Write \`(env.${name} ?? fail("${name} is not set"))\`, or give a default after \`??\`.`,
  }),
);

export const alwaysFails = warning(
  "always-fails",
  "This operation fails whenever it runs, as a division by zero or a word used as a number does.",
  (cause: string, hint: string) => ({ message: `This always fails: ${cause}.`, hint }),
);

export const singleItemLoop = warning(
  "single-item-loop",
  "Text is never split, so a loop over it runs once, with the whole text.",
  () => ({
    message: "This is no list, so the loop runs once.",
    hint: "To go through its parts, use `lines(...)`, `words(...)`, `split(...)` or `chars(...)`.",
  }),
);

export const badPattern = error(
  "bad-pattern",
  'A `case` pattern is a literal, `glob("...")`, `regex("...")`, `_`, or a list of patterns and names. Alternatives joined by `|` cannot bind names.',
  (message: string, hint: string) => ({ message, hint }),
);

export const incompleteCase = error(
  "incomplete-case",
  "A `case` that gives a value needs one for every subject. So it ends in `_`, unless its patterns cover the subject's type.",
  (missing: string) => ({
    message: `This \`case\` has no value for ${missing === "_" ? "a subject that no arm matches" : `\`${missing}\``}.`,
    hint: missing === "_" ? "Add a last arm, `_ => value`." : `Add an arm for \`${missing}\`, or a last one for \`_\`.`,
  }),
);
