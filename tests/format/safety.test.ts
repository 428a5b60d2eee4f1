import fc from "fast-check";
import { expect, test } from "vitest";
import { createLexer, tokenize } from "../../compiler/syntax/lexer.js";
import { MAX_NESTING } from "../../compiler/syntax/limits.js";
import { Problems } from "../../compiler/syntax/problems.js";
import { format } from "../../tools/format/index.js";
import { mutations } from "../syntax/mutate.js";
import { CHAINED, NESTED } from "../syntax/nesting.js";
import { outline, parseText, repositorySources, sourceOf } from "../syntax/support.js";

const sources = repositorySources();
const everything = sources.find(({ path }) => path.endsWith("everything.sh2"));

function meaning(text, library) {
  const { program, diagnostics } = parseText(text, { library });
  if (diagnostics.some(({ severity }) => severity === "error")) return undefined;
  return [outline(program.declarations), ...program.comments.map((comment) => comment.text.trimEnd())];
}

/** A valid file keeps its tree and comments and then stays as it is. Any other gives no text. */
function expectSafe({ path, text, library }) {
  const before = meaning(text, library);
  const once = format(sourceOf(text), { library }).text;
  expect(once === undefined, path).toBe(before === undefined);
  if (once === undefined) return;
  expect(meaning(once, library), path).toEqual(before);
  expect(format(sourceOf(once), { library }).text, path).toBe(once);
}

test("every file in the repository keeps its meaning, and formats once", () => {
  for (const source of sources) expectSafe(source);
}, 120_000);

test("so does a file with comments and line breaks between any tokens", () => {
  const { tokens } = tokenize(createLexer(), new Problems(sourceOf(everything.text)));
  const filler = fc.constantFrom(" # a\n", "\n# b\n", "\n## c\n", " ## d\n\n", " // e\n# f\n", "\n\n");
  const insertion = fc.tuple(fc.noBias(fc.constantFrom(...tokens.map(({ startOffset }) => startOffset))), filler);
  const property = fc.property(fc.array(insertion, { minLength: 4, maxLength: 12 }), (insertions) => {
    let { text } = everything;
    for (const [at, inserted] of insertions.toSorted(([a], [b]) => b - a)) {
      const longer = text.slice(0, at) + inserted + text.slice(at);
      if (parseText(longer).diagnostics.length === 0) text = longer;
    }
    expectSafe({ ...everything, text });
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
}, 60_000);

test("so does a mutated file", () => {
  const samples = sources.filter(({ text }) => text.length < 4_000);
  fc.assert(fc.property(mutations(samples), expectSafe), { seed: 1, numRuns: 400 });
}, 60_000);

test.each([
  ...Object.entries(NESTED).map(([name, program]) => [`deeply nested ${name}`, program(MAX_NESTING - 4)]),
  ...Object.entries(CHAINED).map(([name, program]) => [`5,000 of ${name}`, program(5_000)]),
])("formats %s", (_, text) => expect(format(sourceOf(text)).diagnostics).toEqual([]), 30_000);
