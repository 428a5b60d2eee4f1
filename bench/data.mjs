// Loops that become awk: their time against awk by hand, their growth, and the memory of one that streams.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { SHELLS, compile, here, ratio, row, time, write } from "./support.mjs";

const ROWS = 20_000;
const request = (i) =>
  `10.0.${i % 7}.${i % 50} GET /page/${i % 300} ${[200, 200, 301, 404, 500][i % 5]} ${(i * 37) % 9000} took=${i % 900}ms\n`;
const logOf = (rows) => write(`${rows}.log`, Array.from({ length: rows }, (_, i) => request(i)).join(""));
const [small, large] = [logOf(ROWS), logOf(ROWS * 10)];
const folder = join(here, "data");

row("Loops in awk", ...SHELLS.map(({ shell }) => shell), "growth");
for (const file of readdirSync(folder).filter((name) => name.endsWith(".sh2"))) {
  const byHand = () => time(["dash", join(folder, file.replace(/2$/, "")), small]);
  const runs = SHELLS.map(({ shell, target }) => {
    const script = compile(join(folder, file), target);
    return (log) => () => time([shell, script, log]);
  });
  if (runs.some((run) => run(small)().stdout !== byHand().stdout)) throw new Error(`${file} prints something else`);
  const growth = ratio(runs[1](large), runs[1](small), 3);
  row(file.replace(".sh2", ""), ...runs.map((run) => ratio(run(small), byHand, 5)), growth);
}

// Linux shows a process's peak memory in /proc. This awk reports its own just before it ends.
const awk = time(["sh", "-c", "command -v awk"]).stdout.trim();
const wrapper = write(
  "awk",
  `#!/bin/sh\nfor word; do shift; case $word in *'END { answer('*) word="$word"'
END { while ((getline peak < "/proc/self/status") > 0) if (peak ~ /^VmHWM/) print peak >> "peaks" }' ;; esac; set -- "$@" "$word"; done
exec ${awk} "$@"\n`,
);
time(["chmod", "+x", wrapper]);
const streamed = compile(join(folder, "stats.sh2"), "posix");
const peakOn = (log) => {
  const measure = 'rm -f peaks; PATH=$PWD:$PATH dash "$1" "$2" >/dev/null; cat peaks';
  return Number(time(["sh", "-c", measure, "sh", streamed, log]).stdout.match(/\d+/)[0]);
};
row("awk's peak memory, ten times the rows", peakOn(large) / peakOn(small));
