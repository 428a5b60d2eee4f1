/** `sh2`: finds the subcommand, and loads only that. */
import { version } from "../../package.json";
import { guarded, type Main } from "../cli/command.js";
import { EXIT, UsageError } from "../cli/exit.js";
import { writeError, writeOut } from "../cli/streams.js";
import { nearMiss } from "../cli/near-miss.js";

/** A subcommand's file exports `main`, which may throw a `UsageError` or a `CommandError`. */
const SUBCOMMANDS: readonly [name: string, summary: string, load: () => Promise<{ main: Main }>][] = [
  ["build", "compile every program in files and folders", () => import("../build/main.js")],
  ["check", "report errors and warnings, and write nothing", () => import("../check/main.js")],
  ["fmt", "format sources in the one style", () => import("../format/main.js")],
  ["test", "run the test blocks in files and folders", () => import("../test/main.js")],
  ["do", "run a task from the nearest tasks.sh2", () => import("../do/main.js")],
  ["doc", "show the documentation of a function, module or file", () => import("../doc/main.js")],
  ["explain", "explain an error or a warning", () => import("../explain/main.js")],
  ["repl", "run sh2 one entry at a time", () => import("../repl/main.js")],
  ["lsp", "run the language server, for an editor", () => import("../lsp/main.js")],
];

const USAGE_EXIT_CODE = 2;

function help(): string {
  return `Usage: sh2 <command> [options]

Tools for sh2, a structured language that compiles to Bash or POSIX sh.

Commands:
${SUBCOMMANDS.map(([name, summary]) => `  ${name.padEnd(13)}  ${summary}`).join("\n")}

Options:
  -V, --version  print the version
  -h, --help     print this help; after a command, print that command's
`;
}

export const main: Main = (words) => {
  const [name, ...rest] = words[0] === "help" ? [...words.slice(1, 2), "--help"] : words;
  const load = SUBCOMMANDS.find(([candidate]) => candidate === name)?.[2];
  return guarded(async () => (load ? (await load()).main(rest) : withoutSubcommand(name)), {
    exitCode: USAGE_EXIT_CODE,
    help: () => `Try 'sh2 ${load ? `${name} ` : ""}--help'.\n`,
  });
};

function withoutSubcommand(word: string | undefined): number {
  if (word === undefined) {
    writeError(help());
    return USAGE_EXIT_CODE;
  }
  if (word === "-h" || word === "--help") writeOut(help());
  else if (word === "-V" || word === "--version") writeOut(`sh2 ${version}\n`);
  else if (word.startsWith("-")) throw new UsageError(`unknown option '${word}'`);
  else {
    const names = SUBCOMMANDS.map(([name]) => name);
    const hint = word.endsWith(".sh2") ? " To run a file, use sh2do; to compile it, sh2 build." : nearMiss(word, names);
    throw new UsageError(`unknown command '${word}'.${hint}`);
  }
  return EXIT.ok;
}
