/** Runs one reader on many files in one script. */
import { expect } from "vitest";
import { isLongRun } from "../../support/shell-choice.js";
import { extraShells } from "../../support/index.js";
import { mainSystems, program, type System } from "../systems.js";

/** A parser is all awk, so a quick run needs only one system for each awk. */
export const awkSystems = mainSystems.filter(
  ({ shell }) => isLongRun || !extraShells.some(({ name }) => name === shell),
);

export type Content = string | Uint8Array;

/** Gives a function that runs `body` with `path` set to each file: what it printed, then `! ` and any failure. */
export function reader(body: string) {
  const run = program(`
    for n in range(0, int(arg(1))) {
      let path = $"f{n}"
      try {
        ${body}
      } catch e {
        print("! " & replace(e.message, $"cannot read \\"{path}\\"", "FILE"))
      }
      print("<end>")
    }`);
  return async (system: System, contents: readonly Content[]): Promise<string[]> => {
    const files = Object.fromEntries(contents.map((content, index) => [`f${index}`, content]));
    const { stdout, stderr, status, leftInTmp } = await run(system, { files, args: [`${contents.length}`] });
    expect({ stderr, status, leftInTmp }).toEqual({ stderr: "", status: 0, leftInTmp: [] });
    const printed = stdout.split("<end>\n").slice(0, -1);
    expect(printed).toHaveLength(contents.length);
    return printed.map((text) => text.replace(/\n$/, ""));
  };
}

export type Row = readonly [content: Content, printed: string | RegExp];

/** Checks a table of files and what the reader prints for each. */
export function table(body: string, rows: readonly Row[]): (system: System) => Promise<void> {
  const read = reader(body);
  return async (system) => {
    const printed = await read(
      system,
      rows.map(([content]) => content),
    );
    const wrong = rows.flatMap(([content, wanted], index) => {
      const actual = printed[index] ?? "";
      const agrees = typeof wanted === "string" ? wanted === actual : wanted.test(actual);
      return agrees ? [] : [{ content: String(content).slice(0, 200), wanted: String(wanted), actual }];
    });
    expect(wrong, JSON.stringify(wrong)).toEqual([]);
  };
}

export const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
export const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, "utf16le");
const crlf = (text: string): string => text.replaceAll("\n", "\r\n");

/** A text that ends in a newline, as editors on several systems save it. */
export function asSaved(text: string): Content[] {
  const mixed = text.replace("\n", "\r\n");
  return [text, `\ufeff${crlf(text)}`, text.replaceAll("\n", "\r"), mixed, utf16(crlf(text)), utf16(text).swap16()];
}
