// Runs the benchmarks that are named, or all of them. docs/performance.md has the current figures.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ALL = ["scripts", "growth", "data", "parallel", "json", "compiler"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ALL;
for (const name of wanted) {
  if (!ALL.includes(name)) {
    console.error(`There is no benchmark called ${name}. Choose from: ${ALL.join(", ")}`);
    process.exit(2);
  }
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.mjs`, import.meta.url))], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(1);
  console.log();
}
