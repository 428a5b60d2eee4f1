/** Formats the project's own sh2, or with `--check` lists what is not formatted. Goldens keep their layout, which they test. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { renderDiagnostic } from "../compiler/diagnostics/render.js";
import { format } from "../tools/format/index.js";
import { root, runMain } from "./script.js";

const LIBRARY = "runtime-prelude/library";
const FOLDERS = [LIBRARY, "examples", "bench", "scripts"];

await runMain(() => {
  const unformatted: string[] = [];
  for (const folder of FOLDERS) {
    for (const file of readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })) {
      if (!file.endsWith(".sh2")) continue;
      const name = join(folder, file);
      const path = join(root, name);
      const source = { path, name, text: readFileSync(path, "utf8") };
      const { text, diagnostics } = format(source, { library: folder === LIBRARY });
      if (text === undefined) throw new Error(diagnostics.map((each) => renderDiagnostic(each)).join("\n"));
      if (text === source.text) continue;
      if (process.argv.includes("--check")) unformatted.push(name);
      else writeFileSync(path, text);
    }
  }
  if (unformatted.length > 0) throw new Error(`not formatted; run \`npm run format\`: ${unformatted.join(", ")}`);
});
