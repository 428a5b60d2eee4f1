/** `sh2 check` */
import { Option } from "commander";
import { checkFiles, formatOption, type CheckOptions } from "./check-files.js";
import { denyWarningsOption, newCommand, parseWords, targetOption, type Main } from "../cli/command.js";
import { findSources } from "../cli/input.js";

export const main: Main = (words) => {
  const command = newCommand("sh2 check")
    .description("Report every error, warning and note, and write nothing. Exits 2 if there is an error.")
    .argument("<path...>", "files, folders to search for .sh2 files, or - for stdin")
    .addOption(formatOption())
    .addOption(
      new Option("--speed", "list the loops that start a process or copy a container each round").conflicts("format"),
    )
    .addOption(targetOption())
    .addOption(denyWarningsOption());
  const { options, operands } = parseWords<CheckOptions>(command, words);
  const paths = findSources(operands).map((source) => source.path);
  return checkFiles(paths, "module", { ...options, withNotes: true });
};
