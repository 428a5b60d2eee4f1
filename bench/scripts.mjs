// Each job in jobs/, compiled, against the same job written directly in shell.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SHELLS, compile, here, ratio, row, time, write } from "./support.mjs";

const request = (n) =>
  `${n % 3 ? "GET" : "POST"} /api${n % 20}/items/${n} ${n % 5 ? 200 : 404} ${(n * 53) % 9000} curl/8.5\n`;
const log = write("requests.log", Array.from({ length: 3000 }, (_, n) => request(n)).join(""));
const jobs = readdirSync(join(here, "jobs")).filter((file) => file.endsWith(".sh2"));

row("Against direct shell", ...SHELLS.map(({ shell }) => shell));
const table = jobs.map((job) => {
  const source = join(here, "jobs", job);
  const ratios = SHELLS.map(({ shell, target }) => {
    const script = compile(source, target);
    const compiled = () => time([shell, script], log);
    const direct = () => time([shell, source.replace(/2$/, "")], log);
    if (compiled().stdout !== direct().stdout)
      throw new Error(`${job} prints something else than its baseline on ${shell}`);
    return ratio(compiled, direct);
  });
  row(job.replace(".sh2", ""), ...ratios);
  return ratios;
});
const mean = (column) => Math.exp(table.reduce((sum, ratios) => sum + Math.log(ratios[column]), 0) / table.length);
row("geometric mean", ...SHELLS.map((_, column) => mean(column)));
