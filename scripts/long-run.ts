/** Compares many random programs with the evaluator in tests/differential/, and lints a sample of their scripts. */
import { parseArgs } from "node:util";
import { checkSeed, describeFinding, lintSeeds, oneShellFor } from "../tests/differential/compare.js";
import type { Size } from "../tests/differential/generate/index.js";
import { Tally } from "../tests/differential/tally.js";
import { choice, describeChoice } from "../tests/support/shells.js";
import { runMain } from "./script.js";

/** ShellCheck takes seconds over each script, and gets five minutes for a batch. */
const LINT_BATCH = 5;

const REPORT_EVERY = 250;

await runMain(async () => {
  const { values } = parseArgs({
    options: {
      from: { type: "string", default: "1" },
      count: { type: "string", default: "5000" },
      "lint-every": { type: "string", default: "50" },
      "full-every": { type: "string", default: "1" },
      shrinks: { type: "string", default: "1000" },
      "one-shell": { type: "boolean", default: false },
    },
  });
  const whole = (name: Exclude<keyof typeof values, "one-shell">): number => {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} takes a whole number, not ${values[name]}`);
    return Number(values[name]);
  };
  const [from, count, lintEvery, shrinks] = [whole("from"), whole("count"), whole("lint-every"), whole("shrinks")];
  const fullEvery = whole("full-every");
  const sizeOf = (seed: number): Size => (seed % fullEvery === 0 ? "full" : "small");

  console.log(describeChoice(choice));
  const tally = new Tally();
  const totals = { programs: 0, differences: 0, linted: 0, warnings: 0 };
  const unlinted: number[] = [];
  for (let seed = from; seed < from + count; seed++) {
    const size = sizeOf(seed);
    const trial = await checkSeed(seed, { size, shrinks, ...(values["one-shell"] && { on: [oneShellFor(seed)] }) });
    if (trial.finding) console.log(describeFinding(trial.finding));
    tally.add(trial, size);
    totals.programs++;
    totals.differences += trial.finding ? 1 : 0;
    if (seed % lintEvery === 0) unlinted.push(seed);
    const isLast = totals.programs === count;
    if (unlinted.length === LINT_BATCH || isLast) {
      totals.linted += unlinted.length;
      const warnings = await lintSeeds(unlinted.splice(0), { sizeOf });
      totals.warnings += warnings.length;
      for (const warning of warnings) console.log(warning);
    }
    if (totals.programs % REPORT_EVERY === 0 || isLast) {
      const counts = Object.entries(totals).map(([name, total]) => `${name} ${total}`);
      console.log([`seeds ${from} to ${seed}: ${counts.join(", ")}`, ...tally.lines()].join("\n  "));
    }
  }
  if (totals.differences + totals.warnings > 0) process.exitCode = 1;
});
