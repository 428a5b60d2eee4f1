/** Loads a command's bundle with V8's code cache, which saves parsing and compiling it at each start. */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type { Main } from "../cli/command.js";

/** A cache serves only the engine that made it. Any other compiles the bundle as usual. */
export function cachePath(bundle: string): string {
  return `${bundle}.${process.platform}-${process.arch}-${process.versions.node}.cache`;
}

/** A bundle is ASCII, and one function expression, which takes what Node gives a CommonJS module. */
export function loadBundle(bundle: string, require: NodeJS.Require): { main: Main; script: Script } {
  const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData: readCache(bundle) });
  const module = { exports: {} as { main: Main } };
  (script.runInThisContext() as (...context: unknown[]) => void)(module, module.exports, deferring(require), bundle);
  return { main: module.exports.main, script };
}

/** Commander imports `child_process` for a feature that we do not use, and loading it takes a tenth of a small compile. */
function deferring(require: NodeJS.Require): (name: string) => unknown {
  const childProcess = new Proxy({}, { get: (_, key) => Reflect.get(require("node:child_process"), key) });
  return (name) => (name === "node:child_process" ? childProcess : require(name));
}

function readCache(bundle: string): Buffer | undefined {
  try {
    return readFileSync(cachePath(bundle));
  } catch {
    return undefined;
  }
}
