/**
 * The one shell that runs every statement, so that the directory, the environment, jobs and temporary files last.
 * If it dies, as it does of Ctrl-C, the next statement gets a new one with the same directory and environment.
 */
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import type { Duplex } from "node:stream";
import type { Target, Unit } from "../../targets/prelude.js";
import { generate } from "../../targets/generate.js";
import { CommandError } from "../cli/exit.js";
import type { Program } from "../host/embedded-compiler.js";
import { causeOf, codeOf } from "../host/node-host.js";
import { replPrelude } from "./runtime.js";

export interface Outcome {
  readonly status: number;
  /** Whether the statement asked to exit. */
  readonly exits: boolean;
  /** The file of each variable that it has saved. */
  readonly kept: ReadonlyMap<string, string>;
  /** Set if the shell is gone. */
  readonly ending?: NodeJS.Signals | "exit" | undefined;
}

/** Reads a step's number from descriptor 3, runs its script, and answers with the status and the directory. */
const LOOP = `sh2_repl_folder=$1
if [ -n "$2" ]; then unset PATH; command . "$2" 2>/dev/null; cd "$PWD" || cd -P .; fi
set --
export PWD
while IFS= read -r sh2_repl_step <&3; do
  sh2_repl_step=$sh2_repl_folder/$sh2_repl_step sh2_repl_status=0
  . "$sh2_repl_step.sh" 3<&-
  { export -p; printf 'umask '; umask; } >|"$sh2_repl_step.state"
  printf '%s %s\\000' "$sh2_repl_status" "$PWD" >&3
done`;

interface Running {
  readonly child: ChildProcess;
  readonly channel: Duplex;
  readonly ended: Promise<Pick<Outcome, "status" | "ending">>;
  /** The prelude's state that it has set up, which no later script may set up afresh. */
  readonly prepared: Set<Unit>;
}

export class Shell {
  directory = process.cwd();
  private running: Running | undefined;
  private steps = 0;
  private state: string | undefined;

  constructor(
    /** A private folder. */
    private readonly folder: string,
    private readonly target: Target,
    private readonly stdin: "inherit" | "ignore",
  ) {}

  async run(program: Program): Promise<Outcome> {
    const running = (this.running ??= this.start());
    const step = String((this.steps += 1));
    const path = (extension: string): string => join(this.folder, `${step}.${extension}`);
    try {
      writeFileSync(path("sh"), this.scriptFor(program, running.prepared));
    } catch (error) {
      throw codeOf(error) ? new CommandError(`Failed to write to ${this.folder}: ${causeOf(error)}`) : error;
    }
    const answered = answerOn(running.channel).then((answer) => {
      this.directory = answer.slice(answer.indexOf(" ") + 1);
      if (this.state) rmSync(this.state, { force: true });
      this.state = path("state");
      return { status: parseInt(answer), ending: undefined };
    });
    running.channel.write(`${step}\n`);
    const { status, ending } = await Promise.race([answered, running.ended]);
    rmSync(path("sh"), { force: true });
    const names = existsSync(path("kept")) ? (readFileSync(path("kept"), "utf8").match(/^\w+(?=\n)/gm) ?? []) : [];
    const kept = new Map(names.map((name) => [name, `${step}.${name}.value`]));
    return { status, ending, kept, exits: ending === "exit" && existsSync(path("ended")) };
  }

  /** Lets the shell clean up and end. With a signal, it need not finish its statement. */
  async close(signal?: NodeJS.Signals): Promise<void> {
    const { running } = this;
    if (signal) running?.child.kill(signal);
    running?.channel.end();
    await running?.ended.catch(() => undefined);
  }

  private start(): Running {
    const [command, ...flags] = this.target === "bash" ? (["bash", "--norc"] as const) : (["sh"] as const);
    const child = spawn(command, [...flags, "-c", LOOP, "sh2", this.folder, this.state ?? ""], {
      stdio: [this.stdin, "inherit", "inherit", "pipe"],
      env: this.state ? { PATH: process.env.PATH } : process.env,
    });
    const channel = child.stdio[3] as Duplex;
    // A channel breaks only when the shell ends, which is reported below.
    channel.on("error", () => {});
    const ended: Running["ended"] = new Promise((resolve, reject) => {
      child.once("exit", (code, signal) => {
        this.running = undefined;
        channel.destroy();
        resolve({ status: signal ? 128 + constants.signals[signal] : (code ?? 0), ending: signal ?? "exit" });
      });
      child.once("error", (error) => {
        this.running = undefined;
        const hint = this.target === "bash" ? "; install it, or use --target posix" : "";
        const cause = codeOf(error) === "ENOENT" ? `it is not on the PATH${hint}` : causeOf(error);
        reject(new CommandError(`Cannot start ${command}: ${cause}`, 127));
      });
    });
    return { child, channel, ended, prepared: new Set() };
  }

  private scriptFor(program: Program, prepared: Set<Unit>): string {
    const units = replPrelude.units.map((unit) => (prepared.has(unit) ? withoutPreparing(unit) : unit));
    const prelude = { units };
    const { text, linked } = generate(program, { target: this.target, diagnostics: true, prelude, continues: true });
    for (const unit of linked.units) {
      if (unit.kind === "assignments" || linked.starts.includes(unit.defines[0] ?? "")) prepared.add(unit);
    }
    return text;
  }
}

/** The unit for a shell in which it has run already. */
function withoutPreparing({ kind, targets, defines, passages }: Unit): Unit {
  const kept =
    kind === "assignments" ? passages.map((passage) => ({ ...passage, text: "", textInTraps: "" })) : passages;
  return { kind, targets, defines, passages: kept, startedBy: [] };
}

function answerOn(channel: Duplex): Promise<string> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    const receive = (chunk: Buffer): void => {
      chunks.push(chunk);
      if (chunk.at(-1) !== 0) return;
      channel.off("data", receive);
      resolve(String(Buffer.concat(chunks)).slice(0, -1));
    };
    channel.on("data", receive);
  });
}
