/** Finds what the prelude's functions pass each other, for conditions of the form `$N ~ REGEX`. */
import type { CallWord, HelperCall, Unit } from "../targets/prelude.js";
import { conditionsOf } from "../targets/prelude.js";
import type { ShellViews } from "./scan-shell.js";

const MENTION = /\bsh2_\w+\b(?!\(\))/g;
const BEFORE_A_COMMAND = /(?:^|[;&|({!]|\b(?:if|then|elif|else|while|until|do) |(?:^ *|\bin |;; )[^ (]+\)) *$/;
const PLAIN_WORD = / +(?:"\$([1-9@])"|'([^']*)'|([\w.,:/=+-]+)|"(\$\w+|\$\{\w+[#%]*[\w?*]*\})")(?=[\s;&|)]|$)/y;
const KNOWN_VARIABLES: Readonly<Record<string, string>> = { $sh2_nl: "\n", $sh2_tab: "\t" };
const END_OF_COMMAND = / *(?:[\n;&|)]|$)/y;
const CHANGES_ARGUMENTS = /\bshift\b|\bset +(?![-+]\w+ *(?:$|[;&|]))|^ +\w+\(\)/m;

/** Whether `"$1"` is, all through this function, what its caller passed. */
export const keepsItsArguments = ({ uncommented }: ShellViews): boolean => !CHANGES_ARGUMENTS.test(uncommented);

/** A call for each mention between the offsets. Where it is not plainly a command, it may get any arguments. */
export function callsIn(views: ShellViews, start: number, end: number, mayPassOn: boolean): HelperCall[] {
  const { uncommented: code, bare } = views;
  return [...code.slice(start, end).matchAll(MENTION)].map(({ 0: callee, index }): HelperCall => {
    let at = start + index;
    const lineStart = code.lastIndexOf("\n", at) + 1;
    const isCommand =
      bare.startsWith(callee, at) && code[lineStart - 2] !== "\\" && BEFORE_A_COMMAND.test(code.slice(lineStart, at));
    if (!isCommand) return { callee, words: [], rest: "unknown" };

    const endsAt = (offset: number): boolean => ((END_OF_COMMAND.lastIndex = offset), END_OF_COMMAND.test(code));
    const words: CallWord[] = [];
    for (at += callee.length; !endsAt(at); at = PLAIN_WORD.lastIndex) {
      PLAIN_WORD.lastIndex = at;
      const [word, own, quoted, plain, variable] = PLAIN_WORD.exec(code) ?? [];
      if (word === undefined) return { callee, words, rest: "unknown" };
      if (own === "@") return { callee, words, rest: mayPassOn && endsAt(PLAIN_WORD.lastIndex) ? "own" : "unknown" };
      if (variable) words.push(KNOWN_VARIABLES[variable] ?? null);
      else words.push(quoted ?? plain ?? (mayPassOn ? Number(own) : null));
    }
    return { callee, words, rest: "none" };
  });
}

/** The units with only the calls that some condition can depend on, since the others would be loaded for nothing. */
export function withCallsThatMatter(units: readonly Unit[]): Unit[] {
  const asked = new Set(units.flatMap(conditionsOf).flatMap((each) => (each.kind === "argument" ? [each.callee] : [])));
  for (const name of asked) {
    const passesOn = ({ callee, words, rest }: HelperCall): boolean =>
      callee === name && (rest === "own" || words.some((word) => typeof word === "number"));
    for (const { defines, passages } of units)
      if (passages.some(({ calls }) => calls.some(passesOn))) asked.add(defines[0] ?? "");
  }
  return units.map((unit) => ({
    ...unit,
    passages: unit.passages.map((each) => ({ ...each, calls: each.calls.filter(({ callee }) => asked.has(callee)) })),
  }));
}
