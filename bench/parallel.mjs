// 200 short commands of uneven length on 8 workers, against xargs -P 8.
import { SHELLS, compile, ratio, row, time, write } from "./support.mjs";

const source = write(
  "pool.sh2",
  'func main() {\n    parallel seconds in args workers=8 {\n        run("sleep", seconds)\n    }\n}\n',
);

row("Against xargs -P 8", ...SHELLS.map(({ shell }) => shell));
for (const [shortest, longest] of [
  [5, 65],
  [20, 200],
]) {
  const pauses = Array.from({ length: 200 }, (_, n) =>
    String((shortest + ((n * 37) % (longest - shortest + 1))) / 1000),
  );
  const list = write("pauses", pauses.join("\n"));
  const ratios = SHELLS.map(({ shell, target }) => {
    const script = compile(source, target);
    return ratio(
      () => time([shell, script, ...pauses]),
      () => time(["xargs", "-P", "8", "-n", "1", "sleep"], list),
      3,
    );
  });
  row(`sleeps of ${shortest} to ${longest} ms`, ...ratios);
}
