import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { catalogue } from "../compiler/diagnostics/catalogue/index.js";
import * as golden from "./support/golden.js";
import { shellsForCase } from "./support/shells.js";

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
    skip(on.length === 0, "no shell of this run can run it");
  });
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
