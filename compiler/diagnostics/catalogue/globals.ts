/** Script-wide variables. */
import { error, warning, type Note } from "../diagnostic.js";

export const usedBeforeInitialisation = error(
  "used-before-initialisation",
  "Script-wide variables get their values one after another: those of the imports first, then from the top of the file. The value of one cannot use that one or a later one, not even in a function that it calls.",
  (name: string, user: string, notes: readonly Note[]) => ({
    message:
      name === user
        ? `\`${name}\` is used to work out its own first value.`
        : `\`${name}\` is used before it is initialised.`,
    hint:
      name === user
        ? "Give it a plain first value, and change it in `main` with `set`."
        : `Declare \`${name}\` before \`${user}\`, or in a file that this one imports.`,
    notes,
  }),
);

export const returnOutsideFunction = error(
  "return-outside-function",
  "The value of a script-wide variable is worked out before `main` starts, so there is no function to return from.",
  () => ({
    message: "`return` has no function to leave here.",
    hint: 'Give another value, or end the script with `fail("why")` or `exit`.',
  }),
);

export const lostChange = warning(
  "lost-change",
  "A block that runs in another process has copies of the script-wide variables, and so has a function whose output is captured. What a function changes there is gone when that process ends.",
  (name: string, isCaptured: boolean) => ({
    message: `This call runs in another process${isCaptured ? ", since its output is captured" : ""}, so its change to \`${name}\` is lost.`,
    hint: isCaptured
      ? "Let the function `return` its value, and call it without `capture`."
      : "Make the change outside the block. `parallel_map` hands results back.",
  }),
);
