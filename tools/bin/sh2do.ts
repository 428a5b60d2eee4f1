/** `sh2do`: compiles a file or a snippet, and runs it. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Option, type Command } from "commander";
import { version } from "../../package.json";
import type { Target } from "../../targets/prelude.js";
import {
  debugOption,
  denyWarningsOption,
  guarded,
  newCommand,
  noAwkOption,
  parseWords,
  targetOption,
  type Main,
} from "../cli/command.js";
import { CommandError, EXIT, UsageError } from "../cli/exit.js";
import { readEntry, statOf, unsavedEntry } from "../cli/input.js";
import { analyzeOrExit, type WarningPolicy } from "../cli/report.js";
import { runScript } from "../cli/run-script.js";
import { writeOut } from "../cli/streams.js";
import { writeOutput } from "../cli/write-file.js";
import { emitScript } from "../host/embedded-compiler.js";

interface Options extends WarningPolicy {
  readonly target: Target;
  readonly shell?: "bash" | "sh";
  readonly emit?: boolean;
  readonly out?: string;
  readonly emitSh?: boolean;
  readonly debug?: boolean;
  readonly exec: boolean;
  readonly awk: boolean;
}

function define(): Command {
  return newCommand("sh2do")
    .usage("[options] <file | 'snippet' | -> [-- args...]")
    .description("Compile an sh2 file or snippet, and run it. Everything after -- goes to the script.")
    .argument("[source...]", "a file, statements to run, or - to read statements from stdin")
    .addOption(targetOption())
    .addOption(
      new Option("--shell <shell>", "the shell to run it with (default: the target's)").choices(["bash", "sh"]),
    )
    .addOption(new Option("-e, --emit", "keep NAME.sh beside NAME.sh2").conflicts("out"))
    .option("-o, --out <file>", "keep the script in this file")
    .option("--emit-sh", "print the script instead of running it")
    .option("--no-exec", "the same as --emit-sh")
    .addOption(denyWarningsOption())
    .addOption(debugOption())
    .addOption(noAwkOption())
    .version(`sh2do ${version}`, "-V, --version", "print the version");
}

export const main: Main = (words) => guarded(() => run(words), { exitCode: EXIT.failed, help: () => "" });

function run(words: readonly string[]): number | Promise<number> {
  const command = define();
  const [own, passed] = splitWords(command, words);
  const { options, operands } = parseWords<Options>(command, own);
  const [operand, surplus] = operands;
  if (operand === undefined) throw new UsageError("missing file or snippet; see sh2do --help");
  if (surplus !== undefined)
    throw new UsageError(`unexpected argument '${surplus}'; put the script's arguments after --`);
  const shell = options.shell ?? (options.target === "bash" ? "bash" : "sh");
  if (shell === "sh" && options.target === "bash") {
    throw new UsageError("the bash target cannot run with --shell sh; add --target posix");
  }

  const stats = operand === "-" ? undefined : statOf(operand);
  if (stats?.isDirectory()) throw new CommandError(`error: ${operand} is a directory; name a .sh2 file`);
  const isFile = stats !== undefined || /^[^\n]*\.sh2$/.test(operand);
  if (options.emit && !isFile) throw new UsageError("--emit needs a file; use -o FILE to keep a snippet's script");

  const entry = isFile || operand === "-" ? readEntry(operand) : unsavedEntry("<snippet>", operand);
  const { program, files } = analyzeOrExit({ ...entry, mode: isFile ? "program" : "snippet" }, options);
  const script = emitScript(program, options);
  if (options.emitSh || !options.exec) {
    writeOut(script);
    return EXIT.ok;
  }
  const kept = options.emit ? `${operand.replace(/\.sh2$/, "")}.sh` : options.out;
  if (kept !== undefined) writeOutput(kept, script, files, { executable: true });
  return runScript({ script, shell, name: kept ?? (isFile ? operand : "./snippet"), words: passed });
}

/** Parts sh2do's own words from the script's, which follow `--` or a file that starts `#!/usr/bin/env sh2do`. */
function splitWords(command: Command, words: readonly string[]): [readonly string[], readonly string[]] {
  const takesValue = (word: string | undefined): boolean =>
    word !== undefined &&
    command.options.some((option) => option.required && [option.long, option.short].includes(word));
  const dashes = words.includes("--") ? words.indexOf("--") : words.length;
  const at = words.slice(0, dashes).findIndex((word, index) => !word.startsWith("-") && !takesValue(words[index - 1]));
  const file = words[at];
  if (file !== undefined && hasShebang(file) && (!words[at + 1]?.startsWith("-") || mayBeStartedItself(file))) {
    return [words.slice(0, at + 1), words.slice(at + 1)];
  }
  return [words.slice(0, dashes), words.slice(dashes + 1)];
}

function hasShebang(path: string): boolean {
  try {
    return statOf(path)?.isFile() === true && /^#!.*\bsh2do\b/.test(readFileSync(path, "latin1"));
  } catch {
    return false;
  }
}

/**
 * `./tool --help` and `sh2do ./tool --help` arrive as the same words. Only an executable file with a directory in its
 * name can be the first, and most shells leave the command that they started in `$_`.
 */
function mayBeStartedItself(path: string): boolean {
  return path.includes("/") && ((statOf(path)?.mode ?? 0) & 0o111) !== 0 && basename(process.env._ ?? "") !== "sh2do";
}
