import fc from "fast-check";
import { expect, test } from "vitest";
import { exercise, mutants, syntaxErrors } from "./fuzz.js";

test("mutated golden cases are compiled or refused, and their scripts parse", async () => {
  const compiled = [];
  const property = fc.property(mutants(), (mutant) => {
    const scripts = exercise(mutant);
    if (scripts) compiled.push({ mutant, scripts });
  });
  fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });

  // If few compiled, the emitters would go untested.
  expect(compiled.length).toBeGreaterThan(30);
  for (const { mutant, scripts } of compiled.slice(0, 40))
    expect(await syntaxErrors(mutant, scripts), mutant.text).toBe("");
});

test("a script that does not parse is noticed", async () => {
  const mutant = { path: "main.sh2", text: "" };
  expect(await syntaxErrors(mutant, { bash: "if true; then", posix: "" })).toContain("syntax error");
  expect(await syntaxErrors(mutant, { bash: "", posix: "items=(a b)" })).toContain("Syntax error");
});
