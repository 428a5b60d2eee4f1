/** Takes many mutated golden cases through the compiler and the formatter. Each kind of fault is shown once. */
import { parseArgs } from "node:util";
import fc from "fast-check";
import { exercise, mutants, syntaxErrors } from "../tests/limits/fuzz.js";
import { runMain } from "./script.js";

await runMain(async () => {
  const { values } = parseArgs({
    options: { seed: { type: "string", default: "2" }, count: { type: "string", default: "20000" } },
  });
  const [seed, numRuns] = [Number(values.seed), Number(values.count)];
  if (!Number.isInteger(seed) || !Number.isInteger(numRuns)) throw new Error("--seed and --count take whole numbers");

  const seen = new Set<string>();
  let [compiled, faults] = [0, 0];
  for (const mutant of fc.sample(mutants(), { seed, numRuns })) {
    try {
      const scripts = exercise(mutant);
      if (!scripts) continue;
      compiled++;
      const errors = await syntaxErrors(mutant, scripts);
      if (errors) throw new Error(errors);
    } catch (error) {
      faults++;
      const fault = String((error as Error).stack)
        .split("\n", 5)
        .join("\n");
      if (!seen.has(fault)) console.log(`${mutant.path}, changed to:\n${mutant.text}\n${fault}\n`);
      seen.add(fault);
    }
  }
  console.log(`mutants: ${numRuns}, compiled: ${compiled}, faults: ${faults}`);
  if (faults > 0) process.exitCode = 1;
});
