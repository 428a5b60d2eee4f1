/** `sh2 fmt` */
import { printable } from "../../compiler/diagnostics/index.js";
import { decodeSource } from "../../compiler/syntax/index.js";
import { forOneFile, newCommand, parseWords, type Main } from "../cli/command.js";
import { unifiedDiff } from "../cli/diff.js";
import { EXIT, UsageError } from "../cli/exit.js";
import { findSources, readEntry } from "../cli/input.js";
import { printDiagnostics } from "../cli/report.js";
import { isTerminal, writeOut } from "../cli/streams.js";
import { writeFile } from "../cli/write-file.js";
import { format } from "./index.js";

interface Options {
  readonly check?: boolean;
  readonly diff?: boolean;
}

export const main: Main = async (words) => {
  const command = newCommand("sh2 fmt")
    .description("Rewrite sh2 files in the one style. A file with a syntax error is left alone.")
    .argument("[path...]", "files, folders to search for .sh2 files, or - to format stdin to stdout")
    .option("--check", "write nothing; name the files that would change, and exit 1 if there are any")
    .option("--diff", "the same, with a diff in place of each name");
  const { options, operands } = parseWords<Options>(command, words);
  if (operands.length === 0 && isTerminal(0)) throw new UsageError("name the files or folders, as in: sh2 fmt .");
  const sources = findSources(operands.length > 0 ? operands : ["-"]);
  return Math.max(...sources.map(({ path }) => forOneFile(() => formatFile(path, options))));
};

function formatFile(operand: string, { check, diff }: Options): number {
  const entry = readEntry(operand);
  const name = operand === "-" ? entry.name : operand;
  const decoded = decodeSource(entry.path, name, entry.content);
  const { text, diagnostics } =
    decoded.diagnostics.length > 0 ? { ...decoded, text: undefined } : format(decoded.source);
  if (text === undefined) {
    printDiagnostics(diagnostics);
    return EXIT.refused;
  }

  // Bytes are compared, since CRLF and a byte-order mark are gone from the decoded text.
  const before = Buffer.from(entry.content);
  const isChanged = !before.equals(Buffer.from(text));
  if (check || diff) {
    if (isChanged) writeOut(diff ? unifiedDiff(name, String(before), text) : `${printable(name)} is not formatted\n`);
    return isChanged ? EXIT.failed : EXIT.ok;
  }
  if (operand === "-") writeOut(text);
  else if (isChanged) {
    writeFile(operand, text, { executable: false });
    writeOut(`formatted ${printable(name)}\n`);
  }
  return EXIT.ok;
}
