import { describe, expect, test } from "vitest";
import { checkSeed, describeFinding, lintSeeds, programOf } from "./compare.js";
import { print } from "./print.js";

const seeds = (from, count) => Array.from({ length: count }, (_, at) => from + at);

const sources = new Map(seeds(1, 80).map((seed) => [seed, print(programOf(seed)).source]));

/** ShellCheck takes seconds over a long script. */
const shortest = [...sources.keys()].sort((a, b) => sources.get(a).length - sources.get(b).length).slice(0, 4);

test.each([1, 21, 41, 61])("twenty random programs from seed %i do what the evaluator does", async (from) => {
  for (const seed of seeds(from, 20)) {
    const finding = await checkSeed(seed, { shrinks: 200 });
    if (finding) expect.fail(describeFinding(finding));
  }
});

test("the scripts of the shortest are clean under ShellCheck", async () => {
  expect(await lintSeeds(shortest)).toEqual([]);
});

test("the programs use every construct", () => {
  const text = [...sources.values()].join("");
  const constructs = [
    ...["defer {", "finally {", "catch ", "with env", "with cwd", "with retry", "with redirect", "subshell {", "case "],
    ...["each_line", "while ", "for (", "elif ", "break", "continue", "exit ", "capture(", "status()", "depth - 1"],
    ...[" or ", " ?? ", "?.", " |> ", ") => ", "func(", "...", "] = ", ") && ", ") || ", "let [", "fold(", '$"'],
  ];
  expect(constructs.filter((construct) => !text.includes(construct))).toEqual([]);
});

describe("a compiler that is broken on purpose is found out", () => {
  async function firstFinding(settings) {
    for (const seed of sources.keys()) {
      const finding = await checkSeed(seed, settings);
      if (finding) return finding;
    }
  }

  test("if it loses failures, and the program is shrunk", async () => {
    const finding = await firstFinding({ tamper: (script) => script.replaceAll(" || return", ""), shrinks: 100 });
    expect(finding?.kind).toMatch(/^(stdout|status|stderr)$/);
    expect(finding.source.length).toBeLessThan(sources.get(finding.seed).length / 2);
  });

  const unquote = (script) => script.replace(/ "(\$\w+_)"/g, " $1");

  test("if it leaves variables unquoted", async () => {
    expect((await firstFinding({ tamper: unquote, shrinks: 0 }))?.kind).toBe("stdout");
  });

  test("by ShellCheck too", async () => {
    expect((await lintSeeds(shortest.slice(0, 2), { tamper: unquote })).join("\n")).toContain("SC2086");
  });
});
