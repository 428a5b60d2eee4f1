/** Turns a command's operands into input for the compiler. */
import { closeSync, openSync, readdirSync, statSync, type Stats } from "node:fs";
import { basename, join, resolve } from "node:path";
import { causeOf, isMissing, realPath } from "../host/node-host.js";
import { CommandError, EXIT } from "./exit.js";
import { readAll } from "./streams.js";

export interface Entry {
  readonly path: string;
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** Reads a file, or stdin for `-`. Pipes and devices are welcome here, unlike in an import. */
export function readEntry(operand: string): Entry {
  try {
    if (operand === "-") return unsavedEntry("<stdin>", readAll(0));
    if (statSync(operand).isDirectory()) throw new Error("it is a directory; name a .sh2 file");
    const descriptor = openSync(operand, "r");
    try {
      // A link's imports lie beside the file that it points to.
      return { path: realPath(operand), name: basename(operand), content: readAll(descriptor) };
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw unreadable(operand === "-" ? "stdin" : operand, error);
  }
}

/** Source that is in no file. Its imports are found from the working directory. */
export function unsavedEntry(name: string, content: Uint8Array | string): Entry {
  return { path: resolve(name), name, content };
}

function unreadable(path: string, error: unknown): CommandError {
  if (isMissing(error)) return new CommandError(`File not found: ${path}`);
  return new CommandError(`Cannot read ${path}: ${causeOf(error)}`, EXIT.refused);
}

/** `undefined` for whatever cannot be a file's name, too. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export interface FoundSource {
  readonly path: string;
  /** Its path below the folder that was searched, or its base name if it was named itself. */
  readonly relativePath: string;
}

/** The named files, and the `.sh2` files at any depth in the named folders, each once. */
export function findSources(operands: readonly string[]): FoundSource[] {
  const found = new Map<string, FoundSource>();
  for (const operand of operands) {
    const sources = statOf(operand)?.isDirectory()
      ? sourcesBelow(operand, "").map((relativePath) => ({ path: join(operand, relativePath), relativePath }))
      : [{ path: operand, relativePath: basename(operand) }];
    for (const source of sources) if (!found.has(resolve(source.path))) found.set(resolve(source.path), source);
  }
  if (found.size === 0) throw new CommandError(`No .sh2 files in ${operands.join(", ")}`);
  return [...found.values()];
}

/** What a search of a folder passes over. */
export function isIgnoredName(name: string): boolean {
  return name.startsWith(".") || name === "node_modules";
}

/** It does not follow links to folders, which could loop. */
function sourcesBelow(root: string, folder: string): string[] {
  try {
    return readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => !isIgnoredName(entry.name))
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return sourcesBelow(root, path);
        return path.endsWith(".sh2") && statOf(join(root, path))?.isFile() ? [path] : [];
      });
  } catch (error) {
    throw error instanceof CommandError ? error : unreadable(join(root, folder), error);
  }
}
