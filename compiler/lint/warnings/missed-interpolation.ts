/** `"hello $name"`, `"hello {name}"` and `$"hello ${name}"`, as other languages write them. */
import { dollarBeforeHole, missedInterpolation } from "../../diagnostics/catalogue/traps.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { textOf, type Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { isNumber } from "../../types/index.js";
import { passingOf } from "../facts/calls.js";
import { carriersOf } from "../facts/flow.js";
import { isInside, type Node, type Tree } from "../facts/tree.js";
import { isInScope } from "../facts/variables.js";
import type { LintedProgram, Pass } from "../pass.js";

/** `$name`, `${name}` or `{name}`, the last two perhaps with fields or an index. A backslash says that it is meant. */
const REFERENCE = /(?<![\\$])(?:\$([A-Za-z_]\w*)|\$?\{([A-Za-z_]\w*)((?:\.\w+|\[\w+\])*)\})/g;

/** What is given to these is for another program to expand. */
const COMMANDS = /^(?:run|sudo|sh|try_run|exec|heredoc|export|shell_quote|shell_words)$/;
/** What is given to these is a pattern, or text in which something is filled in. */
const SEARCHES = /^(?:replace|regex\.\w+|matches|glob)$/;

function isForOthers(tree: Tree, text: Node, takers: readonly RegExp[]): boolean {
  return carriersOf(tree, text, "part").some((node) => {
    const parent = tree.parentOf(node);
    if (parent && ["capture", "sh", "with-env", "glob", "regex", "import", "test"].includes(parent.kind)) return true;
    if (parent?.kind === "assign" && parent.target.kind === "env") return true;
    const callee = passingOf(tree, node)?.callee;
    return typeof callee === "string" && takers.some((names) => names.test(callee));
  });
}

function inText(tree: Tree, node: ast.StringLiteral | ast.Template): Diagnostic | undefined {
  const written = textOf(node.span);
  if (!/[${]/.test(written.slice(1)) || written.startsWith("r") || /^\$?"+\s*#!/.test(written)) return undefined;
  const holes = node.kind === "template" ? node.parts.filter((part) => typeof part !== "string") : [];
  for (const { 0: found, 1: bare, 2: braced, 3: path = "", index } of written.matchAll(REFERENCE)) {
    const span: Span = { ...node.span, start: node.span.start + index, end: node.span.start + index + found.length };
    const name = bare ?? braced ?? "";
    if (node.kind === "template" && (braced || holes.some((hole) => isInside(span, hole.span)))) continue;
    if (!isInScope(tree, name, node)) continue;
    return isForOthers(tree, node, [COMMANDS, SEARCHES]) ? undefined : missedInterpolation(span, found, name + path);
  }
  return undefined;
}

/** For a command, `$"${n}"` with a number is one of awk's columns or of a shell's arguments. */
function isColumn({ tree, functions }: LintedProgram, template: ast.Template, hole: ast.Expression): boolean {
  const isNumbered = functions.flat().some(({ values }) => {
    const type = values.get(hole)?.type;
    return type && isNumber(type);
  });
  return isNumbered && isForOthers(tree, template, [COMMANDS]);
}

function* beforeHoles(program: LintedProgram, node: ast.Template): Iterable<Diagnostic> {
  for (const hole of node.parts) {
    if (typeof hole === "string") continue;
    const { source, start } = hole.span;
    const dollar = source.text.lastIndexOf("{", start - 1) - 1;
    if (source.text[dollar] !== "$" || /[\\$]/.test(source.text.charAt(dollar - 1))) continue;
    if (!isColumn(program, node, hole))
      yield dollarBeforeHole({ source, start: dollar, end: dollar + 1 }, textOf(hole.span));
  }
}

export const missedInterpolationPass: Pass = {
  *findOnce(program) {
    const { tree } = program;
    for (const node of [...tree.all("string"), ...tree.all("template")]) {
      const warning = inText(tree, node);
      if (warning) yield warning;
      if (node.kind === "template") yield* beforeHoles(program, node);
    }
  },
};
