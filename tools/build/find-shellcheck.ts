/** Finds ShellCheck: an installed binary first, and otherwise the npm package, which downloads one on first use. */
import { accessSync, constants, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join, resolve } from "node:path";
import { statOf } from "../cli/input.js";
import { realPath } from "../host/node-host.js";

export interface ShellCheck {
  readonly program: string;
  /** They come before ShellCheck's own arguments. */
  readonly words: readonly string[];
  /** To add to the environment. */
  readonly env: Readonly<Record<string, string>>;
}

/** The package logs its download to stdout, where the findings go. */
const env = { SHELLCHECKJS_LOGGER_LEVEL: "off" };

/** It throws, with advice, if there is none. The package is sought from the working directory, then beside sh2. */
export function findShellCheck(): ShellCheck {
  const binary = installedBinary();
  if (binary) return { program: binary, words: [], env };
  const script = packageScript(process.cwd()) ?? packageScript(dirname(realPath(process.argv[1] ?? ".")));
  if (script) return { program: process.execPath, words: [script], env };
  throw new Error("shellcheck is not on the PATH; install it, or run `npm install --save-dev shellcheck`");
}

function installedBinary(): string | undefined {
  return (
    (process.env.PATH ?? "")
      .split(delimiter)
      // npm and npx put the package's own launcher first on the PATH.
      .filter((folder) => folder !== "" && !/node_modules\/\.bin\/?$/.test(folder))
      .map((folder) => resolve(folder, "shellcheck"))
      .find(isProgram)
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statOf(path)?.isFile() === true;
  } catch {
    return false;
  }
}

function packageScript(from: string): string | undefined {
  try {
    const manifest = createRequire(join(from, "index.js")).resolve("shellcheck/package.json");
    const { bin } = JSON.parse(readFileSync(manifest, "utf8")) as { bin: { shellcheck: string } };
    return join(dirname(manifest), bin.shellcheck);
  } catch {
    return undefined;
  }
}
