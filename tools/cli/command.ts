/** What every command shares: parsing with Commander, and turning whatever is thrown into a message and a code. */
import { Command, CommanderError, Option } from "commander";
import { printable } from "../../compiler/diagnostics/index.js";
import { CommandError, EXIT, UsageError } from "./exit.js";
import { writeError, writeOut } from "./streams.js";

/** A command or a subcommand. It gets the words after its name, and gives its exit code. */
export type Main = (words: readonly string[]) => Promise<number>;

export function newCommand(name: string): Command {
  return new Command(name)
    .helpOption("-h, --help", "print this help")
    .exitOverride()
    .configureOutput({ writeOut, writeErr: writeError, outputError: () => {} });
}

export function targetOption(): Option {
  return new Option("--target <target>", "the shell to compile for").choices(["bash", "posix"]).default("bash");
}

export function debugOption(): Option {
  return new Option("--debug", "report calls and arguments with a failure, and heed SH2_TRACE=1");
}

export function noAwkOption(): Option {
  return new Option("--no-awk", "keep loops over data in shell");
}

export function denyWarningsOption(): Option {
  return new Option("--deny-warnings", "fail if there is a warning");
}

/** Throws a `UsageError` for bad words, and ends the command after printing its help or version. */
export function parseWords<Options>(
  command: Command,
  words: readonly string[],
): { options: Options; operands: string[] } {
  try {
    command.parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) throw new CommandError("", EXIT.ok);
    throw new UsageError(error.message.replace(/^error: /, "").replaceAll("\n", " "));
  }
  return { options: command.opts() as Options, operands: command.args };
}

export interface UsagePolicy {
  readonly exitCode: number;
  /** What follows the line that names the mistake. */
  readonly help: () => string;
}

/** Runs a command's body. Nothing that it throws reaches the user as a stack trace. */
export async function guarded(body: () => number | Promise<number>, usage: UsagePolicy): Promise<number> {
  try {
    return await body();
  } catch (error) {
    if (!(error instanceof UsageError)) return reportFailure(error);
    writeError(`error: ${printable(error.message)}\n${usage.help()}`);
    return usage.exitCode;
  }
}

/** Tells the user what was thrown, and gives the exit code for it. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommandError) {
    if (error.message) writeError(`${printable(error.message)}\n`);
    return error.exitCode;
  }
  if ((error as NodeJS.ErrnoException | undefined)?.syscall === "uv_cwd") {
    writeError("error: the working directory no longer exists; cd to one that does\n");
    return EXIT.failed;
  }
  if (process.env.SH2_DEBUG && error instanceof Error) writeError(`${error.stack}\n`);
  if (error instanceof RangeError && error.message.includes("call stack")) {
    writeError("error: the program is nested too deeply to compile; move inner parts into functions or variables\n");
    return EXIT.refused;
  }
  writeError(
    `internal error: ${printable(error instanceof Error ? error.message : String(error))}\n` +
      "This is a bug in sh2. Please report it, with the source and the output under SH2_DEBUG=1.\n",
  );
  return EXIT.crashed;
}

/** Runs one file's share of a command that takes many, so that its failure does not stop the others. */
export function forOneFile(body: () => number): number {
  try {
    return body();
  } catch (error) {
    if (error instanceof CommandError && error.exitCode === EXIT.closedPipe) throw error;
    return reportFailure(error);
  }
}
