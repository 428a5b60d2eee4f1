/** Finds the loops that stay in shell although each of their rounds is slow, for `sh2 check --speed`. */
import type * as ir from "../../../compiler/ir/nodes.js";
import { visitChildren, type AnyNode } from "../../../compiler/ir/walk.js";
import type { Span } from "../../../compiler/source.js";
import type { Dialect } from "../../dialect.js";
import { literalMatch } from "../../emit/regex/calls.js";
import { isLoop, reachedBy, type Loop } from "../variables.js";
import { cliffOf } from "./cliffs.js";
import { Selection } from "./regions.js";

export interface SlowLoop {
  readonly span: Span;
  /** What each round does, such as "starts awk for a float". */
  readonly costs: readonly string[];
  /** Why it is no awk program. */
  readonly reason: string;
}

/** The helpers with which Bash matches a pattern by itself. */
const IN_BASH = new Set(["match", "match_chars", "first_match", "match_groups"]);

function costOf(node: AnyNode, dialect: Dialect): string | undefined {
  if (node.kind === "command") {
    const name = node.words[0]?.value;
    return name?.kind === "literal" ? `runs \`${name.slot}\`` : "runs a command";
  }
  if (node.kind === "awk") return "starts awk for a loop";
  if (node.kind === "native" && node.name === "read_file") return "starts a process to read a file";
  const helper = node.kind === "native" && node.regex ? literalMatch(dialect, node, node.regex, true).name : "";
  return dialect.has.regexTests && IN_BASH.has(helper) ? undefined : cliffOf(node)?.what;
}

export function slowLoopsOf(program: ir.Program, dialect: Dialect): SlowLoop[] {
  const { contexts, refusals, obstacles } = new Selection(program);
  const found = new Map<Span, { costs: Set<string>; reason: string }>();
  const note = (loop: Loop, span: Span, cost: string): void => {
    const reason =
      refusals.get(loop.label) ??
      obstacles.ofStep(loop) ??
      "it does not go over a file, the output of a command, stdin or parsed data";
    const entry = found.get(span) ?? { costs: new Set(), reason };
    found.set(span, { ...entry, costs: entry.costs.add(cost) });
  };
  // A cost counts for the innermost loop around it.
  const visit = (node: AnyNode, span: Span | undefined, around: { loop: Loop; span: Span } | undefined): void => {
    for (const each of around ? (node.kind === "call" ? reachedBy([node]) : [node]) : []) {
      const cost = costOf(each, dialect);
      if (cost && around) note(around.loop, around.span, cost);
    }
    const here = node.kind === "located" ? node.span : span;
    const isShellLoop = isLoop(node) && !(node.kind === "for-lines" && node.awkReads);
    const inner = isShellLoop && here ? { loop: node, span: here } : around;
    visitChildren(node, {
      expression: (each) => (visit(each, here, node.kind === "while" ? inner : around), each),
      statement: (each) => visit(each, here, isLoop(node) && node.body.includes(each) ? inner : around),
    });
  };
  for (const { family, body } of contexts.keys())
    if (family.anchor) for (const node of body) visit(node, undefined, undefined);
  return [...found].map(([span, { costs, reason }]) => ({ span, costs: [...costs], reason }));
}
