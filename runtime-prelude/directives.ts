/** Reads the `#:` directives of the prelude's shell. docs/runtime.md says what each means. */
import { FACTS, type Condition, type Guard } from "../targets/prelude.js";

/** A mistake in a file of the prelude, at an offset into its text. */
export class PreludeError extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

/** Adjacent lines under the same conditions. */
export interface Run {
  readonly guards: readonly Guard[];
  readonly start: number;
  end: number;
  text: string;
  readonly needs: string[];
}

/** The unit that the directives stand in. */
export interface Surroundings {
  /** Where it starts in its file. */
  readonly offset: number;
  /** Its function, if it is exactly one. */
  readonly callee: string | undefined;
  /** The `sh2_` names in all the prelude's code. */
  readonly names: ReadonlySet<string>;
}

const DIRECTIVE = /(?<=^|[ \t])#:.*/gm;
const SHELLCHECK_DIALECT = /^# shellcheck shell=/;

/** The text with each directive as an empty comment of the same length, so that the names in it are no mentions. */
export function withoutDirectives(text: string): string {
  return text.replace(DIRECTIVE, (directive) => "#".padEnd(directive.length));
}

export function readDirectives(text: string, unit: Surroundings): { runs: Run[]; startedBy: string[] } {
  const runs: Run[] = [];
  const startedBy: string[] = [];
  let blocks: readonly Guard[] = [];
  const openings: number[] = [];

  for (const { 0: line, index: start } of text.matchAll(/.*\n|.+/g)) {
    const refuse = (message: string): never => {
      throw new PreludeError(unit.offset + start, message);
    };
    const guardFor = (words: readonly string[]): Guard => ({ anyOf: conditionsIn(words, unit, refuse), isElse: false });
    const add = (guards: readonly Guard[], code: string, needs: readonly string[] = []): void => {
      if (runs.at(-1)?.guards !== guards) runs.push({ guards, start, end: start, text: "", needs: [] });
      const run = runs.at(-1) as Run;
      run.end = start + line.length;
      run.text += code;
      run.needs.push(...needs);
    };

    const at = line.search(DIRECTIVE);
    if (at < 0) {
      add(blocks, SHELLCHECK_DIALECT.test(line) ? "" : line);
      continue;
    }
    const code = line.slice(0, at).trimEnd();
    const [mark, keyword = "", ...words] = line.slice(at).trim().split(/\s+/);
    const innermost = blocks.at(-1);
    if (mark !== "#:") refuse("a space must follow `#:`");
    if (code !== "") {
      if (keyword !== "if") refuse("only `#: if` may follow code on its line");
      add([...blocks, guardFor(words)], `${code}\n`);
    } else if (keyword === "if") {
      blocks = [...blocks, guardFor(words)];
      openings.push(start);
    } else if (keyword === "else" || keyword === "end") {
      if (words.length > 0) refuse(`nothing may follow \`#: ${keyword}\``);
      if (!innermost || (keyword === "else" && innermost.isElse)) return refuse(`\`#: ${keyword}\` has no \`#: if\``);
      blocks = [...blocks.slice(0, -1), ...(keyword === "else" ? [{ ...innermost, isElse: true }] : [])];
      if (keyword === "end") openings.pop();
    } else if (keyword === "needs" || keyword === "starts") {
      if (words.length === 0 || words.includes("#:")) refuse(`\`#: ${keyword}\` takes names, and nothing else`);
      if (keyword === "needs") add(blocks, "", words);
      else if (innermost) refuse("`#: starts` cannot stand inside `#: if`");
      else startedBy.push(...words);
    } else refuse(`unknown directive \`#: ${keyword}\``);
  }
  const unclosed = openings.at(-1);
  if (unclosed !== undefined) throw new PreludeError(unit.offset + unclosed, "`#: if` has no `#: end` in its unit");
  return { runs, startedBy };
}

function conditionsIn(given: readonly string[], unit: Surroundings, refuse: (message: string) => never): Condition[] {
  const words = [...given];
  const conditions: Condition[] = [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const fact = FACTS.find((each) => each === word);
    if (fact) conditions.push({ kind: "fact", fact });
    else if (unit.names.has(word)) conditions.push({ kind: "name", name: word });
    else if (word.startsWith("sh2_")) refuse(`the prelude has no name ${word}`);
    else if (/^\$[1-9]\d*$/.test(word)) {
      const [tilde, pattern] = words.splice(0, 2);
      if (tilde !== "~" || pattern === undefined) return refuse(`expected \`${word} ~ REGEX\``);
      if (unit.callee === undefined) return refuse(`${word} needs a unit that is one function`);
      try {
        new RegExp(pattern, "su");
      } catch (error) {
        refuse((error as Error).message);
      }
      conditions.push({ kind: "argument", callee: unit.callee, position: Number(word.slice(1)), pattern });
    } else refuse(`\`${word}\` is no condition: expected a sh2_ name, \`$N ~ REGEX\`, or one of ${FACTS.join(", ")}`);
  }
  return conditions.length > 0 ? conditions : refuse("`#: if` needs a condition");
}
