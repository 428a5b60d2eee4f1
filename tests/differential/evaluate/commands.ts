/** What the few commands that programs use do. */
import type { Machine } from "./machine.js";
import { Failure, Unspecified, compareBytes, toLines } from "./values.js";

/** Runs a command, and gives its failure if it has one. */
export function startCommand([name = "", ...words]: string[], machine: Machine): Failure | undefined {
  machine.step(10);
  const status = statusOf(name, words, machine);
  machine.status = status;
  return status === 0 ? undefined : new Failure(status, `${name} exited with status ${status}`);
}

/** Those that read all their input, by their words. */
const FILTERS: Record<string, (text: string) => string> = {
  cat: (text) => text,
  "tr a-z A-Z": (text) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
  sort: (text) =>
    toLines(text)
      .sort(compareBytes)
      .map((line) => `${line}\n`)
      .join(""),
};

function statusOf(name: string, words: string[], machine: Machine): number {
  const [first = "", ...rest] = words;
  const line = [name, ...words].join(" ");
  const filter = FILTERS[line];
  const [, before, status] = /^sh -c (cat; )?exit (\d+)$/.exec(line) ?? [];
  if (before) statusOf("cat", [], machine);
  if (status) return Number(status);
  if (name === "true" || name === "false") return Number(name === "false");

  if (filter) {
    machine.write(filter(machine.stdin.text));
    machine.stdin.isDrained = true;
  } else if (line === "head -n 1") machine.write(/^[^\n]*\n?/.exec(machine.stdin.text)![0]);
  else if (name === "echo" && first === "said") machine.write(`${words.join(" ")}\n`);
  else if (name === "printf" && first.includes("%s")) {
    const format = first.replace("\\n", "\n");
    for (const word of rest.length > 0 ? rest : [""]) machine.write(format.replace("%s", () => word));
  } else if (name === "printenv" && first !== "") {
    if (!machine.environment.has(first)) return 1;
    machine.write(`${machine.environment.get(first)}\n`);
  } else throw new Unspecified("an unknown command");
  return 0;
}
