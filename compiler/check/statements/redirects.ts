/** `with redirect`. */
import { badRedirect } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import type { Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { literalFlag, literalText } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { soleWord, splitOptions } from "../names/arguments.js";
import { refuseRepeats } from "../names/definitions.js";
import { report, type Context } from "../state/context.js";
import type { Term } from "../state/terms.js";
import { toText } from "../values/convert.js";
import { statements } from "./statements.js";

type Stream = "stdout" | "stderr";

function refuse(context: Context, span: Span, message: string, hint: string): undefined {
  report(context, badRedirect(span, message, hint));
}

/** The word that a sink is written with: `file` for `file(p)`, `stderr` for `stderr`. */
function wordOf(node: ast.Expression): string | undefined {
  if (node.kind === "name") return node.text;
  return node.kind === "call" && node.callee.kind === "name" ? `${node.callee.text}()` : undefined;
}

function soleArgument(
  context: Context,
  node: ast.Call,
  what: string,
  accepted: string[],
): { word: Term | undefined; append: boolean } {
  const site = { name: wordOf(node)?.slice(0, -2) ?? "", span: node.span, arguments: node.arguments };
  const options = splitOptions(context, site, accepted);
  return {
    word: soleWord(context, site, options, what),
    append: literalFlag(context, options.named.get("append"), "append"),
  };
}

function file(context: Context, node: ast.Call, accepted: string[]): { path: ir.Expression; append: boolean } {
  const { word, append } = soleArgument(context, node, "path", accepted);
  return { path: word ? toText(context, expression(context, word), word.span) : build.diverge(), append };
}

function source(context: Context, node: ast.Expression): ir.Redirect["stdin"] {
  if (node.kind === "call" && wordOf(node) === "file()") return { path: file(context, node, []).path };
  if (node.kind !== "call" || wordOf(node) !== "heredoc()") {
    return refuse(context, node.span, "`stdin` cannot come from this.", 'Use `file(path)` or `heredoc("text")`.');
  }
  const { word } = soleArgument(context, node, "text", []);
  const text =
    word && literalText(context, word, "The text of a `heredoc` (`run` takes any text as `stdin=`)", 'heredoc("text")');
  return { text: text?.endsWith("\n") ? text : `${text ?? ""}\n` };
}

function sink(context: Context, stream: Stream, node: ast.Expression): ir.Sink | undefined {
  if (node.kind === "list") return fanOut(context, stream, node);
  const word = wordOf(node);
  if (node.kind === "call" && word === "file()") {
    const { path, append } = file(context, node, ["append"]);
    return { files: [path], append, stream: undefined };
  }
  const [, target] = /^(?:to_)?(stdout|stderr)(?:\(\))?$/.exec(word ?? "") ?? [];
  if (target) return target === stream ? undefined : { files: [], append: false, stream: target as Stream };
  const hint = word?.startsWith("inherit_")
    ? `It belongs in a list, as in \`[file(path), inherit_${stream}()]\`.`
    : "Use `file(path)`, the other stream, or a list.";
  return refuse(context, node.span, `\`${stream}\` cannot go to this.`, hint);
}

function fanOut(context: Context, stream: Stream, list: ast.ListLiteral): ir.Sink | undefined {
  const files: ir.Expression[] = [];
  const modes = new Set<boolean>();
  let inherits = false;
  if (list.items.length === 0)
    refuse(context, list.span, "This list has nowhere to write to.", 'To drop the output, use `file("/dev/null")`.');
  for (const item of list.items) {
    const word = item.kind === "spread" ? undefined : wordOf(item);
    if (item.kind === "call" && word === "file()") {
      const { path, append } = file(context, item, ["append"]);
      files.push(path);
      if (modes.add(append).size > 1)
        refuse(context, item.span, "The files of one list must all append, or none.", "Give each the same `append=`.");
    } else if (word === `inherit_${stream}()` && !inherits) inherits = true;
    else
      refuse(
        context,
        item.span,
        `This cannot be in the list for \`${stream}\`.`,
        `It takes \`file(path)\`, and \`inherit_${stream}()\` once.`,
      );
  }
  return files.length === 0 ? undefined : { files, append: modes.has(true), stream: inherits ? stream : undefined };
}

export function withRedirect(context: Context, node: ast.WithRedirect): ir.Block {
  refuseRepeats(context, "stream", node.bindings);
  let stdin: ir.Redirect["stdin"];
  const sinks: Partial<Record<Stream, ir.Sink | undefined>> = {};
  for (const { name, value } of node.bindings) {
    if (name.text === "stdin") stdin = source(context, value);
    else if (name.text === "stdout" || name.text === "stderr") sinks[name.text] = sink(context, name.text, value);
    else
      refuse(context, name.span, `There is no stream called \`${name.text}\`.`, "Use `stdin`, `stdout` or `stderr`.");
    if (sinks.stdout?.stream === "stderr" && sinks.stderr?.stream === "stdout") {
      refuse(context, value.span, "`stdout` and `stderr` cannot each follow the other.", "Keep one of the two.");
    }
  }
  return [
    { kind: "redirect", stdin, stdout: sinks.stdout, stderr: sinks.stderr, body: statements(context, node.body) },
  ];
}
