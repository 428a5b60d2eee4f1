/** `sh2 repl` */
import { constants } from "node:os";
import { version } from "../../package.json";
import type { Target } from "../../targets/prelude.js";
import { newCommand, parseWords, reportFailure, targetOption, type Main } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { isTerminal, writeError, writeOut } from "../cli/streams.js";
import { makePrivateFolder, removePrivateFolder } from "../cli/private-folder.js";
import { complete } from "./completion.js";
import { Reader } from "./reader.js";
import { Session, type Result } from "./session.js";
import { Shell } from "./shell.js";

const HELP = `Enter statements, functions, constants, types and imports. An expression prints its value.

  let files = glob("*")           a variable, which lasts
  files |> map(upper)             an expression
  run("ls", "-l")                 a command
  run("sh2", "doc", "split")      the documentation of a function

Tab completes, Up recalls, Ctrl-C ends the entry, and Ctrl-D or \`exit\` leaves.
`;

export const main: Main = async (words) => {
  const command = newCommand("sh2 repl")
    .description("Run sh2 one entry at a time, from the terminal or a pipe. An expression prints its value.")
    .addOption(targetOption());
  const { target } = parseWords<{ target: Target }>(command, words).options;
  const isInteractive = isTerminal(0);
  const folder = makePrivateFolder("sh2-repl-");
  const shell = new Shell(folder, target, isInteractive ? "inherit" : "ignore");
  const session = new Session(shell);
  const reader = new Reader((line: string) => complete(session, line));

  let endedBy: NodeJS.Signals | undefined;
  const signalled = new Promise<number>((resolve) => {
    for (const signal of ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"] as const) {
      process.on(signal, () => {
        // The keys reach the shell too, and end its statement.
        if (isInteractive && (signal === "SIGINT" || signal === "SIGQUIT")) return;
        endedBy = signal;
        resolve(128 + constants.signals[signal]);
      });
    }
  });
  try {
    if (isInteractive) writeError(`sh2 ${version}. Enter \`help\` for help; Ctrl-D or \`exit\` leaves.\n`);
    return await Promise.race([converse(reader, session, isInteractive, () => !!endedBy), signalled]);
  } finally {
    reader.close();
    await shell.close(endedBy);
    removePrivateFolder(folder);
  }
};

/** Piped input ends with the status of its last entry. */
async function converse(reader: Reader, session: Session, isInteractive: boolean, isOver: () => boolean) {
  let last: number = EXIT.ok;
  for (let text = await reader.next(); text !== undefined && !isOver(); text = await reader.next()) {
    if (text.trim() === ":help" || (text.trim() === "help" && !session.variables.has("help"))) {
      writeOut(HELP);
      continue;
    }
    const { status, exits, ending } = await session.evaluate(text).catch(survive);
    if (exits || ending === "SIGPIPE" || (ending === "SIGINT" && !isInteractive)) return status;
    if (ending === "SIGINT") {
      reader.discard();
      writeError("\nInterrupted.\n");
    } else if (ending && !isOver()) {
      writeError(`The shell ended with status ${status}. A new one takes its place.\n`);
    }
    last = status;
  }
  return isInteractive ? EXIT.ok : last;
}

/** Not even a fault of the compiler's costs the session. */
function survive(error: unknown): Result {
  if (error instanceof CommandError) throw error;
  return { status: reportFailure(error), exits: false };
}
