import { describe, expect, test } from "vitest";
import { isLongRun, mainShells, shellOf, shells } from "../support/shells.js";
import { checkSeed, describeFinding, lintSeeds, oneShellFor, programOf } from "./compare.js";
import { constructsOf } from "./constructs.js";
import { outcomeOf } from "./evaluate/index.js";
import { startOf } from "./inherited.js";
import { listing, print } from "./print.js";

const seeds = Array.from({ length: 30 }, (_, at) => 1 + at);
const programs = seeds.map((seed) => programOf(seed));
const sources = new Map(seeds.map((seed, at) => [seed, listing(print(programs[at]))]));

/** They cost least to shrink and to lint. */
const shortestFirst = seeds.toSorted((a, b) => sources.get(a).length - sources.get(b).length);

/** Running costs most, so in a default run the other seeds only show what the generator can make. */
const runSeeds = Array.from({ length: isLongRun ? 80 : 16 }, (_, at) => 1 + at);

const shellsOfSeed = (seed) => [...new Set([oneShellFor(seed), ...(isLongRun ? mainShells : [])])];

test.each(runSeeds)("the random program of seed %i does what the evaluator does", async (seed) => {
  const { finding } = await checkSeed(seed, { on: shellsOfSeed(seed), shrinks: 100 });
  if (finding) expect.fail(describeFinding(finding));
});

test("a small program is shorter than a full one, and does what the evaluator does", async () => {
  expect(listing(print(programOf(1, "small"))).length).toBeLessThan(sources.get(1).length);
  const { finding } = await checkSeed(1, { size: "small", shrinks: 100 });
  if (finding) expect.fail(describeFinding(finding));
});

test("the scripts of the shortest are clean under ShellCheck", async () => {
  expect(await lintSeeds(shortestFirst.slice(0, isLongRun ? 4 : 1))).toEqual([]);
});

test("the programs have every piece of syntax", () => {
  const text = [...sources.values()].join("");
  const constructs = [
    ...["defer {", "finally {", "catch ", "with env", "with cwd", "with retry", "with redirect", "subshell {", "case "],
    ...["each_line", "while ", "for (", "elif ", "break", "continue", "exit ", "capture(", "status()", "depth - 1"],
    ...[" or ", " ?? ", "?.", " |> ", ") => ", "func(", "...", "] = ", ") && ", ") || ", "let [", "fold(", '$"'],
  ];
  expect(constructs.filter((construct) => !text.includes(construct))).toEqual([]);
});

test("the programs run every topic", () => {
  const ran = programs.flatMap((program) => [...constructsOf(program, outcomeOf(program))]);
  const topics = [
    ...["float", "part of JSON", "JSON compared", "loop over JSON", "typed decoding", "json.stringify"],
    ...["import", "call through an alias", "function with a builtin's name", "spawn", "wait", "parallel"],
    ...["parallel_map", "block as a stage", "allow_fail on a stage", "captured pipeline", "each_line"],
    "script-wide variable",
  ];
  expect(topics.filter((topic) => !ran.includes(topic))).toEqual([]);
});

test("every shell has a turn, and a script starts in every way", () => {
  expect(new Set(runSeeds.map(oneShellFor))).toEqual(new Set(shells));
  const starts = seeds.flatMap((seed) => ["bash", "dash"].map((name) => startOf(seed, shellOf(name))));
  expect(new Set(starts.map(({ delivery }) => delivery))).toEqual(new Set(["file", "piped", "-c"]));
  expect(new Set(starts.map(({ setting }) => setting.name))).toEqual(
    new Set(["none", "-x", "-eu", "SHELLOPTS", "BASHOPTS", "TMOUT", "ignored SIGPIPE", "no HOME", "sourced options"]),
  );
});

describe("a compiler that is broken on purpose is found out", () => {
  async function firstFinding(settings) {
    for (const seed of shortestFirst) {
      const { finding } = await checkSeed(seed, { on: [shellOf("dash")], ...settings });
      if (finding) return finding;
    }
  }

  test("if it loses failures, and the program is shrunk", async () => {
    const finding = await firstFinding({ tamper: (script) => script.replaceAll(" || return", ""), shrinks: 30 });
    expect(finding?.kind).toMatch(/^(stdout|status|stderr)$/);
    expect(finding.source.length).toBeLessThan(sources.get(finding.seed).length / 2);
  });

  test("if it goes on tracing under -x", async () => {
    const seed = shortestFirst.find((each) => startOf(each, shellOf("dash")).setting.name === "-x");
    const tamper = (script) => script.replace(/\bset \+(\w*)x/g, "set +u$1");
    const { finding } = await checkSeed(seed, { on: [shellOf("dash")], tamper, shrinks: 0 });
    expect(finding?.kind).toBe("stderr");
  });

  const unquote = (script) => script.replace(/ "(\$\w+_)"/g, " $1");

  test("if it leaves variables unquoted", async () => {
    expect((await firstFinding({ tamper: unquote, shrinks: 0 }))?.kind).toBe("stdout");
  });

  test("by ShellCheck too", async () => {
    expect((await lintSeeds(shortestFirst.slice(0, 1), { tamper: unquote })).join("\n")).toContain("SC2086");
  });
});
