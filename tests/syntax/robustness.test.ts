import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_ERRORS, MAX_NESTING } from "../../compiler/syntax/limits.js";
import { mutations } from "./mutate.js";
import { CHAINED, NESTED } from "./nesting.js";
import { parseText, repositorySources } from "./support.js";

const codes = (text) => parseText(text).diagnostics.map(({ code }) => code);

describe.each(Object.entries(NESTED))("nested %s", (_, program) => {
  test("parse up to the limit", () => expect(codes(program(MAX_NESTING - 4))).toEqual([]));
  test("are refused past it", () => {
    expect(codes(program(MAX_NESTING + 2))).toEqual(["nesting-too-deep"]);
    expect(codes(program(5_000))).toEqual(["nesting-too-deep"]);
  });
});

test("suffixes add to the depth of what they follow", () => {
  expect(codes(`const A = ((a${".b".repeat(90)})${".b".repeat(90)})${".b".repeat(90)}`)).toEqual(["nesting-too-deep"]);
});

test.each(Object.entries(CHAINED))("a chain of 5,000 %s is ordinary", (_, program) => {
  expect(codes(program(5_000))).toEqual([]);
});

test.each(["@\n", ")\n", "'\n", '$"{x"\n', "func f( {\n", "let = (\n"])(
  "a flood of %j gives a bounded report",
  (line) => {
    const { length } = codes(`func main() {\n${line.repeat(5_000)}}`);
    expect(length).toBeGreaterThan(0);
    expect(length).toBeLessThanOrEqual(MAX_ERRORS);
  },
);

/** The first span that is out of order, or outside the span of its parent. */
function strayingSpan(node, outer) {
  if (typeof node !== "object" || node === null) return undefined;
  const span = node.span ?? outer;
  if (!(outer.start <= span.start && span.start <= span.end && span.end <= outer.end)) return node;
  for (const [key, child] of Object.entries(node)) {
    const found = key === "span" ? undefined : strayingSpan(child, span);
    if (found) return found;
  }
  return undefined;
}

test("mutated programs give a sound tree and placed diagnostics", () => {
  const sources = repositorySources().filter(({ text }) => text.length < 8_000);
  const everything = sources.filter(({ path }) => path.endsWith("everything.sh2"));
  const property = fc.property(fc.oneof(mutations(sources), mutations(everything)), fc.boolean(), (sample, snippet) => {
    const { program, diagnostics } = parseText(sample.text, { library: sample.library, snippet });
    const file = { start: 0, end: sample.text.length };
    expect(
      strayingSpan([program.declarations, program.comments, diagnostics.map(({ span }) => ({ span }))], file),
    ).toBeUndefined();
    // Later passes trust a tree that came without errors.
    if (diagnostics.length === 0) {
      const tree = JSON.stringify(program.declarations, (key, part) =>
        key === "span" || typeof part === "bigint" ? 0 : part,
      );
      expect(tree).not.toMatch(/"kind":"invalid"|"text":""/);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1_500 });
}, 60_000);
