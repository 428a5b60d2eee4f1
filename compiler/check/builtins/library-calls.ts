/** Calls into the library: picks the overload, then calls it, expands it, or hands it to an intrinsic. */
import { noValue } from "../../diagnostics/catalogue/types.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Definition } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { VOID, functionOf, withTargetsOf, type Type } from "../../types/index.js";
import { abandon, declarationContext, demand, invoke } from "../expressions/calls.js";
import { isFunctionInPlace } from "../expressions/closures.js";
import { condition, expression } from "../expressions/expressions.js";
import { resolveType } from "../names/annotations.js";
import { inWrittenOrder, matchExactly, type CallSite, type Matched } from "../names/arguments.js";
import { bindTypeVariables, pickOverload } from "../names/overloads.js";
import { placed, report, type Context } from "../state/context.js";
import type { Use } from "../state/instances.js";
import type { Binding } from "../state/scope.js";
import { checkedTerm, positional, type Argument } from "../state/terms.js";
import { statements } from "../statements/statements.js";
import { convert, toText } from "../values/convert.js";
import { callNative } from "../values/helpers.js";
import { withDecimalPoints } from "../values/json.js";
import { define } from "../values/variables.js";
import { callIntrinsic } from "./intrinsics.js";
import { checkLiteralArguments, withKnownPattern } from "./literal-arguments.js";
import { checkReaderArguments } from "./reader-arguments.js";
import { withWordArguments } from "./word-arguments.js";

type Overload = Definition<ast.FunctionDeclaration>;

/** Their formats have floats of their own. */
const WRITERS_OF_FLOATS = new Set(["toml.stringify", "yaml.stringify"]);

/** Calls a library function for the compiler's own ends. */
export function callLibrary(
  context: Context,
  name: string,
  values: readonly ir.Expression[],
  span: Span,
): ir.Expression {
  const site = { name, span, arguments: values.map((value) => positional(checkedTerm(value, span))) };
  const value = callDeclared(context, name, site, "statement");
  return context.placesCalls ? placed(value, span) : value;
}

export function callBuiltin(context: Context, name: string, site: CallSite, use: Use): ir.Expression {
  const value = callIntrinsic(context, name, site, use) ?? callDeclared(context, name, site, use);
  return value.type.kind === "void" && use !== "statement" ? report(context, noValue(site.span, site.name)) : value;
}

function callDeclared(context: Context, name: string, site: CallSite, use: Use): ir.Expression {
  const overloads = context.checker.library.functions(name);
  const [first] = overloads;
  if (!first) throw new Error(`the library has no ${name}`);
  const candidates = overloads.flatMap((overload) => {
    const matched = matchExactly(undefined, site, overload.declaration.parameters);
    return matched ? [{ overload, matched }] : [];
  });
  const [sole, another] = candidates;
  if (!sole) {
    matchExactly(context, site, first.declaration.parameters);
    return abandon(context, site);
  }

  const home = declarationContext(context, first.module, site);
  const values = new Map<Argument, ir.Expression>();
  const mayExpand = candidates.some(({ overload }) => overload.declaration.modifier === "inline");
  for (const argument of site.arguments) {
    if (mayExpand && isFunctionInPlace(context, argument.value)) continue;
    const declared = another
      ? undefined
      : sole.overload.declaration.parameters[sole.matched.given.indexOf(argument)]?.type;
    values.set(argument, expression(context, argument.value, "value", declared && resolveType(home, declared)));
  }
  if (another && [...values.values()].some((value) => value.type.kind === "never")) {
    return build.diverge(...[...values.values()].flatMap(build.evaluate));
  }
  const typeOf = (argument: Argument): Type => values.get(argument)?.type ?? functionOf([]);
  const { overload, matched } = another ? pickOverload(home, candidates, typeOf) : sole;
  const inner = { ...home, typeVariables: bindTypeVariables(home, overload.declaration.parameters, matched, typeOf) };
  return callOverload(context, inner, overload, { ...site, key: name, matched, values }, use);
}

interface LibraryCall extends CallSite {
  /** The library's name for the callee. */
  readonly key: string;
  readonly matched: Matched;
  /** The arguments, but for functions in place, which are not checked yet. */
  readonly values: ReadonlyMap<Argument, ir.Expression>;
}

function callOverload(
  context: Context,
  inner: Context,
  overload: Overload,
  site: LibraryCall,
  use: Use,
): ir.Expression {
  const { declaration } = overload;
  const { matched } = site;
  const parameters = declaration.parameters.filter((parameter) => !parameter.gathers);
  const inPlace = new Map<number, Binding<Context>>();
  let isMistyped = false;
  const values = parameters.map((parameter, index) => {
    const argument = matched.given[index];
    const wanted = parameter.type && resolveType(inner, parameter.type);
    let value = argument ? site.values.get(argument) : parameter.fallback && expression(inner, parameter.fallback);
    const takesFunction = declaration.modifier === "inline" && (!wanted || wanted.kind === "function");
    if (!value && argument && takesFunction && isFunctionInPlace(context, argument.value)) {
      inPlace.set(index, { kind: "function", node: argument.value, context });
      return build.effect();
    }
    value ??= argument ? expression(context, argument.value) : build.diverge();
    const converted = wanted
      ? convert(context, value, withTargetsOf(wanted, value.type), argument?.value.span ?? site.span)
      : value;
    isMistyped ||= converted.type.kind === "never" && value.type.kind !== "never";
    return WRITERS_OF_FLOATS.has(site.key) ? withDecimalPoints(context, converted) : converted;
  });
  if (isMistyped) return build.diverge();
  checkReaderArguments(context, site.key, parameters, matched, values);
  const body = [...checkLiteralArguments(context, site.key, parameters, matched, values)];
  inWrittenOrder(site, matched, values, body);
  const rest = matched.surplus.map((each) =>
    build.item(toText(context, site.values.get(each) ?? expression(context, each.value), each.span)),
  );
  const gathered = declaration.parameters.length > parameters.length && declaration.parameters.at(-1)?.type;
  if (declaration.modifier === "native") {
    const call = callNative(inner, declaration, site.key, values, rest);
    return build.sequence(body, withWordArguments(withKnownPattern(context, call)));
  }
  if (gathered) values.push({ kind: "list", type: resolveType(inner, gathered) ?? VOID, items: rest });
  if (declaration.modifier === "inline")
    return build.sequence(body, expand(inner, declaration, site, values, inPlace, use));
  const request = { types: values.map((value) => value.type), typeVariables: inner.typeVariables };
  return build.sequence(
    body,
    invoke(demand(context, context.checker.routineOf(overload), request, site), values, [], use),
  );
}

function expand(
  home: Context,
  declaration: ast.FunctionDeclaration,
  site: LibraryCall,
  values: readonly ir.Expression[],
  inPlace: ReadonlyMap<number, Binding<Context>>,
  use: Use,
): ir.Expression {
  const context = { ...home, expansion: `${home.expansion}/${site.span.start}:${site.key}:${declaration.span.start}` };
  const block = declaration.body ?? { kind: "block", span: declaration.span, statements: [] };
  const { assigned } = context.checker.surveyOf(block, declaration.parameters);
  const body: ir.Statement[] = [];
  declaration.parameters.forEach(({ name }, index) => {
    const value = values[index] ?? build.diverge();
    if (assigned.has(name.text)) body.push(...define(context, name, value, site.span));
    else
      context.scope.bind(name.text, inPlace.get(index) ?? { kind: "value", value: build.hold(value, name.text, body) });
  });

  const last = block.statements.at(-1);
  const result = last?.kind === "jump" && last.keyword === "return" ? last.value : undefined;
  body.push(
    ...statements(context, { ...block, statements: result ? block.statements.slice(0, -1) : block.statements }),
  );
  if (!result) return build.effect(...body);
  const wanted = declaration.result && resolveType(context, declaration.result);
  const value =
    use === "condition" && wanted?.kind === "bool"
      ? condition(context, result)
      : expression(context, result, "value", wanted);
  return build.sequence(body, wanted ? convert(context, value, withTargetsOf(wanted, value.type), site.span) : value);
}
