import { expect, test } from "vitest";
import { PASSED, checks, systemsFor, type Check } from "../systems.js";

const MOMENTS = [
  ...["1970-01-01", "1969-12-31T23:59:59Z", "2000-02-29", "2008-08-09T08:09:08-09:30", "2024-12-31T23:00:00.999+14:00"],
  ...["1902-03-01", "2037-01-31T00:00:00-00:00"],
];
/** The integers of mksh have 32 bits. */
const FAR_MOMENTS = ["0000-01-01", "0001-02-28", "1600-02-29", "1900-03-01", "2100-03-01", "9999-12-31T23:59:59Z"];
const MISSPELT = [
  "",
  "2031-4-7",
  "17/04/2031",
  " 2031-04-17",
  "2031-04-17T09:30:00",
  "2031-04-17T09:30Z",
  "٢٠٣١-04-17",
];
const MISSPELT_ZONES = ["+0200", "+24:00", ".Z", "Z ", "*"].map((zone) => `2031-04-17T09:30:00${zone}`);
const IMPOSSIBLE = ["2100-02-29", "2031-04-31", "2031-00-10", "2031-13-01", "2031-01-00", "2031-04-17T24:00:00Z"];

const seconds = (text: string): Check => [`time.parse("${text}")`, `${Math.floor(Date.parse(text) / 1000)}`];
const refused = (text: string, fails: RegExp): Check => [`print(time.parse("${text}"))`, { fails }];

const near = checks([
  ...MOMENTS.map(seconds),
  ['time.parse("1970-01-02 00:00:01z") + time.parse("1970-01-01t00:00:01Z")', "86402"],
  ['time.parse("2016-12-31T15:59:60-08:00") == time.parse("2017-01-01")', "true"],
  ...[...MISSPELT, ...MISSPELT_ZONES].map((text) => refused(text, /is not a date; write 2031-04-17/)),
  ...[...IMPOSSIBLE, "2031-04-17T09:30:60Z"].map((text) => refused(text, /no such day or time$/)),
  [
    "[fixed(2.675, 2), fixed(0.5, 0), fixed(1.5, 0), fixed(-7, 1), fixed(0.1, 20)]",
    "2.67 0 2 -7.0 0.10000000000000000555",
  ],
  ['fixed(float("1e21"), 1)', "1000000000000000000000.0"],
  ["print(fixed(1, argc() - 1))", { fails: "1: cannot write a number with -1 digits; give 0 to 100" }],
]);

const far = checks([
  ...FAR_MOMENTS.map(seconds),
  ["let before = time.unix() * 1000\nlet start = time.millis()\ntime.sleep(0.02)\nlet end = time.millis()"],
  ["before <= start && end < (time.unix() + 1) * 1000", "true"],
  // A clock of whole seconds would mostly stand still, and otherwise end in 000 twice.
  ["end - start >= 20 && start % 1000 + end % 1000 > 0", "true"],
]);

test.concurrent.for(systemsFor("dates"))("dates and decimals on $name", async (system) => {
  expect(await near(system)).toEqual(PASSED);
  if (system.shell !== "mksh") expect(await far(system)).toEqual(PASSED);
});
