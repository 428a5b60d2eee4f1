import { Alternation, NonTerminal, Option, Repetition, Terminal } from "chevrotain";

/** Adds the tokens that can start `sequence` to `starts`, and tells whether it can be empty. */
function addStarts(sequence, starts) {
  return sequence.every((production) => {
    if (production instanceof Terminal) {
      starts.add(production.terminalType.name);
      return false;
    }
    if (production instanceof Alternation) {
      return production.definition.map(({ definition }) => addStarts(definition, starts)).includes(true);
    }
    return addStarts(production.definition, starts) || production instanceof Option || production instanceof Repetition;
  });
}

function startsOf({ definition }) {
  const starts = new Set();
  addStarts(definition, starts);
  return [...starts].sort().join(" ");
}

function decisions(production) {
  if (production instanceof Terminal || production instanceof NonTerminal) return [];
  const inner = production.definition.flatMap(decisions);
  if (production instanceof Alternation)
    return [["OR", production.idx, ...production.definition.map(startsOf)], ...inner];
  if (production instanceof Option) return [["OPTION", production.idx, startsOf(production)], ...inner];
  if (production instanceof Repetition) return [["MANY", production.idx, startsOf(production)], ...inner];
  return inner;
}

/** The text of `lookahead-table.ts` for a parser that has analysed itself. */
export function lookaheadTable(parser) {
  const rows = Object.values(parser.getGAstProductions()).flatMap((rule) =>
    decisions(rule).map((decision) => JSON.stringify([rule.name, ...decision])),
  );
  return `/** Generated from the grammar by \`npx vitest run tests/syntax/grammar -u\`. Do not edit. */

/** A decision in a rule, and the tokens that can start each of its choices. */
type Row = readonly [rule: string, kind: "OR" | "OPTION" | "MANY", index: number, ...choices: string[]];

// prettier-ignore
export const LOOKAHEAD: readonly Row[] = [
${rows.map((row) => `  ${row},\n`).join("")}];
`;
}
