/** Decides how a command is started: as it stands, or through a helper. */
import type * as ir from "../../../compiler/ir/nodes.js";
import * as sh from "../../shell/build.js";
import { SHELL_WORDS, isBuiltIn } from "../../shell/builtins.js";
import type { Word } from "../../shell/tree.js";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

const SPECIAL_BUILTINS = setOf(". eval export readonly set shift trap unset");

/** Whether the word names a program that has to be installed. */
export function isUtility(word: Word): boolean {
  const name = sh.literalOf(word) ?? "";
  return /^\w[\w.+-]*$/.test(name) && !isBuiltIn(name);
}

/** Whether the word may start a process, which would inherit descriptors. */
export function startsProgram(word: Word): boolean {
  const name = sh.literalOf(word) ?? "";
  return !isBuiltIn(name);
}

const READ_TO_THE_END = setOf("cat cut gzip sha256sum sort tac tail uniq wc");

/** Whether the stage is sure to read all its input, so that no stage before it can find its pipe closed. */
export function readsToTheEnd({ words, places = [] }: ir.Command): boolean {
  if (places.some(({ stream }) => stream === "stdin")) return false;
  const [name = "", ...args] = words.map(({ value }) => (value.kind === "literal" ? value.slot : ""));
  // Given a file, they would not read their input at all.
  const hasOnlyOptions = args.every((word, at) => /^-\w/.test(word) || (at > 0 && /^[\d,]+$/.test(word)));
  return name === "tr" || name === "tee" || (READ_TO_THE_END.has(name) && hasOnlyOptions);
}

type Arguments = readonly Word[];

export type Position = "alone" | "first-stage" | "middle-stage" | "last-stage";

/** `echo` with no option, as `printf`, which prints the same bytes in every shell. */
function echoAsPrintf(args: Arguments): Word[] | undefined {
  if (args.some(sh.isList) || (args[0] && /^[-\0]/.test(sh.outline(args[0])))) return undefined;
  return [
    sh.text("printf"),
    sh.text("%s\\n"),
    sh.joined(args.flatMap((word, index) => (index > 0 ? [sh.text(" "), word] : [word]))),
  ];
}

/** The words that start the command. `position` is undefined where it is already an argument of a helper. */
export function launchWords(words: readonly Word[], hasNamedLists: boolean, position: Position | undefined): Word[] {
  const [first = [], ...args] = words;
  const name = sh.literalOf(first);
  if (name === undefined || name === "" || /^(fn|sh2)_|_$/.test(name)) return [sh.text("sh2_run"), ...words];
  if (name === "echo") {
    const printf =
      hasNamedLists || (position && position !== "alone" && position !== "first-stage")
        ? undefined
        : echoAsPrintf(args);
    const decodes = args.some((word) => /^-[nE]*e[neE]*$/.test(sh.literalOf(word) ?? ""));
    return printf ?? [sh.text(decodes ? "sh2_echo_decoding" : "sh2_echo"), ...args];
  }
  // An error in one of these would end a POSIX shell on the spot. After `command` it is only a status.
  if (SPECIAL_BUILTINS.has(name)) return [sh.text("sh2_run"), sh.text("command"), ...words];
  const format = name === "printf" && args[0] && sh.literalOf(args[0]);
  if (format && /[\n\r\t]/.test(format) && !/\\[\n\r\t]/.test(format)) {
    const escaped = sh.text(format.replaceAll("\n", "\\n").replaceAll("\r", "\\r").replaceAll("\t", "\\t"));
    return launchWords([first, escaped, ...args.slice(1)], hasNamedLists, position);
  }
  const isPlain = /^[\w./][\w./+-]*$/.test(name) && !/[/.]$/.test(name);
  const isHarmless = ["test", "umask"].includes(name) || (name === "command" && sh.literalOf(args[0] ?? []) === "-v");
  const isDirect = !position || hasNamedLists || (isPlain && (isHarmless || !SHELL_WORDS.has(name)));
  return isDirect ? [...words] : [sh.text("sh2_run"), ...words];
}
