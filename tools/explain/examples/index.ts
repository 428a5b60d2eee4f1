/** A wrong and a right example for each code. They are kept apart from the catalogue, which every compile loads. */
import { AUTOMATION } from "./automation.js";
import { CALLS } from "./calls.js";
import type { Example, Examples } from "./example.js";
import { GLOBALS } from "./globals.js";
import { NAMES } from "./names.js";
import { PARAMETERS } from "./parameters.js";
import { PROCESSES } from "./processes.js";
import { SYNTAX } from "./syntax.js";
import { TIDINESS } from "./tidiness.js";
import { TRAPS } from "./traps.js";
import { TYPES } from "./types.js";

export const EXAMPLES: Examples = {
  ...AUTOMATION,
  ...CALLS,
  ...GLOBALS,
  ...NAMES,
  ...PARAMETERS,
  ...PROCESSES,
  ...SYNTAX,
  ...TIDINESS,
  ...TRAPS,
  ...TYPES,
};

function withoutMargin(text: string): string {
  const margin = /^\n( *)/.exec(text)?.[1] ?? "";
  return text.replaceAll(`\n${margin}`, "\n").trim();
}

export function exampleOf(code: string): Required<Example> {
  const example = EXAMPLES[code];
  if (!example) throw new Error(`${code} has no example in tools/explain/examples/`);
  const files = Object.entries(example.files ?? {}).map(([name, text]) => [name, withoutMargin(text)] as const);
  return { wrong: withoutMargin(example.wrong), right: withoutMargin(example.right), files: Object.fromEntries(files) };
}

/** The parts of a code's example, in the order in which they are shown. */
export function captionedTexts(code: string): { caption: string; text: string }[] {
  const { wrong, right, files } = exampleOf(code);
  return [
    ...Object.entries(files).map(([name, text]) => ({ caption: `Given ${name}:`, text })),
    { caption: "Wrong:", text: wrong },
    { caption: "Right:", text: right },
  ];
}
