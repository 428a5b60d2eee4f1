/** The compiler's view of the real file system. */
import { readFileSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import type { Host } from "../../compiler/host.js";

/** Far past the compiler's own limit. It keeps a huge file or an endless device from filling the memory first. */
export const READ_LIMIT = 256 * 1024 * 1024;

export const nodeHost: Host = {
  readFile(path) {
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a directory" : "it is not a regular file");
      if (stats.size > READ_LIMIT) throw new Error("it is too large to be a source file");
      return readFileSync(path);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw new Error(causeOf(error), { cause: error });
    }
  },
  realPath,
};

export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isMissing(error: unknown): boolean {
  return codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR";
}

/** The system's words for an error, such as `permission denied`, without Node's code and path around them. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}
