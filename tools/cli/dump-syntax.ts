/** The syntax tree as indented text, for `--emit-ast`. */
import { positionAt, type Span } from "../../compiler/source.js";
import type { ast } from "../../compiler/syntax/index.js";

/** Past this depth lines are indented no further, which keeps the dump of a long chain linear in size. */
const INDENT_LIMIT = 60;

export function dumpSyntax(program: ast.Program): string {
  const lines: string[] = [];
  // A chain of operators may be thousands deep, so there is no recursion.
  const pending: [label: string, value: unknown, depth: number][] = [
    ["program", { declarations: program.declarations, comments: program.comments }, 0],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [label, value, depth] = next;
    const head = `${"  ".repeat(Math.min(depth, INDENT_LIMIT))}${label}:`;
    if (typeof value !== "object" || value === null) {
      lines.push(`${head} ${typeof value === "string" ? JSON.stringify(value) : String(value)}`);
      continue;
    }
    const { kind, span, ...fields } = value as { kind?: string; span?: Span };
    const position = span && positionAt(span.source, span.start);
    lines.push([head, kind, position && `@${position.line}:${position.column}`].filter(Boolean).join(" "));
    for (const [name, field] of Object.entries(fields).reverse()) {
      const isEmpty = field === undefined || (Array.isArray(field) && field.length === 0);
      if (!isEmpty) pending.push([name, field, depth + 1]);
    }
  }
  return `${lines.join("\n")}\n`;
}
