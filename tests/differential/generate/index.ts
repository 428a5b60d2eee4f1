/** Random sh2 programs that are well typed and end. */
import { Arbitrary, Stream, Value, type Random } from "fast-check";
import { outcomeOf } from "../evaluate/index.js";
import { Unspecified } from "../evaluate/values.js";
import { smaller, withoutUnreached } from "../shrink.js";
import { BOOL, INT, MAIN_FILE, NOTHING, OPAQUE, STRING, binary, builtin, isScalar, literal, perform } from "../tree.js";
import { variable, when, type Definition, type Program, type Statement } from "../tree.js";
import { TRACE } from "./calls.js";
import { Choices, FUNCTION_NAMES } from "./choices.js";
import { constructed } from "./expressions.js";
import { changingTrace, globalVariables } from "./globals.js";
import { inSeveralFiles } from "./imports.js";
import { anyType, canAnnotate, declare, nested, type Scope, type Signature } from "./scope.js";
import { callStatement, declaration, functionBody, giveBack, show, showSome, statements } from "./statements.js";

type Range = [least: number, most: number];

interface Limits {
  readonly functions: Range;
  /** These two are of `main`. A piece is a statement or a few that belong together. */
  readonly declarations: Range;
  readonly pieces: Range;
  /** The depths to which a function may nest blocks. One is picked for each. */
  readonly rooms: number[];
  readonly leastLinesPrinted: number;
  /** Of the tree as JSON. */
  readonly mostCharacters: number;
}

/** Both sizes draw on every construct. */
const SIZES = {
  full: {
    functions: [0, 4],
    declarations: [0, 3],
    pieces: [2, 6],
    rooms: [1, 2, 2, 3],
    leastLinesPrinted: 3,
    mostCharacters: 60_000,
  },
  small: {
    functions: [0, 1],
    declarations: [0, 1],
    pieces: [1, 2],
    rooms: [1, 1, 1, 2],
    leastLinesPrinted: 1,
    mostCharacters: 8_000,
  },
} satisfies Record<string, Limits>;

export type Size = keyof typeof SIZES;

export const trace: Definition = {
  name: TRACE,
  file: MAIN_FILE,
  parameters: [{ name: "label" }, { name: "value" }],
  body: [perform("print", variable(INT, "label")), { kind: "return", value: variable(OPAQUE, "value") }],
};

const depth = variable(INT, "depth");

export function header(scope: Scope, name: string, isRecursive: boolean): Signature {
  const { choose } = scope;
  if (isRecursive) scope.variables.push({ name: "depth", type: INT, isFixed: true });
  if (choose.chance(25)) declare(scope, OPAQUE);
  choose.some(0, 2, () => declare(scope, anyType(scope)));
  const isAnnotated = choose.chance(40);
  const parameters = scope.variables.map(({ name, type }, at) => {
    const isLast = at > 0 && at === scope.variables.length - 1;
    const mayDefault = isLast && isScalar(type) && type.kind !== "optional" && choose.chance(30);
    const annotation = isAnnotated && canAnnotate(type) ? type : undefined;
    return { name, type, annotation, fallback: mayDefault ? constructed(scope, type, 0) : undefined };
  });
  return { name, parameters, result: choose.chance(30) ? NOTHING : anyType(scope), isRecursive };
}

/** A function calls those before it. A recursive one also calls any recursive one, with less fuel. */
export function definition(start: Scope, signature: Signature, all: Signature[]): Definition {
  const { name, parameters, result, isRecursive } = signature;
  const { choose } = start;
  const functions = all.filter((other, at) => at < all.indexOf(signature) || (isRecursive && other.isRecursive));
  const scope: Scope = { ...start, functions, result };
  const annotation = result !== NOTHING && canAnnotate(result) && choose.chance(30) ? result : undefined;
  const heading = { name, file: MAIN_FILE, parameters, annotation };
  if (!isRecursive) return { ...heading, body: functionBody(scope, 4) };

  const base = when(binary(BOOL, depth, "<=", literal(INT, 0)), giveBack(nested(scope), 1));
  const deeper = { ...scope, fuel: binary(INT, depth, "-", literal(INT, 1)) };
  const before = choose.some(0, 2, () => declaration(deeper));
  const recursion = callStatement({ ...deeper, functions: functions.filter((other) => other.isRecursive) });
  const descent = recursion && choose.chance(60) ? [recursion] : [];
  if (recursion?.kind === "let" && descent.length === 0) deeper.variables.pop();
  return { ...heading, body: [base, ...before, ...descent, ...functionBody(deeper, 3)] };
}

function main(scope: Scope, limits: Limits): Definition {
  const { choose } = scope;
  const caught = show(binary(STRING, literal(STRING, "caught "), "&", builtin(INT, "status")));
  const piece = (inner: Scope) => [(choose.chance(45) && callStatement(inner)) || statements(inner)].flat();
  // Most pieces are guarded, so that one failure does not hide the rest of the program.
  const guarded = (): Statement[] => [
    { kind: "try", body: piece(nested(scope, { room: scope.room })), handler: [caught] },
  ];
  const body = [
    ...choose.some(...limits.declarations, () => declaration(scope)),
    ...choose.some(...limits.pieces, () => (choose.chance(55) ? guarded() : piece(scope))).flat(),
    ...showSome(scope),
  ];
  return { name: "main", file: MAIN_FILE, parameters: [], body };
}

function program(choose: Choices, limits: Limits): Program {
  const names = [...new Set(choose.some(...limits.functions, () => choose.pick(FUNCTION_NAMES)))];
  const topLevel: Scope = { choose, functions: [], variables: [], taken: new Set([...names, "depth"]), room: 0 };
  const globals = choose.chance(40) ? globalVariables(topLevel) : [];
  const withGlobals = (scope: Scope): Scope => ({ ...scope, variables: [...topLevel.variables, ...scope.variables] });
  const newScope = (): Scope => {
    const taken = new Set([...names, "depth", ...globals.map(({ name }) => name)]);
    return { choose, functions: [], variables: [], taken, mayDefer: true, room: choose.pick(limits.rooms) };
  };
  const scopes = names.map(newScope);
  const functions = names.map((name, at) => header(scopes[at]!, name, choose.chance(40)));
  const definitions = functions.map((signature, at) => definition(withGlobals(scopes[at]!), signature, functions));
  const top = { ...withGlobals(newScope()), functions, result: NOTHING, fuel: literal(INT, choose.between(1, 3)) };
  const entry = main(top, limits);
  const tracing = globals.length > 0 && choose.chance(70) ? changingTrace(trace, topLevel) : trace;
  const whole = withoutUnreached({ globals, functions: [tracing, ...definitions, entry], imports: [] });
  return choose.chance(35) ? inSeveralFiles(choose, whole) : whole;
}

class Programs extends Arbitrary<Program> {
  constructor(private readonly limits: Limits) {
    super();
  }

  generate(random: Random): Value<Program> {
    for (;;) {
      const made = program(new Choices(random), this.limits);
      if (JSON.stringify(made).length >= this.limits.mostCharacters) continue;
      const outcome = outcomeOf(made);
      if (outcome instanceof Unspecified) continue;
      if (outcome.stdout.split("\n").length > this.limits.leastLinesPrinted) return new Value(made, 0);
    }
  }

  canShrinkWithoutContext(_value: unknown): _value is Program {
    return false;
  }

  /** The context is the place of the last cut that worked. Going on from there saves trying the same cuts again. */
  shrink(value: Program, context: unknown): Stream<Value<Program>> {
    const cuts = smaller(value).map((cut, at) => ({ cut, at }));
    const inTurn = [...cuts.slice(Number(context)), ...cuts.slice(0, Number(context))];
    return new Stream(inTurn.values()).map(({ cut, at }) => new Value(withoutUnreached(cut()), at));
  }
}

export const programs = (size: Size): Arbitrary<Program> => new Programs(SIZES[size]);
