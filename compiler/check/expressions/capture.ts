/** `capture(...)` and `$(...)`. */
import { missingArgument, tooManyArguments } from "../../diagnostics/catalogue/calls.js";
import { duplicateName, shellFunction } from "../../diagnostics/catalogue/names.js";
import { nearMiss } from "../../diagnostics/near-miss.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { COMMAND_OPTIONS } from "../../library.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { RESULT, STRING } from "../../types/index.js";
import { commandOf, commandWords, refuseSettings, withOptions } from "../builtins/commands.js";
import { splitOptions } from "../names/arguments.js";
import { findValues } from "../names/definitions.js";
import { report, type Context } from "../state/context.js";
import { isUsable } from "../state/scope.js";
import { positional, type Argument, type CallTerm, type Term } from "../state/terms.js";
import { enclose } from "../statements/isolation.js";
import { isInputFile } from "../statements/redirects.js";
import { joinStages, type Stage } from "../statements/stages.js";
import { statements } from "../statements/statements.js";
import { display } from "../values/convert.js";
import { holdArguments } from "./calls.js";
import { literalFlag } from "./constants.js";
import { expression } from "./expressions.js";
import { findCallee, isBuiltinCall } from "./names.js";

/** Whether `name(...)` in first place is a command: no function has that name, or one much like it. */
function namesCommand(context: Context, name: ast.Name): boolean {
  const own = [...context.checker.modules.valueNames()];
  return (
    !findCallee(context, name) &&
    !context.scope.find(name.text) &&
    !own.includes(name.text) &&
    !nearMiss(name.text, own)
  );
}

/** A bare first word is a variable or constant, else a function of the user's, else a command. */
function resolveFirstWord(context: Context, words: readonly Term[]): readonly Term[] {
  const [first, ...rest] = words;
  if (first?.kind === "call" && first.callee.kind === "name" && namesCommand(context, first.callee)) {
    const { text, span } = first.callee;
    report(context, shellFunction(span, text));
    const command = positional({ kind: "string", span, value: text });
    return [
      {
        ...first,
        callee: { kind: "name", text: "run", span: { ...span, end: span.start } },
        arguments: [command, ...first.arguments],
      },
      ...rest,
    ];
  }
  if (first?.kind !== "name" || first.text === "args" || isUsable(context.scope.find(first.text))) return words;
  const [definition] = findValues(context, first.text);
  if (definition && definition.declaration.kind !== "function") return words;
  if (definition) return [{ kind: "call", span: first.span, callee: first, arguments: rest.map(positional) }];
  return [{ kind: "string", span: first.span, value: first.text }, ...rest];
}

/** Moves what a call of the user's function needs first into `before`, so that only the call is captured. */
function withoutArguments(value: ir.Expression, before: ir.Statement[]): ir.Expression {
  const isCall = value.kind === "call" || (value.kind === "sequence" && value.value.kind === "call");
  const [only] = value.kind === "sequence" && value.type.kind === "never" ? value.body : [];
  if (only?.kind === "evaluate" && only.value.kind === "call") holdArguments(only.value, before);
  if (!isCall) return value;
  if (value.kind === "sequence") before.push(...value.body);
  const call = value.kind === "sequence" ? value.value : value;
  if (call.kind === "call") holdArguments(call, before);
  return call;
}

/** Prints what the call prints, then its result. */
function printedCall(context: Context, node: CallTerm, before: ir.Statement[]): ir.Isolated {
  const checked = expression(context, node, "statement");
  const value = findCallee(context, node.callee)?.kind === "builtin" ? checked : withoutArguments(checked, before);
  if (value.type.kind === "void" || value.type.kind === "never")
    return { kind: "subshell", body: build.evaluate(value) };
  return { kind: "subshell", body: [{ kind: "print", stream: "stdout", value: display(context, value, node.span) }] };
}

type WrittenStage = readonly Argument[] | ast.Block;

interface WrittenCapture {
  readonly span: Span;
  readonly stages: readonly WrittenStage[];
  readonly options?: readonly Argument[];
}

interface CapturedStage extends Stage {
  readonly allowFail: boolean;
  /** Set when `allow_fail` stands both in the command and after it. */
  readonly allowsTwice?: boolean;
}

/** Builtins whose value, in first place, is the command to capture. */
const COMMAND_WORDS = ["arg", "which", "env", "path_join", "argv", "args", "index"];

function stageOf(context: Context, written: WrittenStage, span: Span, isPiped: boolean): CapturedStage {
  if ("kind" in written) {
    const body = statements(enclose(context, "isolated"), written);
    return { node: { kind: "subshell", body, at: written.span }, allowFail: false };
  }
  const options = splitOptions(context, { name: "capture", arguments: written }, COMMAND_OPTIONS);
  const allowedOutside = literalFlag(context, options.named.get("allow_fail"), "allow_fail");
  const outer = written.filter(
    ({ name, value }) => name && name.text !== "allow_fail" && options.named.get(name.text) === value,
  );
  const [first, ...rest] = resolveFirstWord(context, options.words);
  if (!first) report(context, missingArgument(span, "capture", "command", 'capture(run("command", arguments...))'));
  const at = isPiped ? first?.span : undefined;
  const inner = first && commandOf(context, first, "value", outer);
  const stdin = options.named.get("stdin");
  // With a time limit or an input, the call's value is the command.
  const needsCommand = options.named.has("timeout") || (stdin && !isInputFile(context, stdin));
  const isFunction = first?.kind === "call" && !inner && rest.length === 0 && !needsCommand;
  if (isFunction && !isBuiltinCall(context, first as Term, ...COMMAND_WORDS)) {
    refuseSettings(context, outer);
    const preparation: ir.Statement[] = [];
    return { node: { ...printedCall(context, first, preparation), at }, preparation, allowFail: allowedOutside };
  }
  const isRepeat = ({ name }: Argument): boolean => name?.text === "allow_fail" && options.named.has(name.text);
  const own = inner && !isPiped && first.kind === "call" && first.arguments.find(isRepeat)?.name;
  if (own) report(context, duplicateName(options.named.get(own.text)?.span ?? span, "option", own.text, own.span));
  const command = inner ?? withOptions(context, commandWords(context, first ? [first] : []), options);
  const words = [...command.words, ...commandWords(context, rest)];
  const allowFail = allowedOutside || command.allowFail;
  return { node: { ...command, words, allowFail, at }, allowFail, allowsTwice: allowedOutside && !!inner?.allowFail };
}

function allowsFailure(context: Context, given: readonly Argument[]): boolean {
  const { words, named } = splitOptions(context, { name: "capture", arguments: given }, ["allow_fail"]);
  if (words[0]) report(context, tooManyArguments(words[0].span, "capture", "capture(... | { ... }, allow_fail=true)"));
  return literalFlag(context, named.get("allow_fail"), "allow_fail");
}

/** `allow_fail` on the last stage, or after it, belongs to the whole capture. If there are both, the first is the stage's. */
export function captureValue(context: Context, node: WrittenCapture): ir.Expression {
  const before: ir.Statement[] = [];
  const checked = node.stages.map((stage) => stageOf(context, stage, node.span, node.stages.length > 1));
  const last = checked.at(-1);
  if (!last)
    return report(context, missingArgument(node.span, "capture", "command", 'capture(run("command", arguments...))'));
  const stages = checked.map((stage) =>
    stage === last && !last.allowsTwice && stage.node.kind === "command"
      ? { node: { ...stage.node, allowFail: false } }
      : stage,
  );
  const allowFail = allowsFailure(context, node.options ?? []) || last.allowFail;
  const runsApart = stages.length > 1 && (allowFail || stages.some((stage) => stage.node.kind !== "command"));
  const joined = joinStages(stages, before, runsApart);
  const isCall = stages.length === 1 && !!last.preparation;
  const body = isCall && last.node.kind === "subshell" ? last.node.body : joined;
  return build.sequence(before, { kind: "capture", type: allowFail ? RESULT : STRING, body });
}
