/** `run("ls -la")`, `run("rm", "*.tmp")` and their like: words that only a shell would split or expand. */
import { shellWord } from "../../diagnostics/catalogue/traps.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type * as ast from "../../syntax/ast.js";
import { calleeOf, commandsOf, positionals } from "../facts/calls.js";
import { isJoin, withoutParentheses, type Tree } from "../facts/tree.js";
import { fixedValue } from "../facts/variables.js";
import type { Pass } from "../pass.js";

const namesIn = (text: string): ReadonlySet<string> => new Set(text.split(" "));

/** Their operands are all paths, so none is meant as a pattern or an operator. */
const TAKING_PATHS = namesIn("rm cp mv ls cat cd mkdir rmdir touch chmod chown ln head tail wc gzip");
/** These have no use for an operator between two words. `tr`, `grep`, `ssh` and unknown commands may. */
const TAKING_NO_OPERATOR = namesIn("echo git make npm pip curl wget tar date df du ps uname whoami hostname pwd sleep");

const OPERATOR = /^(?:\|\|?|&&?|;|<|[12&]?>>?|[12]?>&[12]|[12&]?>\/dev\/null)$/;

/** Builtins whose first argument is a path, and those of them that a pattern is often given to. */
const TAKING_A_PATH =
  /^(?:cd|source|file|glob|find_files|exists|is_(?:file|dir|symlink|exec|readable|writable|non_empty)|(?:read|write|append)_file|(?:load|save)_envfile|contains_line|fs\.\w+|(?:json|csv|toml|yaml)\.read|json\.lines)$/;
const TAKING_FILES = /^fs\.(?:remove|copy|move)$/;

/** The word as far as it is known, with a NUL for each part that is computed. */
function textOfWord(tree: Tree, written: ast.Expression): string {
  const node = withoutParentheses(fixedValue(tree, written));
  if (node.kind === "template") return node.parts.map((part) => (typeof part === "string" ? part : "\0")).join("");
  const literal = (part: ast.Expression): string => (part.kind === "string" ? part.value : "\0");
  let text = "";
  let at: ast.Expression = node;
  for (; isJoin(at); at = at.left) text = literal(at.right) + text;
  return literal(at) + text;
}

/** A path to a program may hold spaces. A bare name does not, and no part of a path starts with a dash. */
function isCommandLine(text: string): boolean {
  return /^[\w.+-]+ +\S| --?\w/.test(text);
}

/** In `$((n + 1))`, which captures the command that the sum names. */
function isArithmetic(word: ast.Expression): boolean {
  const inner = withoutParentheses(word);
  if (inner === word || inner.kind !== "binary" || !"+-*/%".includes(inner.operator)) return false;
  return ![inner.left, inner.right].some((side) => side.kind === "string" || side.kind === "template");
}

function inPath(node: ast.Expression, text: string, takesFiles: boolean): Diagnostic | undefined {
  if (/^~(?:\/|$)/.test(text)) return shellWord(node.span, "home", text);
  // A name with blanks in it is more likely an odd name than a pattern.
  const isPattern = !text.startsWith("-") && text.split("/").some((name) => name.includes("*") && !name.includes(" "));
  return takesFiles && isPattern ? shellWord(node.span, "glob", text) : undefined;
}

function* inCommand(tree: Tree, words: readonly ast.Expression[]): Iterable<Diagnostic | undefined> {
  const [program] = words;
  if (!program) return;
  const command = textOfWord(tree, program);
  if (isArithmetic(program)) return yield shellWord(program.span, "arithmetic", "");
  yield isCommandLine(command) ? shellWord(program.span, "line", command) : inPath(program, command, false);
  const name = command.slice(command.lastIndexOf("/") + 1);
  if (!TAKING_PATHS.has(name) && !TAKING_NO_OPERATOR.has(name)) return;
  const texts = words.map((word) => textOfWord(tree, word));
  for (const [index, word] of words.entries()) {
    const text = texts[index] ?? "";
    const isBetween = index > 1 && (index < words.length - 1 || text.length > 2);
    if (OPERATOR.test(text) && (TAKING_PATHS.has(name) || isBetween)) {
      // The words after it belong to what the author took for another command.
      return yield shellWord(word.span, "operator", text);
    }
    if (index > 0 && TAKING_PATHS.has(name) && !/^(?:-I|--ignore|--hide)$/.test(texts[index - 1] ?? ""))
      yield inPath(word, text, true);
  }
}

function* inBuiltin(tree: Tree, call: ast.Call): Iterable<Diagnostic | undefined> {
  const callee = calleeOf(tree, call.callee);
  if (typeof callee !== "string" || !TAKING_A_PATH.test(callee)) return;
  const takesFiles = TAKING_FILES.test(callee);
  for (const path of positionals(call.arguments).slice(0, takesFiles ? 2 : 1))
    yield inPath(path, textOfWord(tree, path), takesFiles);
}

export const shellWordPass: Pass = {
  findOnce({ tree }) {
    const commands = [...tree.all("call"), ...tree.all("capture")].flatMap((node) => commandsOf(tree, node));
    const blockPaths = tree
      .all("with")
      .flatMap((node) => (["cwd", "lock", "log"].includes(node.name.text) ? positionals(node.arguments) : []));
    return [
      ...commands.flatMap((words) => [...inCommand(tree, words)]),
      ...tree.all("call").flatMap((call) => [...inBuiltin(tree, call)]),
      ...blockPaths.map((path) => inPath(path, textOfWord(tree, path), false)),
    ].filter((warning) => !!warning);
  },
};
