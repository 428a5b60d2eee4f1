/**
 * Gives a parser the result of Chevrotain's self-analysis without running it, which would take longer than compiling
 * a small program. `tests/syntax/grammar.test.ts` runs the real analysis, writes `lookahead-table.ts` from it, and
 * checks that both parsers agree. This is the only file that relies on Chevrotain's internals.
 */
import { VERSION, type EmbeddedActionsParser, type IOrAlt, type IToken, type TokenType } from "chevrotain";
import { vocabulary } from "../tokens.js";
import { LOOKAHEAD } from "./lookahead-table.js";

type Decide = (alternatives: IOrAlt<unknown>[]) => number | boolean | undefined;

interface Internals {
  selfAnalysisDone: boolean;
  readonly fullRuleNameToShort: Readonly<Record<string, number>>;
  setLaFuncCache(key: number, decide: Decide): void;
  LA_FAST(distance: number): IToken;
}

/** The release whose source `Internals` and `KEYS` were read from. package.json pins it. */
const KNOWN_VERSION = "11.2.0";

/** Chevrotain's key for a decision is its rule's number, plus one of these, plus its index in the rule. */
const KEYS = { OR: 1 << 8, OPTION: 2 << 8, MANY: 3 << 8 };

/** For each token type, one bit for each of the choices that it can start. */
function tabulate(choices: readonly string[], types: ReadonlyMap<string, TokenType>): number[] {
  const table: number[] = [];
  choices.forEach((names, choice) => {
    for (const name of names.split(" ")) {
      const { tokenTypeIdx = 0, categoryMatches = [] } = types.get(name) ?? {};
      for (const type of [tokenTypeIdx, ...categoryMatches]) table[type] = (table[type] ?? 0) | (1 << choice);
    }
  });
  return table;
}

/** With other internals the parser could take wrong turns in silence, so any difference is an error. */
export function internalsOf(parser: object, version: string): Internals {
  const internals = parser as Internals;
  const areKnown =
    version === KNOWN_VERSION &&
    internals.selfAnalysisDone === false &&
    typeof internals.fullRuleNameToShort === "object" &&
    typeof internals.setLaFuncCache === "function" &&
    typeof internals.LA_FAST === "function";
  if (areKnown) return internals;
  throw new Error(
    `The lookahead table relies on the internals of Chevrotain ${KNOWN_VERSION}, which differ in this ${version}. ` +
      "Check compiler/syntax/grammar/lookahead.ts against its source.",
  );
}

export function installLookahead(parser: EmbeddedActionsParser): void {
  const internals = internalsOf(parser, VERSION);
  const types = new Map(vocabulary.map((type) => [type.name, type]));
  for (const [rule, kind, index, ...choices] of LOOKAHEAD) {
    let table: number[] | undefined;
    const build = (): number[] => (table = tabulate(choices, types));
    const enter: Decide = () => (table ?? build())[internals.LA_FAST(1).tokenTypeIdx] !== undefined;
    const choose: Decide = (alternatives) => {
      for (let left = (table ?? build())[internals.LA_FAST(1).tokenTypeIdx] ?? 0; left !== 0; left &= left - 1) {
        const choice = 31 - Math.clz32(left & -left);
        if (alternatives[choice]?.GATE?.() ?? true) return choice;
      }
      return undefined;
    };
    const ruleKey = internals.fullRuleNameToShort[rule];
    // The rule is gone from the grammar. The grammar's test finds that, and must be able to load this file to mend it.
    if (ruleKey === undefined) continue;
    internals.setLaFuncCache(ruleKey + KEYS[kind] + index, kind === "OR" ? choose : enter);
  }
  internals.selfAnalysisDone = true;
  restoreFastProperties(parser);
}

/** Defining the rules turns the parser into a hash table. V8 undoes that for a prototype that is enumerated. */
function restoreFastProperties(parser: object): void {
  for (const key in Object.create(parser)) if (key) return;
}
