/** Runs compiled programs beside the evaluator, and shrinks those on which the two differ. */
import fc from "fast-check";
import type { Target } from "../../targets/common/link.js";
import { analyzeInput, emitScript } from "../../tools/compiler.js";
import { runShell, shellcheck, shells, type RunResult, type Shell } from "../support/shells.js";
import { outcomeOf, type Outcome } from "./evaluate/index.js";
import { Unspecified } from "./evaluate/values.js";
import { programs } from "./generate/index.js";
import { print, type Printed } from "./print.js";
import { FOLDERS, type Program } from "./tree.js";

export interface Difference {
  /** Shrinking keeps this the same. */
  readonly kind: string;
  readonly shell?: Shell;
  readonly detail: string;
}

export interface Finding extends Difference {
  readonly seed: number;
  readonly source: string;
}

export interface Settings {
  /** Changes each script before it runs. */
  readonly tamper?: (script: string) => string;
  /** How many smaller programs to try for a finding. */
  readonly shrinks?: number;
}

const files = Object.fromEntries(FOLDERS.map((folder) => [folder, ""]));

/** One program for each seed, so that a finding can be repeated from its seed alone. */
export const programOf = (seed: number): Program => fc.sample(programs, { seed, numRuns: 1 })[0]!;

/** Bash, dash, and one of the others in turn. */
export const shellsFor = (seed: number): Shell[] => [...shells.slice(0, 2), shells[2 + (seed % (shells.length - 2))]!];

function build(source: string, targets: Target[]): Map<Target, string> | Difference {
  try {
    const { program, diagnostics } = analyzeInput({ path: "main.sh2", content: source });
    if (program) return new Map([...new Set(targets)].map((target) => [target, emitScript(program, { target })]));
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const { message, span } = errors[0]!;
    const codes = [...new Set(errors.map(({ code }) => code))].join(", ");
    return { kind: `refused: ${codes}`, detail: `line ${source.slice(0, span.start).split("\n").length}: ${message}` };
  } catch (error) {
    return { kind: `crash: ${(error as Error).message}`, detail: String((error as Error).stack) };
  }
}

/** A stage that has files to remove outlives SIGPIPE, so its shell may say this first. */
const CLOSED_PIPE = /^.*(Broken pipe|I\/O error).*\n/gm;

function reportIsRight(written: string, outcome: Outcome, { lines }: Printed): boolean {
  const { failure, hasOvertaken, hasClosedPipe } = outcome;
  if (hasOvertaken) return true;
  const stderr = hasClosedPipe ? written.replace(CLOSED_PIPE, "") : written;
  if (!failure) return stderr === "";
  const [, line, message] = /^Error in main\.sh2:(\d+):\d+: ?([^]*)\n$/.exec(stderr) ?? [];
  if (message === undefined || message.includes("Error in")) return false;
  const isPlaced = !failure.statement || Number(line) === lines.get(failure.statement);
  return isPlaced && (!failure.message || message === failure.message);
}

function mismatch(result: RunResult, outcome: Outcome, printed: Printed): string | undefined {
  if (result.stdout !== outcome.stdout) return "stdout";
  if (result.status !== outcome.status) return "status";
  if (!reportIsRight(result.stderr, outcome, printed)) return "stderr";
  return result.leftInTmp.length > 0 ? "files left in TMPDIR" : undefined;
}

async function compare(program: Program, on: Shell[], settings: Settings): Promise<Difference | undefined> {
  const { tamper = (script) => script } = settings;
  const outcome = outcomeOf(program);
  if (outcome instanceof Unspecified) return undefined;
  const printed = print(program);
  const scripts = build(
    printed.source,
    on.map(({ target }) => target),
  );
  if (!(scripts instanceof Map)) return scripts;
  for (const shell of on) {
    const running = runShell(tamper(scripts.get(shell.target)!), { shell, files, timeoutMs: 30_000 });
    const result = await running.catch((error: Error) => error);
    if (result instanceof Error) return { kind: "no end", shell, detail: result.message.slice(0, 500) };
    const kind = mismatch(result, outcome, printed);
    if (!kind) continue;
    const { statement, message } = outcome.failure ?? {};
    const wanted = {
      stdout: outcome.stdout,
      status: outcome.status,
      line: statement && printed.lines.get(statement),
      message,
    };
    const got = { stdout: result.stdout, status: result.status ?? result.signal, stderr: result.stderr };
    return { kind, shell, detail: `expected ${JSON.stringify(wanted)}\ngot      ${JSON.stringify(got)}` };
  }
  return undefined;
}

/** The smallest program that fast-check finds, starting from the seed's, for which `differs` says the same. */
async function search(
  seed: number,
  differs: (program: Program, first?: Difference) => Promise<Difference | undefined>,
  shrinks: number,
): Promise<Finding | undefined> {
  let finding: Finding | undefined;
  const property = fc.asyncProperty(programs, async (program) => {
    if (!finding) {
      const difference = await differs(program);
      finding = difference && { ...difference, seed, source: print(program).source };
      return !finding;
    }
    if (shrinks-- <= 0 || finding.kind === "no end") return true;
    // A cut can leave a program that makes no sense to the evaluator.
    const difference = await differs(program, finding).catch(() => undefined);
    if (difference?.kind !== finding.kind) return true;
    finding = { ...difference, seed, source: print(program).source };
    return false;
  });
  const { failed, errorInstance } = await fc.check(property, { seed, numRuns: 1 });
  if (failed && !finding) throw errorInstance;
  return finding;
}

export function checkSeed(seed: number, settings: Settings = {}): Promise<Finding | undefined> {
  const differs = (program: Program, first?: Difference) =>
    compare(program, first?.shell ? [first.shell] : shellsFor(seed), settings);
  return search(seed, differs, settings.shrinks ?? 1_000);
}

/** ShellCheck's findings for both scripts of each seed. Each names its script as `SEED.TARGET.sh`. */
export function lintSeeds(seeds: number[], { tamper = (script) => script }: Settings = {}): Promise<string[]> {
  const named = seeds.flatMap((seed) => {
    const scripts = build(print(programOf(seed)).source, ["bash", "posix"]);
    return scripts instanceof Map
      ? [...scripts].map(([target, script]) => [`${seed}.${target}.sh`, tamper(script)])
      : [];
  });
  return shellcheck(Object.fromEntries(named) as Record<string, string>);
}

export function describeFinding({ seed, kind, shell, source, detail }: Finding): string {
  return `seed ${seed}: ${kind}${shell ? ` on ${shell.name}` : ""}\n${source}${detail}\n`;
}
