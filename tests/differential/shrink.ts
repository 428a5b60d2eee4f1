/** Smaller versions of a program. Some are not valid, and the comparison drops those. */
import {
  MAIN_FILE,
  builtin,
  literal,
  sameType,
  type Expression,
  type Program,
  type Statement,
  type Type,
} from "./tree.js";
import { expressionsIn, isExpression, partsOf, rewrite } from "./walk.js";

const BLOCKS = ["body", "otherwise", "handler", "cleanup"];
const LISTS = ["items", "entries", "arms", "branches", "rest", "options", "stages", "functions", "imports", "globals"];

export function withoutUnreached({ globals, functions, imports }: Program): Program {
  const reached = new Set(["main"]);
  for (const name of reached) {
    for (const node of expressionsIn(functions.filter((definition) => definition.name === name))) {
      if (node.kind === "call" || node.kind === "function") reached.add(node.name);
    }
  }
  return {
    functions: functions.filter(({ name, hidesBuiltin }) => hidesBuiltin || reached.has(name)),
    globals,
    imports,
  };
}

function inOneFile({ globals, functions }: Program): Program {
  const bare = rewrite(functions, (node) => ("alias" in node ? { ...node, alias: undefined } : node));
  const kept = bare.filter(({ hidesBuiltin }) => !hidesBuiltin);
  return { functions: kept.map((definition) => ({ ...definition, file: MAIN_FILE })), globals, imports: [] };
}

/** Each cut is made only when it is asked for. Statements go first, since they take the most with them. */
export function smaller(program: Program): (() => Program)[] {
  const [coarse, fine]: [(() => Program)[], (() => Program)[]] = [[], []];
  const visit = (node: unknown, key: string, replace: (by: unknown) => Program): void => {
    const offer = (cuts: (() => Program)[], all: unknown[]) => cuts.push(...all.map((by) => () => replace(by)));
    if (Array.isArray(node) && BLOCKS.includes(key)) offer(coarse, smallerBlocks(node as Statement[]));
    else if (Array.isArray(node) && LISTS.includes(key) && node.length > 1) offer(fine, withoutOne(node));
    else if (isExpression(node) && key !== "target") offer(fine, smallerExpressions(node));
    const parts = partsOf(node);
    for (const [name, part] of key === "functions" ? parts.reverse() : parts) {
      // Without its last `return`, a function would give its output instead.
      if (name === "body" && "parameters" in (node as object) && (part as Statement[]).at(-1)?.kind === "return") {
        const [body, last] = [(part as Statement[]).slice(0, -1), (part as Statement[]).at(-1)];
        visit(body, name, (by) => replace({ ...(node as object), body: [...(by as Statement[]), last] }));
        visit(last, "", (by) => replace({ ...(node as object), body: [...body, by] }));
        continue;
      }
      visit(part, name, (by) =>
        replace(Array.isArray(node) ? node.with(Number(name), by) : { ...(node as object), [name]: by }),
      );
    }
  };
  visit(program, "", (by) => by as Program);
  return [...(program.imports.length > 0 ? [() => inOneFile(program)] : []), ...coarse, ...fine];
}

const withoutOne = (items: unknown[]): unknown[][] => items.map((_, at) => items.toSpliced(at, 1)).reverse();

function smallerBlocks(body: Statement[]): unknown[] {
  const unwrapped = body.flatMap((statement, at) => {
    const holders = [
      statement,
      ...("branches" in statement ? statement.branches : "arms" in statement ? statement.arms : []),
      ...("stages" in statement ? statement.stages : []),
    ];
    const blocks = holders.flatMap(partsOf).filter(([key]) => BLOCKS.includes(key));
    const inner = blocks.map(([, block]) => block as Statement[]).filter((block) => block.length > 0);
    if (statement.kind === "chain") inner.push([statement.first], ...statement.rest.map(({ operand }) => [operand]));
    return inner.map((block) => body.toSpliced(at, 1, ...block));
  });
  const half = body.length > 3 ? [body.slice(0, body.length >> 1)] : [];
  return [...half, ...withoutOne(body), ...unwrapped];
}

function smallerExpressions(node: Expression): Expression[] {
  if (node.kind === "spread") return [];
  const plain = simplest(node.type);
  const isPlain = node.kind === "literal" || JSON.stringify(node) === JSON.stringify(plain);
  const parts = expressionsIn(node);
  const inner = parts.filter((part) => !["spread", "converted"].includes(part.kind) && sameType(part.type, node.type));
  const isShorter = (other: Expression) => node.kind === "variable" || expressionsIn(other).length <= parts.length;
  return [...(plain && !isPlain && isShorter(plain) ? [plain] : []), ...inner.slice(0, 4)];
}

function simplest(type: Type): Expression | undefined {
  if (type.kind === "int") return literal(type, 1);
  if (type.kind === "float") return literal(type, 1.5);
  if (type.kind === "json") return builtin(type, "json.parse", literal({ kind: "string" }, "1"));
  if (type.kind === "string") return literal(type, "a");
  if (type.kind === "bool") return literal(type, true);
  if (type.kind === "record") {
    const fields = Object.entries(type.fields).map(([name, field]) => ({ name, value: simplest(field)! }));
    return fields.every(({ value }) => value) ? { kind: "record", type, fields } : undefined;
  }
  const value = "of" in type ? simplest(type.of) : undefined;
  if (!value || type.kind === "optional") return value;
  const key = literal({ kind: "string" }, "a");
  return type.kind === "list"
    ? { kind: "list", type, items: [value] }
    : { kind: "map", type, entries: [{ key, value }] };
}
