/** `while`, `for` and `parallel`. */
import * as build from "../../ir/build.js";
import { itemType, keysOf, knownItem } from "../../ir/loops.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { namesBoundBy } from "../../syntax/survey.js";
import { INT, STRING, VOID, isTextual, listOf, mentions, present, same, type Type } from "../../types/index.js";
import { producedItems } from "../builtins/iterables.js";
import { callLibrary } from "../builtins/library-calls.js";
import { streamedItems } from "../builtins/streamed-readers.js";
import { condition, expression } from "../expressions/expressions.js";
import { asCollection, listOfParts } from "../expressions/literals.js";
import { isBuiltinCall } from "../expressions/names.js";
import { branch, type Context, type Loop } from "../state/context.js";
import type { Declared } from "../state/scope.js";
import { coerce, display, toInt } from "../values/convert.js";
import { declareVariable, define, presetOutliving } from "../values/variables.js";
import { enclose } from "./isolation.js";
import { destructure } from "./patterns.js";
import { statements } from "./statements.js";

function newLoop({ checker, instance }: Context): Loop {
  checker.looping.add(instance.func);
  return { label: Symbol(), isLeft: false };
}

const inHeader = (context: Context): Context => ({ ...context, placesCalls: true });

export function whileLoop(context: Context, node: ast.While): ir.Block {
  const loop = newLoop(context);
  const test = condition(inHeader(context), node.condition);
  const inner = branch(context, { loop });
  const body = statements(inner, node.body);
  context.scope.maybe(inner.scope);
  if (test.kind === "literal" && test.slot === "true" && !loop.isLeft) context.scope.finishes = false;
  return [{ kind: "while", label: loop.label, condition: test, body }];
}

/** How a loop comes by its items. */
export interface Source {
  readonly type: Type;
  /** Whether the loop itself relies on its variable, so that the body must not change it. */
  readonly counts?: boolean;
  /** Turns what the loop gives into the key and the value, where it gives a map's keys. */
  readonly entry?: (key: ir.Expression) => ir.Expression;
  loop(variable: ir.Variable, label: ir.LoopLabel, body: ir.Block): ir.Block;
}

export function listSource(items: ir.Expression): Source {
  return {
    type: itemType(items.type),
    loop: (variable, label, body) => [{ kind: "for-each", label, variable, items, body }],
  };
}

function rangeSource(context: Context, node: ast.Range): Source {
  const from = toInt(context, expression(context, node.from), node.from.span);
  const to = toInt(context, expression(context, node.to), node.to.span);
  const loop: Source["loop"] = (variable, label, body) => {
    variable.natural = from.kind === "literal" && !from.slot.startsWith("-");
    return [{ kind: "for-range", label, variable, from, to, body }];
  };
  return { type: INT, counts: true, loop };
}

/** `(a, b, ...)`, in which a list stands for its items. */
function spliced(context: Context, nodes: readonly ast.Expression[]): ir.Expression {
  const parts = nodes.map((node) => {
    const value = expression(context, node);
    const spread = present(value.type).kind === "list";
    return { value: spread ? asCollection(context, value, "list", node.span) : value, spread, span: node.span };
  });
  return listOfParts(context, parts);
}

function sourceOf(context: Context, node: ast.Iterable, loop?: ast.For): Source {
  if (node.kind === "range") return rangeSource(context, node);
  if (node.kind === "items") return listSource(spliced(context, node.items));
  if (isBuiltinCall(context, node, "stdin_lines") && node.arguments.length === 0) {
    return {
      type: STRING,
      loop: (variable, label, body) => [{ kind: "for-lines", label, variable, producer: undefined, body }],
    };
  }
  const produced = producedItems(context, node);
  if (produced) return produced;
  let value = expression(context, node);
  const streamed = streamedItems(value);
  if (streamed) return streamed;
  const type = present(value.type);
  if (type.kind === "json" && loop?.key) value = callLibrary(context, "_json_entries", [value], node.span);
  if (present(value.type).kind === "map") {
    const before: ir.Statement[] = [];
    const map = build.hold(asCollection(context, value, "map", node.span), "entries", before);
    // The loop sees the map as it was, even if its body changes the variable.
    const isChanged =
      map.kind === "read" && loop && context.checker.surveyOf(loop.body, []).assigned.has(map.variable.name);
    const snapshot = isChanged ? build.hidden("entries", map.type) : undefined;
    if (snapshot) before.push(build.declare(snapshot, map));
    const fixed = snapshot ? build.read(snapshot) : map;
    const keys = listSource(keysOf(fixed));
    return {
      type: STRING,
      entry: (key) => knownItem(fixed, key),
      loop: (...parts) => [...before, ...keys.loop(...parts)],
    };
  }
  if (type.kind === "json" || type.kind === "never" || !isTextual(type))
    return listSource(asCollection(context, value, "list", node.span));
  const item = type.kind === "record" ? coerce(context, value, STRING, node.span) : value;
  return listSource({ kind: "list", type: listOf(item.type), items: [build.item(item)] });
}

export function forLoop(context: Context, node: ast.For): ir.Block {
  return loopOver(context, sourceOf(inHeader(context), node.iterable, node), node);
}

/** Lets a loop's body declare these names, although an earlier loop's variables had them. */
function freeLoopNames({ scope }: Context, names: readonly ast.Identifier[]): void {
  for (const { text } of names) {
    const known = scope.find(text);
    if (known?.kind === "variable" && known.state === "loop-ended") scope.bind(text, { ...known, state: "partial" });
  }
}

/** The pattern's names are declared as by a `let` in the body. */
function takeApart(inner: Context, pattern: ast.ListPattern | ast.RecordPattern, value: ir.Expression): ir.Block {
  freeLoopNames(inner, namesBoundBy(pattern));
  return destructure(inner, pattern, { value, span: pattern.span });
}

export function loopOver(
  context: Context,
  source: Source,
  node: Pick<ast.For, "key" | "name" | "pattern" | "body">,
): ir.Block {
  const loop = newLoop(context);
  const inner = branch(context, { loop });
  const declarations: [ast.Identifier, Declared][] = [];
  const before: ir.Statement[] = [];
  const prologue: ir.Statement[] = [];
  const declare = (name: ast.Identifier, type: Type): Declared => {
    const declared = declareVariable(inner, name, type, { isLoopVariable: true });
    declarations.push([name, declared]);
    return declared;
  };
  const give = (declared: Declared, value: ir.Expression): void => {
    const { variable, span } = declared;
    if (variable.name !== "_") prologue.push(build.declare(variable, coerce(context, value, variable.type, span)));
  };

  const stepped = build.hidden(source.entry ? "key" : "item", source.type);
  const { pattern } = node;
  const itemName = pattern ? undefined : node.name;
  const directName = source.entry ? node.key : itemName;
  const direct = directName && declare(directName, source.type);
  const other = source.entry
    ? itemName && declare(itemName, source.entry(build.read(stepped)).type)
    : node.key && declare(node.key, INT);
  const parts = pattern ? takeApart(inner, pattern, source.entry?.(build.read(stepped)) ?? build.read(stepped)) : [];
  const body = [...parts, ...statements(inner, node.body)];

  const isFit =
    direct &&
    !pattern &&
    same(direct.variable.type, source.type) &&
    !direct.outlives &&
    !(source.counts && direct.variable.reassigned);
  const variable = isFit ? direct.variable : stepped;
  if (direct && !isFit) give(direct, build.read(stepped));
  if (other && source.entry) give(other, source.entry(build.read(variable)));
  else if (other) {
    const isOwn = other.variable.type === INT && !other.variable.reassigned;
    const position = isOwn ? other.variable : build.hidden("position", INT);
    before.push(build.declare(position, build.int(-1)));
    prologue.push({
      ...build.declare(position, build.arithmetic("+", build.read(position), build.int(1))),
      declares: false,
    });
    if (!isOwn) give(other, build.read(position));
  }

  inner.scope.forget(declarations.map(([name]) => name.text));
  context.scope.maybe(inner.scope);
  for (const [name, declared] of declarations) {
    if (name.text === "_") continue;
    context.scope.bind(name.text, {
      kind: "variable",
      declarations: [declared],
      span: name.span,
      state: "loop-ended",
      isolation: context.isolation.length,
    });
  }
  const presets = presetOutliving(declarations.map(([, declared]) => declared));
  return [...presets, ...before, ...source.loop(variable, loop.label, [...prologue, ...body])];
}

/** The items of any iterable, as a list. */
function collect(context: Context, node: ast.Iterable): ir.Expression {
  if (node.kind !== "range" && node.kind !== "items" && !isBuiltinCall(context, node, "stdin_lines", "find0")) {
    return asCollection(context, expression(context, node), "list", node.span);
  }
  const source = sourceOf(context, node);
  const variable = build.hidden("item", source.type);
  const items = { ...build.hidden("items", listOf(source.type)), reassigned: true };
  const body: ir.Block = [{ kind: "append", variable: items, items: [build.item(build.read(variable))] }];
  const start = build.declare(items, { kind: "list", type: items.type, items: [] });
  return build.sequence([start, ...source.loop(variable, Symbol(), body)], build.read(items));
}

export function parallelLoop(context: Context, node: ast.Parallel): ir.Block {
  const header = inHeader(context);
  const items = node.iterable.kind === "items" ? spliced(header, node.iterable.items) : collect(header, node.iterable);
  const workers = node.workers && toInt(context, expression(header, node.workers), node.workers.span);
  const inner = enclose(context, "parallel");
  freeLoopNames(inner, [node.name]);
  const item = node.pattern
    ? takeApart(inner, node.pattern, parallelItem(items))
    : define(inner, node.name, parallelItem(items), node.name.span);
  const body = [...item, ...nameItem(context, items, node.iterable.span), ...statements(inner, node.body)];
  return build.evaluate({ kind: "parallel", type: VOID, items, workers, body });
}

export function parallelItem(items: ir.Expression): ir.Expression {
  return build.retype(build.state("parallel_item", STRING), itemType(items.type));
}

/** Tells the pool what a report should call the item, unless its slot is fit to be shown. */
export function nameItem(context: Context, items: ir.Expression, span: Span): ir.Block {
  const type = itemType(items.type);
  if (["string", "int", "bool", "never"].includes(type.kind) || mentions(type, "function")) return [];
  return build.evaluate(build.native("name_item", VOID, [display(context, parallelItem(items), span)]));
}
