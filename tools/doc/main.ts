/** `sh2 doc` */
import { printable } from "../../compiler/diagnostics/index.js";
import { library } from "../../runtime-prelude/embedded.generated.js";
import { newCommand, parseWords, type Main } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { readEntry, statOf } from "../cli/input.js";
import { nearMiss } from "../cli/near-miss.js";
import { fromWorkingDirectory, judge, printDiagnostics } from "../cli/report.js";
import { colorsFor, writeOut } from "../cli/streams.js";
import { analyzeInput, hasErrors } from "../host/embedded-compiler.js";
import { allLibraryNames, entriesOf, libraryEntry, libraryNames, summaryOf, type DocEntry } from "./entries.js";

export const main: Main = async (words) => {
  const command = newCommand("sh2 doc")
    .description("Show signatures, documentation and examples. With no topic, list the library.")
    .argument("[topic]", "a function (trim, fs.copy), a module (fs), or a .sh2 file for its ## comments");
  const [topic] = parseWords(command, words).operands;
  const isInLibrary = topic === undefined || library.modules.has(topic) || functionsCalled(topic).length > 0;
  if (!isInLibrary && (topic.endsWith(".sh2") || topic === "-" || statOf(topic)?.isFile())) return showFile(topic);
  writeOut(topic === undefined ? index() : describeTopic(topic));
  return EXIT.ok;
};

function index(): string {
  const { bold } = colorsFor(1);
  const modules = [...library.modules].map(([name, doc]) => [name, summaryOf(doc)] as const);
  return [
    `${bold("Functions")}\n${summaries(libraryNames(library))}`,
    `${bold("Modules")}\n${columns(modules)}`,
    "For a signature and an example, run: sh2 doc NAME\n",
  ].join("\n");
}

function describeTopic(topic: string): string {
  const description = library.modules.get(topic);
  const names = description === undefined ? functionsCalled(topic) : libraryNames(library, topic);
  if (names.length === 0) {
    const hint = nearMiss(topic, [...allLibraryNames(library), ...library.modules.keys()]);
    throw new CommandError(`The library has nothing called '${topic}'.${hint || " Run sh2 doc to list it."}`);
  }
  const entries = names.map((name) => describe(libraryEntry(library, name)));
  return [...(description ? [`${description}\n`] : []), ...entries].join("\n");
}

/** The function of that name, or else those in modules, so that `copy` finds `fs.copy`. */
function functionsCalled(name: string): string[] {
  const names = allLibraryNames(library);
  return names.includes(name) ? [name] : names.filter((candidate) => candidate.endsWith(`.${name}`));
}

/** A file with errors still shows what can be read of it. */
function showFile(path: string): number {
  const { syntax, diagnostics } = analyzeInput({ ...readEntry(path), mode: "module" });
  writeOut(entriesOf(syntax).map(describe).join("\n"));
  if (hasErrors(diagnostics)) printDiagnostics(diagnostics, fromWorkingDirectory);
  return judge(diagnostics, {});
}

function describe({ signatures, doc }: DocEntry): string {
  const { bold } = colorsFor(1);
  const body = doc.replace(/^```(\w*)\n([^]*?)\n?^```$/gm, (_, language: string, code: string) => {
    return `${language === "output" ? "Output:" : "Example:"}\n${indent(code)}`;
  });
  const safe = (text: string): string => text.replace(/[^\n\t]+/g, printable);
  return `${bold(safe(signatures.join("\n")))}\n${body && `${indent(safe(body))}\n`}`;
}

function summaries(names: readonly string[]): string {
  return columns(names.map((name) => [name, summaryOf(libraryEntry(library, name).doc)]));
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}\n`).join("");
}

function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "    ");
}
