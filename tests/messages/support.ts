import { resolve } from "node:path";
import { analyzeInput } from "../../tools/host/embedded-compiler.js";

/** Statements get a `main` around them. */
export function asFile(text) {
  return /^(func|task|#!)/m.test(text) ? `${text}\n` : `func main() {\n${text}\n}\n`;
}

/** What `sh2 check` finds in a program, whose imports are the `files`. */
export function check(content, files = {}) {
  const texts = new Map(
    Object.entries({ ...files, "main.sh2": content }).map(([name, text]) => [`/app/${name}`, text]),
  );
  const host = { readFile: (path) => texts.get(resolve(path)) };
  return analyzeInput({ path: "/app/main.sh2", host, mode: "program" }).diagnostics;
}
