/** `sh2 do` */
import { dirname, join } from "node:path";
import type { Target } from "../../targets/prelude.js";
import { newCommand, parseWords, targetOption, type Main } from "../cli/command.js";
import { CommandError } from "../cli/exit.js";
import { readEntry, statOf } from "../cli/input.js";
import { analyzeOrExit } from "../cli/report.js";
import { runScript } from "../cli/run-script.js";
import { emitScript } from "../host/embedded-compiler.js";

const TASK_FILE = "tasks.sh2";

export const main: Main = (words) => {
  const command = newCommand("sh2 do")
    .usage("[options] [task] [args...]")
    .description(`Run a task from the ${TASK_FILE} here or above, in that file's folder. With no task, list them.`)
    .argument("[task...]", "the task and its options, or --list, --info TASK or --dry-run TASK")
    .addOption(targetOption())
    .passThroughOptions()
    .allowUnknownOption();
  const { options, operands } = parseWords<{ target: Target }>(command, words);

  const directory = findTaskFolder();
  const path = join(directory, TASK_FILE);
  const { program } = analyzeOrExit(readEntry(path));
  return runScript({
    script: emitScript(program, options),
    shell: options.target === "bash" ? "bash" : "sh",
    name: path,
    words: operands.length > 0 ? operands : ["--list"],
    directory,
  });
};

function findTaskFolder(): string {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    if (statOf(join(folder, TASK_FILE))?.isFile()) return folder;
    if (dirname(folder) === folder)
      throw new CommandError(`No ${TASK_FILE} in ${process.cwd()} or any folder above it`);
  }
}
