/** The standard streams, used synchronously: errors arrive in place, and Node's stream classes are never loaded. */
import { fstatSync, readSync, writeSync } from "node:fs";
import type { Palette } from "../../compiler/diagnostics/index.js";
import { READ_LIMIT, causeOf, codeOf } from "../host/node-host.js";
import { CommandError, EXIT } from "./exit.js";

export function writeOut(text: string): void {
  try {
    writeAll(1, text);
  } catch (error) {
    if (codeOf(error) === "EPIPE") throw new CommandError("", EXIT.closedPipe);
    throw new CommandError(`Failed to write to stdout: ${causeOf(error)}`);
  }
}

export function writeError(text: string): void {
  try {
    writeAll(2, text);
  } catch {
    // There is nowhere left to say so, and the exit code still tells the outcome.
  }
}

export function writeAll(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(descriptor, bytes, done));
}

export function readAll(descriptor: number): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(65536);
  for (let total = 0; total <= READ_LIMIT;) {
    const size = whenReady(() => readSync(descriptor, buffer));
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, size)));
    total += size;
  }
  throw new Error("it is too large to be a source file");
}

/** Another process may have left a shared pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  return fstatSync(descriptor).isCharacterDevice() && process[STREAMS[descriptor]].isTTY === true;
}

const STREAMS = ["stdin", "stdout", "stderr"] as const;

export type Colors = Palette & { readonly green: Palette["red"] };

/**
 * Colours that do nothing unless the stream is a terminal that wants them. The usual libraries look at
 * `process.stdout` when imported, which would load Node's streams at every start.
 */
export function colorsFor(descriptor: 1 | 2): Colors {
  const isWanted = !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor);
  const style = (on: number, off: number) => (text: string) => (isWanted ? `\x1b[${on}m${text}\x1b[${off}m` : text);
  const color = (code: number) => style(code, 39);
  return {
    bold: style(1, 22),
    dim: style(2, 22),
    red: color(31),
    green: color(32),
    yellow: color(33),
    cyan: color(36),
  };
}
