/** `with redirect`, and the places of one command's streams. */
import { badRedirect } from "../../diagnostics/catalogue/calls.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/nodes.js";
import { contains } from "../../ir/walk.js";
import { textOf, type Span } from "../../source.js";
import type * as ast from "../../syntax/ast.js";
import { VOID } from "../../types/index.js";
import { literalFlag, literalText } from "../expressions/constants.js";
import { expression } from "../expressions/expressions.js";
import { findCallee } from "../expressions/names.js";
import { soleWord, splitOptions } from "../names/arguments.js";
import { refuseRepeats } from "../names/definitions.js";
import { known, report, type Context } from "../state/context.js";
import type { CallTerm, Term } from "../state/terms.js";
import { toText } from "../values/convert.js";
import { statements } from "./statements.js";

type Stream = "stdout" | "stderr";

const NOWHERE = "/dev/null";

function refuse(context: Context, span: Span, message: string, hint: string): undefined {
  report(context, badRedirect(span, message, hint));
}

/** The word that a sink is written with: `file` for `file(p)`, `stderr` for `stderr`. */
function wordOf(node: Term): string | undefined {
  if (node.kind === "name") return node.text;
  return node.kind === "call" && node.callee.kind === "name" ? `${node.callee.text}()` : undefined;
}

function soleArgument(
  context: Context,
  node: CallTerm,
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

function file(context: Context, node: CallTerm, accepted: string[]): { path: ir.Expression; append: boolean } {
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

function sink(context: Context, stream: Stream, node: Term): ir.Sink | undefined {
  if (node.kind === "list") return fanOut(context, stream, node);
  if (node.kind === "null") return { files: [build.text(NOWHERE)], append: false, stream: undefined };
  const word = wordOf(node);
  if (node.kind === "call" && word === "file()") {
    const { path, append } = file(context, node, ["append"]);
    return { files: [path], append, stream: undefined };
  }
  const [, target] = /^(?:to_)?(stdout|stderr)(?:\(\))?$/.exec(word ?? "") ?? [];
  if (target) return target === stream ? undefined : { files: [], append: false, stream: target as Stream };
  const hint = word?.startsWith("inherit_")
    ? `It belongs in a list, as in \`[file(path), inherit_${stream}()]\`.`
    : "Use `file(path)`, `null` to discard it, or the other stream's name.";
  return refuse(context, node.span, `\`${stream}\` cannot go to this.`, hint);
}

function fanOut(context: Context, stream: Stream, list: ast.ListLiteral): ir.Sink | undefined {
  const files: ir.Expression[] = [];
  const modes = new Set<boolean>();
  let inherits = false;
  if (list.items.length === 0)
    refuse(context, list.span, "This list has nowhere to write to.", "To drop the output, use `null`.");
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

type Sinks = Partial<Record<Stream, ir.Sink | undefined>>;

function refuseSwap(context: Context, { stdout, stderr }: Sinks, span: Span): void {
  if (stdout?.stream === "stderr" && stderr?.stream === "stdout")
    refuse(context, span, "`stdout` and `stderr` cannot each follow the other.", "Keep one of the two.");
}

export function withRedirect(context: Context, node: ast.WithRedirect): ir.Block {
  refuseRepeats(context, "stream", node.bindings);
  let stdin: ir.Redirect["stdin"];
  const sinks: Sinks = {};
  for (const { name, value } of node.bindings) {
    if (name.text === "stdin") stdin = source(context, value);
    else if (name.text === "stdout" || name.text === "stderr") sinks[name.text] = sink(context, name.text, value);
    else
      refuse(context, name.span, `There is no stream called \`${name.text}\`.`, "Use `stdin`, `stdout` or `stderr`.");
    refuseSwap(context, sinks, value.span);
  }
  return [
    { kind: "redirect", stdin, stdout: sinks.stdout, stderr: sinks.stderr, body: statements(context, node.body) },
  ];
}

/** Whether `stdin=` is given a file. A function of the user's that is called `file` gives text instead. */
export function isInputFile(context: Context, node: Term): node is CallTerm {
  return node.kind === "call" && wordOf(node) === "file()" && !findCallee(context, node.callee);
}

/** A place that is checked before the command starts, so that a bad one never passes for the command's own failure. */
function checkedPlace(context: Context, stream: ir.Place["stream"], written: ir.Expression, append: boolean): ir.Place {
  const fixed = known(context, written);
  if (fixed.kind === "literal" && /^\/dev\/(null|stdin|stdout|stderr)$/.test(fixed.slot))
    return { stream, append, path: fixed };
  const check = (path: ir.Expression): ir.Block =>
    build.evaluate(build.native(stream === "stdin" ? "check_input" : "check_output", VOID, [path], true));
  const isRepeatable = (written.kind === "concat" ? written.parts : [written]).every(build.isAtom);
  const before: ir.Statement[] = [];
  const path = isRepeatable ? written : build.hold(written, "path", before);
  const copy = path.kind === "concat" ? build.concat(path.parts) : path;
  return { stream, append, path: build.sequence([...before, ...check(copy)], path) };
}

export const fixedPlace = (stream: ir.Place["stream"], path: string): ir.Place => ({
  stream,
  append: false,
  path: build.text(path),
});

/** `stdin=file(...)`, `stdout=` and `stderr=`. A stream that follows another does so as that one is redirected. */
export function commandPlaces(context: Context, options: ReadonlyMap<string, Term>): ir.Place[] {
  const input = options.get("stdin");
  const opened: ir.Place[] = [];
  const followers: ir.Place[] = [];
  if (input && isInputFile(context, input))
    opened.push(checkedPlace(context, "stdin", file(context, input, []).path, false));
  const sinks: Sinks = {};
  let outputFile: string | undefined;
  for (const stream of ["stdout", "stderr"] as const) {
    const node = options.get(stream);
    if (!node) continue;
    if (node.kind === "list") {
      const hint = `To copy it to several, write \`with redirect { ${stream}: [...] } { ... }\`.`;
      refuse(context, node.span, `\`${stream}=\` takes one place.`, hint);
      continue;
    }
    const to = (sinks[stream] = sink(context, stream, node));
    refuseSwap(context, sinks, node.span);
    const [path] = to?.files ?? [];
    const spelling = path && spellingOf(node, path);
    // Opened twice, one file would have two write positions, and each stream would overwrite the other.
    if (spelling && spelling === outputFile) followers.push(fixedPlace(stream, "/dev/stdout"));
    else if (to && path) opened.push(checkedPlace(context, stream, path, to.append));
    else followers.push(fixedPlace(stream, `/dev/${to?.stream ?? stream}`));
    outputFile = spelling;
  }
  return [...opened, ...followers];
}

/** How the path of `file(...)` is written, if writing it so again gives the same path. */
function spellingOf(node: Term, path: ir.Expression): string | undefined {
  const word = node.kind === "call" ? node.arguments.find((argument) => !argument.name) : undefined;
  const mayVary = contains([path], (each) => each.kind === "call" || (each.kind === "native" && each.fails));
  return word && !mayVary ? textOf(word.span) : undefined;
}
