/** Matches the arguments of a call to parameters or options. */
import * as calls from "../../diagnostics/catalogue/calls.js";
import { duplicateName } from "../../diagnostics/catalogue/names.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { textOf, type Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { observe, report, type Context } from "../state/context.js";
import type { Argument, Term } from "../state/terms.js";

/** A call, with its callee already found. */
export interface CallSite {
  /** The callee as it is written. */
  readonly name: string;
  readonly span: Span;
  readonly arguments: readonly Argument[];
}

export interface Matched {
  /** The argument for each parameter, or undefined where its default serves. */
  readonly given: readonly (Argument | undefined)[];
  /** Positional arguments past the last parameter. */
  readonly surplus: readonly Argument[];
}

export function usageOf(name: string, parameters: readonly ast.Parameter[]): string {
  const shown = parameters.map(({ name: { text }, fallback, gathers }) =>
    gathers ? `${text}...` : fallback ? `${text}=${textOf(fallback.span)}` : text,
  );
  return `${name}(${shown.join(", ")})`;
}

/** Undefined if the arguments do not fit. With a context, it also says why. */
export function matchArguments(
  context: Context | undefined,
  site: CallSite,
  all: readonly ast.Parameter[],
): Matched | undefined {
  const parameters = all.filter((parameter) => !parameter.gathers);
  const given: (Argument | undefined)[] = parameters.map(() => undefined);
  const surplus: Argument[] = [];
  let next = 0;
  for (const argument of site.arguments) {
    if (argument.name) continue;
    if (next < parameters.length) given[next++] = argument;
    else surplus.push(argument);
  }
  for (const argument of site.arguments) {
    if (!argument.name) continue;
    const { text, span } = argument.name;
    const index = parameters.findIndex((parameter) => parameter.name.text === text);
    const first = given[index];
    const parameter = parameters[index];
    if (context && parameter) observe(context, () => ({ kind: "named-argument", span, parameter }));
    if (index >= 0 && !first) given[index] = argument;
    else {
      const known = parameters.map((parameter) => parameter.name.text);
      const fault = first
        ? duplicateName(span, "argument", text, first.span)
        : calls.unknownOption(span, site.name, text, known, nearMiss(text, known));
      return void (context && report(context, fault));
    }
  }
  const missing = parameters.find((parameter, index) => !given[index] && !parameter.fallback);
  if (!missing) return { given, surplus };
  return void (
    context && report(context, calls.missingArgument(site.span, site.name, missing.name.text, usageOf(site.name, all)))
  );
}

/** `matchArguments` for a callee that has no use for surplus arguments. */
export function matchExactly(
  context: Context | undefined,
  site: CallSite,
  parameters: readonly ast.Parameter[],
): Matched | undefined {
  const matched = matchArguments(context, site, parameters);
  const extra = parameters.at(-1)?.gathers ? undefined : matched?.surplus[0];
  if (!extra) return matched;
  return void (
    context && report(context, calls.tooManyArguments(extra.span, site.name, usageOf(site.name, parameters)))
  );
}

/** Computes the values in the order in which they are written, where the parameters have another. */
export function inWrittenOrder(site: CallSite, matched: Matched, values: ir.Expression[], body: ir.Statement[]): void {
  const order = site.arguments.map((argument) => matched.given.indexOf(argument)).filter((index) => index >= 0);
  const active = order.filter((index) => !build.isAtom(values[index] ?? build.diverge()));
  if (active.every((index, at) => at === 0 || index > (active[at - 1] ?? 0))) return;
  for (const index of active) values[index] = build.hold(values[index] ?? build.diverge(), "argument", body);
}

export interface Options {
  readonly words: readonly Term[];
  readonly named: ReadonlyMap<string, Term>;
}

/** For callees that take any number of words, with named options anywhere among them. */
export function splitOptions(
  context: Context,
  site: Pick<CallSite, "name" | "arguments">,
  known: readonly string[],
): Options {
  const words: Term[] = [];
  const named = new Map<string, Term>();
  for (const { name, value } of site.arguments) {
    const first = name && named.get(name.text);
    if (!name) words.push(value);
    else if (first) report(context, duplicateName(name.span, "option", name.text, first.span));
    else if (known.includes(name.text)) named.set(name.text, value);
    else report(context, calls.unknownOption(name.span, site.name, name.text, known, nearMiss(name.text, known)));
  }
  return { words, named };
}

/** The one word of something that takes exactly one. */
export function soleWord(context: Context, site: CallSite, options: Options, what: string): Term | undefined {
  const [word, extra] = options.words;
  const usage = `${site.name}(${what})`;
  if (!word) report(context, calls.missingArgument(site.span, site.name, what, usage));
  if (extra) report(context, calls.tooManyArguments(extra.span, site.name, usage));
  return word;
}
