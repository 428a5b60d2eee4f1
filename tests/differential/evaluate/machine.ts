/** What lies outside a program's variables: output, environment, directory, files and commands. */
import { FOLDERS } from "../tree.js";
import { Failure, Unspecified, fail } from "./values.js";

export interface Sink {
  text: string;
}

export class Machine {
  stdout: Sink = { text: "" };
  environment = new Map<string, string>();
  /** From the first directory: empty, or with a final slash. */
  directory = "";
  /** `undefined` where the language leaves it open. */
  status: number | undefined = 0;
  /** How many stages of pipelines are running beside their readers. */
  producers = 0;
  /** Whether a loop has left before the end of its producer's lines. */
  hasClosedPipe = false;
  private readonly files = new Map<string, Sink>();
  private readonly open = new Set<Sink>();
  private steps = 0;

  /** Bounds the work, so that every program that is compared ends quickly. */
  step(cost = 1): void {
    this.steps += cost;
    if (this.steps > 4_000) throw new Unspecified("too many steps");
  }

  write(text: string): void {
    this.step(text.length >> 6);
    this.stdout.text += text;
  }

  writingTo(sink: Sink, action: () => void): void {
    const { stdout } = this;
    this.stdout = sink;
    try {
      action();
    } finally {
      this.stdout = stdout;
    }
  }

  /** As in another process: changes to the environment and the directory are lost. */
  isolated(action: () => void): void {
    const { environment, directory, status } = this;
    this.environment = new Map(environment);
    this.step(30);
    try {
      action();
    } finally {
      Object.assign(this, { environment, directory, status: this.status === status ? status : undefined });
    }
  }

  setVariable(name: string, value: string | undefined): void {
    if (value === undefined) this.environment.delete(name);
    else this.environment.set(name, value);
  }

  enter(folder: string): void {
    const path = `${this.directory}${folder}/`;
    this.directory = FOLDERS.includes(path) ? path : fail();
  }

  readFile(name: string): string {
    return (this.file(name) ?? fail()).text;
  }

  redirecting(name: string, append: boolean, action: () => void): void {
    const sink = { text: append ? (this.file(name)?.text ?? "") : (this.file(name), "") };
    this.files.set(this.directory + name, sink);
    this.open.add(sink);
    try {
      this.writingTo(sink, action);
    } finally {
      this.open.delete(sink);
    }
  }

  private file(name: string): Sink | undefined {
    const sink = this.files.get(this.directory + name);
    if (this.producers > 0 || (sink && this.open.has(sink))) throw new Unspecified("a file is used twice at once");
    return sink;
  }

  /** Runs one of the few commands that programs use, and gives its failure if it has one. */
  run([name = "", ...words]: string[]): Failure | undefined {
    this.step(10);
    this.status = this.statusOf(name, words);
    return this.status === 0 ? undefined : new Failure(this.status, `${name} exited with status ${this.status}`);
  }

  private statusOf(name: string, [first = "", ...rest]: string[]): number {
    if (name === "true" || name === "false") return Number(name === "false");
    if (name === "sh" && /^exit \d+$/.test(rest[0] ?? "")) return Number(rest[0]!.slice("exit ".length));
    if (name === "echo" && first === "said") this.write(`${[first, ...rest].join(" ")}\n`);
    else if (name === "printf" && first.includes("%s")) {
      for (const word of rest.length > 0 ? rest : [""])
        this.write(first.replace("\\n", "\n").replace("%s", () => word));
    } else if (name === "printenv" && first !== "") {
      if (!this.environment.has(first)) return 1;
      this.write(`${this.environment.get(first)}\n`);
    } else throw new Unspecified("an unknown command");
    return 0;
  }
}
