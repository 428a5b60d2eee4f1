/** Writes the code that the user did not: the command line, the task runner and the loop of `with retry`. */
import { reachable } from "../graph.js";
import * as build from "../ir/build.js";
import { successors } from "../ir/call-graph.js";
import type { CheckedProgram, Start } from "../ir/checked.js";
import type * as ir from "../ir/nodes.js";
import { walk } from "../ir/walk.js";
import { call, word } from "./code.js";
import { callWithSettings, readCommandLine, versionArms } from "./command-line.js";
import { callAll, initialisersFor, joinedByFile } from "./globals.js";
import { Lowering, type Reach } from "./lowering.js";
import { sendAnswer, sendGlobals } from "./remote-state.js";
import { lowerRetry } from "./retry.js";
import { taskRunner } from "./tasks.js";

export interface Lowered {
  readonly entry: ir.Func | undefined;
  /** What the entry and the tests reach, in the order of the script. */
  readonly functions: readonly ir.Func[];
}

const reachedFrom = (roots: Iterable<ir.Func>): Set<ir.Func> => reachable(roots, (func) => successors(func.body));

/** Stands for the user's code that the start runs: its functions, and the defaults of their parameters. */
function codeOf(start: Start): ir.Block {
  if (start.kind === "function") return call(start.func);
  const invocations = start.kind === "tasks" ? start.tasks : [start.main];
  return invocations.flatMap(({ callee, parameters }) => [
    ...call(callee),
    ...parameters.flatMap(({ fallback }) => (fallback ? build.evaluate(fallback.value) : [])),
  ]);
}

function reachOf(functions: Iterable<ir.Func>): Reach {
  const reach = { asks: false, changesDirectory: false };
  for (const func of functions) {
    walk(func.body, (node) => {
      const helper = node.kind === "native" ? node.name : undefined;
      reach.asks ||= helper === "confirm";
      reach.changesDirectory ||= helper === "cd" || helper === "source" || node.kind === "raw-shell";
    });
  }
  return reach;
}

function writeStart(
  program: CheckedProgram,
  start: Start,
): { entry: ir.Func | undefined; written: readonly ir.Func[] } {
  const code = codeOf(start);
  const initialisers = initialisersFor(code, program.globals);
  // Each test is a program of its own, which may need other initialisers.
  const initialise = callAll(program.tests.length > 0 ? initialisers : joinedByFile(initialisers));
  if (start.kind === "function") {
    const arms = versionArms(start.version);
    const showVersion: ir.Block = arms.length > 0 ? [{ kind: "case", subject: word(1), arms, otherwise: [] }] : [];
    start.func.body = [...showVersion, ...initialise, ...start.func.body];
    return { entry: start.func, written: [] };
  }
  const own = reachedFrom(successors([...initialise, ...code]));
  const lowering = new Lowering(program.functionNames, reachOf(own), initialise);
  const { reach, written } = lowering;
  if (reach.asks) own.forEach(sendAnswer);
  if (start.kind === "tasks") return { entry: taskRunner(lowering, start.tasks), written };
  const { main } = start;
  const body = [...readCommandLine(lowering, main, "help"), ...callWithSettings(main)];
  return { entry: lowering.write(main.callee, "options", "Reads the command line, then calls main.", body), written };
}

/** Each statement of the user's stands in a `located` node, whose body can be replaced. */
function lowerStatements(func: ir.Func, { constants }: CheckedProgram): void {
  walk(func.body, (node) => {
    if (node.kind !== "located" || !node.body.some((each) => each.kind === "retry")) return;
    node.body = node.body.flatMap((each) => (each.kind === "retry" ? lowerRetry(each, constants) : [each]));
  });
}

export function lower(program: CheckedProgram): Lowered {
  const { start, tests, globals, declared, reached } = program;
  for (const { func } of tests) func.body = [...callAll(initialisersFor(func.body, globals)), ...func.body];
  const { entry, written } = start ? writeStart(program, start) : { entry: undefined, written: [] };
  const initialising = globals.map(({ initialiser }) => initialiser.family);
  const families = [...new Set([...initialising, ...declared, ...written.map((func) => func.family), ...reached])];
  const order = new Map(families.map((family, index) => [family, index]));
  const place = (func: ir.Func): number => order.get(func.family) ?? -1;
  const roots = [...(entry ? [entry] : []), ...tests.map((test) => test.func)];
  const functions = [...reachedFrom(roots)].sort((a, b) => place(a) - place(b));
  for (const func of functions) lowerStatements(func, program);
  if (globals.length > 0) functions.forEach(sendGlobals);
  return { entry, functions };
}
