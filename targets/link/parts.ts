/** Prints what a script has to itself, and so learns what it asks of the prelude. */
import { print, type Printed } from "../shell/printer.js";
import type { Command } from "../shell/tree.js";
import { Usage } from "../shell/word-printer.js";
import type { EmittedProgram } from "../emit/program.js";
import type { Script } from "../emit/state/script.js";
import { callEntry, keepScriptArguments, preferBytes, readsScriptArguments } from "./start.js";
import { positionTable } from "./tables.js";
import { withoutUncalled } from "./uncalled.js";
import { excuseFor } from "./unseen-variables.js";

export interface LinkOptions {
  /** Whether the script reports a failure on stderr. */
  readonly diagnostics: boolean;
  /** Set when the script runs in a shell where earlier ones have left the prelude's state. */
  readonly continues?: boolean;
}

/** All of a script but the prelude's helpers, which several scripts can share. */
export interface ScriptParts {
  readonly script: Script;
  readonly constants: Printed;
  readonly globals: readonly string[];
  /** The user's functions, and those of the library that are written in sh2. */
  readonly own: readonly Printed[];
  readonly library: readonly Printed[];
  /** What each function does with names, in the order of the source. */
  readonly ofFunctions: readonly Usage[];
  /** Left out of a script that never reports a position. */
  readonly positions: Printed;
  /** The commands that come after the prelude's start-up functions. */
  readonly run: readonly Command[];
  /** Of all but the positions. */
  readonly usage: Usage;
  readonly keepsArguments: boolean;
}

/** One top-level command, as it is printed. */
interface Piece extends Printed {
  readonly command: Command;
}

function usageOf(pieces: readonly Printed[]): Usage {
  const usage = new Usage();
  for (const piece of pieces) usage.add(piece.usage);
  return usage;
}

/** The pieces together, each shell function under the directive that it needs. */
function withExcuses(pieces: readonly Piece[], all: Pick<Usage, "assigned" | "read">): Printed {
  const excuse = ({ command, usage }: Piece): string =>
    command.kind === "function" ? print(excuseFor(usage, all), false).text : "";
  return {
    text: pieces.map((piece) => excuse(piece) + piece.text).join(""),
    usage: usageOf(pieces),
    definitions: pieces.flatMap((piece) => piece.definitions),
  };
}

export function partsOf(program: EmittedProgram, options: LinkOptions): ScriptParts {
  const { script, globals } = program;
  const usage = new Usage();
  const show = (commands: readonly Command[]): Printed => {
    const printed = print(commands, script.dialect.has.dollarQuotes);
    usage.add(printed.usage);
    return printed;
  };
  const printEach = (commands: readonly Command[]): Piece[] =>
    commands.map((command) => ({ command, ...show([command]) }));
  const constantPieces = printEach(program.constants);
  const constantNames = new Set(usage.assigned);
  const entry = callEntry(program);
  // A later script in the same shell may call what this one does not.
  const called = options.continues
    ? program.functions
    : withoutUncalled(program.functions, [...program.constants, ...program.computeConstants, ...entry]);
  const functions = called.map(({ isOwn, definitions }) => {
    const pieces = printEach(definitions);
    // Judged apart from the other functions, so that a change in one never adds a directive to another.
    const { assigned, read } = usageOf(pieces);
    return {
      isOwn,
      ...withExcuses(pieces, {
        assigned: new Set([...assigned, ...constantNames, ...globals]),
        read: new Set([...read, ...globals]),
      }),
    };
  });
  const constants = withExcuses(constantPieces, usage);
  const keepsArguments = readsScriptArguments(usage);
  const run = [
    ...(options.continues ? [] : preferBytes(script)),
    ...(keepsArguments ? [keepScriptArguments(script)] : []),
    ...program.computeConstants,
    ...entry,
  ];
  show(run);
  return {
    script,
    constants,
    globals,
    own: functions.filter((each) => each.isOwn),
    library: functions.filter((each) => !each.isOwn),
    ofFunctions: functions.map((each) => each.usage),
    positions: print(positionTable(script, usage.helpers.has("sh2_fail_again")), script.dialect.has.dollarQuotes),
    run,
    usage,
    keepsArguments,
  };
}
