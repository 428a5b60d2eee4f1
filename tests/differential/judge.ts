/** Holds one run of a script against what the evaluator expects. */
import type { RunResult } from "../support/shells.js";
import type { Outcome } from "./evaluate/index.js";
import { ownStderr, type Start } from "./inherited.js";
import type { Printed } from "./print.js";

export interface Difference {
  /** Shrinking keeps this the same. */
  readonly kind: string;
  readonly detail: string;
}

/** A stage that has files to remove outlives SIGPIPE, and so does any if that is ignored. It may say this first. */
const CLOSED_PIPE = /^.*(Broken pipe|I\/O error).*\n/gm;

function reportIsRight(written: string | undefined, outcome: Outcome, { places }: Printed): boolean {
  const { failure, hasOvertaken, hasClosedPipe } = outcome;
  if (written === undefined) return false;
  if (hasOvertaken) return true;
  const stderr = hasClosedPipe ? written.replace(CLOSED_PIPE, "") : written;
  if (!failure) return stderr === "";
  const [, place, message] = /^Error in (.*?\.sh2:\d+):\d+: ?([^]*)\n$/.exec(stderr) ?? [];
  if (message === undefined || message.includes("Error in")) return false;
  const isPlaced = !failure.statement || place === places.get(failure.statement);
  return isPlaced && (!failure.message || message === failure.message);
}

function mismatch(result: RunResult, start: Start, outcome: Outcome, printed: Printed): string | undefined {
  if (result.stdout !== outcome.stdout) return "stdout";
  if (result.status !== outcome.status) return "status";
  if (!reportIsRight(ownStderr(result.stderr, start), outcome, printed)) return "stderr";
  return result.leftInTmp.length > 0 ? "files left in TMPDIR" : undefined;
}

export function judge(result: RunResult, start: Start, outcome: Outcome, printed: Printed): Difference | undefined {
  const kind = mismatch(result, start, outcome, printed);
  if (!kind) return undefined;
  const { stdout, status, failure } = outcome;
  const place = failure?.statement && printed.places.get(failure.statement);
  const wanted = { stdout, status, place, message: failure?.message };
  const got = { stdout: result.stdout, status: result.status ?? result.signal, stderr: result.stderr.slice(0, 2_000) };
  return { kind, detail: `expected ${JSON.stringify(wanted)}\ngot      ${JSON.stringify(got)}` };
}
