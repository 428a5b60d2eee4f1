/** Runs compiled programs beside the evaluator, and shrinks those on which the two differ. */
import fc from "fast-check";
import type { Target } from "../../targets/prelude.js";
import { analyzeInput, emitScript } from "../../tools/host/embedded-compiler.js";
import { mainShells, runShell, shellcheck, shells, shellsForCase, type Shell } from "../support/shells.js";
import { constructsOf } from "./constructs.js";
import { outcomeOf } from "./evaluate/index.js";
import { Unspecified } from "./evaluate/values.js";
import { programs, type Size } from "./generate/index.js";
import { adapted, describeStart, fitsInArgument, launch, startOf, type Start } from "./inherited.js";
import { judge, type Difference } from "./judge.js";
import { listing, print, type Printed } from "./print.js";
import { FOLDERS, MAIN_FILE, type Program } from "./tree.js";

export interface Finding extends Difference {
  readonly seed: number;
  readonly start: Start;
  readonly source: string;
}

export interface Settings {
  /** The default is `shellsFor(seed)`. */
  readonly on?: Shell[];
  /** The default is "full". */
  readonly size?: Size;
  /** Changes each script before it runs. */
  readonly tamper?: (script: string) => string;
  /** How many smaller programs to try for a finding. */
  readonly shrinks?: number;
}

/** What was tried for one seed, and what came of it. */
export interface Trial {
  readonly constructs: Set<string>;
  readonly starts: Start[];
  readonly finding: Finding | undefined;
}

const folders = Object.fromEntries(FOLDERS.map((folder) => [folder, ""]));

/** One program for each seed, so that a finding can be repeated from its seed alone. */
export const programOf = (seed: number, size: Size = "full"): Program =>
  fc.sample(programs(size), { seed, numRuns: 1 })[0]!;

export const shellsFor = (seed: number): Shell[] => shellsForCase(`seed ${seed}`);

/** The shells take turns, and the main and extra ones have two each. */
export function oneShellFor(seed: number): Shell {
  const turns = [...shells, ...mainShells];
  return turns[seed % turns.length]!;
}

function build({ sources }: Printed, target: Target): string | Difference {
  try {
    const host = { readFile: (path: string) => sources.get(path) };
    const { program, diagnostics } = analyzeInput({ path: MAIN_FILE, content: sources.get(MAIN_FILE)!, host });
    if (program) return emitScript(program, { target });
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const codes = [...new Set(errors.map(({ code }) => code))].join(", ");
    return { kind: `refused: ${codes}`, detail: errors[0]!.message };
  } catch (error) {
    return { kind: `crash: ${(error as Error).message}`, detail: String((error as Error).stack) };
  }
}

/** `start` comes back as it was carried out. */
async function compare(
  plain: Program,
  planned: Start,
  { tamper = (script) => script }: Settings,
): Promise<{ start: Start; difference?: Difference | undefined }> {
  const program = adapted(plain, planned);
  const outcome = outcomeOf(program);
  if (outcome instanceof Unspecified) return { start: planned };
  const printed = print(program);
  const script = build(printed, planned.shell.target);
  if (typeof script !== "string") return { start: planned, difference: script };

  const start: Start =
    planned.delivery === "-c" && !fitsInArgument(script) ? { ...planned, delivery: "piped" } : planned;
  const { shell, env, files } = launch(start);
  const running = runShell(tamper(script), { shell, env, files: { ...folders, ...files }, timeoutMs: 30_000 });
  const result = await running.catch((error: Error) => error);
  if (result instanceof Error) {
    return { start, difference: { kind: "no end", detail: result.message.slice(0, 500) } };
  }
  return { start, difference: judge(result, start, outcome, printed) };
}

/** The smallest program that fast-check finds, starting from the seed's, with the same kind of difference. */
async function shrunk(seed: number, start: Start, first: Difference, settings: Settings): Promise<Finding> {
  let shrinks = first.kind === "no end" ? 0 : (settings.shrinks ?? 1_000);
  let finding: Finding | undefined;
  const differenceOf = async (program: Program): Promise<Difference | undefined> => {
    if (!finding) return first;
    if (shrinks-- <= 0) return undefined;
    // A cut can leave a program that makes no sense to the evaluator.
    return (await compare(program, start, settings).catch(() => undefined))?.difference;
  };
  const property = fc.asyncProperty(programs(settings.size ?? "full"), async (program) => {
    const difference = await differenceOf(program);
    if (difference?.kind !== first.kind) return true;
    finding = { ...difference, seed, start, source: listing(print(adapted(program, start))) };
    return false;
  });
  await fc.check(property, { seed, numRuns: 1 });
  return finding!;
}

export async function checkSeed(seed: number, settings: Settings = {}): Promise<Trial> {
  const program = programOf(seed, settings.size);
  const outcome = outcomeOf(program);
  if (outcome instanceof Unspecified) throw outcome;
  const constructs = constructsOf(program, outcome);
  const starts: Start[] = [];
  for (const shell of settings.on ?? shellsFor(seed)) {
    const { start, difference } = await compare(program, startOf(seed, shell), settings);
    starts.push(start);
    if (difference) return { constructs, starts, finding: await shrunk(seed, start, difference, settings) };
  }
  return { constructs, starts, finding: undefined };
}

interface LintSettings extends Pick<Settings, "tamper"> {
  readonly sizeOf?: (seed: number) => Size;
}

/** ShellCheck's findings for both scripts of each seed. Each names its script as `SEED.TARGET.sh`. */
export function lintSeeds(
  seeds: number[],
  { tamper = (script) => script, sizeOf }: LintSettings = {},
): Promise<string[]> {
  const named = seeds.flatMap((seed) =>
    (["bash", "posix"] as const).flatMap((target) => {
      const script = build(print(programOf(seed, sizeOf?.(seed))), target);
      return typeof script === "string" ? [[`${seed}.${target}.sh`, tamper(script)]] : [];
    }),
  );
  return shellcheck(Object.fromEntries(named) as Record<string, string>);
}

export function describeFinding({ seed, kind, start, source, detail }: Finding): string {
  return `seed ${seed}: ${kind} on ${describeStart(start)}\n${source}${detail}\n`;
}
