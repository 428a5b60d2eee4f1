/** Runs a process, or a script on one of the shells in a fresh directory. */
import { spawn, type ChildProcess } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { strictShellCheck } from "../../scripts/shellcheck.js";
import { pathFor, shellOf, type Shell } from "./shell-choice.js";

export * from "./shell-choice.js";

export type Files = Readonly<Record<string, string | Uint8Array>>;
export type Environment = Readonly<Record<string, string | undefined>>;

export interface ProcessOptions {
  readonly cwd?: string;
  readonly env?: Environment;
  /** With `null` it stays open, for `onStart` to write to. */
  readonly stdin?: string | Uint8Array | null;
  /** Past it, the process group is killed and the run throws. */
  readonly timeoutMs?: number;
  /** For a test that signals the process or follows its output. It leads a process group. */
  readonly onStart?: (child: ChildProcess) => void;
}

export interface ProcessResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly stdoutBytes: Buffer;
  /** `null` after death by a signal. */
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
}

export function runProcess(
  [program, ...args]: readonly string[],
  options: ProcessOptions = {},
): Promise<ProcessResult> {
  const { cwd, env, stdin = "", timeoutMs = 60_000, onStart } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(program ?? "", args, { cwd, env, detached: true });
    const out: Buffer[] = [];
    const err: Buffer[] = [];
    const timer = setTimeout(() => {
      reject(new Error(`${program} still ran after ${timeoutMs} ms; stderr: ${String(Buffer.concat(err))}`));
      try {
        if (child.pid) process.kill(-child.pid, "SIGKILL");
      } catch {
        // The group has ended, and something outside it holds the pipes.
      }
    }, timeoutMs);
    child.stdout.on("data", (chunk: Buffer) => out.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => err.push(chunk));
    child.on("error", reject);
    child.on("close", (status, signal) => {
      clearTimeout(timer);
      const stdoutBytes = Buffer.concat(out);
      resolve({ stdout: String(stdoutBytes), stderr: String(Buffer.concat(err)), stdoutBytes, status, signal });
    });
    // A process need not read its input.
    child.stdin.on("error", () => {});
    if (stdin !== null) child.stdin.end(stdin);
    onStart?.(child);
  });
}

export interface RunOptions extends Omit<ProcessOptions, "cwd"> {
  /** The default is Bash. */
  readonly shell?: Shell | string;
  /** For the shell itself, such as `-eu`. */
  readonly flags?: readonly string[];
  readonly args?: readonly string[];
  /** What the working directory starts with. A name that ends in `/` is a folder. */
  readonly files?: Files;
  /** Stand-in programs, first on the PATH. One with no `#!` line is run by `sh`. */
  readonly commands?: Readonly<Record<string, string>>;
}

export interface RunResult extends ProcessResult {
  /** The regular files in the working directory afterwards, as text. */
  readonly files: Record<string, string>;
  readonly leftInTmp: string[];
  /** It was HOME, and held `script.sh`, `work/`, `bin/` and `tmp/`. It is gone. */
  readonly root: string;
}

/** Runs shell text. It gets only PATH from this process's environment, and `env` on top. */
export async function runShell(script: string, options: RunOptions = {}): Promise<RunResult> {
  const { shell, flags = [], args = [], files = {}, commands = {}, env } = options;
  const root = makeFolder({ "script.sh": script, "tmp/": "" });
  const [cwd, bin, tmp] = [join(root, "work"), join(root, "bin"), join(root, "tmp")];
  try {
    writeFiles(cwd, files);
    writeCommands(bin, commands);
    const result = await runProcess([...shellOf(shell).command, ...flags, join(root, "script.sh"), ...args], {
      ...options,
      cwd,
      env: { PATH: `${bin}:${pathFor(shellOf(shell))}`, HOME: root, TMPDIR: tmp, LANG: "C.UTF-8", ...env },
    });
    return { ...result, files: readFiles(cwd), leftInTmp: fs.readdirSync(tmp), root };
  } finally {
    removeFolder(root);
  }
}

export function makeFolder(files: Files = {}): string {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "sh2-test-")));
  writeFiles(folder, files);
  return folder;
}

export function removeFolder(folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true });
}

export function writeFiles(folder: string, files: Files, mode = 0o644): void {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    fs.mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) fs.writeFileSync(path, content, { mode });
  }
}

export function writeCommands(folder: string, commands: Readonly<Record<string, string>>): void {
  const scripts = Object.entries(commands).map(([name, text]) => [
    name,
    text.startsWith("#!") ? text : `#!/bin/sh\n${text}\n`,
  ]);
  writeFiles(folder, Object.fromEntries(scripts) as Files, 0o755);
}

function readFiles(folder: string, top = folder): Record<string, string> {
  const entries = fs.existsSync(folder) ? fs.readdirSync(folder, { withFileTypes: true }) : [];
  return Object.fromEntries(
    entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      try {
        if (entry.isDirectory()) return Object.entries(readFiles(path, top));
        return entry.isFile() ? [[relative(top, path), fs.readFileSync(path, "utf8")]] : [];
      } catch {
        // The script took the permission away, or gave it a name that is not UTF-8.
        return [];
      }
    }),
  );
}

/** ShellCheck's findings at `--severity=style`, a line each, for scripts given by name. One process reads them all. */
export async function shellcheck(scripts: Readonly<Record<string, string>>): Promise<string[]> {
  if (Object.keys(scripts).length === 0) return [];
  const cwd = makeFolder(scripts);
  try {
    const { program, words, env } = strictShellCheck();
    const command = [program, ...words, "--", ...Object.keys(scripts)];
    const { stdout, stderr, status } = await runProcess(command, { cwd, env, timeoutMs: 300_000 });
    if (status !== 0 && stdout === "") throw new Error(`shellcheck failed: ${stderr}`);
    return [...stdout.matchAll(/^(.*?):(\d+):.*/gm)].map(
      ([finding, name = "", line]) => `${finding}\n    ${scripts[name]?.split("\n")[Number(line) - 1]?.trim()}`,
    );
  } finally {
    removeFolder(cwd);
  }
}
