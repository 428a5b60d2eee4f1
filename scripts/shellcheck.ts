/** Runs ShellCheck, wherever it is installed, on the files that are named. */
import { spawnSync } from "node:child_process";
import { findShellCheck } from "../tools/build/find-shellcheck.js";
import { isMain, runMain } from "./script.js";

/** The command and the environment for the project's own checks, in which every finding counts. */
export function strictShellCheck(): { program: string; words: string[]; env: NodeJS.ProcessEnv } {
  const { program, words, env } = findShellCheck();
  return { program, words: [...words, "--norc", "--severity=style", "--format=gcc"], env: { ...process.env, ...env } };
}

if (isMain(import.meta.url)) {
  await runMain(() => {
    const { program, words, env } = strictShellCheck();
    const { status } = spawnSync(program, [...words, ...process.argv.slice(2)], { env, stdio: "inherit" });
    process.exitCode = status ?? 1;
  });
}
