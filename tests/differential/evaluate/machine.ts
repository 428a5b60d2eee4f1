/** What lies outside a function's variables: the script-wide ones, input, output, environment, directory, files and processes. */
import { FOLDERS, type Expression, type Statement } from "../tree.js";
import { Unspecified, fail, type Failure, type Value } from "./values.js";

export interface Sink {
  text: string;
  /** Its reader sorts the lines, so their order does not show. */
  isSorted?: boolean;
}

export interface Source {
  readonly text: string;
  /** Whether its reader got to the end. If not, the writer may have died of SIGPIPE. */
  isDrained?: boolean;
}

/** Work that runs beside other work. The evaluator does it all at once, and notes what it uses until it is joined. */
export interface Process {
  /** Streams, and the paths of files. */
  readonly used: Set<Sink | string>;
  /** Whether it, or a process that it started, has deferred a block. */
  hasDeferred: boolean;
  failure: Failure | undefined;
}

export class Machine {
  stdin: Source = { text: "" };
  stdout: Sink = { text: "" };
  globals = new Map<string, Value>();
  changesOfGlobals = 0;
  environment = new Map<string, string>();
  /** From the first directory: empty, or with a final slash. */
  directory = "";
  /** `undefined` where the language leaves it open. */
  status: number | undefined = 0;
  /** Whether a reader has left before the end of its input. */
  hasClosedPipe = false;
  /** The jobs that this process has not yet waited for, by id. */
  jobs = new Map<number, Process>();
  /** Ids are far from any number that a program spells, so that a cut which puts one there is not taken for a job. */
  lastJobId = 1_000_000;
  /** All that has been evaluated or run. */
  readonly visited = new Set<Expression | Statement>();
  private readonly running: Process[] = [];
  private readonly unjoined = new Set<Process>();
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
    if (text !== "") this.use(this.stdout);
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

  /** As in another process: changes to the globals, the environment and the directory are lost. */
  isolated(action: () => void): void {
    const { globals, environment, directory, status, jobs } = this;
    this.globals = new Map(globals);
    this.environment = new Map(environment);
    this.jobs = new Map();
    this.step(30);
    try {
      action();
    } finally {
      this.expectNoJobs();
      Object.assign(this, {
        globals,
        environment,
        directory,
        jobs,
        status: this.status === status ? status : undefined,
      });
    }
  }

  expectNoJobs(): void {
    if (this.jobs.size > 0) throw new Unspecified("a job outlives its parent");
  }

  /** Starts `work` beside whatever else runs until `join`. */
  fork(stdin: Source, stdout: Sink, work: () => Failure | undefined): Process {
    const process: Process = { used: new Set(), hasDeferred: false, failure: undefined };
    const before = { stdin: this.stdin, stdout: this.stdout, status: this.status };
    Object.assign(this, { stdin, stdout });
    this.step(30);
    this.running.push(process);
    process.failure = work();
    this.running.pop();
    Object.assign(this, before);
    this.unjoined.add(process);
    return process;
  }

  join(processes: Process[]): void {
    for (const process of processes) this.unjoined.delete(process);
  }

  noteDeferred(): void {
    for (const process of this.running) process.hasDeferred = true;
  }

  private use(shared: Sink | string): void {
    if ([...this.unjoined].some(({ used }) => used.has(shared))) throw new Unspecified("two processes race");
    for (const { used } of this.running) used.add(shared);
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
    this.use(this.directory + name);
    if (sink && this.open.has(sink)) throw new Unspecified("a file is used twice at once");
    return sink;
  }
}
