// Runs the benchmarks that are named, or all of them. docs/performance.md has the current figures.
const ALL = ["scripts", "growth", "parallel", "json", "compiler"];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ALL;
for (const name of wanted) {
  if (!ALL.includes(name)) {
    console.error(`There is no benchmark called ${name}. Choose from: ${ALL.join(", ")}`);
    process.exit(2);
  }
  await import(`./${name}.mjs`);
  console.log();
}
