/** Runs `parallel` and `parallel_map`. */
import type { Statement } from "../tree.js";
import { evaluate } from "./expressions.js";
import type { Machine } from "./machine.js";
import { executeAll, isolated, type Frame } from "./statements.js";
import { Unspecified, present, type Callable, type Value } from "./values.js";

/** The items end in any order, so the program must be one to which that makes no difference. */
function expectNoOrder(outputs: string[], { stdout }: Machine): void {
  const areWholeLines = [stdout.text, ...outputs].every((text) => text === "" || text.endsWith("\n"));
  const areAlike = new Set(outputs.filter((text) => text !== "")).size <= 1;
  if (!areAlike && !(stdout.isSorted && areWholeLines)) throw new Unspecified("the order of items shows");
}

/** Every item runs to its end. Then the first failure in the order of the list is raised. */
function pool(items: Value[], workers: Value, frame: Frame, work: (item: Value, inner: Frame) => unknown): void {
  const { machine } = frame;
  const ended = items.map((item) => {
    const sink = { text: "" };
    const process = machine.fork({ text: "" }, sink, () => isolated(frame, (inner) => work(item, inner)));
    if (workers === 1) machine.join([process]);
    return { process, output: sink.text };
  });
  machine.join(ended.map(({ process }) => process));
  const outputs = ended.map(({ output }) => output);
  if (workers !== 1) expectNoOrder(outputs, machine);
  machine.write(outputs.join(""));
  machine.status = undefined;
  const failure = ended.find(({ process }) => process.failure)?.process.failure;
  if (failure) throw failure;
}

export function parallel({ name, subject, workers, body }: Statement & { kind: "parallel" }, frame: Frame): void {
  pool(present<Value[]>(evaluate(subject, frame)), workers ?? null, frame, (item, inner) => {
    inner.variables.set(name, item);
    executeAll(body, inner);
  });
}

export function parallelMap([list = null, change, workers = null]: Value[], frame: Frame): Value {
  const items = present<Value[]>(list);
  const results: Value[] = [];
  pool(items, workers, frame, (item) => results.push((change as Callable)(item)));
  if (results.length < items.length) throw new Unspecified("an item exits without a result");
  return results;
}
