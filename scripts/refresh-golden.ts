/**
 * Rewrites the stored files of the golden cases whose names hold one of the arguments, or of all. With `--scripts` it
 * rewrites only the scripts, and neither runs nor lints them.
 */
import { rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import * as golden from "../tests/support/golden.js";
import { choice, describeChoice, shellcheck } from "../tests/support/shells.js";
import { unifiedDiff } from "../tools/cli/diff.js";
import { runMain } from "./script.js";

function store(name: string, fresh: Partial<golden.Stored>): void {
  const stored = golden.readStored(name);
  for (const suffix of golden.STORED_SUFFIXES.filter((each) => each in fresh && fresh[each] !== stored[each])) {
    const [path, text] = [join(golden.goldenFolder, name + suffix), fresh[suffix]];
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
    console.log(`${text === undefined ? "removed" : "wrote"} golden/${name}${suffix}`);
  }
}

function storeScripts(name: string, { scripts }: golden.Compiled): void {
  store(name, { ".bash.sh": golden.withoutRuntime(scripts?.bash), ".posix.sh": golden.withoutRuntime(scripts?.posix) });
}

/** Stores what the first shell did, and gives the differences of the others. */
async function storeExpected(name: string, compiled: golden.Compiled): Promise<string[]> {
  const [first, ...others] = await golden.runCase(compiled);
  if (!first) return ["no shell of this run can run it"];
  const [firstShell, expected] = first;
  store(name, { ".expected": expected });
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
  const { values, positionals } = parseArgs({ options: { scripts: { type: "boolean" } }, allowPositionals: true });
  if (!values.scripts) console.log(describeChoice(choice));
  const filters = positionals.map((word) => word.replace(/^golden\/|\.sh2$/g, ""));
  const isWanted = (name: string): boolean => filters.length === 0 || filters.some((filter) => name.includes(filter));
  const names = golden.findCases().filter(isWanted);
  for (const orphan of golden.findOrphans().filter(isWanted)) {
    rmSync(join(golden.goldenFolder, orphan));
    console.log(`removed golden/${orphan}`);
  }
  if (names.length === 0) throw new Error(`no case matches ${filters.join(" or ")}`);

  const faults: string[] = [];
  const toLint: Record<string, string>[] = [];
  const refresh = async (name: string): Promise<string[]> => {
    const compiled = golden.compileCase(name);
    storeScripts(name, compiled);
    if (values.scripts) return [];
    toLint.push(golden.scriptsToLint(name, compiled));
    return storeExpected(name, compiled);
  };
  await inParallel(names, async (name) => {
    const found = await refresh(name).catch((error: Error) => [error.message]);
    faults.push(...found.map((fault) => `${name}: ${fault}`));
  });
  await inParallel(golden.inBatches(toLint, 15), async (batch) => {
    faults.push(...(await shellcheck(Object.fromEntries(batch.flatMap((scripts) => Object.entries(scripts))))));
  });
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) throw new Error(`${faults.length} faults in ${names.length} cases`);
});
