/** Takes work that the commands never need out of their dependencies' start-up. Each edit saves some milliseconds. */
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

const EDITS: readonly { file: RegExp; changes: readonly [from: string, to: string][] }[] = [
  {
    // Reading process.stdin builds a stream, on a descriptor that belongs to the script that sh2do runs.
    file: /node_modules\/execa\/lib\/utils\/standard-stream\.js$/,
    changes: [
      [
        "[process.stdin, process.stdout, process.stderr]",
        "Object.defineProperties([], {0: {get: () => process.stdin}, 1: {get: () => process.stdout}, 2: {get: () => process.stderr}})",
      ],
    ],
  },
  {
    // The lexer would first fill a table with this formula's value for all 65,536 characters.
    file: /node_modules\/chevrotain\/lib\/src\/scan\/lexer\.js$/,
    changes: [
      [": charCodeToOptimizedIdxMap[charCode];", ": 255 + ~~(charCode / 255);"],
      ["initCharCodeToOptimizedIndexMap();", ""],
    ],
  },
  {
    // The parser's traits can be its prototype's ancestors, which spares copying some hundreds of methods one by one.
    file: /node_modules\/chevrotain\/lib\/src\/parse\/parser\/utils\/apply_mixins\.js$/,
    changes: [
      [
        "baseCtors.forEach((baseCtor) => {",
        `return [...baseCtors, derivedCtor].reduce((parent, child) => (Object.setPrototypeOf(child.prototype, parent.prototype), child));
        baseCtors.forEach((baseCtor) => {`,
      ],
    ],
  },
  {
    // Only execa's debugging log has colours.
    file: /node_modules\/yoctocolors\/base\.js$/,
    changes: [
      ["import tty from 'node:tty';", ""],
      ["tty?.WriteStream?.prototype?.hasColors?.() ?? false", "false"],
    ],
  },
];

export const trimStartUp: Plugin = {
  name: "trim-start-up",
  setup(build) {
    for (const { file, changes } of EDITS) {
      build.onLoad({ filter: file }, ({ path }) => ({
        contents: changes.reduce(
          (text, [from, to]) => {
            if (!text.includes(from)) throw new Error(`${path} has changed; update scripts/trim-start-up.ts`);
            return text.replace(from, to);
          },
          readFileSync(path, "utf8"),
        ),
      }));
    }
  },
};
