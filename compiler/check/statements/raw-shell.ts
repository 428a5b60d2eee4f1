/** `sh { }`: lends the shell code the variables and functions that it names. */
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type * as ast from "../../syntax/ast.js";
import { STRING, VOID, isTextual, present } from "../../types/index.js";
import { demand } from "../expressions/calls.js";
import { findCallee, nameValue } from "../expressions/names.js";
import { isTopLevelData } from "../names/definitions.js";
import { globalNamed } from "../names/globals.js";
import type { Context } from "../state/context.js";
import { isUsable } from "../state/scope.js";
import { toText } from "../values/convert.js";
import { fit } from "../values/variables.js";
import { assignable } from "./assignments.js";
import { exportedFunctions } from "./exports.js";

/** `main`, and the words that a shell will not take as the name of a function. */
const NO_FUNCTION_NAMES = new Set(
  "main then fi do done esac until select function time eval exec export readonly shift times trap unset".split(" "),
);

/** A command that reads a file, evaluates text or has a computed name may call a function that the code does not name. */
const RUNS_OTHER_CODE =
  /(?:^|[;&|({`!]|\b(?:then|do|else|elif|if|while|until|command))\s*(?:(?:\.|source|eval)\s|"?\$)/m;

const OPENERS = /(?:^|[;&|({]|\b(?:then|do|else))\s*(?:if|for|while|until|case)\s|(?:^|[\s)])\{(?=\s|$)/g;
const CLOSERS = /(?:^|[;&])\s*(?:fi|done|esac|\})(?=[\s;&|)<>]|$)/g;

/** Joins the lines of an `if`, a loop or a function, since a shell can only run those whole. */
function completeCommands(lines: readonly ast.StringLiteral[]): ir.RawLine[] {
  const commands: ir.RawLine[] = [];
  let open = 0;
  for (const { value, span } of lines) {
    const last = open > 0 ? commands.pop() : undefined;
    commands.push(last ? { text: `${last.text}\n${value}`, span: last.span } : { text: value, span });
    for (const line of value.replace(/'[^']*'|"(?:\\.|[^"\\])*"/g, "''").split("\n")) {
      open = Math.max(0, open + (line.match(OPENERS)?.length ?? 0) - (line.match(CLOSERS)?.length ?? 0));
    }
  }
  return commands;
}

function mayAssign(code: string, name: string): boolean {
  const direct = `(^|[^$\\w])${name}\\s*([-+*/%]?=|\\+\\+|--)|\\$\\{${name}:?=`;
  return new RegExp(`${direct}|\\b(read|for|getopts|unset|-v)\\b[^;|&\\n]*\\s${name}\\b`).test(code);
}

export function rawShell(context: Context, node: ast.RawShell): ir.Block {
  const { span } = node;
  const code = node.lines.map((line) => line.value).join("\n");
  const setups: ir.Expression[] = [];
  const readBack: ir.Statement[] = [];
  const words = new Set(code.match(/(?<![\w-])[A-Za-z_]\w*/g));
  const functions = exportedFunctions(context, span, (name) => words.has(name) || RUNS_OTHER_CODE.test(code));
  for (const text of words) {
    const name: ast.Name = { kind: "name", text, span };
    const binding = context.scope.find(text);
    const isAssigned = mayAssign(code, text);
    const isNamed =
      isAssigned || new RegExp(`\\$\\{?[#!]?${text}\\b|\\(\\(.*\\b${text}\\b|\\bexport\\b.*\\s${text}\\b`).test(code);
    const value =
      isNamed && (isUsable(binding) || isTopLevelData(context, text)) ? nameValue(context, name) : undefined;
    if (value && isTextual(value.type)) {
      setups.push(build.native("lend", VOID, [build.text(text), toText(context, value, span)]));
      const isVariable = binding
        ? binding.kind === "variable" && binding.state !== "captured"
        : !!globalNamed(context, text);
      const declared = isAssigned && isVariable ? assignable(context, name) : undefined;
      const changed: ir.Expression = { kind: "shell-variable", type: STRING, name: text };
      const typed = present(value.type).kind === "bool" ? build.compare("==", changed, build.text("true")) : changed;
      if (declared) readBack.push(build.assign(declared.variable, fit(context, declared, typed, span)));
    }
    const callee = new RegExp(
      `(^|[;&|({\`!]|\\b(then|do|else|if|while))\\s*${text}(?=[\\s;&|)\`]|$)(?!\\s*\\(\\))`,
      "m",
    ).test(code)
      ? findCallee(context, name)
      : undefined;
    if (callee?.kind === "user" && !NO_FUNCTION_NAMES.has(text) && !context.checker.exported.has(text)) {
      const routine = context.checker.routineOf(callee.definition);
      routine.isGivenArguments = true;
      functions.push({
        name: text,
        callee: demand(context, routine, { types: [], takesWords: true }, node).func,
        isExported: false,
      });
    }
  }
  const body: ir.Block = [{ kind: "raw-shell", lines: completeCommands(node.lines), functions }, ...readBack];
  return setups.length > 0 ? [{ kind: "scoped", setups, body }] : body;
}
