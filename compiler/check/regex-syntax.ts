/** Checks a POSIX extended regular expression. */

export interface RegexFault {
  readonly cause: string;
  readonly fix: string;
}

const CLASSES = new Set("alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split(" "));
const BRACKET = /^\[\^?\]?(?:\[:[^\]]*?:\]|\[\.[^\]]*?\.\]|\[=[^\]]*?=\]|[^\]])*\]/;
const LARGEST_REPEAT = 255;

function bracketFault(bracket: string): RegexFault | undefined {
  for (const [, name = ""] of bracket.slice(1).matchAll(/\[:(.*?):\]/g)) {
    if (!CLASSES.has(name))
      return { cause: `there is no class \`[:${name}:]\``, fix: `Use one of ${[...CLASSES].join(", ")}.` };
  }
  const plain = bracket
    .slice(1, -1)
    .replace(/^\^/, "")
    .replace(/\[[:.=].*?[:.=]\]/g, "");
  for (const [range, low = "", high = ""] of plain.matchAll(/(.)-(.)|./gsu)) {
    if (low > high)
      return { cause: `the range \`${range}\` runs backwards`, fix: "Put the lower end first, or `-` last." };
  }
  return undefined;
}

export function regexFault(pattern: string): RegexFault | undefined {
  const escaped = (char: string): string => `To match the character itself, write \`\\${char}\`.`;
  let open = 0;
  let canRepeat = false;
  for (let at = 0; at < pattern.length; at += 1) {
    const char = pattern.charAt(at);
    if (char === "\\") {
      at += 1;
      if (at === pattern.length) return { cause: "it ends in a backslash", fix: escaped("\\") };
      if (/[dD]/.test(pattern.charAt(at)))
        return { cause: "POSIX patterns have no `\\d`", fix: "Write `[0-9]` for a digit." };
    } else if (char === "[") {
      const [bracket] = BRACKET.exec(pattern.slice(at)) ?? [];
      if (!bracket || /^\[\^?\]$/.test(bracket)) return { cause: "a `[` is never closed", fix: escaped("[") };
      const fault = bracketFault(bracket);
      if (fault) return fault;
      at += bracket.length - 1;
    } else if (char === "(") open += 1;
    else if (char === ")" && (open -= 1) < 0) return { cause: "a `)` closes nothing", fix: escaped(")") };
    else if ("*+?".includes(char) && !canRepeat)
      return { cause: `\`${char}\` has nothing to repeat`, fix: escaped(char) };
    else if (char === "{") {
      const [count, low = "0", high = ""] = /^\{(\d+),?(\d*)\}/.exec(pattern.slice(at)) ?? [];
      if (count && (Number(low) > Number(high || LARGEST_REPEAT) || Number(high) > LARGEST_REPEAT)) {
        return {
          cause: `\`${count}\` is no possible count`,
          fix: `Put the lower count first, and keep both within ${LARGEST_REPEAT}.`,
        };
      }
    }
    canRepeat = !"(|^".includes(char);
  }
  return open > 0 ? { cause: "a `(` is never closed", fix: escaped("(") } : undefined;
}
