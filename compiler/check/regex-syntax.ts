/** Checks a POSIX extended regular expression, by the rules that the prelude's regex.sh applies to a computed one. */

export interface RegexFault {
  readonly cause: string;
  readonly fix: string;
}

const CLASSES = new Set("alnum alpha blank cntrl digit graph lower print punct space upper xdigit".split(" "));
const BRACKET = /^\[\^?\]?(?:\[:[^\]]*?:\]|\[([.=]).\1\]|(?!\[:|\[([.=]).\2\])[^\]])*\]/su;
const COUNT = /^\{(?=,?\d)(\d*),?(\d*)\}/;
const LARGEST_REPEAT = 255;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\" };
/** Other letters and digits after a backslash mean different things to different matchers. */
const UNKNOWN_ESCAPE = /(?![nrtsSwWbB])[0-9A-Za-z]/;

function bracketFault(bracket: string): RegexFault | undefined {
  for (const [, name = ""] of bracket.slice(1).matchAll(/\[:(.*?):\]/g)) {
    if (!CLASSES.has(name))
      return { cause: `there is no class \`[:${name}:]\``, fix: `Use one of ${[...CLASSES].join(", ")}.` };
  }
  const plain = bracket
    .slice(1, -1)
    .replace(/^\^/, "")
    .replace(/\[:.*?:\]/g, "")
    .replace(/\[([.=])(.)\1\]/gsu, "$2")
    .replace(/\\([nrt\\])/g, (_, letter: string) => CONTROLS[letter] ?? letter);
  for (const [range, low = "", high = ""] of plain.matchAll(/(.)-(.)|./gsu)) {
    if ((low.codePointAt(0) ?? 0) > (high.codePointAt(0) ?? 0))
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
      const letter = pattern.charAt(at);
      if (UNKNOWN_ESCAPE.test(letter)) {
        const fix = /d/i.test(letter) ? "Write `[0-9]` for a digit." : "To match a backslash, write `\\\\`.";
        return { cause: `POSIX patterns have no \`\\${letter}\``, fix };
      }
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
      const [count, low = "0", high = ""] = COUNT.exec(pattern.slice(at)) ?? [];
      if (count && !canRepeat) return { cause: `\`${count}\` has nothing to repeat`, fix: escaped(char) };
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
