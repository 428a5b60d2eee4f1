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
