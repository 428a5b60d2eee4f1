/** Starts jobs and waits for them. */
import type { Argument, Stage } from "../tree.js";
import { prepare } from "./pipelines.js";
import type { Frame } from "./statements.js";
import { Failure, Unspecified, type Value } from "./values.js";

export function spawn(job: Stage, frame: Frame): Value {
  const { machine } = frame;
  const process = machine.fork({ text: "" }, machine.stdout, prepare(job, frame));
  if (job.kind === "run" && process.failure) {
    // The report could name `spawn` or `wait`, and the command or the job.
    process.failure = Object.assign(new Failure(process.failure.status), { statement: null });
  }
  const id = ++machine.lastJobId;
  machine.jobs.set(id, process);
  machine.status = undefined;
  return id;
}

export function wait(args: Argument[], values: Value[], { machine }: Frame): Value {
  const given = values.filter((_, at) => !args[at]!.name);
  const ids = given.length > 0 ? (given.flat() as number[]) : [...machine.jobs.keys()];
  const processes = ids.map((id) => {
    const process = machine.jobs.get(id);
    if (!process) throw new Unspecified("no such job, or it is waited for twice");
    machine.jobs.delete(id);
    return process;
  });
  machine.join(processes);
  const failure = processes.find((process) => process.failure)?.failure;
  machine.status = processes.length > 0 ? (failure?.status ?? 0) : undefined;
  if (failure && !args.some(({ name }) => name === "allow_fail")) throw failure;
  return failure?.status ?? 0;
}
