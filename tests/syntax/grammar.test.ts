import { VERSION } from "chevrotain";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Sh2Parser } from "../../compiler/syntax/grammar/declarations.js";
import { internalsOf } from "../../compiler/syntax/grammar/lookahead.js";
import { createLexer, tokenize } from "../../compiler/syntax/lexer.js";
import { Problems } from "../../compiler/syntax/problems.js";
import { devDependencies } from "../../package.json";
import { lookaheadTable } from "./lookahead-table.js";
import { mutations } from "./mutate.js";
import { outline, places, repositorySources, sourceOf } from "./support.js";

// Both constructors throw if Chevrotain finds fault with a token or a rule.
const lexer = createLexer(true);
const analysed = new Sh2Parser({ analyse: true });

test("the lexer is valid", () => {
  expect(lexer.lexerDefinitionErrors).toEqual([]);
});

test("the lookahead table matches the grammar", async () => {
  await expect(lookaheadTable(analysed)).toMatchFileSnapshot("../../compiler/syntax/grammar/lookahead-table.ts");
});

test("Chevrotain is pinned, and the table refuses another release or other internals", () => {
  expect(devDependencies.chevrotain).toBe(VERSION);
  const unprepared = Object.assign(new Sh2Parser(), { selfAnalysisDone: false });
  expect(internalsOf(unprepared, VERSION)).toBe(unprepared);
  expect(() => internalsOf(unprepared, "12.0.0")).toThrow("differ in this 12.0.0");
  expect(() => internalsOf(Object.assign(unprepared, { setLaFuncCache: undefined }), VERSION)).toThrow("internals");
});

test("the table decides as Chevrotain's own analysis does", () => {
  const tabled = new Sh2Parser();
  const read = (parser, { text, library }) => {
    const problems = new Problems(sourceOf(text));
    const { declarations } = parser.read(tokenize(lexer, problems), problems, { library });
    return [outline(declarations), ...places(problems.inOrder())];
  };
  const samples = repositorySources().filter(({ path }) => path.endsWith("everything.sh2"));
  expect(read(tabled, samples[0])).toHaveLength(1);
  fc.assert(
    fc.property(mutations(samples), (sample) => {
      expect(read(tabled, sample)).toEqual(read(analysed, sample));
    }),
    { seed: 1, numRuns: 100 },
  );
}, 30_000);
