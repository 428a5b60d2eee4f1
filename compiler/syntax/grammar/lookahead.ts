/**
 * Gives a parser the result of Chevrotain's self-analysis without running it, which would take longer than compiling
 * a small program. `tests/syntax/grammar.test.ts` runs the real analysis, writes `lookahead-table.ts` from it, and
 * checks that both parsers agree. This is the only file that relies on Chevrotain's internals.
 */
import type { EmbeddedActionsParser, IOrAlt, IToken, TokenType } from "chevrotain";
import { vocabulary } from "../tokens.js";
import { LOOKAHEAD } from "./lookahead-table.js";

type Decide = (alternatives: IOrAlt<unknown>[]) => number | boolean | undefined;

interface Internals {
  selfAnalysisDone: boolean;
  readonly fullRuleNameToShort: Readonly<Record<string, number>>;
  setLaFuncCache(key: number, decide: Decide): void;
  LA_FAST(distance: number): IToken;
}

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

export function installLookahead(parser: EmbeddedActionsParser): void {
  const internals = parser as unknown as Internals;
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
    const key = (internals.fullRuleNameToShort[rule] ?? 0) + KEYS[kind] + index;
    internals.setLaFuncCache(key, kind === "OR" ? choose : enter);
  }
  internals.selfAnalysisDone = true;
  restoreFastProperties(parser);
}

/** Defining the rules turns the parser into a hash table. V8 undoes that for a prototype that is enumerated. */
function restoreFastProperties(parser: object): void {
  for (const key in Object.create(parser)) if (key) return;
}
