/** Calls, and the options of commands and blocks. */
import { error, warning } from "../diagnostic.js";

export const missingArgument = error(
  "missing-argument",
  "A call must give a value for every parameter that has no default.",
  (callee: string, parameter: string, usage: string) => ({
    message: `\`${callee}\` needs a value for \`${parameter}\`.`,
    hint: `It is called as \`${usage}\`.`,
    owner: callee,
  }),
);

export const tooManyArguments = error(
  "too-many-arguments",
  "A builtin or a function value takes no more arguments than it has parameters.",
  (callee: string, usage: string) => ({
    message: `\`${callee}\` takes no further argument.`,
    hint: `It is called as \`${usage}\`.`,
    owner: callee,
  }),
);

export const surplusArgument = warning(
  "surplus-argument",
  "A function sees arguments beyond its parameters only through `arg`, `argc` or `args`. This one uses none of them.",
  (callee: string, usage: string) => ({
    message: `\`${callee}\` never reads this argument.`,
    hint: `It is called as \`${usage}\`.`,
  }),
);

export const unknownOption = error(
  "unknown-option",
  "A named argument must be one of the function's parameters, or one of the options of the command or block.",
  (callee: string, name: string, known: readonly string[], near: string | undefined) => ({
    message: `\`${callee}\` has nothing called \`${name}\` here.`,
    hint: near
      ? `Did you mean \`${near}\`?`
      : known.length > 0
        ? `It takes ${known.map((each) => `\`${each}\``).join(", ")}.`
        : "Remove it.",
    replacement: near,
    owner: callee,
  }),
);

export const notLiteral = error(
  "not-literal",
  "Some arguments decide what code is generated, so they must be literals or constants.",
  (what: string, example: string) => ({
    message: `${what} must be known when compiling.`,
    hint: `Write it out, as in \`${example}\`.`,
  }),
);

export const computedDirectory = error(
  "computed-directory",
  "`with cwd` takes a literal path, so that a reader can see where the block runs. `dynamic=true` says that a computed one is intended.",
  () => ({
    message: "`with cwd` was given a computed path.",
    hint: "If that is intended, write `with cwd(path, dynamic=true)`.",
  }),
);

export const badEnvironmentName = error(
  "bad-environment-name",
  "A shell can set only those variables of the environment whose names are letters, digits and underscores, with no digit first.",
  (name: string) => ({
    message: `${JSON.stringify(name)} cannot be the name of an environment variable.`,
    hint: 'Use letters, digits and `_`, or start the command with `run("env", "NAME=value", ...)`.',
  }),
);

export const notACommand = error(
  "not-a-command",
  "Pipelines and `spawn(...)` take commands, such as `run(...)` and `sudo(...)`.",
  (message: string, hint: string) => ({ message, hint }),
);

export const misplacedIterable = error(
  "misplaced-iterable",
  "This builtin produces its items one at a time, as a `for` loop asks for them.",
  (name: string) => ({
    message: `\`${name}\` can only be what a \`for\` loop goes through.`,
    hint: `Write \`for item in ${name}(...) { ... }\`.`,
  }),
);

export const unknownBlock = error(
  "unknown-block",
  "`with` is followed by `env`, `cwd`, `umask`, `log`, `redirect`, `lock`, `signal`, `retry`, `ssh` or `mock`.",
  (name: string, known: readonly string[], near: string | undefined) => ({
    message: `There is no \`with ${name}\`.`,
    hint: near ? `Did you mean \`${near}\`?` : `Use one of ${known.map((each) => `\`${each}\``).join(", ")}.`,
    replacement: near,
  }),
);

export const badRedirect = error(
  "bad-redirect",
  '`stdin` comes from `file(path)` or `heredoc("text")`. `stdout` and `stderr` go to `file(path)`, to `null` or to the other stream. In `with redirect` they may also go to a list of files and their own `inherit_...()`.',
  (message: string, hint: string) => ({ message, hint }),
);

export const badRegex = error(
  "bad-regex",
  "Patterns are POSIX extended regular expressions. A literal one is checked when compiling, and any other when it is used.",
  (cause: string, hint: string) => ({ message: `This is no valid pattern: ${cause}.`, hint }),
);
