/** `sh2 test` */
import { constants } from "node:os";
import { InvalidArgumentError } from "commander";
import { printable, renderDiagnostics } from "../../compiler/diagnostics/index.js";
import type { Target } from "../../targets/prelude.js";
import { newCommand, parseWords, reportFailure, targetOption, type Main } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { findSources, readEntry } from "../cli/input.js";
import { fromWorkingDirectory, printDiagnostics } from "../cli/report.js";
import { colorsFor, writeError, writeOut } from "../cli/streams.js";
import { writeOutput } from "../cli/write-file.js";
import { analyzeInput, emitScript, hasErrors, type Analysis } from "../host/embedded-compiler.js";
import { execute, type Conditions } from "./execute.js";
import { junitXml } from "./junit.js";
import { describeTest, summarize } from "./report.js";
import { resultOf, type FileResult, type TestResult } from "./results.js";
import { chooseShell } from "./shells.js";

interface Options {
  readonly filter?: string;
  readonly target?: Target;
  readonly shell?: string;
  readonly timeout: number;
  readonly junit?: string;
  readonly verbose?: boolean;
}

interface Run {
  readonly options: Options;
  readonly conditions: Conditions;
  /** Stdout, unless the XML goes there. */
  readonly write: (text: string) => void;
  readonly colors: ReturnType<typeof colorsFor>;
  readonly files: FileResult[];
  filteredOut: number;
}

const DEFAULT_TIMEOUT_SECONDS = 30;

export const main: Main = async (words) => {
  const command = newCommand("sh2 test")
    .description("Run the test blocks of sh2 files, each in a fresh folder. Exit 1 if one fails.")
    .argument("[path...]", "files, or folders to search for .sh2 files (default: this folder)")
    .option("-f, --filter <text>", "run only the tests whose title contains the text, in any case")
    .addOption(targetOption().default(undefined))
    .option("--shell <command>", "the shell that runs the tests (default: bash, or sh for posix)")
    .option("--timeout <seconds>", "the time limit of each test; 0 for none", seconds, DEFAULT_TIMEOUT_SECONDS)
    .option("--junit <file>", "also write a JUnit XML report; - for stdout")
    .option("-v, --verbose", "show the output of passing tests too");
  const { options, operands } = parseWords<Options>(command, words);
  const shell = chooseShell(options.shell, options.target);
  const paths = operands.length > 0 ? operands : ["."];
  const sources = findSources(paths);

  // A test has its own process group, which no key reaches.
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => controller.abort(signal));
  const run: Run = {
    options,
    conditions: { shell, timeoutSeconds: options.timeout, interruption: controller.signal },
    write: options.junit === "-" ? writeError : writeOut,
    colors: colorsFor(options.junit === "-" ? 2 : 1),
    files: [],
    filteredOut: 0,
  };
  let exitCode: number = EXIT.ok;
  for (const { path } of sources) exitCode = Math.max(exitCode, await runFile(path, run));

  if (run.files.length > 0) run.write(`\n${summarize(run.files, run.filteredOut, run.colors)}`);
  if (options.junit === "-") writeOut(junitXml(run.files));
  else if (options.junit !== undefined) writeOutput(options.junit, junitXml(run.files), [], { executable: false });
  if (run.files.length > 0) return exitCode;
  throw new CommandError(
    run.filteredOut > 0
      ? `No test has '${options.filter}' in its title`
      : `No tests in ${paths.join(", ")}; write one as: test "title" { assert_eq(1 + 1, 2) }`,
  );
};

function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text)) throw new InvalidArgumentError("Give a number of seconds, such as 30 or 0.5.");
  return Number(text);
}

async function runFile(path: string, run: Run): Promise<number> {
  const { options, conditions, colors, write } = run;
  let analysis: Analysis;
  try {
    analysis = analyzeInput({ ...readEntry(path), mode: "tests" });
  } catch (error) {
    run.files.push({ name: path, tests: [], error: error instanceof Error ? error.message : String(error) });
    return reportFailure(error);
  }
  const { syntax, diagnostics, files } = analysis;
  // A broken file is this command's business only if it has tests, which a syntax error can hide from the tree.
  const mayHaveTests = /\btest\s+["']/.test(syntax.source.text) || diagnostics.some(isAboutEncoding);
  if (analysis.tests.length === 0 && !(mayHaveTests && hasErrors(diagnostics))) return EXIT.ok;
  printDiagnostics(diagnostics, fromWorkingDirectory);
  if (hasErrors(diagnostics)) {
    run.files.push({ name: path, tests: [], error: renderDiagnostics(diagnostics, { nameOf: fromWorkingDirectory }) });
    return EXIT.refused;
  }

  const filter = options.filter?.toLowerCase() ?? "";
  const chosen = analysis.tests.filter(({ title }) => title.toLowerCase().includes(filter));
  run.filteredOut += analysis.tests.length - chosen.length;
  if (chosen.length === 0) return EXIT.ok;
  write(`${colors.bold(printable(path))}\n`);
  const tests: TestResult[] = [];
  for (const test of chosen) {
    const script = emitScript(test.program, { target: conditions.shell.target, debug: true });
    const execution = await execute(script, syntax.source.path, conditions);
    const { aborted, reason } = conditions.interruption;
    if (aborted) {
      throw new CommandError(`Interrupted in "${test.title}"`, 128 + constants.signals[reason as NodeJS.Signals]);
    }
    const result = resultOf(test, execution, files, options.timeout);
    write(describeTest(result, colors, options.verbose ?? false));
    tests.push(result);
  }
  run.files.push({ name: path, tests, error: undefined });
  return tests.some(({ failure }) => failure) ? EXIT.failed : EXIT.ok;
}

const isAboutEncoding = ({ code }: { code: string }): boolean => code === "invalid-encoding";
