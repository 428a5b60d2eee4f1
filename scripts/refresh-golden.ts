/** Rewrites the stored files of the golden cases whose names hold one of the arguments, or of all. */
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import * as golden from "../tests/support/golden.js";
import { shellcheck } from "../tests/support/shells.js";
import { unifiedDiff } from "../tools/cli/diff.js";
import { runMain } from "./script.js";

/** Writes the case's files, and gives what keeps it from passing. */
async function refresh(name: string, toLint: Record<string, string>[]): Promise<string[]> {
  const compiled = golden.compileCase(name);
  toLint.push(golden.scriptsToLint(name, compiled));
  const [first, ...others] = await golden.runCase(compiled);
  const [firstShell, expected = ""] = first ?? [];
  const stored = golden.readStored(name);
  const fresh: golden.Stored = {
    ".bash.sh": golden.withoutRuntime(compiled.scripts?.bash),
    ".posix.sh": golden.withoutRuntime(compiled.scripts?.posix),
    ".expected": expected,
  };
  for (const suffix of golden.STORED_SUFFIXES.filter((each) => fresh[each] !== stored[each])) {
    const [path, text] = [join(golden.goldenFolder, name + suffix), fresh[suffix]];
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
    console.log(`${text === undefined ? "removed" : "wrote"} golden/${name}${suffix}`);
  }
  return others
    .filter(([, transcript]) => transcript !== expected)
    .map(([shell, transcript]) => `${shell} differs from ${firstShell}\n${unifiedDiff(name, expected, transcript)}`);
}

async function inParallel<Item>(items: readonly Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const worker = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}

await runMain(async () => {
  const filters = process.argv.slice(2).map((word) => word.replace(/^golden\/|\.sh2$/g, ""));
  const isWanted = (name: string): boolean => filters.length === 0 || filters.some((filter) => name.includes(filter));
  const names = golden.findCases().filter(isWanted);
  for (const orphan of golden.findOrphans().filter(isWanted)) {
    rmSync(join(golden.goldenFolder, orphan));
    console.log(`removed golden/${orphan}`);
  }
  if (names.length === 0) throw new Error(`no case matches ${filters.join(" or ")}`);

  const faults: string[] = [];
  const toLint: Record<string, string>[] = [];
  await inParallel(names, async (name) => {
    const found = await refresh(name, toLint).catch((error: Error) => [error.message]);
    faults.push(...found.map((fault) => `${name}: ${fault}`));
  });
  await inParallel(golden.inBatches(toLint, 15), async (batch) => {
    faults.push(...(await shellcheck(Object.fromEntries(batch.flatMap((scripts) => Object.entries(scripts))))));
  });
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) throw new Error(`${faults.length} faults in ${names.length} cases`);
});
