/** Runs the built commands, as a user would, in a folder outside the checkout. For the suites in tests/tools/. */
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "../../scripts/script.js";
import { makeFolder, removeFolder, runProcess, writeFiles, type Files, type ProcessOptions } from "./shells.js";

export type Workspace = ReturnType<typeof workspace>;

/** A folder that lasts as long as the test. A concurrent test passes its context's `onTestFinished`. */
export function workspace(files: Files = {}, whenFinished = onTestFinished) {
  const home = makeFolder({ "bin/": "", "tmp/": "" });
  whenFinished(() => removeFolder(home));
  const [folder, bin, tmp] = [join(home, "work"), join(home, "bin"), join(home, "tmp")];
  writeFiles(folder, files);
  for (const name of ["sh2", "sh2c", "sh2do"]) symlinkSync(join(root, `dist/${name}.js`), join(bin, name));

  const env = { PATH: `${bin}:${process.env.PATH}`, HOME: home, TMPDIR: tmp, LANG: "C.UTF-8" };
  const path = (name: string) => join(folder, name);
  /** `cwd` is relative to the folder. */
  const run = (words: readonly string[], options: ProcessOptions = {}) =>
    runProcess(words, { ...options, cwd: path(options.cwd ?? "."), env: { ...env, ...options.env } });
  return {
    folder,
    bin,
    tmp,
    env,
    path,
    run,
    /** Runs a line of Bash, with the commands on its PATH. */
    sh: (line: string, options?: ProcessOptions) => run(["bash", "--norc", "-o", "pipefail", "-c", line], options),
    write: (more: Files, mode?: number) => writeFiles(folder, more, mode),
    read: (name: string) => readFileSync(path(name), "utf8"),
    has: (name: string) => existsSync(path(name)),
    mode: (name: string) => statSync(path(name)).mode & 0o777,
    list: (name = ".") => readdirSync(path(name)).sort(),
  };
}

export const HELLO = 'func main() {\n    print("hello")\n}\n';
export const BROKEN = "func main() {\n    print(nobody)\n}\n";
/** A number as a condition is always true. */
export const WARNED = 'func main() {\n    if 1 {\n        print("yes")\n    }\n}\n';
