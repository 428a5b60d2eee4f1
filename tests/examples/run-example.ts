import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/script.js";
import { runShell, scriptOf } from "../support/index.js";

const read = (name: string): string => readFileSync(join(root, "examples", name), "utf8");
const posixScripts = new Map<string, string>();

/** Bash gets the committed script. */
export function exampleScript(name: string, shell): string {
  if (shell.target === "bash") return read(`${name}.sh`);
  const script = posixScripts.get(name) ?? scriptOf(read(`${name}.sh2`), { name: `${name}.sh2`, target: "posix" });
  posixScripts.set(name, script);
  return script;
}

export const runExample = (name: string, shell, options = {}) =>
  runShell(exampleScript(name, shell), { ...options, shell });
