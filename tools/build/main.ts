/** `sh2 build` */
import { Option } from "commander";
import { buildAll, type BuildOptions } from "./build.js";
import {
  debugOption,
  denyWarningsOption,
  newCommand,
  noAwkOption,
  parseWords,
  targetOption,
  type Main,
} from "../cli/command.js";
import { UsageError } from "../cli/exit.js";

export const main: Main = async (words) => {
  const command = newCommand("sh2 build")
    .description("Compile each program, NAME.sh2 to NAME.sh. Files with no main or task are only checked.")
    .argument("<path...>", "files, and folders to search for .sh2 files")
    .addOption(targetOption())
    .option("--out-dir <folder>", "write the scripts there, not beside their sources")
    .option("--runtime <file>", "write the scripts' helpers to this one file, which each script loads")
    .option("--force", "overwrite a .sh file that sh2 did not generate")
    .option("--verify", "write nothing; exit 1 with a diff if a file is stale or missing")
    .addOption(new Option("--watch", "build again when a source or an import changes").conflicts("verify"))
    .option("--shellcheck", "run ShellCheck on the scripts and on raw shell; exit 1 on a finding")
    .addOption(denyWarningsOption())
    .addOption(debugOption())
    .addOption(noAwkOption())
    .option("--no-diagnostics", "leave out the scripts' 'Error in ...' reports");
  const { options, operands } = parseWords<BuildOptions & { watch?: boolean }>(command, words);
  if (operands.includes("-")) throw new UsageError("sh2 build takes files and folders; sh2c - compiles stdin");
  if (options.runtime === "" || options.runtime === "-") throw new UsageError("--runtime takes the name of a file");
  return options.watch ? (await import("./watch.js")).watch(operands, options) : buildAll(operands, options);
};
