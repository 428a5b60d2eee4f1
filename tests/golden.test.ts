import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { catalogue } from "../compiler/diagnostics/catalogue/index.js";
import * as golden from "./support/golden.js";
import { shellcheck, shellsForCase } from "./support/shells.js";

const cases = golden.findCases();

describe.concurrent("golden", () => {
  test.for(cases)("%s", async (name, { expect, skip }) => {
    const compiled = golden.compileCase(name);
    const stored = golden.readStored(name);
    const advice = `to accept it: npm run golden ${name}`;
    const on = shellsForCase(name, golden.ableShells(compiled));
    for (const [shell, transcript] of await golden.runCase(compiled, on)) {
      expect.soft(transcript, `on ${shell}; ${advice}`).toBe(stored[".expected"]);
    }
    expect(golden.withoutRuntime(compiled.scripts?.bash), advice).toBe(stored[".bash.sh"]);
    expect(golden.withoutRuntime(compiled.scripts?.posix), advice).toBe(stored[".posix.sh"]);
    skip(on.length === 0, "it skips every shell of this run");
  });
});

describe.concurrent("ShellCheck finds nothing", () => {
  const batches = golden.inBatches(
    cases.filter((name) => !golden.codeOfCase(name)),
    15,
  );
  for (const names of batches) {
    test(`from ${names[0]} to ${names.at(-1)}`, { timeout: 300_000 }, async ({ expect }) => {
      const scripts = names.map((name) => golden.scriptsToLint(name, golden.compileCase(name)));
      expect(await shellcheck(Object.assign({}, ...scripts))).toEqual([]);
    });
  }
});

test("every stored file has a source", () => {
  expect(golden.findOrphans()).toEqual([]);
});

describe("the catalogue", () => {
  const codes = catalogue.map((entry) => entry.code);
  const withCase = new Set(cases.flatMap((name) => golden.codeOfCase(name) ?? []));
  const elsewhere: Record<string, string> =
    parseYaml(readFileSync(join(golden.goldenFolder, "diagnostics/elsewhere.yaml"), "utf8")) ?? {};

  test("has each code once", () => {
    expect(codes.filter((code, index) => code === codes[index + 1])).toEqual([]);
  });

  test("has a case for each code, or a reason in elsewhere.yaml", () => {
    expect(codes.filter((code) => !withCase.has(code) && !elsewhere[code])).toEqual([]);
  });

  test("has each code of elsewhere.yaml, and none of them has a case", () => {
    expect(Object.keys(elsewhere).filter((code) => !codes.includes(code) || withCase.has(code))).toEqual([]);
  });
});
