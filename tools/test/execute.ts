/** Runs one test's script: in a fresh folder and a process group of its own, of which nothing outlives it. */
import { spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { CommandError } from "../cli/exit.js";
import { causeOf } from "../host/node-host.js";
import { makePrivateFolder, removePrivateFolder } from "../cli/private-folder.js";
import type { TestShell } from "./shells.js";

export interface Execution {
  readonly status: number;
  readonly timedOut: boolean;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
}

export interface Conditions {
  readonly shell: TestShell;
  /** 0 for no limit. */
  readonly timeoutSeconds: number;
  /** Ends the test early. */
  readonly interruption: AbortSignal;
}

/** How long a test that is told to end may take to run its deferred blocks. */
const CLEAN_UP_MS = 2000;
/** How long to wait for the pipes, which a process that has left the group may hold for ever. */
const DRAIN_MS = 500;
const OUTPUT_LIMIT = 1024 * 1024;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** `source` becomes the script's `$0`, so that a test can find the files beside it. */
export async function execute(script: string, source: string, conditions: Conditions): Promise<Execution> {
  const folder = makePrivateFolder("sh2-test-");
  try {
    try {
      for (const name of ["work", "tmp"]) mkdirSync(join(folder, name));
      writeFileSync(join(folder, "test.sh"), script);
    } catch (error) {
      throw new CommandError(`Failed to write to ${folder}: ${causeOf(error)}; set TMPDIR to another folder`);
    }
    return await runIn(folder, source, conditions);
  } finally {
    removePrivateFolder(folder);
  }
}

async function runIn(folder: string, source: string, conditions: Conditions): Promise<Execution> {
  const { shell, timeoutSeconds, interruption } = conditions;
  const start = performance.now();
  const cwd = join(folder, "work");
  const child = spawn(shell.program, [...shell.flags, "-c", "sh2_run_from_source=1; . ../test.sh", source], {
    cwd,
    env: { ...process.env, PWD: cwd, OLDPWD: undefined, TMPDIR: join(folder, "tmp") },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const [stdout, stderr] = [keepEnd(child.stdout), keepEnd(child.stderr)];
  const closed = new Promise((resolve) => child.once("close", resolve));

  const signalGroup = (signal: NodeJS.Signals): void => {
    try {
      if (child.pid) process.kill(-child.pid, signal);
    } catch {
      // Nothing is left of it.
    }
  };
  const timers: NodeJS.Timeout[] = [];
  const stop = (): void => {
    signalGroup("SIGTERM");
    timers.push(setTimeout(() => signalGroup("SIGKILL"), CLEAN_UP_MS));
  };
  let timedOut = false;
  const timeOut = (): void => {
    timedOut = true;
    stop();
  };
  if (timeoutSeconds > 0) timers.push(setTimeout(timeOut, Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MS)));
  interruption.addEventListener("abort", stop);

  const status = await new Promise<number>((resolve, reject) => {
    child.once("exit", (code, signal) => resolve(signal ? 128 + constants.signals[signal] : (code ?? 0)));
    child.once("error", (error) => reject(new CommandError(`Cannot start ${shell.program}: ${causeOf(error)}`)));
  }).finally(() => {
    timers.forEach(clearTimeout);
    interruption.removeEventListener("abort", stop);
  });
  const seconds = (performance.now() - start) / 1000;
  signalGroup("SIGKILL");
  await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();
  return { status, timedOut, stdout: stdout(), stderr: stderr(), seconds };
}

/** Keeps only the end of what a stream gives, so that a test which prints for ever cannot fill the memory. */
function keepEnd(stream: Readable): () => string {
  const chunks: Buffer[] = [];
  let [size, dropped] = [0, 0];
  stream.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    size += chunk.length;
    while (size - (chunks[0]?.length ?? 0) >= OUTPUT_LIMIT) {
      const { length } = chunks.shift() ?? [];
      [size, dropped] = [size - length, dropped + length];
    }
  });
  return () => (dropped > 0 ? `[${dropped} bytes left out]\n` : "") + String(Buffer.concat(chunks));
}
