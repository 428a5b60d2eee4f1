/** Booleans as commands, whose status is the answer, and the `if` and `case` that act on them. */
import { native } from "../../../compiler/ir/build.js";
import type * as ir from "../../../compiler/ir/nodes.js";
import { STRING } from "../../../compiler/types/index.js";
import { contains, type AnyNode } from "../../../compiler/ir/walk.js";
import * as sh from "../../shell/build.js";
import type { Arm, Branch, Command, Word } from "../../shell/tree.js";
import { floatValue } from "./arithmetic.js";
import { nativeCommand } from "./calls.js";
import { commandTest } from "../processes/commands.js";
import type { Emitted, Emitter } from "../state/emitter.js";
import { probeOf } from "./lookups.js";
import { attempt } from "../control/regions.js";
import { statements } from "../control/statements.js";
import { isTest, slot, slots } from "./values.js";

const FILE_FLAGS: Readonly<Record<ir.FileQuestion, string>> = {
  exists: "-e",
  is_file: "-f",
  is_dir: "-d",
  is_symlink: "-L",
  is_exec: "-x",
  is_readable: "-r",
  is_writable: "-w",
  is_non_empty: "-s",
};

/** ShellCheck reasons about the fixed text in a word that is tested, so such a word goes into a variable first. */
function opaque(emitter: Emitter, word: Word): Word {
  return word.some((part) => part.kind === "text") || word.length === 0 ? emitter.keep(word) : word;
}

function patternFor(question: ir.TextTest["question"], part: Word): Word {
  return sh.concat(question === "starts_with" ? [] : sh.ANYTHING, part, question === "ends_with" ? [] : sh.ANYTHING);
}

/** A command that succeeds if the value is `expected`. It is `sh.TRUE` or `sh.FALSE` if that is known already. */
export function test(emitter: Emitter, node: ir.Expression, expected = true): Command {
  const { dialect } = emitter;
  const as = (command: Command): Command => (expected ? command : sh.not(command));
  switch (node.kind) {
    case "literal":
      return as(node.slot === "true" ? sh.TRUE : sh.FALSE);
    case "not":
      return test(emitter, node.operand, !expected);
    case "sequence":
      statements(emitter, node.body);
      return test(emitter, node.value, expected);
    case "logic":
      return logic(emitter, node, expected);
    case "compare":
      return comparison(emitter, node, expected);
    case "file-test":
      return as(dialect.unaryTest(FILE_FLAGS[node.question], slot(emitter, node.operand)));
    case "text-test": {
      const [text = [], part = []] = slots(emitter, [node.left, node.right]);
      const subject = dialect.has.patternTests ? opaque(emitter, text) : text;
      return as(dialect.textTest(node.question, subject, patternFor(node.question, part), part));
    }
    case "has-key":
      return as(probeOf(emitter, node.container, node.key).test);
    case "succeeds":
      return attempt(emitter, node, expected);
    case "command-test":
      return as(commandTest(emitter, node.command));
    default:
      if (node.kind === "native" && isTest(node)) return as(nativeCommand(emitter, node));
      return compareWords(emitter, slot(emitter, node), sh.text("true"), expected);
  }
}

/** An optional parameter is `${NAME+=}${NAME-}`, and its first part says whether it is there. */
function presence(word: Word): Word {
  const [mark, value, more] = word;
  if (mark?.kind !== "parameter" || value?.kind !== "parameter" || more) return word;
  const isOptional = mark.operator === "+" && value.operator === "-" && !value.operand?.length;
  return isOptional && mark.name === value.name && !mark.subscript && !value.subscript ? [mark] : word;
}

function compareWords(emitter: Emitter, left: Word, right: Word, isEqual: boolean): Command {
  const [first, second] = [sh.literalOf(left), sh.literalOf(right)];
  if (first !== undefined && second !== undefined) return (first === second) === isEqual ? sh.TRUE : sh.FALSE;
  if (first !== undefined) return compareWords(emitter, right, left, isEqual);
  if (second === "") return emitter.dialect.unaryTest(isEqual ? "-z" : "-n", opaque(emitter, presence(left)));
  return emitter.dialect.compareTexts(isEqual, opaque(emitter, left), right);
}

const OPPOSITES = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

function comparison(emitter: Emitter, node: ir.Compare, expected: boolean): Command {
  if (node.left.type.kind === "float") return compareWords(emitter, floatValue(emitter, node), sh.text("1"), expected);
  const operator = expected ? node.operator : OPPOSITES[node.operator];
  const [left = [], right = []] = slots(emitter, [node.left, node.right]);
  if (node.left.type.kind !== "int") return compareWords(emitter, left, right, operator === "==");
  const isConstant = sh.literalOf(left) !== undefined && sh.literalOf(right) !== undefined;
  return emitter.dialect.compareInts(operator, isConstant ? emitter.keep(left) : left, right);
}

/** The commands that a condition needs first, and then the condition. */
export function prepared(emitter: Emitter, node: ir.Expression, expected = true): Emitted & { condition: Command } {
  let condition: Command = sh.TRUE;
  const emitted = emitter.block(() => void (condition = test(emitter, node, expected)));
  return { ...emitted, condition };
}

const inFull = ({ commands, finishes, condition }: ReturnType<typeof prepared>): Command[] =>
  finishes ? [...commands, condition] : commands;

/** `x != a || x != b`, which ShellCheck reports unless the two stand apart. */
function isForegone(first: Command | undefined, second: Command, isAnd: boolean): boolean {
  if (first?.kind !== "test" || second.kind !== "test" || !first.left) return false;
  const operators = isAnd ? ["=", "==", "-eq"] : ["!=", "-ne"];
  return (
    [first, second].every((each) => operators.includes(each.operator)) &&
    JSON.stringify(first.left) === JSON.stringify(second.left)
  );
}

function logic(emitter: Emitter, node: ir.Logic, expected: boolean): Command {
  const isAnd = (node.operator === "and") === expected;
  const [neutral, decisive] = isAnd ? [sh.TRUE, sh.FALSE] : [sh.FALSE, sh.TRUE];
  const operands: Command[] = [];
  for (const operand of node.operands) {
    const command =
      operands.length === 0 ? test(emitter, operand, expected) : sh.group(inFull(prepared(emitter, operand, expected)));
    if (command !== neutral)
      operands.push(isForegone(operands.at(-1), command, isAnd) ? { kind: "group", body: [command] } : command);
    if (command === decisive) break;
  }
  return operands.length === 0 ? neutral : sh.list(isAnd ? "&&" : "||", operands);
}

interface Path {
  readonly condition: ir.Expression;
  readonly work: () => void;
}

function branches(emitter: Emitter, paths: readonly Path[], last: () => void): void {
  const emitted: Branch[] = [];
  let finishes = false;
  let otherwise = last;
  for (const { condition: node, work } of paths) {
    const next = prepared(emitter, node);
    if (emitted.length === 0) emitter.splice(next);
    const before = emitted.length === 0 ? [] : next.commands;
    if (!emitter.reachable) return;
    if (!next.finishes || next.condition === sh.TRUE) {
      otherwise = () => {
        emitter.splice({ commands: before, finishes: next.finishes });
        if (emitter.reachable) work();
      };
      break;
    }
    if (next.condition === sh.FALSE && before.length === 0) continue;
    const body = emitter.block(work);
    finishes ||= body.finishes;
    emitted.push({ condition: [...before, next.condition], body: body.commands });
  }
  if (emitted.length === 0) return otherwise();
  const rest = emitter.block(otherwise);
  const [only, another] = emitted;
  const [condition, further] = only?.condition ?? [];
  if (only && condition && !another && !further && only.body.length === 0 && rest.commands.length === 0)
    emitter.emit(sh.or(condition, sh.NOTHING));
  else emitter.emitAll(inRuns(emitter, emitted, rest.commands));
  emitter.reachable &&= finishes || rest.finishes;
}

/** Bash cannot parse an `if` with more than about 2,500 branches. */
const MOST_BRANCHES = 500;

/** One `if`, or for a very long chain several in a row, each entered only if the one before took no branch. */
function inRuns(emitter: Emitter, all: readonly Branch[], otherwise: readonly Command[]): Command[] {
  if (all.length <= MOST_BRANCHES) return [{ kind: "if", branches: all, otherwise }];
  const next = emitter.storage.newScalar("branch");
  const runs: Command[] = [sh.assign(next, "0")];
  for (let at = 0; at < all.length; at += MOST_BRANCHES) {
    const end = at + MOST_BRANCHES;
    const run: Command = {
      kind: "if",
      branches: all.slice(at, end),
      otherwise: end < all.length ? [sh.assign(next, String(end))] : otherwise,
    };
    runs.push(sh.when(emitter.dialect.compareInts("==", sh.variable(next), sh.text(String(at))), [run]));
  }
  return runs;
}

export function alternatives(emitter: Emitter, node: ir.Conditional, use: (value: ir.Expression) => void): void {
  const [only, another] = node.branches;
  const refusal = only && !another && isBrief(only.condition) && refusalIn(only.value);
  if (refusal) {
    insistOn(emitter, only.condition, refusal);
    return use(node.otherwise);
  }
  const paths = node.branches.map(({ condition, value }) => ({ condition, work: () => use(value) }));
  branches(emitter, paths, () => use(node.otherwise));
}

function isRefusal([only, more]: ir.Block): boolean {
  return !more && (only?.kind === "located" ? isRefusal(only.body) : only?.kind === "fail");
}

/** Whether the block is one short step that leaves, such as `continue`. */
function onlyLeaves([only, more]: ir.Block): boolean {
  if (!only || more) return false;
  return only.kind === "located" ? onlyLeaves(only.body) : ["break", "continue", "rethrow"].includes(only.kind);
}

/** The failure that stands in the place of a value, as in `x ?? fail(...)`. */
export function refusalIn(node: ir.Expression): ir.Block | undefined {
  if (node.kind === "retype") return refusalIn(node.operand);
  return node.kind === "sequence" && isRefusal(node.body) ? node.body : undefined;
}

/** Whether the test comes out as one line, whatever has to run before it. */
function isBrief(condition: ir.Expression): boolean {
  const needsCommands = ({ kind }: AnyNode): boolean =>
    ["call", "native", "sequence", "capture", "succeeds"].includes(kind);
  return condition.kind === "not"
    ? isBrief(condition.operand)
    : condition.kind !== "logic" || !contains([condition], needsCommands);
}

/** An `if` that only fails or leaves is written as a guard: `[[ -d $folder_ ]] || sh2_quit ...`. */
function insistOn(emitter: Emitter, trouble: ir.Expression, refusal: ir.Block): void {
  const isFine = test(emitter, trouble, false);
  if (isFine === sh.TRUE || !emitter.reachable) return;
  if (isFine === sh.FALSE) return statements(emitter, refusal);
  guard(emitter, isFine, refusal);
}

export function guard(emitter: Emitter, isFine: Command, refusal: ir.Block): void {
  const { commands } = emitter.block(() => statements(emitter, refusal));
  const isShort = isFine.kind !== "not" && commands.length <= 2;
  emitter.emit(isShort ? sh.or(isFine, sh.group(commands)) : sh.when(sh.not(isFine), commands));
}

export function ifStatement(emitter: Emitter, node: ir.If): void {
  const [only, another] = node.branches;
  const inner = only?.condition.kind === "not" ? only.condition.operand : only?.condition;
  if (only && !another && inner?.kind === "text-test" && !emitter.dialect.has.patternTests) {
    const [text = [], part = []] = slots(emitter, [inner.left, inner.right]);
    const [found, missing] = inner === only.condition ? [only.body, node.otherwise] : [node.otherwise, only.body];
    if (part.length === 0) return statements(emitter, found);
    return caseOf(emitter, text, [{ patterns: [patternFor(inner.question, part)], body: found }], missing);
  }
  if (only && !another && node.otherwise.length === 0 && isBrief(only.condition)) {
    const isGuard = isRefusal(only.body) || (onlyLeaves(only.body) && inner?.kind === "compare");
    if (isGuard) return insistOn(emitter, only.condition, only.body);
  }
  const paths = node.branches.map(({ condition, body }) => ({ condition, work: () => statements(emitter, body) }));
  branches(emitter, paths, () => statements(emitter, node.otherwise));
}

function caseOf(
  emitter: Emitter,
  word: Word,
  all: readonly { patterns: Word[]; body: ir.Block }[],
  otherwise: ir.Block | undefined,
): void {
  const subject = opaque(emitter, word);
  let finishes = otherwise?.length === 0;
  const arms = [...all, ...(otherwise?.length ? [{ patterns: [sh.ANYTHING], body: otherwise }] : [])].map(
    ({ patterns, body }): Arm => {
      const emitted = emitter.block(() => statements(emitter, body));
      finishes ||= emitted.finishes;
      return { patterns, body: emitted.commands };
    },
  );
  if (arms.length > 0) emitter.emit({ kind: "case", subject, arms });
  emitter.reachable &&= finishes;
}

function patternWord({ text, glob }: ir.TextPattern): Word {
  if (!glob) return sh.text(text);
  return sh.joined(
    text
      .split(/([*?])/)
      .map((piece): Word => (piece === "*" || piece === "?" ? [{ kind: "wildcard", text: piece }] : sh.text(piece))),
  );
}

/** Whether the glob matches all that the later pattern does. */
function covers(glob: string, later: ir.TextPattern): boolean {
  const chars = [...later.text];
  let matched = [true, ...chars.map(() => false)];
  for (const symbol of glob) {
    let isReached = false;
    const fits = (char: string | undefined): boolean =>
      symbol === "?" ? !(later.glob && char === "*") : char === symbol;
    matched = matched.map((here, at, before) =>
      symbol === "*" ? (isReached ||= here) : at > 0 && !!before[at - 1] && fits(chars[at - 1]),
    );
  }
  return matched.at(-1) ?? false;
}

/** Leaves out the patterns that can never be reached, which ShellCheck would report. */
export function caseStatement(emitter: Emitter, node: ir.Case): void {
  const globs: string[] = [];
  const literals = new Set<string>();
  const isNew = (pattern: ir.TextPattern): boolean => {
    const isGlob = pattern.glob && /[*?]/.test(pattern.text);
    if ((!isGlob && literals.has(pattern.text)) || globs.some((glob) => covers(glob, pattern))) return false;
    if (isGlob) globs.push(pattern.text);
    else literals.add(pattern.text);
    return true;
  };
  const arms = node.arms.map(({ patterns, body }) => ({ patterns: patterns.filter(isNew).map(patternWord), body }));
  const isComplete = globs.some((glob) => /^\*+$/.test(glob));
  const isAscii = [...globs, ...literals].every((pattern) => /^[\t-~]*$/.test(pattern));
  const countsCharacters = isAscii && globs.some((glob) => /\?/.test(glob.replace(/^\?\*$|^\*\?$/, "")));
  caseOf(
    emitter,
    slot(emitter, countsCharacters ? native("one_byte_each", STRING, [node.subject]) : node.subject),
    arms.filter((arm) => arm.patterns.length > 0),
    isComplete ? undefined : node.otherwise,
  );
}
