/** `sh2 lsp` */
import { Option } from "commander";
import { newCommand, parseWords, type Main } from "../cli/command.js";
import { isTerminal, writeError } from "../cli/streams.js";

export const main: Main = async (words) => {
  const command = newCommand("sh2 lsp")
    .description("Run the language server on stdin and stdout. An editor starts it; see docs/editors.md.")
    .option("--stdio", "use stdin and stdout (the default)")
    // Some clients add it. The protocol's library reads it, and ends the server with that process.
    .addOption(new Option("--clientProcessId <pid>").hideHelp());
  parseWords(command, words);
  if (isTerminal(0)) writeError("This is a language server, for an editor to start. Press Ctrl-C to end it.\n");
  (await import("./server.js")).serve();
  return new Promise<never>(() => {});
};
