/** Writes files so that a reader, or a failure, never meets half of one. */
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { SourceFile } from "../../compiler/source.js";
import { causeOf, codeOf, realPath } from "../host/node-host.js";
import { CommandError, EXIT } from "./exit.js";
import { statOf } from "./input.js";
import { writeAll } from "./streams.js";

export interface WriteOptions {
  /** Adds execute bits. Otherwise an existing file keeps its mode. */
  readonly executable: boolean;
}

/** Writes the compiler's output, unless that would destroy a source. */
export function writeOutput(path: string, text: string, sources: readonly SourceFile[], options: WriteOptions): void {
  const existing = statOf(path);
  const isLoaded = (source: SourceFile): boolean => {
    const stats = statOf(source.path);
    return stats !== undefined && stats.dev === existing?.dev && stats.ino === existing.ino;
  };
  if (existing?.isFile() && (path.endsWith(".sh2") || realPath(path).endsWith(".sh2") || sources.some(isLoaded))) {
    throw new CommandError(`Failed to write to ${path}: it is a source file; choose another name`);
  }
  writeFile(path, text, options);
}

export function writeFile(path: string, text: string, options: WriteOptions): void {
  try {
    const descriptor = descriptorNamedBy(path);
    if (descriptor !== undefined) return writeAll(descriptor, text);
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith("/")) throw new Error("it is a directory; name a file");
    if (existing && !existing.isFile()) return fs.writeFileSync(path, text);
    replace(followLinks(path), text, existing, options);
  } catch (error) {
    if (codeOf(error) === "EPIPE") throw new CommandError("", EXIT.closedPipe);
    throw new CommandError(`Failed to write to ${path}: ${causeOf(error)}`);
  }
}

/** `/dev/stdout` is written as a descriptor: it may lead to a file that the shell has open for appending. */
export function descriptorNamedBy(path: string): number | undefined {
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  if (number) return Number(number);
  return path === "/dev/stdout" ? 1 : path === "/dev/stderr" ? 2 : undefined;
}

/** Unlike `realpath`, it also follows a link to a file that does not exist yet. */
export function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realPath(dirname(path)), fs.readlinkSync(path)));
}

function replace(path: string, text: string, existing: fs.Stats | undefined, { executable }: WriteOptions): void {
  // A rename would replace a read-only file without asking.
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  const unique = Math.random().toString(36).slice(2, 10);
  const temporary = join(realPath(dirname(path)), `.${basename(path).slice(0, 40)}.${unique}.tmp`);
  const descriptor = fs.openSync(temporary, "wx", existing ? 0o600 : executable ? 0o777 : 0o666);
  try {
    try {
      writeAll(descriptor, text);
      if (existing) {
        keepOwner(descriptor, existing);
        const executeWhereReadable = executable ? (existing.mode & 0o444) >> 2 : 0;
        fs.fchmodSync(descriptor, (existing.mode & 0o777) | executeWhereReadable);
      }
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away. For anyone else it becomes theirs, as it would in an editor.
  }
}
