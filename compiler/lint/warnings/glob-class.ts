/** `glob("[yY]")` in a pattern, where brackets stand for themselves. */
import { globClass } from "../../diagnostics/catalogue/traps.js";
import type { Pass } from "../pass.js";

/** Brackets around a word or a wildcard are meant as they are: `[ERROR]*`, `[*]`, `[x] *`. */
function isClass(inside: string): boolean {
  if (/^[!^].|\[:\w+:|^(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|[_.-])+$/.test(inside)) return true;
  if (inside.length < 2 || /[*?\s]/.test(inside) || inside === "OK") return false;
  const isSorted = inside === [...new Set(inside)].sort().join("");
  const isWord = /^(?:[A-Z]?[a-z_.-]{3,}|[A-Z_]{3,})\d*$/.test(inside) && /[aeiou]/i.test(inside);
  return isSorted || !isWord;
}

/** The regular expression that matches what a shell would match with the pattern. */
function asRegex(pattern: string): string {
  const body = pattern.replace(/\[!?\]?(?:\[:\w+:\]|[^\]])*\]|[.+(){}|^$\\*?[]/g, (piece) => {
    if (piece.length > 1) return piece.replace(/^\[!/, "[^");
    return piece === "*" ? ".*" : piece === "?" ? "." : `\\${piece}`;
  });
  return `^${body}$`.replace(/^\^\.\*|\.\*\$$/g, "");
}

export const globClassPass: Pass = {
  *findOnce({ tree }) {
    for (const { pattern, span } of tree.all("glob")) {
      const brackets = [...pattern.value.matchAll(/\[([^\]]{1,80})\]/g)];
      if (brackets.some(([, inside = ""]) => isClass(inside))) yield globClass(span, asRegex(pattern.value));
    }
  },
};
