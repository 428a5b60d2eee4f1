/** `sh2 explain` */
import { catalogue } from "../../compiler/diagnostics/index.js";
import { newCommand, parseWords, type Main } from "../cli/command.js";
import { CommandError, EXIT } from "../cli/exit.js";
import { nearMiss } from "../cli/near-miss.js";
import { colorsFor, writeOut } from "../cli/streams.js";
import { captionedTexts } from "./examples/index.js";

export const main: Main = async (words) => {
  const command = newCommand("sh2 explain")
    .description("Explain an error or a warning, with a wrong and a right example. With no code, list them all.")
    .argument("[code]", "the name in brackets, as in error[unknown-name]");
  const [asked] = parseWords(command, words).operands;
  const codes = catalogue.map((entry) => entry.code);
  if (asked === undefined) {
    writeOut(`${codes.join("\n")}\n`);
    return EXIT.ok;
  }

  const code = /\[(.*)\]/.exec(asked)?.[1] ?? asked;
  const entry = catalogue.find((candidate) => candidate.code === code);
  if (!entry && /^SC\d+$/.test(code)) {
    throw new CommandError(`${code} is ShellCheck's code: see https://www.shellcheck.net/wiki/${code}`);
  }
  if (!entry) throw new CommandError(`No diagnostic has the code '${code}'.${nearMiss(code, codes)}`);
  const { bold } = colorsFor(1);
  const examples = captionedTexts(code).flatMap(({ caption, text }) => [
    bold(caption),
    text.replace(/^(?=.)/gm, "    "),
  ]);
  writeOut(`${[bold(`${entry.severity}[${code}]`), wrap(entry.explanation), ...examples].join("\n\n")}\n`);
  return EXIT.ok;
};

/** Breaks long lines at a space, within 80 columns. */
function wrap(text: string): string {
  return text.replace(/(?=.{81})(.{1,80}) /g, "$1\n");
}
