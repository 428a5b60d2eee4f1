/** `sh { }`, and the functions that shell code can call. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import type { Command } from "../../shell/tree.js";
import { checkedStatus } from "../frames.js";
import { savesAroundCalls, savingVariables } from "../saved-variables.js";
import { RESULT_WORD, type Emitter } from "../state/emitter.js";
import { calleeWords, summaryOf } from "../values/calls.js";
import { keepingStatus } from "./commands.js";
import { amongMocks } from "./mocks.js";
import { trace } from "./tracing.js";

function callFromShell(emitter: Emitter, { callee, isExported }: ir.ShellFunction): Command {
  const call = sh.commandOf([
    ...(isExported ? ["sh2_exported"] : []),
    ...calleeWords(emitter, callee),
    sh.ALL_ARGUMENTS,
  ]);
  if (!isExported)
    return summaryOf(emitter, callee).fails ? sh.or(call, sh.command("return", sh.variable("sh2_code"))) : call;
  return callee.result.kind === "bool"
    ? sh.and(call, emitter.dialect.compareTexts(true, RESULT_WORD, sh.text("true")))
    : call;
}

/** Runs code that may call this very function again, through one that is exported. */
function runReentrant(emitter: Emitter, code: Command): void {
  const { commands } = emitter.block(() => emitter.emit(keepingStatus(emitter, code)));
  const command = sh.group(commands);
  savingVariables(emitter, command, checkedStatus(emitter, command, sh.text("sh { }")));
}

export function rawShell(emitter: Emitter, { lines, functions }: ir.RawShell): void {
  for (const each of functions) {
    const text = "shellcheck disable=SC2317 # The shell code below calls it.";
    emitter.emit(
      { kind: "comment", isDirective: true, text },
      { kind: "function", name: each.name, body: [callFromShell(emitter, each)] },
    );
  }
  const mayReenter = savesAroundCalls(emitter) && functions.some((each) => each.isExported);
  const { span: outer } = emitter;
  for (const { text, span } of lines) {
    if (lines.length > 1) emitter.span = span;
    trace(emitter, { words: [sh.text("eval"), sh.text(text)], named: [] });
    // `command` keeps a syntax error from ending the script on the spot.
    const code =
      emitter.holdsDescriptors && /^\s*[^\s#]/m.test(text)
        ? sh.concat(`{ ${text}\n}`, sh.variable("sh2_closing"))
        : sh.text(text.startsWith("-") ? ` ${text}` : text);
    const command = amongMocks(emitter, sh.command("command", "eval", code));
    if (mayReenter) runReentrant(emitter, command);
    else emitter.emit(checkedStatus(emitter, keepingStatus(emitter, command), sh.text("sh { }")));
  }
  emitter.span = outer;
  if (lines.some(({ text }) => /\bset\s+-/.test(text))) emitter.emit(sh.command("set", "+eu"));
  const lent = functions.flatMap(({ name, isExported }) => (isExported ? [] : [name]));
  if (lent.length > 0) emitter.emit(sh.commandOf(["unset", "-f", ...lent]));
}
