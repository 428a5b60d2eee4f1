/** Signals, the umask and detached commands. */
import { error } from "../diagnostic.js";

export const badSignal = error(
  "bad-signal",
  "`with signal` takes the name of a signal, such as `HUP`, `TERM` or `USR1`, and a function with no parameters. No process can handle `KILL` or `STOP`.",
  (message: string, hint: string) => ({ message, hint }),
);

export const badUmask = error(
  "bad-umask",
  "A umask is up to three octal digits, which name the permissions that new files do not get.",
  (mask: string) => ({
    message: `${JSON.stringify(mask)} is no umask.`,
    hint: 'Write octal digits: `"077"` keeps new files from everyone else, and `"022"` lets them read.',
  }),
);

export const badDetach = error(
  "bad-detach",
  "A detached command outlives the script. So it cannot be one of the script's functions, and the script cannot time it.",
  (message: string, hint: string) => ({ message, hint }),
);
