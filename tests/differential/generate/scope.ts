/** What the generator may use at one point of a program. */
import {
  BOOL,
  FLOAT,
  INT,
  JSON_VALUE,
  OPAQUE,
  STRING,
  funcOf,
  listOf,
  mapOf,
  mentions,
  optional,
  variable,
} from "../tree.js";
import type { Expression, Parameter, Type } from "../tree.js";
import { BUILTIN_NAMES, FIELD_NAMES, VARIABLE_NAMES, type Choices } from "./choices.js";

export interface Variable {
  name: string;
  type: Type;
  isFixed?: boolean;
}

export interface Signature {
  name: string;
  parameters: (Parameter & { type: Type })[];
  result: Type;
  /** Its first parameter says how much deeper the calls may go. */
  isRecursive: boolean;
}

export interface Scope {
  readonly choose: Choices;
  readonly functions: Signature[];
  /** Grows as a block declares more. */
  readonly variables: Variable[];
  /** The names that a declaration may not take. */
  readonly taken: Set<string>;
  /** What a call of a recursive function passes first. */
  readonly fuel?: Expression | undefined;
  /** What `return` gives, where it is allowed. */
  readonly result?: Type | undefined;
  readonly inLoop?: boolean;
  /** In the body of `parallel`, which has `continue` and no `break`. */
  readonly inItem?: boolean;
  readonly mayDefer?: boolean;
  /** How much deeper blocks may nest. */
  readonly room: number;
}

export function nested(scope: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...scope, variables: [...scope.variables], room: scope.room - 1, ...changes };
}

/** What a loop's body declares is forgotten after it, so those names are free again. */
export function loopScope(scope: Scope): Scope {
  return nested(scope, { taken: new Set(scope.taken), inLoop: true, mayDefer: false });
}

/** For a block that no jump may leave. */
export function isolatedScope(scope: Scope): Scope {
  return nested(scope, { result: undefined, inLoop: false, inItem: false, mayDefer: false });
}

/** For code that reads copies of the variables, and may not assign to them. */
export function readOnlyScope(scope: Scope): Scope {
  return { ...isolatedScope(scope), variables: scope.variables.map((each) => ({ ...each, isFixed: true })) };
}

export function freshName({ choose, taken }: Scope, type: Type): string {
  const isPlain = !mentions(type, "func") && choose.chance(10);
  let name = choose.pick(isPlain ? BUILTIN_NAMES : VARIABLE_NAMES);
  while (taken.has(name)) name += choose.pick(["_", "0", "1", "_a"]);
  taken.add(name);
  return name;
}

export function declare(scope: Scope, type: Type, isFixed = false): string {
  const name = freshName(scope, type);
  scope.variables.push({ name, type, isFixed });
  return name;
}

export function variablesOf(scope: Scope, fits: (variable: Variable) => boolean): Expression[] {
  return scope.variables.filter(fits).map(({ name, type }) => variable(type, name));
}

export const isData = (type: Type): boolean => !mentions(type, "func") && !mentions(type, "failure");

/** An annotation cannot name the type of an unannotated parameter. */
export const canAnnotate = (type: Type): boolean => !mentions(type, "opaque");

export function scalarType({ choose }: Scope): Type {
  return (
    choose.among({ floats: [1, () => choose.chance(12) && FLOAT] }) ?? choose.pick([INT, INT, STRING, STRING, BOOL])
  );
}

/** A type that can be printed and compared, and is not itself optional. It is often one that is in use. */
export function dataType(scope: Scope, depth = 2): Type {
  const { choose } = scope;
  const inUse = scope.variables.filter(({ type }) => isData(type) && type.kind !== "optional");
  if (depth === 2 && inUse.length > 0 && choose.chance(40)) return choose.pick(inUse).type;
  const part = () => (choose.chance(12) ? optional(dataType(scope, depth - 1)) : dataType(scope, depth - 1));
  const record = (): Type => {
    const names = [...new Set(choose.some(1, 3, () => choose.pick(FIELD_NAMES)))].sort();
    return { kind: "record", fields: Object.fromEntries(names.map((name) => [name, part()])) };
  };
  const made = choose.among<Type>({
    scalars: [7, () => scalarType(scope)],
    "JSON values": [1, () => JSON_VALUE],
    generics: [3, () => scope.variables.some(({ type }) => type.kind === "opaque") && OPAQUE],
    lists: [4, () => depth > 0 && listOf(part())],
    maps: [2, () => depth > 0 && mapOf(part())],
    records: [2, () => depth > 0 && record()],
  });
  return made ?? scalarType(scope);
}

export function anyType(scope: Scope): Type {
  const { choose } = scope;
  const func = () =>
    funcOf(
      choose.some(0, 2, () => dataType(scope, 1)),
      dataType(scope, 1),
    );
  const made = choose.among<Type>({
    data: [20, () => dataType(scope, choose.pick([2, 2, 2, 3]))],
    optionals: [3, () => optional(dataType(scope))],
    functions: [3, func],
    "lists of functions": [1, () => listOf(func())],
  });
  return made ?? scalarType(scope);
}
