/** Which shell runs the tests, and for which target they are compiled. */
import { accessSync, constants } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import type { Target } from "../../targets/prelude.js";
import { UsageError } from "../cli/exit.js";
import { statOf } from "../cli/input.js";

export interface TestShell {
  readonly target: Target;
  /** An absolute path, since each test starts in another folder. */
  readonly program: string;
  readonly flags: readonly string[];
}

/** What makes each of these a plain shell. Bash reads ~/.bashrc for -c when it takes itself for a remote one. */
const USUAL_FLAGS = new Map([
  ["bash", ["--norc"]],
  ["busybox", ["sh"]],
  ["zsh", ["--emulate", "sh"]],
]);

export function chooseShell(written: string | undefined, target: Target | undefined): TestShell {
  const command = written ?? (target === "posix" ? "sh" : "bash");
  const [name = "", ...given] = statOf(command)?.isFile() ? [command] : command.trim().split(/\s+/);
  const program = findProgram(name);
  if (!program) {
    const hint = written === undefined ? "install it, or choose another with --shell" : "give a command or its path";
    throw new UsageError(`cannot find the shell '${name}'; ${hint}`);
  }
  const isBash = basename(name).startsWith("bash");
  if (target === "bash" && !isBash) throw new UsageError(`the bash target needs Bash; use --target posix with ${name}`);
  const flags = given.length > 0 ? given : (USUAL_FLAGS.get(basename(name)) ?? []);
  return { target: target ?? (isBash && !given.includes("--posix") ? "bash" : "posix"), program, flags };
}

function findProgram(name: string): string | undefined {
  const folders = name.includes("/") ? ["."] : (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => resolve(folder, name)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statOf(path)?.isFile() ?? false;
  } catch {
    return false;
  }
}
