/** The usual random programs, with no commands, and with most of `main` inside a loop over lines. */
import { FUNCTION_NAMES, type Choices } from "../generate/choices.js";
import { definition, header, trace } from "../generate/index.js";
import { loopScope, nested, type Scope } from "../generate/scope.js";
import { block, callStatement, declaration, show, showSome } from "../generate/statements.js";
import { print } from "../print.js";
import { withoutUnreached } from "../shrink.js";
import { MAIN_FILE, NOTHING, STRING, field, listOf, literal, perform, variable, type Statement } from "../tree.js";
import { LOOP_HEADS, type Sample } from "./sample.js";

/** The generator's options that would keep the loop in shell. */
export const SHELL_ONLY = [
  ...["commands", "chained commands", "commands as conditions", "captures", "captured calls", "captured pipelines"],
  ...["results of pipelines", "changes of the environment", "status", "directories", "defer", "subshell", "pipelines"],
  ...["with env", "with cwd", "with retry", "with redirect", "jobs", "parallel", "parallel results"],
];

const ROWS = variable(listOf(STRING), "ROWS");

/** A region cannot reach across this, so values must go through the shell. */
const barrier = perform("run", literal(STRING, "true"));

function guarded(body: Statement[], name: string): Statement {
  return { kind: "try", body, name, handler: [show(field(STRING, variable({ kind: "failure" }, name), "message"))] };
}

function main(scope: Scope): Statement[] {
  const { choose } = scope;
  const before = choose.some(1, 4, () => declaration(scope));
  const inner = loopScope({ ...scope, room: scope.room + 1 });
  inner.variables.push({ name: "line", type: STRING, isFixed: true });
  const piece = (within: Scope): Statement[] =>
    [(choose.chance(30) && callStatement(within)) || block(within, 2)].flat();
  const pieces = choose.some(2, 4, (at) =>
    choose.chance(50) ? [guarded(piece(nested(inner, { room: inner.room })), `error${at}`)] : piece(inner),
  );
  const loop: Statement = { kind: "for", names: ["line"], subject: ROWS, body: [...pieces.flat(), ...showSome(inner)] };
  const barriers = (): Statement[] => choose.some(0, 1, () => barrier);
  const after = [...showSome(scope), ...showSome(scope)];
  return [...before, ...barriers(), choose.chance(30) ? guarded([loop], "error") : loop, ...barriers(), ...after];
}

export function constructSample(choose: Choices): Sample {
  const names = [...new Set(choose.some(0, 3, () => choose.pick(FUNCTION_NAMES)))];
  const newScope = (): Scope => {
    const taken = new Set([...names, "line"]);
    return { choose, functions: [], variables: [], taken, mayDefer: false, room: choose.pick([1, 1, 2]) };
  };
  const scopes = names.map(newScope);
  const functions = names.map((name, at) => header(scopes[at]!, name, false));
  const definitions = functions.map((signature, at) => definition(scopes[at]!, signature, functions));
  const body = main({ ...newScope(), functions, result: NOTHING });
  const entry = { name: "main", file: MAIN_FILE, parameters: [], body };
  const { sources } = print(withoutUnreached({ functions: [trace, ...definitions, entry], imports: [], globals: [] }));
  const source = sources.get(MAIN_FILE)!.replace("for line in ROWS", choose.pick(LOOP_HEADS));
  return { source, rows: Buffer.from(choose.pick(["a\n", "1\nk", "a b\n\n"])) };
}
