/** What must be known about a body before it is checked. */
import type * as ast from "./ast.js";

export interface Survey {
  /** Every name that it mentions. */
  readonly names: ReadonlySet<string>;
  /** The variables that it changes. */
  readonly assigned: ReadonlySet<string>;
  readonly returnsValue: boolean;
  readonly hasJump: boolean;
  readonly readsArguments: boolean;
  readonly usesShell: boolean;
}

type Node = ast.Statement | ast.Expression | ast.Block | ast.Pattern | ast.EachLine;

const ARGUMENT_READERS = ["arg", "argc", "args", "argv", "confirm"];
export const POSITIONAL_IN_SHELL = /\$\{?[1-9@*#]/;

/** Nodes in which `return` ends something other than the function around them. */
const ABSORBING = new Set(["lambda", "subshell", "spawn", "parallel", "defer"]);
/** Nodes for which that holds only in the stages that are blocks. */
const PIPELINES = new Set(["pipeline", "capture"]);
const LEAVES = new Set(["string", "int", "float", "bool", "null", "env"]);

/** The `a` of `a.b[c]`. */
export function rootOfTarget(target: ast.Expression): ast.Expression {
  return target.kind === "field" || target.kind === "index" ? rootOfTarget(target.subject) : target;
}

/** The names that a pattern binds. */
export function namesBoundBy(pattern: ast.Pattern): ast.Identifier[] {
  if (pattern.kind === "list") return [...pattern.items.flatMap(namesBoundBy), ...(pattern.rest ? [pattern.rest] : [])];
  if (pattern.kind === "record") return [...pattern.fields];
  return pattern.kind === "name" ? [pattern.name] : [];
}

export function survey(body: ast.Block | ast.Expression, parameters: readonly ast.Parameter[]): Survey {
  const names = new Set<string>();
  const assigned = new Set<string>();
  const called = new Set<string>();
  const declared = new Set(parameters.map((parameter) => parameter.name.text));
  const found = { returnsValue: false, hasJump: false, readsArguments: false, usesShell: false };

  // Two stacks, not recursion: a chain of operators can be thousands deep.
  const own: object[] = [body];
  const absorbed: object[] = [];
  for (const stack of [own, absorbed]) {
    for (let next = stack.pop(); next; next = stack.pop()) {
      const node = next as Node;
      if (LEAVES.has(node.kind)) continue;
      if (node.kind === "name") {
        if ("text" in node) names.add(node.text);
        else declared.add(node.name.text);
        continue;
      }
      if (node.kind === "call" && node.callee.kind === "name") called.add(node.callee.text);
      if (node.kind === "assign") {
        const root = rootOfTarget(node.target);
        if (root.kind === "name") assigned.add(root.text);
      }
      if (node.kind === "jump") {
        found.hasJump = true;
        found.returnsValue ||= stack === own && node.keyword === "return" && node.value !== undefined;
      }
      if (node.kind === "sh") {
        found.usesShell = true;
        found.readsArguments ||= node.lines.some((line) => POSITIONAL_IN_SHELL.test(line.value));
        for (const line of node.lines) for (const word of line.value.match(/\w+/g) ?? []) names.add(word);
      }
      const into = ABSORBING.has(node.kind) ? absorbed : stack;
      for (const key in node) {
        const value: unknown = node[key as keyof Node];
        if (typeof value !== "object" || value === null || key === "span") continue;
        if (!Array.isArray(value)) into.push(value);
        else
          for (const child of value as (Node | string)[])
            if (typeof child === "object")
              (child.kind === "block" && PIPELINES.has(node.kind) ? absorbed : into).push(child);
      }
    }
  }
  found.usesShell ||= called.has("source");
  found.readsArguments ||=
    ARGUMENT_READERS.some((name) => called.has(name)) || (names.has("args") && !declared.has("args"));
  return { names, assigned, ...found };
}
