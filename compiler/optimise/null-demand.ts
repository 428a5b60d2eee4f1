/**
 * Turns a `string?` into a `string`, and a list of them into a plain list, when nothing can tell a null from "".
 *
 *     dir_=${1+=$1}; cd "${dir_#=}"    becomes    dir_=${1-}; cd "$dir_"
 *     words_=('=ls' "${1+=$1}")        becomes    words_=(ls "${1-}"), and no loop adds or removes the marks
 */
import * as build from "../ir/build.js";
import type * as ir from "../ir/nodes.js";
import { unwrap } from "../ir/optionals.js";
import { eachStatement, visitChildren, type Visitor } from "../ir/walk.js";
import { STRING, STRINGS, type Type } from "../types/index.js";

/** What keeps a value: a variable, or a function for its result. */
type Holder = ir.Variable | ir.Func;

const isOptionalText = (type: Type): boolean => type.kind === "optional" && type.inner.kind === "string";
const isOptionalTexts = (type: Type): boolean => type.kind === "list" && isOptionalText(type.item);
const typeOf = (holder: Holder): Type => ("result" in holder ? holder.result : holder.type);

/** In these, `return` gives the result of the block, not of the function. */
const BLOCKS = new Set(["parallel", "subshell", "spawn", "capture", "defer"]);

/** The list variable that the node takes an item from, if a missing item is null as well. */
function listLookedInto(node: ir.Expression): ir.Variable | undefined {
  if (node.kind !== "lookup" || node.container.kind !== "read" || !isOptionalTexts(node.container.type))
    return undefined;
  return node.fallback?.kind === "literal" && node.fallback.slot === "" ? node.container.variable : undefined;
}

/** Finds the holders whose null is never looked at, there or in a holder that they are copied to. */
class Demand implements Visitor {
  private readonly candidates = new Set<Holder>();
  private readonly observed = new Set<Holder>();
  /** What has to keep its marks if the key does. */
  private readonly followers = new Map<Holder, Holder[]>();
  private returnsTo: ir.Func | undefined;

  unobservedIn(functions: readonly ir.Func[]): Set<Holder> {
    for (const func of functions) {
      this.returnsTo = func;
      eachStatement(func.body, this);
    }
    for (const holder of this.followers.keys()) if (!this.candidates.has(holder)) this.observed.add(holder);
    for (const holder of this.observed) {
      this.candidates.delete(holder);
      for (const follower of this.followers.get(holder) ?? []) this.observed.add(follower);
    }
    return this.candidates;
  }

  expression(node: ir.Expression): ir.Expression {
    if (node.kind === "read") this.observed.add(node.variable);
    else if (node.kind === "strip") this.text(node.operand, undefined);
    else if (node.kind === "call") {
      this.observed.add(node.callee);
      this.arguments(node);
    } else if (node.kind !== "length" || node.operand.kind !== "read") this.children(node);
    if (node.kind === "remote") this.observed.add(node.entry);
    return node;
  }

  statement(node: ir.Statement): void {
    const isOnList = "variable" in node && isOptionalTexts(node.variable.type);
    if (node.kind === "assign") this.flow(node.value, node.variable);
    else if (node.kind === "append" && isOnList) this.items(node.items, node.variable);
    else if (node.kind === "put" && isOnList) {
      this.expression(node.key);
      this.text(node.value, node.variable);
    } else if (node.kind === "return" && node.value && this.returnsTo && isOptionalTexts(this.returnsTo.result))
      this.flow(node.value, this.returnsTo);
    else if (node.kind === "for-each" && isOptionalTexts(node.items.type)) {
      this.candidates.add(node.variable);
      this.list(node.items, node.variable);
      eachStatement(node.body, this);
    } else {
      if (node.kind === "for-each") this.observed.add(node.variable);
      this.children(node);
    }
  }

  private children(node: ir.Expression | ir.Statement): void {
    const { returnsTo } = this;
    if (BLOCKS.has(node.kind)) this.returnsTo = undefined;
    visitChildren(node, this);
    this.returnsTo = returnsTo;
  }

  private arguments(node: ir.Call): void {
    node.arguments.forEach((value, index) => this.flow(value, node.callee.parameters[index]));
    for (const { value } of node.rest) this.expression(value);
  }

  private follow(leader: Holder, follower: Holder): void {
    const followers = this.followers.get(leader) ?? [];
    followers.push(follower);
    this.followers.set(leader, followers);
  }

  private flow(value: ir.Expression, target: Holder | undefined): void {
    const isList = !!target && isOptionalTexts(typeOf(target));
    if (!target || !(isList || isOptionalText(typeOf(target)))) return void this.expression(value);
    this.candidates.add(target);
    if (isList) this.list(value, target);
    else this.text(value, target);
  }

  /** One text, which can lose its mark on the way. Without a target, it does. */
  private text(value: ir.Expression, target: Holder | undefined): void {
    const source = value.kind === "read" ? value.variable : listLookedInto(value);
    if (!source) return void this.expression(value);
    if (value.kind === "lookup") this.expression(value.key);
    if (target) this.follow(target, source);
  }

  private items(items: readonly ir.Item[], target: Holder): void {
    for (const { value, spread } of items) {
      if (spread) this.list(value, target);
      else this.text(value, target);
    }
  }

  /** A whole list. It takes a loop to change its form, so its source and its target have the same one. */
  private list(value: ir.Expression, target: Holder): void {
    if (value.kind === "read" || value.kind === "call") {
      const source = value.kind === "read" ? value.variable : value.callee;
      this.follow(target, source);
      this.follow(source, target);
      if (value.kind === "call") this.arguments(value);
    } else if (value.kind === "list") this.items(value.items, target);
    else if (value.kind === "sequence") {
      eachStatement(value.body, this);
      this.list(value.value, target);
    } else if (value.kind === "conditional") {
      for (const branch of value.branches) {
        this.expression(branch.condition);
        this.list(branch.value, target);
      }
      this.list(value.otherwise, target);
    } else {
      if (!holdsNoText(value)) this.observed.add(target);
      this.expression(value);
    }
  }
}

/** An empty list that has taken this type, or what stands for one after code that does not finish. */
function holdsNoText(value: ir.Expression): boolean {
  const { type } = value.kind === "retype" ? value.operand : value;
  return (value.kind === "literal" && value.slot === "") || (type.kind === "list" && type.item.kind === "never");
}

const plainText = (value: ir.Expression): ir.Expression => (value.type.kind === "optional" ? unwrap(value) : value);

function makeItemsPlain(items: readonly ir.Item[]): void {
  for (const item of items) item.value = item.spread ? plainList(item.value) : plainText(item.value);
}

function plainList(value: ir.Expression): ir.Expression {
  if (value.kind === "sequence") return withoutIdleLoop(build.sequence(value.body, plainList(value.value)));
  if (value.kind === "list") makeItemsPlain(value.items);
  else if (value.kind === "conditional") {
    for (const branch of value.branches) branch.value = plainList(branch.value);
    value.otherwise = plainList(value.otherwise);
  } else return build.retype(value, STRINGS);
  return { ...value, type: STRINGS };
}

/** A loop that added or removed marks is left copying each item as it is. Its list can stand in its place. */
function withoutIdleLoop(node: ir.Expression): ir.Expression {
  if (node.kind !== "sequence" || node.value.kind !== "read") return node;
  const { variable } = node.value;
  const [start, loop] = node.body.slice(-2);
  const startsEmpty =
    start?.kind === "assign" && start.variable === variable && start.value.kind === "list" && !start.value.items[0];
  if (!startsEmpty || variable.origin !== "hidden" || loop?.kind !== "for-each") return node;
  const [step, further] = loop.body;
  const [item, another] = step?.kind === "append" && step.variable === variable && !further ? step.items : [];
  const copies =
    item && !another && !item.spread && item.value.kind === "read" && item.value.variable === loop.variable;
  return copies && loop.variable.type === STRING ? build.sequence(node.body.slice(0, -2), loop.items) : node;
}

export function dropUnobservedNulls(functions: readonly ir.Func[]): void {
  const plain = new Demand().unobservedIn(functions);
  if (plain.size === 0) return;
  for (const holder of plain) {
    if ("result" in holder) holder.result = STRINGS;
    else holder.type = holder.type.kind === "list" ? STRINGS : STRING;
  }

  let returnsTo: ir.Func | undefined;
  const fit = (value: ir.Expression, target: Holder | undefined): ir.Expression =>
    !target || !plain.has(target) ? value : typeOf(target) === STRINGS ? plainList(value) : plainText(value);
  const children = (node: ir.Expression | ir.Statement): void => {
    const outer = returnsTo;
    if (BLOCKS.has(node.kind)) returnsTo = undefined;
    visitChildren(node, visitor);
    returnsTo = outer;
  };
  const visitor: Visitor = {
    expression(node) {
      children(node);
      if (node.kind === "read") node.type = node.variable.type;
      if (node.kind === "strip" && node.operand.type === STRING && isFromPlain(node.operand)) return node.operand;
      if (node.kind === "lookup" && isFromPlain(node)) return { ...node, type: STRING, fallback: build.text("") };
      if (node.kind === "call") {
        if (plain.has(node.callee)) node.type = STRINGS;
        node.arguments.forEach((value, index) => (node.arguments[index] = fit(value, node.callee.parameters[index])));
      }
      return withoutIdleLoop(node);
    },
    statement(node) {
      children(node);
      if (node.kind === "assign") node.value = fit(node.value, node.variable);
      else if (node.kind === "return") node.value &&= fit(node.value, returnsTo);
      else if (!("variable" in node) || !plain.has(node.variable)) return;
      else if (node.kind === "append") makeItemsPlain(node.items);
      else if (node.kind === "put") node.value = plainText(node.value);
      else if (node.kind === "for-each") node.items = plainList(node.items);
    },
  };
  const isFromPlain = (node: ir.Expression): boolean =>
    node.kind === "lookup" ? isFromPlain(node.container) : node.kind === "read" && plain.has(node.variable);
  for (const func of functions) {
    returnsTo = func;
    eachStatement(func.body, visitor);
  }
}
