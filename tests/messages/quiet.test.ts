/** Correct programs get no warning. tests/project/docs.test.ts holds the manual and the library's examples to that. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as traps from "../../compiler/diagnostics/catalogue/traps.js";
import { renderDiagnostics } from "../../compiler/diagnostics/index.js";
import { root } from "../../scripts/script.js";
import { analyzeInput } from "../../tools/host/embedded-compiler.js";
import { codeOfCase, findCases, readStored } from "../support/golden.js";

const examples = readdirSync(join(root, "examples"), { recursive: true }).filter((name) => name.endsWith(".sh2"));

test.for(examples)("examples/%s has no warning and no note", (name) => {
  const { diagnostics } = analyzeInput({ path: join(root, "examples", name), mode: "tests", withNotes: true });
  expect(renderDiagnostics(diagnostics)).toBe("");
});

test("a golden that runs falls into no trap, unless it says `# sh2: allow`", () => {
  const codes = Object.values(traps).map(({ code }) => code);
  const warning = new RegExp(`warning\\[(${codes.join("|")})\\]`);
  const isWarned = (name) => warning.test(readStored(name)[".expected"] ?? "");
  expect(findCases().filter((name) => !codeOfCase(name) && isWarned(name))).toEqual([]);
});
