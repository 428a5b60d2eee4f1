/** `sh2c`: compiles one file. */
import { Option, type Command } from "commander";
import { dumpProgram } from "../../compiler/index.js";
import { version } from "../../package.json";
import { checkFiles, formatOption, type CheckOptions } from "../check/check-files.js";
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
import { readEntry } from "../cli/input.js";
import { analyzeOrExit } from "../cli/report.js";
import { writeOut } from "../cli/streams.js";
import { writeOutput } from "../cli/write-file.js";
import { emitScript } from "../host/embedded-compiler.js";

interface Options extends CheckOptions {
  readonly out?: string;
  readonly chmodX?: boolean;
  readonly check?: boolean;
  readonly debug?: boolean;
  readonly emitAst?: boolean;
  readonly emitIr?: boolean;
}

function define(): Command {
  const modes = ["check", "emitSh", "emitAst", "emitIr"];
  const mode = (flag: string, description: string): Option => {
    const option = new Option(flag, description);
    return option.conflicts(modes.filter((name) => name !== option.attributeName()));
  };
  return newCommand("sh2c")
    .usage("[options] <file>\n       sh2c --check [options] <file>...")
    .description("Compile an sh2 program to a Bash or POSIX sh script.")
    .argument("[file...]", "the source, or - for stdin")
    .addOption(targetOption())
    .option("-o, --out <file>", "write to this file instead of stdout")
    .option("--chmod-x", "make that file executable (the default)")
    .option("--no-chmod-x", "do not make it executable")
    .addOption(mode("--check", "only check, and print OK"))
    .addOption(formatOption())
    .addOption(denyWarningsOption())
    .addOption(debugOption())
    .option("--no-diagnostics", "leave out the script's 'Error in ...' reports")
    .addOption(noAwkOption())
    .addOption(mode("--emit-sh", "output the script (the default)"))
    .addOption(mode("--emit-ast", "output the syntax tree"))
    .addOption(mode("--emit-ir", "output the intermediate representation"))
    .version(`sh2c ${version}`, "-V, --version", "print the version");
}

export const main: Main = (words) => {
  const command = define();
  return guarded(() => run(command, words), { exitCode: EXIT.failed, help: () => `\n${command.helpInformation()}` });
};

async function run(command: Command, words: readonly string[]): Promise<number> {
  // Commander lets the later of a flag and its negation win.
  const chmodFlags = new Set<string>();
  for (const name of ["chmod-x", "no-chmod-x"]) command.on(`option:${name}`, () => chmodFlags.add(`--${name}`));
  const { options, operands } = parseWords<Options>(command, words);

  const [file] = operands;
  if (file === undefined) throw new UsageError("missing input file");
  if (chmodFlags.size > 1) throw new UsageError("--chmod-x and --no-chmod-x exclude each other");
  if (chmodFlags.size > 0 && options.out === undefined)
    throw new UsageError(`${[...chmodFlags].join()} requires --out`);
  if (options.check) return check(operands, options);
  if (options.format) throw new UsageError("--format requires --check");
  if (operands.length > 1) throw new UsageError(`unexpected argument '${operands[1]}'; sh2 build compiles many files`);

  const { program, syntax, files } = analyzeOrExit(readEntry(file), options);
  let text: string;
  if (options.emitAst) text = (await import("../cli/dump-syntax.js")).dumpSyntax(syntax);
  else if (options.emitIr) text = dumpProgram(program);
  else text = emitScript(program, options);

  const executable = options.chmodX !== false && !options.emitAst && !options.emitIr;
  if (options.out === undefined || options.out === "-") writeOut(text);
  else writeOutput(options.out, text, files, { executable });
  return EXIT.ok;
}

async function check(files: readonly string[], options: Options): Promise<number> {
  if (options.out !== undefined) throw new CommandError("error: --check cannot be used with --out", EXIT.refused);
  // One file is held to being a program, as when it is compiled. Among many, some will be imports.
  const exitCode = await checkFiles(files, files.length === 1 ? "program" : "module", options);
  if (exitCode === EXIT.ok && (options.format ?? "text") === "text") writeOut("OK\n");
  return exitCode;
}
