/** `export func`. Each `source` and `sh { }` that may call one defines it, which keeps the call graph exact. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Definition } from "../../modules/modules.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { STRINGS, VOID } from "../../types/index.js";
import { demand, invoke } from "../expressions/calls.js";
import type { Context } from "../state/context.js";
import { display } from "../values/convert.js";

/** Shell code has no use for a value but as output, so a function of the compiler's prints it. */
function printing(context: Context, call: ir.Expression, { family }: ir.Func, span: Span): ir.Func {
  const { printers, functionNames } = context.checker;
  const comments = [`Prints the result of ${family.name}, for shell code.`];
  const own = printers.get(family) ?? {
    ...family,
    name: functionNames.claim(`print_${family.name}`),
    comments,
    arguments: "own",
  };
  printers.set(family, own);
  const body: ir.Block = [{ kind: "print", stream: "stdout", value: display(context, call, span) }];
  return { family: own, parameters: [], parametersAreArguments: false, result: VOID, body };
}

function shellFunction(
  context: Context,
  definition: Definition<ast.FunctionDeclaration>,
  span: Span,
): ir.ShellFunction {
  const { name } = definition.declaration;
  const routine = context.checker.routineOf(definition);
  routine.isGivenArguments = true;
  const instance = demand(context, routine, { types: [], takesWords: true }, { span });
  const call = invoke(instance, [], [build.spread({ kind: "arguments", type: STRINGS, of: "function" })], "statement");
  const givesText = !["void", "never", "bool"].includes(call.type.kind);
  return {
    name: name.text,
    callee: givesText ? printing(context, call, instance.func, name.span) : instance.func,
    isExported: true,
  };
}

/** The exported functions whose names pass the test, for the shell code at `span`. */
export function exportedFunctions(
  context: Context,
  span: Span,
  mayCall: (name: string) => boolean,
): ir.ShellFunction[] {
  const wanted = [...context.checker.exported].filter(([name]) => mayCall(name));
  return wanted.map(([, definition]) => shellFunction(context, definition, span));
}

/** `source(path)`, whose file may call any of them. */
export function sourceFile(context: Context, path: ir.Expression, span: Span): ir.Expression {
  const functions = exportedFunctions(context, span, () => true);
  const definitions: ir.Block = functions.length > 0 ? [{ kind: "raw-shell", lines: [], functions }] : [];
  return build.sequence(definitions, build.native("source", VOID, [path], true));
}
