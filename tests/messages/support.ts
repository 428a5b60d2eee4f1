import { readdirSync, readFileSync } from "node:fs";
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
  return analyzeInput({ path: "/app/main.sh2", host, mode: "program", withNotes: true }).diagnostics;
}

export const VARIABLES = 'let text = str(arg(1)); let n = argc(); let xs = args(); let m = { "a": 1 }';

/** The lines of the files in mistakes/. */
export function mistakes() {
  const folder = new URL("mistakes/", import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".txt"))
    .flatMap((name) => readFileSync(new URL(name, folder), "utf8").trimEnd().split("\n"))
    .map((line) => {
      const [written, lead] = line.split("  ⟶ ");
      const text = written.replaceAll("⏎", "\n");
      return { written, lead, source: text.includes("func main") ? text : `func main() {\n${VARIABLES}\n${text}\n}` };
    });
}
