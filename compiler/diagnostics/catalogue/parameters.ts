/** Attributes, `...rest`, and functions that shell code calls. */
import { error } from "../diagnostic.js";

export const misplacedAttribute = error(
  "misplaced-attribute",
  "Attributes describe a command line, so only `main`, a task and their parameters have any.",
  (name: string) => ({
    message: `\`@${name}\` cannot stand here.`,
    hint: "Remove it. `@version` goes before `main` or a task, and `@short`, `@env` and `@option` before one of their parameters.",
  }),
);

export const badAttribute = error(
  "bad-attribute",
  'A parameter of `main` or of a task may have `@short("x")`, `@env("NAME")` and `@option`, once each. `main` or the task itself may have `@version("1.0")`.',
  (message: string, hint: string, replacement?: string) => ({ message, hint, replacement }),
);

const REST_FAULTS = {
  position: { message: "Only the last parameter can have `...`.", hint: "Move it to the end." },
  default: {
    message: "A parameter with `...` takes no default.",
    hint: "Remove it. With no arguments left, the list is empty.",
  },
  type: { message: "A parameter with `...` is a list.", hint: "Write the type of the whole, as in `list<string>`." },
};

export const badRestParameter = error(
  "bad-rest-parameter",
  "`...name` gathers the remaining arguments in a list. So it is the last parameter, has no default, and its type is a list.",
  (fault: keyof typeof REST_FAULTS) => REST_FAULTS[fault],
);

export const badExport = error(
  "bad-export",
  "An exported function becomes a function of the shell. So it takes text, and its name may hide nothing that the shell or the script needs.",
  (message: string, hint: string) => ({ message, hint }),
);
