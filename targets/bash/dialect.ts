/** Bash, using nothing newer than 3.2. */
import type { Dialect } from "../dialect.js";
import * as sh from "../shell/build.js";
import type { Command, Word } from "../shell/tree.js";

const unaryTest = (flag: string, right: Word): Command => ({ kind: "test", double: true, operator: flag, right });

export const bash: Dialect = {
  target: "bash",
  shebang: "#!/usr/bin/env bash",
  shell: "bash",
  has: {
    locals: true,
    dollarQuotes: true,
    countedLoops: true,
    patternTests: true,
    regexTests: true,
    manyDescriptors: true,
    pipeStatus: true,
    orderedAssignments: true,
    byteLocale: true,
  },
  lists: {
    length: (name) => sh.variable(name, { subscript: "@", length: true }),
    items: (name) => sh.variable(name, { subscript: "@" }),
    fill: (name, words, append) => ({ kind: "array", name, append, words }),
    item(name, index) {
      const subscript = sh.number(index);
      const expand = (operator: "-" | "+", operand: Word): Word => sh.variable(name, { subscript, operator, operand });
      return { test: unaryTest("-n", expand("+", sh.text("set"))), found: sh.variable(name, { subscript }), expand };
    },
  },
  compareInts: (operator, left, right) => ({
    kind: "arithmetic-test",
    left: sh.number(left),
    operator,
    right: sh.number(right),
  }),
  compareTexts: (isEqual, left, right) => ({
    kind: "test",
    double: true,
    left,
    operator: isEqual ? "==" : "!=",
    right,
  }),
  unaryTest,
  textTest: (_question, left, right) => ({ kind: "test", double: true, left, operator: "==", right }),
};
