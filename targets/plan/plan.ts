/** What the emitter must know about the whole program before it starts on a function. */
import { components, reachable, type Component } from "../../compiler/graph.js";
import { directCallees } from "../../compiler/ir/call-graph.js";
import { globalIn } from "../../compiler/ir/globals.js";
import type * as ir from "../../compiler/ir/nodes.js";
import { calleesOf, walk, type AnyNode } from "../../compiler/ir/walk.js";
import type { Dialect } from "../dialect.js";
import { readsAnswerHeaders } from "./answer-headers.js";
import { buildsJson } from "./built-json.js";
import { planFailures, type FailurePlan } from "./failures.js";
import { findFieldsRead, type FieldsRead } from "./fields.js";
import { hasOnlyFilterLoops } from "./filter-loops.js";
import { findFixedValues } from "./fixed-values.js";
import type { Reporting } from "./reporting.js";
import type { Reach } from "./scratch.js";
import { familiesCountingDepth } from "./recursion.js";
import { needsTee, planProcesses, type ProcessPlan } from "./processes.js";

export interface Plan extends ProcessPlan, FailurePlan, Reporting {
  /** Callees before their callers. */
  readonly order: readonly Component<ir.Func>[];
  /** The families that can be active twice at once, each with the cycle that it is part of. */
  readonly cycles: ReadonlyMap<ir.Family, Component<ir.Family>>;
  /** The families that take the depth of their recursion first, to name their lists and maps by. */
  readonly countingDepth: ReadonlySet<ir.Family>;
  readonly deferring: ReadonlySet<ir.Family>;
  /** Functions that may run with clean-up pending or in isolation, where `exit` has to travel like a failure. */
  readonly unwinding: ReadonlySet<ir.Func>;
  /** Functions that a loop may call. */
  readonly repeated: ReadonlySet<ir.Func>;
  /** Whether its loops over a command's lines are all stages of real pipelines. */
  readonly filtersLines: boolean;
  readonly fieldsRead: FieldsRead;
  readonly globals: ReadonlySet<ir.Variable>;
  /** What the text variables that never change are given. */
  readonly fixedValues: ReadonlyMap<ir.Variable, ir.Expression>;
  readonly tracksStatus: boolean;
  readonly hasRawShell: boolean;
  /** Whether it reads a file of shell code into its own shell. */
  readonly sources: boolean;
  readonly hasMocks: boolean;
  /** Whether it starts a command whose name is not known yet, and whether it hands code to a child shell. */
  readonly computesCommands: boolean;
  readonly runsShellCode: boolean;
  /** Whether some of its own code may run with another stdin than the script's. */
  readonly changesStdin: boolean;
  /** The names that the program sets in the environment or lends to shell code. */
  readonly environmentNames: ReadonlySet<string>;
  /** Whether it loops over data. */
  readonly gainsFromBytes: boolean;
  /** Whether it can come by text that is longer than a command line. */
  readonly getsLongText: boolean;
  /** Whether the shell may match data against patterns. */
  readonly matchesText: boolean;
  /** Whether it may read or set the shell's own locale. */
  readonly seesLocale: boolean;
  /** Whether it may meet a JSON container that did not come straight from its parser. */
  readonly buildsJson: boolean;
  readonly readsAnswerHeaders: boolean;
}

/** The parts of the node from which `exit` may not just end the process. */
function guardedParts(node: AnyNode): ir.Block | undefined {
  switch (node.kind) {
    case "finally":
    case "capture":
    case "parallel":
    case "subshell":
    case "spawn":
    case "on-signal":
      return node.body;
    case "redirect":
      return [node.stdout, node.stderr].some(needsTee) ? node.body : undefined;
    case "for-lines":
      return node.producer && [...node.producer, ...node.body];
    default:
      return undefined;
  }
}

function bringsLongText(node: AnyNode): boolean {
  if (node.kind === "native")
    return /^(input|read_file|repeat|fs_read_text|fs_lines|fs_read_env|\w+_read|json_lines)$/.test(node.name);
  return node.kind === "capture" || node.kind === "for-lines";
}

function readsAnyVariable({ name, arguments: [variable] }: ir.Native): boolean {
  if (["export", "unset", "check_setting"].includes(name)) return true;
  return name === "os_environment" || (name === "getenv" && variable?.kind !== "literal");
}

function mayChangeStdin(node: AnyNode): boolean {
  if (node.kind === "redirect") return !!node.stdin;
  if (node.kind === "for-lines") return !!node.producer;
  if (node.kind === "pipeline") return node.stages.some((stage) => stage.kind !== "command");
  return node.kind === "parallel" || node.kind === "spawn";
}

/** The part of the program that `entry` needs on its own machine. */
export function localPart(program: ir.Program, entry: ir.Func): ir.Program {
  const read = new Set<ir.Variable>();
  const reached = reachable([entry], (func) => {
    const callees: ir.Func[] = [];
    walk(func.body, (node) => {
      if (node.kind === "read" && node.variable.origin === "constant") read.add(node.variable);
      callees.push(...calleesOf(node));
    });
    return callees;
  });
  const constants = program.constants.filter((constant) => read.has(constant.variable));
  return { ...program, entry, constants, functions: program.functions.filter((func) => reached.has(func)) };
}

/** `isCalled` is for a script whose failure goes to the code that runs it: a remote block, or a step of the REPL. */
export function makePlan(
  program: ir.Program,
  dialect: Dialect,
  isCalled: boolean,
  reachOf: Reach,
  reporting: Reporting,
): Plan {
  const callees = new Map<ir.Func, Set<ir.Func>>();
  const familyCallees = new Map<ir.Family, Set<ir.Family>>();
  const deferring = new Set<ir.Family>();
  const guarded = new Set<ir.Func>();
  const globals = new Set<ir.Variable>();
  const calledInLoops = new Set<ir.Func>();
  let tracksStatus = false;
  let hasRawShell = false;
  let sources = false;
  let hasMocks = false;
  let computesCommands = false;
  let runsShellCode = false;
  let changesStdin = false;
  const environmentNames = new Set<string>();
  let readsLines = false;
  let getsLongText = false;
  let matchesText = false;
  let seesLocale = false;
  for (const func of program.functions) {
    const own = new Set<ir.Func>();
    const families = familyCallees.get(func.family) ?? new Set();
    walk(func.body, (node) => {
      for (const callee of calleesOf(node)) {
        own.add(callee);
        families.add(callee.family);
      }
      const global = globalIn(node);
      if (global) globals.add(global);
      const parts = guardedParts(node);
      if (parts) for (const callee of directCallees(parts)) guarded.add(callee);
      if ("label" in node && "body" in node) for (const callee of directCallees(node.body)) calledInLoops.add(callee);
      if (node.kind === "state" && node.name === "status") tracksStatus = true;
      if (node.kind === "command" && node.script) runsShellCode = true;
      else if (node.kind === "command" && node.words[0]?.value.kind !== "literal") computesCommands = true;
      if (node.kind === "raw-shell") hasRawShell = true;
      if (node.kind === "native" && node.name === "mock") hasMocks = true;
      changesStdin ||= mayChangeStdin(node);
      if (node.kind === "for-lines" || node.kind === "for-each") readsLines = true;
      if (["native", "text-test", "case", "map"].includes(node.kind)) matchesText = true;
      getsLongText ||= bringsLongText(node);
      const name =
        node.kind === "literal"
          ? node.slot
          : node.kind === "set-environment" || node.kind === "native"
            ? node.name
            : "";
      if (name === "LC_ALL" || (node.kind === "native" && readsAnyVariable(node))) seesLocale = true;
      if (node.kind === "native" && name === "source") sources = true;
      if (node.kind === "set-environment" || node.kind === "environment") environmentNames.add(node.name);
      const [first] =
        node.kind === "native" && (node.name === "with_env" || node.name === "lend") ? node.arguments : [];
      if (first?.kind === "literal") environmentNames.add(first.slot);
      for (const { name: set } of (node.kind === "command" && node.environment) || []) {
        if (set) environmentNames.add(set);
        if (set === "LC_ALL") seesLocale = true;
      }
      if (node.kind === "native" && node.name === "with_lock") guarded.add(func);
      if (node.kind === "defer") {
        deferring.add(func.family);
        guarded.add(func);
      }
    });
    callees.set(func, own);
    familyCallees.set(func.family, families);
  }

  const cycles = new Map<ir.Family, Component<ir.Family>>();
  for (const component of components(familyCallees.keys(), (family) => familyCallees.get(family) ?? new Set())) {
    if (component.isCycle) for (const family of component.members) cycles.set(family, component);
  }
  const next = (func: ir.Func): ReadonlySet<ir.Func> => callees.get(func) ?? new Set();
  const hasArrays = !!dialect.lists.items;
  const processes = planProcesses(program, next, deferring, hasArrays);
  // Shell code of the user's may set a trap.
  const runsCodeAtExit = (func: ir.Func): boolean => processes.keepingStreams.has(func) || hasRawShell || sources;
  const failures = planFailures(program, next, {
    isCalled,
    debugs: reporting.debugs,
    hasArrays,
    runsCodeAtExit,
    sharesLineDescriptor: processes.sharesLineDescriptor,
  });
  const filtersLines = !isCalled && !reporting.debugs && !sources && hasOnlyFilterLoops(program, reachOf);
  return {
    ...processes,
    ...failures,
    debugs: reporting.debugs,
    hidesNotes: reporting.hidesNotes,
    lasts: processes.lasts || cycles.size > 0,
    undoes: failures.undoes && !filtersLines,
    filtersLines,
    order: components(program.functions, next),
    cycles,
    countingDepth: familiesCountingDepth(program.functions, cycles, dialect.has.locals),
    deferring,
    unwinding: reachable(guarded, next),
    repeated: reachable(calledInLoops, next),
    fieldsRead: findFieldsRead(program.functions),
    globals,
    fixedValues: findFixedValues(program),
    tracksStatus,
    hasRawShell,
    sources,
    hasMocks,
    computesCommands,
    runsShellCode,
    changesStdin: changesStdin || hasRawShell || sources,
    environmentNames,
    gainsFromBytes: readsLines,
    getsLongText,
    matchesText: matchesText || readsLines,
    seesLocale: seesLocale || hasRawShell || sources,
    buildsJson: buildsJson(program),
    readsAnswerHeaders: readsAnswerHeaders(program),
  };
}
