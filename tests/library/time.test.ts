import { expect, test } from "vitest";
import { checks, dash, locate, onlyWith, PASSED, program, systems } from "./systems.js";

const run = checks([
  ['time.format(0, "%Y-%m-%d %H:%M:%S")', "1970-01-01 03:00:00"],
  ['time.format(86399, "%a %b %e %T %%", utc=true)', "Thu Jan  1 23:59:59 %"],
  ['time.format(-86400, "-é %F\\n\\n", utc=true)', "-é 1969-12-31\n\n"],
  ['time.format(0, "")', ""],
  ["time.sleep(0) time.sleep(0.00001) time.sleep(0.01)"],
  ["time.sleep(-1)", { fails: "1: cannot wait -1 seconds" }],
  ["for i in time.every(0) { break }", { fails: "1: cannot repeat every 0 seconds" }],
  ["let last = 0 for i in time.every(0.01) { if i < 2 { continue } set last = i break }"],
  ["last", "2"],
]);
const now = program("print(time.now()) print(time.unix())");

test.for(systems)("time on $name", async (system) => {
  const env = { TZ: "EAST-3" };
  expect(await run(system, { env })).toEqual(PASSED);

  const before = Math.floor(Date.now() / 1000);
  const [text, seconds] = (await now(system, { env })).stdout.split("\n");
  expect(text).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);
  for (const moment of [Date.parse(text) / 1000, Number(seconds)]) {
    expect(moment).toBeGreaterThanOrEqual(before);
    expect(moment).toBeLessThanOrEqual(Date.now() / 1000);
  }
});

test("every() sleeps only for what the body left of the period", async () => {
  const { stdout } = await program(`
    for tick in time.every(1000) {
        if tick == 2 { break }
        run("${locate("sleep")}", "0.1")
    }
    run("cat", "pauses")`)(dash, { commands: { sleep: 'echo "$1" >>pauses' } });
  const [first, second] = stdout.trim().split("\n").map(Number);
  expect(first).toBeLessThan(999.92);
  expect(first).toBeGreaterThan(900);
  // The stand-in returned at once, so the clock has not reached the first round, and that counts as a whole period.
  expect(second).toBe(1000);
});

test("every() leaves out the rounds that a slow body missed", async () => {
  const { stdout } = await program(`
    for tick in time.every(0.2) {
        print(capture(run("date", "+%s%3N")))
        if tick == 0 { time.sleep(0.7) }
        if tick == 3 { break }
    }`)(dash);
  const times = stdout.trim().split("\n").map(Number);
  expect(times[3] - times[1]).toBeGreaterThan(100);
});

test("format() works with BSD's date", async () => {
  const date = `[ "$2" = -r ] || exit 1; exec ${locate("date")} -u -d "@$3" "$4"`;
  const run = checks([['time.format(86400, "%F", utc=true)', "1970-01-02"]]);
  expect(await run(dash, { commands: { date } })).toEqual(PASSED);
});

test("a missing utility is named", async () => {
  const run = checks([
    ["print(time.now())", { fails: /^127: .*missing required command: date$/ }],
    ['print(time.format(0, "%F"))', { fails: /^127: .*missing required command: date$/ }],
    ["time.sleep(1)", { fails: /^127: .*missing required command: sleep$/ }],
  ]);
  expect(await run(onlyWith())).toEqual(PASSED);
});
