/** POSIX sh: no `local`, no arrays, and one status for a whole pipeline. */
import type { Dialect } from "../dialect.js";
import * as sh from "../shell/build.js";

const INT_TESTS = { "==": "-eq", "!=": "-ne", "<": "-lt", "<=": "-le", ">": "-gt", ">=": "-ge" } as const;

const compareInts: Dialect["compareInts"] = (operator, left, right) => ({
  kind: "test",
  double: false,
  left,
  operator: INT_TESTS[operator],
  right,
});

export const posix: Dialect = {
  target: "posix",
  shebang: "#!/bin/sh",
  shell: "sh",
  has: {
    locals: false,
    dollarQuotes: false,
    countedLoops: false,
    patternTests: false,
    regexTests: false,
    manyDescriptors: false,
    pipeStatus: false,
    orderedAssignments: false,
    byteLocale: false,
  },
  lists: {
    length: (name) => sh.variable(name),
    fill: (name, words, append) => (words.length === 0 && !append ? sh.assign(name, "0") : undefined),
    item(name, index) {
      const place = sh.literalOf(index);
      return place === undefined
        ? undefined
        : { test: compareInts(">", sh.variable(name), index), found: sh.variable(name + place) };
    },
  },
  compareInts,
  compareTexts: (isEqual, left, right) => ({
    kind: "test",
    double: false,
    left,
    operator: isEqual ? "=" : "!=",
    right,
  }),
  unaryTest: (operator, right) => ({ kind: "test", double: false, operator, right }),
  textTest: (question, text, _pattern, part) => sh.command(`sh2_${question}`, text, part),
};
