/** Type variables and overloads, which only the library has. */
import type { Definition } from "../../modules/modules.js";
import type * as ast from "../../syntax/ast.js";
import { NEVER, converts, isCollection, join, present, type Type } from "../../types/index.js";
import type { Context } from "../state/context.js";
import type { Argument } from "../state/terms.js";
import { isTypeVariable, resolveType } from "./annotations.js";
import type { Matched } from "./arguments.js";

type TypeOf = (argument: Argument) => Type;

export function bindTypeVariables(
  home: Context,
  parameters: readonly ast.Parameter[],
  matched: Matched,
  typeOf: TypeOf,
): Map<string, Type> {
  const bound = new Map<string, Type>();
  const bind = (node: ast.TypeNode | undefined, actual: Type): void => {
    const inner = present(actual);
    if (node?.kind === "optional") bind(node.inner, inner);
    else if (node?.kind === "record") {
      for (const { name, type } of node.fields) {
        const field = inner.kind === "record" ? inner.fields.find((each) => each.name === name.text) : undefined;
        bind(type, field?.type ?? (inner.kind === "json" ? inner : NEVER));
      }
    } else if (node?.kind === "named" && node.arguments[0]) {
      bind(node.arguments[0], isCollection(inner) ? inner.item : inner.kind === "json" ? inner : NEVER);
    } else if (isTypeVariable(home, node)) {
      const known = bound.get(node.name.text) ?? NEVER;
      bound.set(node.name.text, join(known, actual) ?? known);
    }
  };
  matched.given.forEach((argument, index) => argument && bind(parameters[index]?.type, typeOf(argument)));
  return bound;
}

function isExact(actual: Type, wanted: Type): boolean {
  const [from, to] = [present(actual), present(wanted)];
  if (from.kind === "never") return true;
  if (from.kind === "json" && isCollection(to)) return to.item.kind === "json";
  if (isCollection(from) && isCollection(to)) return from.kind === to.kind && isExact(from.item, to.item);
  return from.kind === to.kind && converts(from, to);
}

interface Candidate {
  readonly overload: Definition<ast.FunctionDeclaration>;
  readonly matched: Matched;
}

/** The first that fits exactly, else the closest that the arguments convert to, else the closest of all. */
export function pickOverload(home: Context, candidates: readonly Candidate[], typeOf: TypeOf): Candidate {
  const score = ({ overload: { declaration }, matched }: Candidate): number => {
    const inner = { ...home, typeVariables: bindTypeVariables(home, declaration.parameters, matched, typeOf) };
    let total = 0;
    matched.given.forEach((argument, index) => {
      const node = declaration.parameters[index]?.type;
      const wanted = node && resolveType(inner, node);
      if (!argument || !wanted || isExact(typeOf(argument), wanted)) return;
      total -= converts(typeOf(argument), wanted) ? 1 : 100;
    });
    return total;
  };
  return candidates
    .map((candidate) => ({ candidate, score: score(candidate) }))
    .reduce((best, each) => (each.score > best.score ? each : best)).candidate;
}
