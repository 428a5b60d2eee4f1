/** A temporary folder that only this user can enter. */
import { chmodSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { CommandError } from "./exit.js";
import { writeError } from "./streams.js";
import { causeOf, realPath } from "../host/node-host.js";

export function makePrivateFolder(prefix: string): string {
  try {
    return realPath(mkdtempSync(resolve(tmpdir(), prefix)));
  } catch (error) {
    throw new CommandError(`Cannot make a folder in ${tmpdir()}: ${causeOf(error)}; set TMPDIR to another folder`);
  }
}

export function removePrivateFolder(folder: string): void {
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  try {
    remove();
  } catch {
    try {
      unlock(folder);
      remove();
    } catch (error) {
      writeError(`Cannot remove ${folder}: ${causeOf(error)}\n`);
    }
  }
}

/** A test may leave folders that cannot be written to. Links are not followed. */
function unlock(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) unlock(join(folder, entry.name));
  }
}
