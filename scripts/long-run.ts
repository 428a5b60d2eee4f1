/** Compares many random programs with the evaluator in tests/differential/, and lints a sample of their scripts. */
import { parseArgs } from "node:util";
import { checkSeed, describeFinding, lintSeeds } from "../tests/differential/compare.js";
import { runMain } from "./script.js";

/** ShellCheck takes seconds over each script, and gets five minutes for a batch. */
const LINT_BATCH = 5;

await runMain(async () => {
  const { values } = parseArgs({
    options: {
      from: { type: "string", default: "1" },
      count: { type: "string", default: "5000" },
      "lint-every": { type: "string", default: "50" },
      shrinks: { type: "string", default: "1000" },
    },
  });
  const whole = (name: keyof typeof values): number => {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} takes a whole number, not ${values[name]}`);
    return Number(values[name]);
  };
  const [from, count, lintEvery, shrinks] = [whole("from"), whole("count"), whole("lint-every"), whole("shrinks")];

  const totals = { programs: 0, differences: 0, linted: 0, warnings: 0 };
  const unlinted: number[] = [];
  for (let seed = from; seed < from + count; seed++) {
    const finding = await checkSeed(seed, { shrinks });
    if (finding) console.log(describeFinding(finding));
    totals.programs++;
    totals.differences += finding ? 1 : 0;
    if (seed % lintEvery === 0) unlinted.push(seed);
    const isLast = totals.programs === count;
    if (unlinted.length === LINT_BATCH || isLast) {
      totals.linted += unlinted.length;
      const warnings = await lintSeeds(unlinted.splice(0));
      totals.warnings += warnings.length;
      for (const warning of warnings) console.log(warning);
    }
    if (totals.programs % 250 === 0 || isLast) {
      console.log(
        Object.entries(totals)
          .map(([name, total]) => `${name}: ${total}`)
          .join(", "),
      );
    }
  }
  if (totals.differences + totals.warnings > 0) process.exitCode = 1;
});
