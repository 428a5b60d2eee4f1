/** Random programs must do the same with their loops in awk as with them in shell. */
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { mainSystems } from "../../library/systems.js";
import { isLongRun, runShell, scriptOf, shellOf } from "../../support/index.js";
import { Choices } from "../generate/choices.js";
import { SHELL_ONLY, constructSample } from "./constructs.js";
import { librarySample } from "./library-calls.js";

const [from, count] = (process.env.SH2_REGION_SEEDS ?? (isLongRun ? "1+60" : "1+2")).split("+").map(Number);
const seeds = Array.from({ length: count }, (_, at) => from + at);
const tally = { programs: 0, "runs in awk": 0, "lines compared": 0, "failures caught": 0, "ended by a failure": 0 };

/** The first program from the seed whose `main` has no loop over `line` left in shell. */
function sampleOf(seed, make) {
  const [numbers] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat())), { seed, numRuns: 1 });
  const random = { nextInt: (low, high) => low + (numbers.next().value % Math.max(high - low + 1, 1)) };
  for (;;) {
    const sample = make(new Choices(random, SHELL_ONLY));
    if (sample.source.length > 6000) continue;
    try {
      if (/\(getline line_ <|next_(line|input)\(/.test(scriptOf(sample.source).split("# --- sh2 runtime")[0]))
        return sample;
    } catch (error) {
      throw new Error(`${error.stack}\n${sample.source}`, { cause: error });
    }
  }
}

async function outcome({ source, rows }, system, awk) {
  const script = scriptOf(source, { target: shellOf(system.shell).target, awk });
  const options = { shell: system.shell, env: system.env, files: { rows }, stdin: rows, timeoutMs: 120_000 };
  const { stdoutBytes, stderr, status, leftInTmp } = await runShell(script, options);
  return { stdout: stdoutBytes.toString("latin1").split("\n"), stderr: stderr.split("\n"), status, leftInTmp };
}

function difference(wanted, found) {
  for (const key of Object.keys(wanted)) {
    const [one, other] = [[wanted[key]].flat(), [found[key]].flat()];
    const at = [...one, undefined].findIndex((line, index) => line !== other[index]);
    if (at >= 0)
      return `${key} ${at + 1}: ${JSON.stringify(one[at])} in shell, ${JSON.stringify(other[at])} in awk; ${found.stderr.at(-2)}`;
  }
}

async function compare(seed, make) {
  const sample = sampleOf(seed, make);
  const wanted = await outcome(sample, mainSystems[seed % mainSystems.length], false);
  tally.programs += 1;
  tally["failures caught"] += [...wanted.stdout, ...wanted.stderr].filter((line) => /^\d+ \d+ \D/.test(line)).length;
  tally["ended by a failure"] += Number(wanted.status !== 0);
  for (const system of mainSystems) {
    const found = difference(wanted, await outcome(sample, system, true));
    if (found)
      expect.fail(`${system.name}: ${found}\n${sample.source}\n${JSON.stringify(sample.rows.toString("latin1"))}`);
    tally["runs in awk"] += 1;
    tally["lines compared"] += wanted.stdout.length - 1;
  }
}

test.each(seeds)("the constructs of seed %i", (seed) => compare(seed, constructSample), 300_000);

test.each(seeds)(
  "the library calls of seed %i",
  (seed) => compare(seed, (choose) => librarySample(choose, 16)),
  300_000,
);

afterAll(() => void (count > 3 && console.log(tally)));
