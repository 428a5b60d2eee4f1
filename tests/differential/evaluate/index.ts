/** A second implementation of sh2, written from the language's description and not from the compiler. */
import { MAIN_FILE, type Expression, type Program, type Statement } from "../tree.js";
import { call, evaluate } from "./expressions.js";
import { Machine } from "./machine.js";
import { resolve } from "./names.js";
import { attempt, type Frame } from "./statements.js";
import { Failure, Unspecified, toNumber } from "./values.js";

export interface Outcome {
  stdout: string;
  status: number;
  /** The failure that ends the script. */
  failure: { statement: Statement | undefined; message: string | undefined } | undefined;
  /** Whether a second failure may be reported too. */
  hasOvertaken: boolean;
  /** Whether a shell may complain of a write to a closed pipe. */
  hasClosedPipe: boolean;
  /** The parts of the program that ran. */
  visited: ReadonlySet<Expression | Statement>;
}

/** Only those that are used run, which a constant condition can decide. So none may have an effect. */
function initialise({ globals }: Program, frame: Frame): void {
  const { machine } = frame;
  machine.status = undefined;
  const ending = attempt(() => globals.forEach(({ name, value }) => machine.globals.set(name, evaluate(value, frame))));
  if (ending || machine.stdout.text !== "" || machine.status !== undefined)
    throw new Unspecified("an initialiser has an effect");
  machine.status = 0;
}

/** What the program must do, or why that cannot be said. */
export function outcomeOf(program: Program): Outcome | Unspecified {
  const machine = new Machine();
  const frame: Frame = { machine, program, file: MAIN_FILE, variables: new Map(), deferred: [], overtaken: [] };
  try {
    const main = resolve(program, MAIN_FILE, { name: "main" });
    if (!main) return new Unspecified("no main");
    initialise(program, frame);
    const ending = attempt(() => call(main, [], frame));
    machine.expectNoJobs();
    const { stdout, hasClosedPipe, visited } = machine;
    const common = { stdout: stdout.text, hasClosedPipe, visited, hasOvertaken: frame.overtaken.length > 0 };
    if (!(ending instanceof Failure)) return { ...common, status: toNumber(ending?.value ?? 0), failure: undefined };
    const { status, statement, message } = ending;
    return { ...common, status, failure: { statement: statement ?? undefined, message } };
  } catch (thrown) {
    if (thrown instanceof Unspecified) return thrown;
    throw thrown;
  }
}
