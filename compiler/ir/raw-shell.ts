import type { Span } from "../source.js";
import type * as ir from "./nodes.js";
import { walk } from "./walk.js";

export interface RawShellFragment {
  readonly text: string;
  readonly span: Span;
  /** `own` is a line of `sh { }`, for the script's own shell; `child` is the text of `sh(...)`. */
  readonly dialect: "own" | "child";
}

/** The shell code that the user wrote. It is quoted in the script, where a linter cannot see into it. */
export function rawShellFragments(program: ir.Program): RawShellFragment[] {
  const fragments = new Map<string, RawShellFragment>();
  const add = ({ text, span }: ir.RawLine, dialect: RawShellFragment["dialect"]): void => {
    fragments.set(`${span.start} ${span.source.path}`, { text, span, dialect });
  };
  for (const func of program.functions) {
    walk(func.body, (node) => {
      if (node.kind === "raw-shell") for (const line of node.lines) add(line, "own");
      if (node.kind === "command" && node.script) add(node.script, "child");
    });
  }
  return [...fragments.values()];
}
