/** Runs a compiled script as if the user had started it: the streams, terminal, signals and status are its own. */
import { spawn, type StdioOptions } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, unlinkSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { basename, resolve } from "node:path";
import { causeOf, codeOf } from "../host/node-host.js";
import { CommandError } from "./exit.js";
import { statOf } from "./input.js";
import { descriptorNamedBy } from "./write-file.js";

export interface Launch {
  readonly script: string;
  readonly shell: "bash" | "sh";
  /** The script's `$0`, from which it knows its name and directory. */
  readonly name: string;
  readonly words: readonly string[];
  readonly directory?: string;
}

const FORWARDED = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP", "SIGUSR1", "SIGUSR2"] as const;
/** The signals that this process can die of in turn, without leaving a core dump. */
const REPEATED: readonly string[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL", "SIGUSR1", "SIGUSR2", "SIGPIPE"];

/** Gives the script's exit status. If a signal ended the script, the same signal ends this process. */
export async function runScript({ script, shell, name, words, directory }: Launch): Promise<number> {
  let pid: number | undefined;
  const forward = (signal: NodeJS.Signals): void => {
    // A key reaches the whole foreground group, and a second signal would cut the script's clean-up short.
    const isFromKeyboard = (signal === "SIGINT" || signal === "SIGQUIT") && isInForeground();
    if (pid !== undefined && !isFromKeyboard) process.kill(pid, signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);

  const file = saveTemporarily(script, basename(name, ".sh2"));
  // Bash reads ~/.bashrc for -c when its stdin is a socket.
  const flags = shell === "bash" ? ["--norc", "-c"] : ["-c"];
  const command = `sh2_run_from_source=1; . '${file.replaceAll("'", "'\\''")}'`;
  let ending: [status: number, signal: null] | [status: null, signal: NodeJS.Signals];
  try {
    // Not execa: loading it opens process.stdin, on a descriptor that belongs to the script.
    const child = spawn(shell, [...flags, command, name, ...words], {
      stdio: descriptorsFor(words),
      cwd: directory,
      env: { ...process.env, _: undefined },
    });
    pid = child.pid;
    ending = (await once(child, "exit")) as typeof ending;
  } catch (error) {
    throw cannotStart(shell, error);
  } finally {
    remove(file);
    for (const signal of FORWARDED) process.off(signal, forward);
  }
  const [status, signal] = ending;
  return signal === null ? status : dieOf(signal);
}

function cannotStart(shell: Launch["shell"], error: unknown): CommandError {
  if (codeOf(error) !== "ENOENT") return new CommandError(`Cannot start ${shell}: ${causeOf(error)}`, 126);
  const hint = shell === "bash" ? "; install it, or use --target posix" : "";
  return new CommandError(`Cannot start ${shell}: it is not on the PATH${hint}`, 127);
}

function saveTemporarily(script: string, name: string): string {
  const path = resolve(tmpdir(), `sh2do-${Math.random().toString(36).slice(2, 10)}-${name.slice(0, 40)}.sh`);
  try {
    writeFileSync(path, script, { flag: "wx", mode: 0o600 });
    return path;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") remove(path);
    const message = `Failed to write the script to ${tmpdir()}: ${causeOf(error)}`;
    throw new CommandError(`${message}; set TMPDIR to another folder`);
  }
}

function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // It was never made, or the script has cleaned the folder.
  }
}

/** Node closes inherited descriptors in its children, but an argument made by `<(command)` names one. */
function descriptorsFor(words: readonly string[]): StdioOptions {
  const named = words.map((word) => (statOf(word) && descriptorNamedBy(word)) ?? 0);
  const length = named.reduce((highest, descriptor) => Math.max(highest, descriptor), 2) + 1;
  if (length === 3) return "inherit";
  const others = Array.from({ length }, (_, at) => (named.includes(at) ? at : "ignore")).slice(3);
  return ["inherit", "inherit", "inherit", ...others];
}

function isInForeground(): boolean {
  try {
    if (process.platform !== "linux") return (closeSync(openSync("/dev/tty", "r")), true);
    const status = readFileSync("/proc/self/stat", "utf8");
    const [, , group, , , foregroundGroup] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return group === foregroundGroup;
  } catch {
    return false;
  }
}

function dieOf(signal: keyof typeof constants.signals): number {
  if (REPEATED.includes(signal)) {
    // Removing a signal's last listener restores its default action, which Node sets aside for some.
    if (signal !== "SIGKILL") process.on(signal, Boolean).off(signal, Boolean);
    process.kill(process.pid, signal);
  }
  return 128 + constants.signals[signal];
}
