/** The standard streams, used synchronously: errors arrive in place, and Node's stream classes are never loaded. */
import { fstatSync, readSync, writeSync } from "node:fs";
import picocolors from "picocolors";
import { causeOf, codeOf, READ_LIMIT } from "../node-host.js";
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

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Colours that do nothing unless the stream is a terminal that wants them. */
export function colorsFor(descriptor: 1 | 2): Colors {
  return picocolors.createColors(!process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor));
}
